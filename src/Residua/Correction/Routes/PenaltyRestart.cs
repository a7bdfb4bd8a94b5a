using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction.Routes;

/// <summary>Pivots from the basis of the model's own <see cref="PenaltyForm{T}"/>, which mostly ends two stages at once.</summary>
internal sealed class PenaltyRestart<T>() : Route<T>("penalty restart") where T : unmanaged, ILane<T>
{
    private readonly Shared<T, PenaltyBase> shared = new((model, _) => PenaltyForm<T>.SolveBase(model));
    private PenaltyForm<T>? form;
    private Step last;

    private enum Step
    {
        Plain,
        Refined,
        Sharpened,
        Ended,
    }

    // In a linear 1-norm problem the objective's stage has the same matrix, so it can go on from the basis that proved the violation.
    public override bool Applies(Job<T> job) => job.Stage == 0
        ? job.Base is not null && !job.Problem.HasCurvedRows && !job.HasRestarted
        : job.Stage == 1 && job.ProvedBy == this && form!.CanGoOn && form.End == StageEnd.Optimal;

    // For an LP in the 1-norm it saves the interior point and the crossover of two stages. Another matrix leaves it far from both.
    public override double? Patience(Job<T> job) =>
        job.Problem is { Options.Norm: Norm.L1, Hessian: null, Edits.ChangesMatrix: false } ? 8 : 2;

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        int stages = Advance(job, attempt, budget);
        job.Expenses.Work += form?.Solver.TakeWork() ?? 0;
        return stages;
    }

    private int Advance(Job<T> job, int attempt, long budget)
    {
        if (job.Stage > 0)
        {
            return attempt == 0 ? form!.TakeObjective() : 0;
        }
        if (attempt == 0)
        {
            if (shared.Get(job) is not { } solved)
            {
                return 0;
            }
            (job.HasRestarted, last) = (true, Step.Plain);
            return (form ??= new PenaltyForm<T>(job, solved)).Start(budget) == StageEnd.Optimal
                ? form.Take(refines: false)
                : WithoutObjective(job);
        }

        // A doubt that refinement leaves is no fault of the basis.
        bool isDone = job.Certifier.Passed >= form!.Stages || (job.IsProved && form.CanGoOn);
        switch (last++)
        {
            case Step.Plain:
                return form.Take(refines: true);
            case Step.Refined when !isDone:
                return form.Continue(job.IsProved ? 1 : PenaltyForm<T>.Reduction * PenaltyForm<T>.Reduction) == StageEnd.Optimal
                    ? form.Take(refines: true)
                    : WithoutObjective(job);
            case Step.Sharpened:
                return WithoutObjective(job);
            default:
                return 0;
        }
    }

    private int WithoutObjective(Job<T> job)
    {
        last = Step.Ended;
        return job.IsProved || form!.End == StageEnd.Stopped ? 0 : form.TakeWithoutObjective();
    }
}
