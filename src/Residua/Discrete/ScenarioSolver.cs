using Residua.Answers;
using Residua.Elastic;
using Residua.Methods;
using Residua.Results;

namespace Residua.Discrete;

/// <summary>Solves scenarios of a derived problem for a search, one at a time. The metrics do not count them.</summary>
internal sealed class ScenarioSolver(Problem problem) : IScenarioFeed
{
    private readonly IScenarioWorker worker = DiscreteWorker.FactoryFor(problem)();
    private double[] values = [];
    private bool isWaiting;
    private Answer? kept;

    /// <returns>An answer that the caller may keep.</returns>
    public Answer Solve(double[] scenario, SearchClock clock)
    {
        (values, isWaiting) = (scenario, true);
        worker.Run(this, clock.Grace);
        return kept!;
    }

    bool IScenarioFeed.TryTake(out int ticket, out ReadOnlySpan<double> scenario)
    {
        ticket = 0;
        scenario = values;
        return Interlocked.Exchange(ref isWaiting, false);
    }

    void IScenarioFeed.Finish(int ticket, Answer answer) => kept = answer.Snapshot(values);
}
