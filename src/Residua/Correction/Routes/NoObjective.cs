using Residua.Correction.Stages;
using Residua.Kernels;

namespace Residua.Correction.Routes;

/// <summary>Where the objective is constant, the point of the last level is optimal.</summary>
internal sealed class NoObjective<T>() : Route<T>("no objective") where T : unmanaged, ILane<T>
{
    public override bool Applies(Job<T> job) =>
        job.Stage == job.Problem.LevelCount && !job.HasRestarted && job.Problem.Hessian is null
            && !job.Instance.Cost.AsSpan().ContainsAnyExcept(0);

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt > 0)
        {
            return 0;
        }
        job.TakeStart();
        return job.Stage + 1;
    }
}
