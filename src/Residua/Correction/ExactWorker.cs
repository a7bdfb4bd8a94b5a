using Residua.Answers;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>Passes the scenarios of a feed through the stage loop, and again when a bundle that they waited for is solved.</summary>
internal sealed class ExactWorker<T> : IScenarioWorker where T : unmanaged, ILane<T>
{
    private readonly WaitingRoom room = new();
    private readonly Problem problem;
    private readonly StageLoop<T> loop;

    // Outside a batch every scenario is the model itself, and one proved answer serves them all.
    private bool hasAnswer;

    public ExactWorker(Problem problem, BatchBase<T>? shared) => (this.problem, loop) = (problem, new StageLoop<T>(problem, shared, room));

    public void Run(IScenarioFeed feed, CancellationToken cancellation)
    {
        for (bool hasMore = true; hasMore;)
        {
            if (hasMore = feed.TryTake(out int ticket, out ReadOnlySpan<double> scenario))
            {
                room.Current = null;
                Correct(feed, ticket, scenario, new Deadline(problem.Options.TimeLimit, cancellation));
            }
            while ((room.Current = room.Next(drains: !hasMore, cancellation)) is { } seat)
            {
                Correct(feed, seat.Ticket, seat.Scenario, new Deadline(seat.TimeLeft, cancellation));
                seat.IsTaken = false;
            }
        }
    }

    private void Correct(IScenarioFeed feed, int ticket, ReadOnlySpan<double> scenario, Deadline deadline)
    {
        Answer answer = loop.Answer;
        try
        {
            if (!hasAnswer)
            {
                answer.Instance.Load(scenario);
                if (!loop.Solve(deadline))
                {
                    scenario.CopyTo(room.Current!.Scenario);
                    (room.Current.Ticket, room.Current.TimeLeft) = (ticket, loop.Deadline.TimeLeft);
                    return;
                }
                hasAnswer = !problem.IsBatch && answer.Outcome.IsProved;
            }
        }
        catch (Exception error) when (error is InputException or InsufficientMemoryException)
        {
            answer.Fail(error.Message);
        }
        feed.Finish(ticket, answer);
    }
}
