using Residua.Answers;
using Residua.Correction;
using Residua.Discrete.Fewest;
using Residua.Discrete.Integers;
using Residua.Elastic;
using Residua.Methods;
using Residua.Results;

namespace Residua.Discrete;

/// <summary>Corrects scenarios that need whole numbers or the fewest constraints. Each is searched for alone, from the start.</summary>
internal sealed class DiscreteWorker(Problem problem) : IScenarioWorker
{
    private readonly Answer answer = new(new Instance(problem));

    /// <summary>Makes the workers of a problem: this one where it has discrete choices, and otherwise those of the methods.</summary>
    /// <exception cref="InputException">The problem cannot be searched.</exception>
    public static Func<IScenarioWorker> FactoryFor(Problem problem)
    {
        if (problem.KeepsIntegers())
        {
            IntegerSearch.RequireSupport(problem);
            HighsLibrary.Require();
        }
        else if (problem.Options.Norm != Norm.Count)
        {
            return new WorkerFactory(problem).Create;
        }
        else if (problem.HasCallbacks)
        {
            throw new InputException("the norm 'count' does not work with callbacks");
        }
        return () => new DiscreteWorker(problem);
    }

    public void Run(IScenarioFeed feed, CancellationToken cancellation)
    {
        while (feed.TryTake(out int ticket, out ReadOnlySpan<double> scenario))
        {
            answer.Choice = null;
            try
            {
                answer.Instance.Load(scenario);
                using var clock = new SearchClock(problem.Options.TimeLimit, cancellation);
                Search(clock);
            }
            catch (Exception error) when (error is InputException or InsufficientMemoryException)
            {
                answer.Fail(error.Message);
            }
            feed.Finish(ticket, answer);
        }
    }

    private void Search(SearchClock clock)
    {
        if (clock.Reason is { } reason)
        {
            answer.Fail(reason);
        }
        else if (problem.KeepsIntegers())
        {
            new IntegerSearch(answer.Instance, clock).Run(answer);
        }
        else
        {
            new FewestSearch(answer.Instance, clock).Run(answer);
        }
    }
}
