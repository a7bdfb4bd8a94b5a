using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual;

/// <summary>
/// The matrix-free method: keeps a scenario in each slot of an inner solver, and refills a slot as soon as it is done.
/// </summary>
internal sealed class ResidualMethod : IScenarioWorker
{
    private readonly InnerSolver solver;
    private readonly ScenarioRun[] runs;
    private readonly int[] tickets;
    private uint busy;

    private ResidualMethod(Problem problem)
    {
        solver = InnerSolver.Create(problem, levelsOnly: problem.Options is { Stage: Stage.Violation, DataError: 0 });
        Certifier certifier = Certifier.Create(problem, problem.Options.LaneWidth ?? Lanes.Widest);
        runs = [.. Enumerable.Range(0, solver.Slots).Select(_ => new ScenarioRun(problem, certifier))];
        tickets = new int[runs.Length];
    }

    public static IScenarioWorker CreateWorker(Problem problem) => new ResidualMethod(problem);

    public void Run(IScenarioFeed feed, CancellationToken cancellation)
    {
        bool more = true;
        busy = 0;
        do
        {
            for (int slot = 0; slot < runs.Length; slot++)
            {
                while (more && !IsBusy(slot) && (more = feed.TryTake(out tickets[slot], out ReadOnlySpan<double> scenario)))
                {
                    Settle(slot, Begin(slot, scenario, cancellation), feed);
                }
            }
            if (busy != 0)
            {
                Iterate(feed);
            }
        }
        while (more || busy != 0);
    }

    private bool IsBusy(int slot) => ((busy >> slot) & 1) != 0;

    private void Iterate(IScenarioFeed feed)
    {
        uint ended;
        try
        {
            ended = solver.Iterate();
        }
        catch (Exception error) when (runs[0].Answer.Instance.Problem.HasCallbacks)
        {
            Settle(0, Fail(0, error), feed);
            return;
        }

        for (int slot = 0; slot < runs.Length; slot++)
        {
            if (IsBusy(slot) && (((ended >> slot) & 1) != 0 || runs[slot].Deadline.HasPassed))
            {
                Settle(slot, Continue(slot), feed);
            }
        }
    }

    private bool Begin(int slot, ReadOnlySpan<double> scenario, CancellationToken cancellation)
    {
        try
        {
            return runs[slot].Begin(scenario, cancellation) && Load(slot);
        }
        catch (Exception error) when (error is InputException || runs[slot].Answer.Instance.Problem.HasCallbacks)
        {
            return Fail(slot, error);
        }
    }

    private bool Continue(int slot)
    {
        try
        {
            solver.Store(slot, runs[slot].Subproblem, runs[slot].Deadline);
            return runs[slot].Continue() && Load(slot);
        }
        catch (Exception error) when (runs[slot].Answer.Instance.Problem.HasCallbacks)
        {
            return Fail(slot, error);
        }
    }

    private bool Load(int slot)
    {
        solver.Load(slot, runs[slot].Subproblem);
        return true;
    }

    private bool Fail(int slot, Exception error)
    {
        runs[slot].Answer.Fail(error.Message);
        return false;
    }

    private void Settle(int slot, bool goesOn, IScenarioFeed feed)
    {
        busy = goesOn ? busy | (1u << slot) : busy & ~(1u << slot);
        if (!goesOn)
        {
            feed.Finish(tickets[slot], runs[slot].Answer);
        }
    }
}
