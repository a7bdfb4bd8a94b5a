using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

internal enum SimplexStart
{
    /// <summary>Before the interior-point method, for as long as that is worth it.</summary>
    Brief,

    /// <summary>After it, to the end and with other random shifts.</summary>
    Patient,

    /// <summary>For a later stage, without the point of the earlier ones.</summary>
    FromSlacks,
}

/// <summary>Pivots from the point of the earlier stages, or from the slack basis.</summary>
internal sealed class Simplex<T>(SimplexStart start)
    : PivotingRoute<T>(start == SimplexStart.Brief ? "simplex" : start == SimplexStart.Patient ? "patient simplex" : "simplex from slacks")
    where T : unmanaged, ILane<T>
{
    // Its work grows as the square of the number of rows and columns, and sooner with curvature.
    private const double LinearWork = 9, CurvedWork = 50;

    public override bool Applies(Job<T> job) => base.Applies(job) && (start != SimplexStart.FromSlacks || job.Stage > 0);

    public override double? Work(Job<T> job) => start != SimplexStart.Brief ? null
        : Math.Max(LeastWork, (job.IsLinear ? LinearWork : CurvedWork) * job.Problem.Size * job.Problem.Size);

    // It ends on a vertex, which is worth waiting for in the 1-norm: the other optima move more constraints.
    public override double? Patience(Job<T> job) =>
        start != SimplexStart.Brief ? null : job.Problem.Options.Norm == Norm.L1 ? 4 : 1;

    protected override ActiveSetSolver<T> Start(Job<T> job, long budget, out PivotSettings settings)
    {
        StageForm<T> form = job.Form;
        settings = form.Settings with { IsCareful = true, IsFar = true, Seed = (int)start, MostWork = budget };
        if (start == SimplexStart.Brief)
        {
            settings = settings with { MostSteps = 500 + (2L * (form.Program.RowCount + form.Program.ColumnCount)) };
        }

        var solver = new ActiveSetSolver<T>(form.Program);
        if (job.Stage == 0 || start == SimplexStart.FromSlacks)
        {
            solver.StartFromSlacks();
        }
        else
        {
            form.Seed(job.Start);
            solver.StartFromPoint(form.Point, hasMultipliers: false, job.Deadline);
        }
        return solver;
    }
}
