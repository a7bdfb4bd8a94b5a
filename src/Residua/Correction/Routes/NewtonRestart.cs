using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.InteriorPoint;

namespace Residua.Correction.Routes;

/// <summary>For a scenario with quadratic rows: Newton steps from the optimum and the active set of the model itself.</summary>
internal sealed class NewtonRestart<T>() : Route<T>("Newton restart") where T : unmanaged, ILane<T>
{
    private readonly Shared<T, Optimum> shared = new(Derive);

    public override bool Applies(Job<T> job) => job.Base is not null && job.Problem.HasCurvedRows;

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt > 0 || shared.Get(job) is not { } optimum || job.InteriorSolver(inPlainUnits: false) is not { } solver
            || !optimum.Form.Suits(job.Face))
        {
            return 0;
        }
        StageForm<T> form = job.Form;
        form.Seed(job.Start);
        return solver.TryRestart(optimum.Point, form.HasFlatRows, form.Point, job.Deadline) ? job.Take(form, StageEnd.Optimal) : 0;
    }

    private static Optimum? Derive(Job<T> model, int stage) =>
        model.Stage == stage && model.InteriorSolver(inPlainUnits: false) is { } solver
        && solver.Solve(model.Form.Point, model.Deadline) == StageEnd.Optimal
            ? new Optimum(model.Form, solver.Remember(model.Form.Point))
            : null;

    private sealed record Optimum(StageForm<T> Form, KnownOptimum Point);
}
