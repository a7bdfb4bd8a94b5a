using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Methods.InteriorPoint;

namespace Residua.Correction;

/// <summary>
/// One stage of a batch's scenarios. It pivots from the shared basis for as long as that is cheaper than an interior-point
/// solve, which it keeps ready for the rest.
/// </summary>
internal sealed class Restarter<T> where T : unmanaged, ILane<T>
{
    // The typical number of updates that a column passes through in a long solve.
    private const int TypicalUpdates = 100;

    private readonly SharedBasis shared;
    private readonly PivotSettings settings;
    private readonly bool matrixVaries;
    private InteriorPointSolver? interior;

    /// <param name="form">The stage.</param>
    /// <param name="shared">Its basis in the model itself.</param>
    /// <param name="finer">Divides the tolerance of the multipliers.</param>
    public Restarter(StageForm<T> form, SharedBasis shared, double finer = 1)
    {
        Form = form;
        this.shared = shared;
        matrixVaries = form.MatrixVaries;
        KktSystem system = shared.Factorization.System;
        Solver = new ActiveSetSolver<T>(form.Program, matrixVaries ? new KktSystem(form.Program, system.MultiplierScale) : system);
        settings = form.Settings with
        {
            HasExactWeights = shared.HasColumns,

            // Degenerate steps rarely cycle, and random shifts would undo what the base knows.
            Patience = form.Settings.Patience + (system.Size / 4),
            MostSteps = 500 + (2L * system.Size),
            MostWork = 2 * form.InteriorWork,
            MultiplierTolerance = form.Settings.MultiplierTolerance / finer,
        };
    }

    public StageForm<T> Form { get; }

    public ActiveSetSolver<T> Solver { get; }

    /// <param name="deadline">Stops the solve.</param>
    /// <param name="keepsColumns">The columns' bounds and costs are the base's, as they were in the last solve.</param>
    public StageEnd Solve(Deadline deadline, bool keepsColumns = false)
    {
        Solver.StartFromShared(shared, matrixVaries ? Changes.Matrix : keepsColumns ? Changes.Rows : Changes.RowsAndColumns);
        return IsFar() ? StageEnd.Stopped : Solver.Solve(settings, deadline);
    }

    /// <summary>Solves the program's new numbers from the last basis.</summary>
    public StageEnd Continue(Deadline deadline)
    {
        Solver.StartFromCurrent();
        return Solver.Solve(settings, deadline);
    }

    /// <summary>Offers the end of a solve, and while that is refused, polishes it with fresh factors and tighter tolerances.</summary>
    public bool Prove(StageWalk<T> walk, StageEnd end, Deadline deadline)
    {
        for (double tighter = 1; end != StageEnd.Stopped; tighter *= 100)
        {
            Solver.Write(Form.Point, end);
            if (walk.Take(Form, end))
            {
                return true;
            }
            PivotSettings careful = settings.Tightened(tighter) with { IsCareful = true, Seed = 1 };
            end = tighter > 100 ? StageEnd.Stopped : Solver.Solve(careful, deadline);
        }
        return false;
    }

    public bool ProveByInterior(StageWalk<T> walk, Deadline deadline) =>
        !deadline.HasPassed && walk.Take(Form, (interior ??= new InteriorPointSolver(Form.Program, 1)).Solve(Form.Point, deadline));

    // With curvature each output that is out of range takes about two steps of two columns, and the columns are dense.
    private bool IsFar() => !shared.Factorization.System.IsLinear && WorkFor(shared.State.Size) > settings.MostWork
        && WorkFor(Solver.CountOutside(settings)) > settings.MostWork;

    private long WorkFor(long outside) => 4 * outside * Math.Min(outside, TypicalUpdates) * shared.MeanColumnSize;
}
