using Residua.Answers;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>Passes the scenarios of a feed through the stage loop, one at a time.</summary>
internal sealed class ExactWorker<T>(StageLoop<T> loop) : IScenarioWorker where T : unmanaged, ILane<T>
{
    // Outside a batch every scenario is the model itself, and one proved answer serves them all.
    private bool hasAnswer;

    public void Run(IScenarioFeed feed, CancellationToken cancellation)
    {
        Answer answer = loop.Answer;
        while (feed.TryTake(out int ticket, out ReadOnlySpan<double> scenario))
        {
            try
            {
                if (!hasAnswer)
                {
                    answer.Instance.Load(scenario);
                    loop.Solve(new Deadline(answer.Instance.Problem.Options.TimeLimit, cancellation));
                    hasAnswer = !answer.Instance.Problem.IsBatch && answer.Outcome.IsProved;
                }
            }
            catch (Exception error) when (error is InputException or InsufficientMemoryException)
            {
                answer.Fail(error.Message);
            }
            feed.Finish(ticket, answer);
        }
    }
}
