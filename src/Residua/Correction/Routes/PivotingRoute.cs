using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

/// <summary>
/// A route by the active-set method, which differs from the others in its first basis. Its optimum is proposed as it is where that
/// is likely to pass, then sharpened, and then solved again with fresh factors and tighter tolerances.
/// </summary>
internal abstract class PivotingRoute<T>(string name) : Route<T>(name) where T : unmanaged, ILane<T>
{
    private ActiveSetSolver<T>? solver;
    private PivotSettings settings;
    private StageEnd end;
    private bool isSharp;

    public override bool Applies(Job<T> job) =>
        !job.IsProved && (!job.Problem.HasCurvedRows || !job.Form.Program.HasCurvedRows);

    public sealed override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt == 0)
        {
            if ((solver = Start(job, budget, out settings)) is null)
            {
                return 0;
            }
            (end, isSharp) = (solver.Solve(settings, job.Deadline), false);
        }
        else if (end == StageEnd.Stopped || attempt > 2 || (isSharp && job.IsProved))
        {
            return 0;
        }
        else if (isSharp || end != StageEnd.Optimal)
        {
            settings = settings.Tightened(100) with { IsCareful = true, IsFar = false, Seed = 1, MostSteps = 1000 + job.Problem.RowCount };
            (end, isSharp) = (solver!.Solve(settings, job.Deadline), false);
        }

        if (end == StageEnd.Optimal && (attempt > 0 || settings.IsCareful))
        {
            (end, isSharp) = (solver!.Sharpen(settings, job.Deadline), true);
        }
        solver!.Write(job.Form.Point, end);
        job.InteriorEnd = null;
        job.Expenses.Work += solver.TakeWork();
        return job.Take(job.Form, end);
    }

    /// <summary>A solver for the job's form at its first basis, or null to give up.</summary>
    protected abstract ActiveSetSolver<T>? Start(Job<T> job, long budget, out PivotSettings settings);
}
