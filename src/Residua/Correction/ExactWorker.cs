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
    private readonly Expenses expenses = new();
    private readonly Problem problem;
    private readonly StageLoop<T> loop;

    // Outside a batch every scenario is the model itself, and one proved answer serves them all.
    private bool hasAnswer;

    public ExactWorker(Problem problem, BatchBase<T>? shared) =>
        (this.problem, loop) = (problem, new StageLoop<T>(new Job<T>(problem, expenses, shared) { Room = room }));

    public void Run(IScenarioFeed feed, CancellationToken cancellation)
    {
        for (bool hasMore = true; hasMore;)
        {
            if (hasMore = feed.TryTake(out int ticket, out ReadOnlySpan<double> scenario))
            {
                room.Current = null;
                expenses.Begin(new Deadline(problem.Options.TimeLimit, cancellation));
                Correct(feed, ticket, scenario);
            }
            while ((room.Current = room.Next(drains: !hasMore, cancellation)) is { } seat)
            {
                expenses.Begin(new Deadline(seat.TimeLeft, cancellation), seat.Earlier.Work, seat.Earlier.Trace);
                Correct(feed, seat.Ticket, seat.Scenario);
                seat.IsTaken = false;
            }
        }
    }

    private void Correct(IScenarioFeed feed, int ticket, ReadOnlySpan<double> scenario)
    {
        Answer answer = loop.Answer;
        try
        {
            if (!hasAnswer)
            {
                answer.Instance.Load(scenario);
                if (!loop.Solve())
                {
                    Seat seat = room.Current!;
                    scenario.CopyTo(seat.Scenario);
                    (seat.Ticket, seat.TimeLeft, seat.Earlier) = (ticket, expenses.Deadline.TimeLeft, (expenses.Work, expenses.Trace));
                    return;
                }
                hasAnswer = !problem.IsBatch && answer.Outcome.IsProved;
            }
        }
        catch (Exception error) when (error is InputException or InsufficientMemoryException)
        {
            answer.Fail(error.Message);
        }
        (answer.Work, answer.Trace) = (expenses.Work, expenses.Trace);
        feed.Finish(ticket, answer);
    }
}
