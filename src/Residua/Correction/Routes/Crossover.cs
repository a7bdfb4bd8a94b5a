using Residua.Certificates;
using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

/// <summary>Pivots from the end of the central path.</summary>
internal sealed class Crossover<T>() : PivotingRoute<T>("crossover") where T : unmanaged, ILane<T>
{
    public override bool Applies(Job<T> job) =>
        job.InteriorEnd is not null && job.Doubt >= (int)Doubts.Rough && !job.Form.Program.HasCurvedRows;

    protected override ActiveSetSolver<T> Start(Job<T> job, long budget, out PivotSettings settings)
    {
        StageForm<T> form = job.Form;
        settings = form.Settings with { IsCareful = true, MostSteps = form.Settings.MostSteps / 10 };
        var solver = new ActiveSetSolver<T>(form.Program, KktSystem.Near(form.Program, form.Point));
        solver.StartFromPoint(form.Point, hasMultipliers: job.InteriorEnd is StageEnd.Optimal or StageEnd.Stopped, job.Deadline);
        return solver;
    }
}
