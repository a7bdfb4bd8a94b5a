using Residua.Answers;
using Residua.Correction.Routes;
using Residua.Correction.Stages;
using Residua.Kernels;

namespace Residua.Correction;

/// <summary>Solves the stages of one scenario after another, each by the first route whose candidate the certifier accepts.</summary>
internal sealed class StageLoop<T>(Job<T> job) where T : unmanaged, ILane<T>
{
    private readonly Route<T>[] routes = RouteTable.Create<T>();
    private readonly BestCandidate<T> best = new(job);
    private readonly RouteLog<T> log = new(job);

    /// <summary>Holds the scenario, and receives the result.</summary>
    public Answer Answer => job.Answer;

    /// <returns>False if the scenario waits for a bundle, and must be solved again after it.</returns>
    public bool Solve()
    {
        log.Begin();
        job.Begin();
        int proved = SolveStages(routes);
        if (proved > 0 && proved < job.Problem.StageCount && routes[^1].Applies(job) && !job.Deadline.HasPassed)
        {
            // A later stage can fail for want of digits in an earlier one, so the last route, which has them, gets every stage.
            best.StartAgain(() => SolveStages(routes.AsSpan(^1)));
        }
        log.End(proved != Route<T>.Waits);
        return proved != Route<T>.Waits;
    }

    private int SolveStages(ReadOnlySpan<Route<T>> table)
    {
        int proved;
        while ((proved = SolveStage(table)) > job.Stage && proved < job.Problem.StageCount)
        {
            job.Enter(proved);
        }
        if (proved == job.Stage)
        {
            best.GiveUp();
        }
        return proved;
    }

    /// <returns>How many stages are proved. The certifier then holds their face.</returns>
    private int SolveStage(ReadOnlySpan<Route<T>> table)
    {
        best.Reset();
        for (int next = 1; next <= table.Length; next++)
        {
            Route<T> route = table[next - 1];
            long budget = route.Applies(job) ? RouteTable.Budget(job, route, table[next..]) : 0;
            for (int attempt = 0; budget > 0 && !job.Deadline.HasPassed; attempt++)
            {
                log.Start(route, attempt);
                int stages = route.Propose(job, attempt, budget);
                if (stages == Route<T>.Waits)
                {
                    return stages;
                }
                string? fault = stages == 0 ? null : job.Judge(stages);
                log.Note(stages, fault);
                if (stages == 0)
                {
                    break;
                }
                if (best.Offer(route, stages))
                {
                    return stages;
                }
            }
        }
        return best.Accept();
    }
}
