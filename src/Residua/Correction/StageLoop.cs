using Residua.Answers;
using Residua.Correction.Routes;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>Solves the stages of one scenario after another, each by the first route whose candidate the certifier accepts.</summary>
internal sealed class StageLoop<T> where T : unmanaged, ILane<T>
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.25);

    private readonly Route<T>[] routes = RouteTable.Create<T>();
    private readonly Job<T> job;
    private readonly BestCandidate<T> best;
    private readonly RouteLog<T> log;

    public StageLoop(Problem problem, BatchBase<T>? batchBase, WaitingRoom? room = null, bool isPresolved = false)
    {
        job = new Job<T>(new Answer(new Instance(problem)), batchBase) { Room = room, IsPresolved = isPresolved };
        best = new BestCandidate<T>(job);
        log = new RouteLog<T>(job);
    }

    /// <summary>Holds the scenario, and receives the result.</summary>
    public Answer Answer => job.Answer;

    public Deadline Deadline => job.Deadline;

    /// <summary>The base for the loops of a batch; null where there is only the model itself.</summary>
    public static BatchBase<T>? BaseOf(Problem problem, bool isPresolved = false) => !problem.IsBatch ? null : new(problem, deadline =>
    {
        var loop = new StageLoop<T>(problem, null, null, isPresolved);
        loop.Solve(deadline);
        return loop.Answer;
    });

    /// <returns>False if the scenario waits for a bundle, and must be solved again after it.</returns>
    public bool Solve(Deadline deadline)
    {
        (job.Deadline, job.Grace) = (deadline, Grace);
        bool hasEnded = Solve();
        log.End(hasEnded);
        return hasEnded;
    }

    /// <summary>Solves as a part of another job, on its clock and into its trace.</summary>
    public bool Solve(Job<T> outer)
    {
        (job.Deadline, job.Grace) = (outer.Deadline, outer.Grace);
        bool hasEnded = Solve();
        (outer.Deadline, outer.Grace, outer.Answer.Trace) = (job.Deadline, job.Grace, Answer.Trace);
        outer.Answer.PathCount += Answer.PathCount;
        return hasEnded;
    }

    private bool Solve()
    {
        log.Begin();
        job.Begin();
        int proved = SolveStages(routes);
        if (proved > 0 && proved < job.Problem.StageCount && routes[^1].Applies(job) && !job.Deadline.HasPassed)
        {
            StartAgain();
        }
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
            long budget = route.Applies(job) ? Budget(route, table[next..]) : 0;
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
                if (fault is null && best.DoubtOf(stages) == 0)
                {
                    job.ProvedBy = route;
                    return stages;
                }
                best.Offer(route);
            }
        }
        return best.Accept();
    }

    /// <summary>A route may cost a few times what the cheapest later one would, and gets nothing if it expects to need more.</summary>
    private long Budget(Route<T> route, ReadOnlySpan<Route<T>> later)
    {
        double budget = 1e18, patience = route.Patience(job);
        foreach (Route<T> other in later)
        {
            double allowed = other.Work(job) is { } work ? other.Allowance(work, patience) : budget;
            budget = allowed < budget && other.Applies(job) ? allowed : budget;
        }
        return route.Work(job) > budget ? 0 : (long)budget;
    }

    // A later stage can fail for want of digits in an earlier one, so the last route, which has them, gets every stage.
    private void StartAgain()
    {
        var first = new Candidate(job.Problem);
        first.CopyFrom(job.Candidate);
        double bound = Answer.Outcome.ViolationBound;
        job.Enter(0);
        if (SolveStages(routes.AsSpan(^1)) == 0 && !(Answer.Outcome.ViolationBound >= bound))
        {
            job.Candidate.CopyFrom(first);
            job.Judge(job.Problem.StageCount);
        }
    }
}
