using Residua.Answers;
using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Presolve;

namespace Residua.Correction.Routes;

/// <summary>
/// Takes the presolved problem through a stage loop of its own, and proposes its solution for every stage at once. Where round-off on
/// the way back spoils the proof of a stage, that solution is left in the stage's form, a few pivots from the optimum.
/// </summary>
internal sealed class Presolved<T>() : Route<T>("presolve") where T : unmanaged, ILane<T>
{
    private (StageLoop<T> Loop, Translator Translator)? reduced;
    private Candidate? restored;
    private bool isKnown;

    public override bool Applies(Job<T> job) =>
        !job.Problem.IsPresolved && (isKnown ? reduced is not null : job.Stage == 0 && Reduction.MayPay(job.Problem));

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (!isKnown)
        {
            Prepare(job);
        }
        if (reduced is not var (loop, translator))
        {
            return 0;
        }
        if (attempt > 0 || job.Stage > 0)
        {
            if (!job.IsProved && loop.Answer.Outcome.HasOptimum)
            {
                translator.Restore(loop.Answer.Candidate, restored ??= new Candidate(job.Problem));
                double violation = job.Stage < job.Problem.LevelCount ? loop.Answer.Levels[job.Stage].Violation : 0;
                job.Form.Seed(restored.X, violation, restored.Stages[job.Stage].Rows);
                (job.InteriorEnd, job.HasRestarted) = (StageEnd.Optimal, true);
            }
            return 0;
        }

        translator.Load(job.Instance, loop.Answer.Instance);
        if (!loop.Solve())
        {
            return Waits;
        }
        translator.Restore(loop.Answer.Candidate, job.Candidate);
        job.HasRestarted = true;
        return job.Problem.StageCount;
    }

    private void Prepare(Job<T> job)
    {
        SharedReduction? shared;
        if (job.Base is null)
        {
            (shared, isKnown) = (Reduce(job.Deadline), !job.Deadline.HasPassed);
        }
        else
        {
            isKnown = job.Base.TryGet(job, Reduce, out shared);
        }
        reduced = shared is not var (reduction, batchBase) ? null
            : (new StageLoop<T>(new Job<T>(reduction.Reduced, job.Expenses, batchBase) { Room = job.Room }), new Translator(reduction));

        // A scenario has one seat, and that is for its presolved problem.
        job.Room = reduced is null ? job.Room : null;

        SharedReduction? Reduce(Deadline deadline) => Reduction.Of(job.Problem, deadline) is { } found
            ? new SharedReduction(found, job.Base is null ? null : new BatchBase<T>(found.Reduced))
            : null;
    }

    private sealed record SharedReduction(Reduction Reduction, BatchBase<T>? Base);
}
