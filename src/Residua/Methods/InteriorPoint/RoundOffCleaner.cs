using System.Runtime.CompilerServices;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Takes a point whose equations hold to the round-off of the program as a whole, and makes each hold to the round-off of its own
/// terms, as a proof needs. Noise must become true zeros, and real values as small as the noise must get digits of their own.
/// </summary>
internal sealed class RoundOffCleaner<T>(ScaledProgram<T> program, NewtonSystem<T> system, WorkingSet<T> set) where T : unmanaged, ILane<T>
{
    private const int MaxSteps = 4, MaxProjections = 3;

    // Steps go on while they leave less than this share of the unmet equations, or only a few.
    private const double Progress = 0.8, Few = 10;

    // Noise, as a share of the largest value at first, and then of the largest change that a step made. Compensated residuals
    // leave less of it than the rounding of decimal data leaves of real values.
    private const double NoiseOfValues = 1e-18, NoiseOfStep = 1e-2;

    // A shift below this share of the terms of its row is lost in their round-off.
    private const double NoiseOfRow = 2e-15;

    // A projection weighs relative residuals 1/Damping times as much as relative changes. It makes the columns so stiff, and the
    // rows so soft, that no Hessian counts.
    private const double Damping = 1e-7, Stiffness = 1e60;

    // Where both move, a value or a size counts as at least this share of the largest.
    private const double Floor = 1e-8;

    private readonly LaneVector<T> step = program.Scratch;
    private T primalNoise, dualNoise;

    // How many equations of each kind do not hold.
    private T ofColumns, ofRows;

    private T Unmet => ofColumns + ofRows;

    /// <summary>Starts with the system factored for the working set.</summary>
    /// <returns>The lanes in which every equation now holds, and those in which at least no more fail than at first.</returns>
    public (T Met, T Improved) Run(T lanes)
    {
        (primalNoise, dualNoise) = (NoiseOfValues * set.PrimalSize, NoiseOfValues * set.DualSize);
        Flush(lanes);
        T atFirst = Unmet;
        TakeNewtonSteps(lanes, wholeSteps: MaxSteps);
        T coupled = lanes & (Unmet > 0) & ~program.IsLinear;
        if (Any(coupled))
        {
            FactorToScale(coupled);
            TakeNewtonSteps(coupled, wholeSteps: 1);
        }

        T movesMultipliers = default;
        for (int count = 0; count < MaxProjections && Any(lanes & (Unmet > 0)) && !system.Deadline.HasPassed; count++)
        {
            movesMultipliers = (ofColumns > 0) & (~movesMultipliers | Equal(ofRows, 0));
            Project(lanes & (Unmet > 0), movesMultipliers);
        }
        return (lanes & Equal(Unmet, 0), lanes & (Unmet <= atFirst));
    }

    // Each step brings back what was flushed but is real, with less noise than before. Once the large equations are left to their
    // round-off, a step is as small as what is still unmet, and so is its noise.
    private void TakeNewtonSteps(T lanes, int wholeSteps)
    {
        lanes &= Unmet > 0;
        for (int count = 0; count < MaxSteps && Any(lanes) && !system.Deadline.HasPassed; count++)
        {
            double ignored = count < wholeSteps ? 0 : 0.1 * set.Share;
            foreach (int node in program.Nodes)
            {
                step[node] = set.Residual(node) & (T.Abs(set.Residual(node)) > ignored * set.Sizes[node]);
            }
            system.Solve(step);
            Set(lanes, ref primalNoise, T.Min(primalNoise, NoiseOfStep * Move(lanes, program.Columns)));
            Set(lanes, ref dualNoise, T.Min(dualNoise, NoiseOfStep * Move(lanes, program.Rows)));
            T before = Unmet;
            Flush(lanes);
            lanes &= (Unmet > 0) & (Unmet < Max(Progress * before, Few));
        }
    }

    // Curvature ties x to y, so both must move. Damping each by its own equation over its own value holds back no small one.
    private void FactorToScale(T lanes)
    {
        foreach (int node in program.Nodes)
        {
            (T own, T other) = node < program.ColumnCount ? (set.PrimalSize, set.DualSize) : (set.DualSize, set.PrimalSize);
            T damping = Damping * (set.Sizes[node] + (Floor * other)) / (T.Abs(set.Point[node]) + (Floor * own));
            system.Damp(node, T.Select(lanes & set.IsUnknown(node), damping, Infinity<T>()));
        }
        system.Linearise(set.Point);
        system.Factor();
    }

    /// <returns>The largest change.</returns>
    private T Move(T lanes, ReadOnlySpan<int> nodes)
    {
        T largest = default;
        foreach (int node in nodes)
        {
            set.Point[node] += step[node] & lanes;
            largest = T.Max(largest, T.Abs(step[node]));
        }
        return largest;
    }

    private void Flush(T lanes)
    {
        LaneVector<T> point = set.Point;
        foreach (int j in program.Columns)
        {
            T isReal = T.Abs(point[j]) > primalNoise;
            Set(lanes & set.IsUnknown(j), ref point[j], Clamp(point[j] & isReal, program.Lower[j], program.Upper[j]));
        }
        for (int node = program.ColumnCount; node < program.Size; node++)
        {
            T size = T.Abs(point[node]), compliance = -program.Diagonal[node];
            T isReal = (size > dualNoise) & ((compliance * size >= NoiseOfRow * set.Sizes[node]) | Equal(compliance, 0));
            (T least, T most) = set.MultiplierRange(node);
            Set(lanes & set.IsUnknown(node), ref point[node], Clamp(point[node] & isReal, least, most));
        }
        set.Measure();
        CountUnmet();
    }

    // Dependent equations disagree by the round-off of the largest, and a Newton step spreads that over them all. This makes the
    // least relative change in x, or in y, for the least relative residuals: the largest equations keep it, and zeros stay zeros.
    private void Project(T lanes, T movesMultipliers)
    {
        LaneVector<T> point = set.Point;
        foreach (int node in program.Nodes)
        {
            T moves = Moves(node, movesMultipliers), scale = T.Select(moves, point[node], set.Sizes[node]), square = scale * scale;
            T damping = (node < program.ColumnCount ? Damping * Stiffness : Damping / Stiffness) * T.Select(moves, 1 / square, square);
            system.DampAlone(node, T.Select(lanes & set.IsUnknown(node) & (square > 1e-200), damping, Infinity<T>()));
        }
        system.Linearise(point);
        system.Factor();
        for (int count = 0; count < 2; count++)
        {
            foreach (int node in program.Nodes)
            {
                step[node] = set.Residual(node) & ~Moves(node, movesMultipliers);
            }
            system.Solve(step);
            foreach (int node in program.Nodes)
            {
                T value = point[node] + (step[node] & lanes & Moves(node, movesMultipliers));
                point[node] = value & (T.Abs(value) > 1e-3 * T.Abs(point[node]));
            }
            set.Measure();
        }
        CountUnmet();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Moves(int node, T movesMultipliers) => node < program.ColumnCount ? ~movesMultipliers : movesMultipliers;

    private void CountUnmet() => (ofColumns, ofRows) = (CountUnmet(program.Columns), CountUnmet(program.Rows));

    private T CountUnmet(ReadOnlySpan<int> nodes)
    {
        T count = default;
        foreach (int node in nodes)
        {
            count += T.Broadcast(1) & ~(T.Abs(set.Residual(node)) <= set.Share * set.Sizes[node]);
        }
        return count;
    }
}
