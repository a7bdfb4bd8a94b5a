using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Diagnosis;

/// <summary>An LP that is solved again and again as its bounds change, each time from the last basis.</summary>
/// <param name="program">The LP, whose bounds the owner changes in place.</param>
/// <param name="workPerStep">What one step counts for in <see cref="Work"/>.</param>
internal sealed class RepeatedLp(StageProgram program, int workPerStep)
{
    private ActiveSetSolver<Lane2>? solver;

    public StagePoint Point { get; } = new(program);

    public int WorkPerStep => workPerStep;

    /// <summary>Of all solves so far. Each counts for a step at least.</summary>
    public long Work { get; private set; }

    public bool IsStarted => Work > 0;

    public StageEnd Solve(in PivotSettings settings, Deadline deadline)
    {
        // On a large model, setting up and starting each take a good part of a second.
        if (deadline.HasPassed)
        {
            return StageEnd.Stopped;
        }
        solver ??= new ActiveSetSolver<Lane2>(program);
        if (deadline.HasPassed)
        {
            return StageEnd.Stopped;
        }

        if (IsStarted)
        {
            solver.StartFromCurrent();
        }
        else
        {
            solver.StartFromSlacks();
        }
        StageEnd end = solver.Solve(Point, settings, deadline);
        Work += (solver.Steps + 1) * workPerStep;
        return end;
    }
}
