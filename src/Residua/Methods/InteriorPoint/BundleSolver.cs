using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// One thread's interior-point method for a <see cref="BundlePlan"/>, with one scenario in each lane. A result depends on its own
/// program alone, to the bit, whatever its lane and its neighbours. Solving allocates nothing.
/// </summary>
internal abstract class BundleSolver
{
    public abstract int Width { get; }

    /// <summary>Solves up to <see cref="Width"/> programs of the plan's pattern, whose column bounds must not cross.</summary>
    /// <param name="programs">Any of their numbers may differ.</param>
    /// <param name="points">Receives each result; what it holds is ignored.</param>
    /// <param name="ends">Receives Optimal, or Stopped for a program that is infeasible, unbounded, too hard or out of time.</param>
    /// <param name="deadline">When to give up.</param>
    public abstract void Solve(
        ReadOnlySpan<StageProgram> programs, ReadOnlySpan<StagePoint> points, Span<StageEnd> ends, Deadline deadline);

    /// <summary>A solver for another plan in the same workspace, or null if its pattern is another.</summary>
    public abstract BundleSolver? TryShare(BundlePlan other, StageProgram shape);
}

/// <inheritdoc/>
internal sealed class BundleSolver<T>(BundlePlan plan, OptimumSearch<T> search) : BundleSolver where T : unmanaged, ILane<T>
{
    public override int Width => T.Width;

    public override void Solve(ReadOnlySpan<StageProgram> programs, ReadOnlySpan<StagePoint> points, Span<StageEnd> ends, Deadline deadline)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(programs.Length, Width);
        search.Origin = plan.Origin;
        uint optimal = programs.IsEmpty ? 0 : search.Run(programs, points[..programs.Length], deadline);
        for (int lane = 0; lane < programs.Length; lane++)
        {
            ends[lane] = ((optimal >> lane) & 1) != 0 ? StageEnd.Optimal : StageEnd.Stopped;
        }
    }

    public override BundleSolver? TryShare(BundlePlan other, StageProgram shape) =>
        plan.Pattern.Suits(shape) ? new BundleSolver<T>(other, search) : null;
}
