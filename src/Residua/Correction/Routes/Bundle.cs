using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.InteriorPoint;

namespace Residua.Correction.Routes;

/// <summary>The interior-point method with one scenario in each lane. A scenario waits for the others, then takes its point.</summary>
internal sealed class Bundle<T>() : Route<T>("interior point in lanes") where T : unmanaged, ILane<T>
{
    // In rows and columns. Below, so few scenarios get this far that they would wait in vain.
    private const int LeastSize = 2000;

    // Half of what a multiply-add of a sparse scalar loop costs. A bundle seldom fails, so a restart must be the cheaper of the two.
    private const double WorkPerOperation = 1.5;

    private readonly Shared<T, BundlePlan> shared = new((model, stage) => BundlePlan.Create(model.FormOf(stage).Program, model.Deadline));
    private readonly Dictionary<int, BundleSolver> solvers = [];

    public override bool Applies(Job<T> job) => job.Room is not null && job.Base is not null && !job.IsProved
        && !job.Problem.HasCurvedRows && job.Problem.Size >= LeastSize;

    // A linear stage seldom comes to this route, and is not worth an ordering for an estimate.
    public override double? Work(Job<T> job) => job.IsLinear || !Applies(job) ? null : WorkPerOperation * shared.Get(job)?.Work;

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt > 0 || shared.Get(job) is not { } plan)
        {
            return 0;
        }

        StageForm<T> form = job.Form;
        if (job.Room!.Current is { End: { } end } seat && seat.Stage == job.Stage)
        {
            seat.Point.X.CopyTo(form.Point.X, 0);
            seat.Point.Y.CopyTo(form.Point.Y, 0);
            job.Expenses.Work += (long)CentralPath<T>.WorkOf(job);
            job.InteriorEnd = end == StageEnd.Optimal ? end : null;
            return job.Take(form, end);
        }
        if (!solvers.TryGetValue(job.Stage, out BundleSolver? solver))
        {
            solvers[job.Stage] = solver = plan.CreateSolver(solvers.Values);
        }
        job.Start.CopyTo(job.Candidate.X, 0);
        job.Room.Admit(job.Answer, job.Stage, form.Program, form.MatrixVaries, solver);
        return Waits;
    }
}
