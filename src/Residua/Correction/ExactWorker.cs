using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>Corrects scenarios one at a time: from the base of the batch where there is one, and from cold if that is refused.</summary>
internal sealed class ExactWorker<T>(Problem problem, Func<CancellationToken, BatchBase<T>?> batchBase) : IScenarioWorker
    where T : unmanaged, ILane<T>
{
    private readonly StageWalk<T> walk = new(new Answer(new Instance(problem)));
    private readonly bool baseIsCrossed = problem.Base.CrossedColumn() >= 0;
    private WarmStages<T>? warm;
    private CurvedStages<T>? curved;
    private ColdStages<T>? cold;

    // Without parameters every scenario is the model itself, and one proved answer serves them all.
    private bool isSettled;

    public void Run(IScenarioFeed feed, CancellationToken cancellation)
    {
        while (feed.TryTake(out int ticket, out ReadOnlySpan<double> scenario))
        {
            if (isSettled)
            {
                feed.Finish(ticket, walk.Answer);
                continue;
            }
            try
            {
                walk.Answer.Instance.Load(scenario);
                if (problem.CurvedRows.Length > 0 && problem.Parameters.Count > 0)
                {
                    curved ??= CurvedStages<T>.Prepare(walk, scenario, cancellation);
                }
                Correct(cancellation);
                isSettled = scenario.IsEmpty && walk.Answer.Outcome.IsProved;
            }
            catch (Exception error) when (error is InputException or InsufficientMemoryException)
            {
                walk.Answer.Fail(error.Message);
            }
            feed.Finish(ticket, walk.Answer);
        }
    }

    private void Correct(CancellationToken cancellation)
    {
        Answer answer = walk.Answer;
        if ((baseIsCrossed || problem.Edits.ChangesColumnBounds) && answer.Instance.CrossedColumn() >= 0)
        {
            answer.Candidate.Clear();
            answer.Candidate.Claim = Claim.Conflict;
            walk.Certifier.Judge(answer);
            return;
        }

        warm ??= batchBase(cancellation) is { } shared ? new WarmStages<T>(walk, shared) : null;
        var deadline = new Deadline(problem.Options.TimeLimit, cancellation);
        if (!(warm?.TrySolve(deadline) ?? curved?.TrySolve(deadline) ?? false))
        {
            cold ??= new ColdStages<T>(walk, problem.Parameters.Count == 0 ? problem.Options.Threads : 1);
            cold.Solve(deadline);
        }
    }
}
