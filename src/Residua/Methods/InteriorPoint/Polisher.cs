using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Turns a nearly optimal point into an exactly complementary one. Given the standing of each node, optimality is a system
/// of equations; it may be singular, and damped Newton steps converge to a solution near the start. Nodes whose standing
/// that solution contradicts change sides, and the system is solved again.
/// </summary>
internal sealed class Polisher<T>(ScaledProgram<T> program, NewtonSystem<T> system, WorkingSet<T> set) where T : unmanaged, ILane<T>
{
    private const int MaxSteps = 12;

    // The damping of every unknown, and the share of its inertia that comes on top.
    private const double Damping = 1e-8, InertiaShare = 1e-6;

    // In allowances: where Newton steps stop, and what is still good enough to prefer to an interior point.
    private const double Goal = 1e-2, Usable = 1e3;

    private readonly LaneVector<T> step = program.Scratch;
    private readonly RoundOffCleaner<T> cleaner = new(program, system, set);
    private T bestError;

    /// <summary>The best point since <see cref="Reset"/>, where there is one.</summary>
    public LaneVector<T> Best { get; } = program.NewVector();

    /// <summary>Where some point was optimal to the round-off of the program as a whole.</summary>
    public T HasBest => bestError <= Usable;

    /// <summary>Where it is so to the round-off of each row's and column's own terms, which counts as an error below zero.</summary>
    public T IsExact => bestError < 0;

    public void Reset() => bestError = Infinity<T>();

    public void Run(ActiveSetGuess<T> guess, T lanes, int rounds)
    {
        set.Begin(guess, lanes);
        T relief = T.Broadcast(1);
        for (int round = 0; round < rounds && Any(lanes) && !system.Deadline.HasPassed; round++)
        {
            set.Restart(lanes);
            T error = SolveEquations(guess, lanes, relief), consistent = error <= 1;
            T settled = lanes & ~set.Revise(lanes, ~consistent, isStrict: false), slow = settled & ~consistent;
            set.Accept(lanes & (consistent | settled));
            Keep(settled, error);

            // Equations that are neither met nor contradicted may only be damped too much.
            Set(slow, ref relief, 1e-3 * relief);
            T ends = settled & (consistent | (relief < 1e-9));
            if (Any(ends))
            {
                (T met, T improved) = cleaner.Run(ends);
                T revised = set.Revise(improved, default, isStrict: true);
                Keep(met & ~revised, T.Broadcast(-1));
                lanes &= ~ends | revised;
            }
        }
    }

    private void Keep(T lanes, T error)
    {
        lanes &= error <= bestError;
        Set(lanes, ref bestError, error);
        foreach (int node in Any(lanes) ? program.Nodes : [])
        {
            Set(lanes, ref Best[node], set.Point[node]);
        }
    }

    private void Factor(ActiveSetGuess<T> guess, T relief)
    {
        T balance = program.Balance(set.PrimalSize, set.DualSize);
        T ofColumns = Damping * relief * balance, ofRows = Damping * relief / balance, ofInertia = InertiaShare * relief;
        foreach (int node in program.Nodes)
        {
            T compliance = -program.Diagonal[node];
            T least = node < program.ColumnCount ? ofColumns : T.Select(compliance > 0, T.Min(ofRows, 1e-6 * compliance), ofRows);
            system.Damp(node, T.Select(set.IsUnknown(node), least + (ofInertia * guess.Inertia[node]), Infinity<T>()));
        }
        system.Linearise(set.Point);
        system.Factor();
    }

    // The first step leaves an error of about its damping, which only a second takes below the values that should be zero.
    private T SolveEquations(ActiveSetGuess<T> guess, T lanes, T relief)
    {
        Factor(guess, relief);
        T error = Mismatch();
        for (int count = 0; count < MaxSteps && Any(lanes) && !system.Deadline.HasPassed; count++)
        {
            system.Solve(step);
            foreach (int node in program.Nodes)
            {
                set.Point[node] += step[node] & lanes;
            }
            set.Measure();
            T before = error;
            error = Mismatch();
            lanes &= Everywhere<T>(count == 0) | ((error > Goal) & (error < 0.5 * before));
            if (count > 0 && !program.QuadraticRows.IsEmpty && Any(lanes & (error > 1) & (error > 1e-2 * before)))
            {
                Factor(guess, relief);
            }
        }
        return error;
    }

    // Leaves the right-hand side of the next Newton step in place.
    private T Mismatch()
    {
        T ofColumns = default, ofRows = default, sum = default;
        foreach (int j in program.Columns)
        {
            sum += step[j] = set.Residual(j);
            ofColumns = T.Max(ofColumns, T.Abs(step[j]));
        }
        for (int node = program.ColumnCount; node < program.Size; node++)
        {
            sum += step[node] = set.Residual(node);
            ofRows = T.Max(ofRows, T.Abs(step[node]) / set.Allowance(node, set.Sizes[node]));
        }
        return T.Select(IsFinite(sum), T.Max(ofColumns / set.MultiplierAllowance, ofRows), Infinity<T>());
    }
}
