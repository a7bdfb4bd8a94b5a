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
    private const int MaxSteps = 2, MaxProjections = 3;

    // Noise, as a share of the largest value at first, and then of the largest change that a step made.
    private const double NoiseOfValues = 1e-14, NoiseOfStep = 1e-4;

    // A projection weighs relative residuals 1/Damping times as much as relative changes. It makes the columns so stiff, and the
    // rows so soft, that no Hessian counts.
    private const double Damping = 1e-7, Stiffness = 1e60;

    private readonly LaneVector<T> step = program.NewVector();

    // How many equations of each kind do not hold.
    private T ofColumns, ofRows;

    private T Unmet => ofColumns + ofRows;

    /// <summary>Starts with the system factored for the working set.</summary>
    /// <returns>The lanes in which every equation now holds.</returns>
    public T Run(T lanes)
    {
        TakeNewtonSteps(lanes);
        T movesMultipliers = default;
        for (int count = 0; count < MaxProjections && Any(lanes & (Unmet > 0)) && !system.Deadline.HasPassed; count++)
        {
            movesMultipliers = (ofColumns > 0) & (~movesMultipliers | Equal(ofRows, 0));
            Project(lanes & (Unmet > 0), movesMultipliers);
        }
        return lanes & Equal(Unmet, 0);
    }

    // Each step answers only the equations that do not hold, so it brings back what was real at their scale, and no larger noise.
    private void TakeNewtonSteps(T lanes)
    {
        T primalNoise = NoiseOfValues * set.PrimalSize, dualNoise = NoiseOfValues * set.DualSize;
        Flush(lanes, primalNoise, dualNoise);
        lanes &= Unmet > 0;
        for (int count = 0; count < MaxSteps && Any(lanes); count++)
        {
            system.Solve(step);
            int columns = program.Columns.Length;
            primalNoise = T.Min(primalNoise, NoiseOfStep * Move(lanes, program.Nodes[..columns]));
            dualNoise = T.Min(dualNoise, NoiseOfStep * Move(lanes, program.Nodes[columns..]));
            T before = Unmet;
            Flush(lanes, primalNoise, dualNoise);
            lanes &= (Unmet > 0) & (Unmet < 0.5 * before);
        }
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

    // A multiplier is noise, too, if the shift that it stands for is lost in the round-off of its row.
    private void Flush(T lanes, T primalNoise, T dualNoise)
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
            T isReal = (size > dualNoise) & ((compliance * size >= 0.1 * WorkingSet<T>.Share * set.Sizes[node]) | Equal(compliance, 0));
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

    private void CountUnmet()
    {
        int columns = program.Columns.Length;
        (ofColumns, ofRows) = (CountUnmet(program.Nodes[..columns]), CountUnmet(program.Nodes[columns..]));
    }

    // Leaves the right-hand side of the next Newton step in place.
    private T CountUnmet(ReadOnlySpan<int> nodes)
    {
        T count = default;
        foreach (int node in nodes)
        {
            T residual = set.Residual(node), allowed = WorkingSet<T>.Share * set.Sizes[node];
            count += T.Broadcast(1) & ~(T.Abs(residual) <= allowed);
            step[node] = residual & (T.Abs(residual) > 0.1 * allowed);
        }
        return count;
    }
}
