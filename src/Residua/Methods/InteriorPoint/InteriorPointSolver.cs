using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>An optimum and its active set.</summary>
internal sealed record KnownOptimum(double[] X, double[] Y, double[] Standings);

/// <summary>
/// Solves a stage program by a primal-dual interior-point method, and polishes the result until it is exactly complementary.
/// The program's numbers may change between solves. A result depends on them alone, and finding an optimum allocates nothing.
/// </summary>
internal sealed class InteriorPointSolver(StageProgram program, KktPattern pattern, int threads, bool inPlainUnits)
{
    // A path that starts far smaller than its end jams; a wider start costs only a few iterations.
    private const double WideMargin = 1e4;

    private readonly OptimumSearch<Lane1> search = pattern.CreateSearch(program, threads, inPlainUnits);
    private FeasibilityProgram? feasibility;
    private StagePoint? witness;

    /// <summary>Whether the ordering has room for the program's current bounds.</summary>
    public bool IsUsable => pattern.Suits(program);

    /// <summary>Whether the last optimum has true zeros, and meets each equation to the round-off of its own terms.</summary>
    public bool IsExact => search.Exact != 0;

    /// <summary>Solves from nothing.</summary>
    /// <param name="point">Receives the result; what it holds is ignored.</param>
    /// <param name="deadline">When to give up.</param>
    public StageEnd Solve(StagePoint point, Deadline deadline)
    {
        if (HasCrossedBounds())
        {
            Array.Clear(point.X);
            Array.Clear(point.Y);
            return StageEnd.Infeasible;
        }
        return search.Run([program], [point], deadline) != 0 ? StageEnd.Optimal
            : deadline.HasPassed ? StageEnd.Stopped : Diagnose(point, deadline);
    }

    /// <summary>What <see cref="TryRestart"/> needs of the optimum just found.</summary>
    public KnownOptimum Remember(StagePoint point) => new([.. point.X], [.. point.Y], [.. search.Standings]);

    /// <summary>
    /// Seeks the optimum by Newton steps from that of a program with the same pattern and nearly the same numbers.
    /// </summary>
    /// <param name="known">That optimum.</param>
    /// <param name="keepX">Start from the point's own x, which is feasible and expected to move little.</param>
    /// <param name="point">Receives the optimum.</param>
    /// <param name="deadline">When to give up.</param>
    public bool TryRestart(KnownOptimum known, bool keepX, StagePoint point, Deadline deadline)
    {
        (keepX ? point.X : known.X).CopyTo(point.X, 0);
        known.Y.CopyTo(point.Y, 0);
        return !HasCrossedBounds() && search.Restart(program, point, known.Standings, keepX, deadline);
    }

    private bool HasCrossedBounds()
    {
        for (int j = 0; j < program.ColumnCount; j++)
        {
            if (program.ColumnLower[j] > program.ColumnUpper[j])
            {
                return true;
            }
        }
        return false;
    }

    // Diverging iterates hint at a certificate but seldom give it to ten digits. Programs that have it as their optimum do.
    private StageEnd Diagnose(StagePoint point, Deadline deadline)
    {
        feasibility ??= new FeasibilityProgram(program, pattern, threads);
        witness ??= new StagePoint(program);
        StageEnd end = feasibility.Solve(witness, deadline);
        if (end == StageEnd.Optimal)
        {
            bool hasCost = Array.Exists(program.Cost, static cost => cost != 0);
            end = hasCost && RayProgram.TryFind(program, threads, point.Ray, deadline) ? StageEnd.Unbounded : StageEnd.Stopped;
        }
        if (end == StageEnd.Stopped && !deadline.HasPassed && search.Run([program], [witness], deadline, WideMargin) != 0)
        {
            end = StageEnd.Optimal;
        }
        if (end != StageEnd.Stopped)
        {
            witness.X.CopyTo(point.X, 0);
            witness.Y.CopyTo(point.Y, 0);
        }
        return end;
    }
}
