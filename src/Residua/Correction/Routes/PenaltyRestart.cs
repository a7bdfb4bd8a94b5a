using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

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
        SmallerFactor,
        NoObjective,
    }

    public override bool Applies(Job<T> job) => job.Stage == 0 && job.Base is not null && job.Problem.CurvedRows.Length == 0 && !job.HasRestarted;

    public override double Patience(Job<T> job) => 2;

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt == 0)
        {
            if (shared.Get(job) is not { } solved)
            {
                return 0;
            }
            job.HasRestarted = true;
            last = Step.Plain;
            return (form ??= new PenaltyForm<T>(job, solved)).Start(budget) == StageEnd.Optimal ? form.Take(refines: false) : WithoutObjective(job);
        }

        // A doubt that refinement leaves is no fault of the basis.
        bool hasPassed = job.Certifier.Passed >= form!.Stages;
        switch (last)
        {
            case Step.Plain:
                last = Step.Refined;
                return form.Take(refines: true);
            case Step.Refined when !hasPassed:
                last = Step.SmallerFactor;
                return form.Continue(job.IsProved ? 1 : PenaltyForm<T>.Reduction * PenaltyForm<T>.Reduction) == StageEnd.Optimal
                    ? form.Take(refines: true)
                    : WithoutObjective(job);
            case Step.SmallerFactor:
                return WithoutObjective(job);
            default:
                return 0;
        }
    }

    private int WithoutObjective(Job<T> job)
    {
        last = Step.NoObjective;
        return job.IsProved || form!.End == StageEnd.Stopped ? 0 : form.TakeWithoutObjective();
    }
}
