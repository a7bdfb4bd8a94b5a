using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

/// <summary>One thread's solver for a form that starts from a shared basis. It allocates nothing once warm.</summary>
internal sealed class Restart<T> where T : unmanaged, ILane<T>
{
    // The typical number of updates that a column passes through in a long solve.
    private const int TypicalUpdates = 100;

    private readonly SharedBasis shared;
    private readonly PivotSettings settings;
    private readonly bool matrixVaries;

    public Restart(StageForm<T> form, SharedBasis shared)
    {
        (this.shared, matrixVaries) = (shared, form.MatrixVaries);
        KktSystem system = shared.Factorization.System;
        Solver = new ActiveSetSolver<T>(form.Program, matrixVaries ? new KktSystem(form.Program, system.MultiplierScale) : system);
        settings = form.Settings with
        {
            KeepsSmallMultipliers = true,
            HasExactWeights = shared.HasExactWeights,

            // Degenerate steps rarely cycle, and random shifts would undo what the base knows.
            Patience = form.Settings.Patience + (system.Size / 4),
            MostSteps = 500 + (2L * system.Size),
        };
    }

    public ActiveSetSolver<T> Solver { get; }

    /// <summary>What finding a shared basis may cost: a few cold solves.</summary>
    public static long BaseBudget(Job<T> model) => (long)(4 * CentralPath<T>.WorkOf(model));

    public PivotSettings Settings(long budget) => settings with { MostWork = budget };

    /// <summary>Takes the shared basis for the form's present numbers. False if it is too far from their optimum for the budget.</summary>
    /// <param name="budgeted">The settings of the solve.</param>
    /// <param name="deadline">Stops a factorisation.</param>
    /// <param name="keepsColumns">The columns' bounds and costs are the base's, as they were in the last solve.</param>
    public bool TryStart(in PivotSettings budgeted, Deadline deadline, bool keepsColumns = false)
    {
        Solver.StartFromShared(shared, matrixVaries ? Changes.Matrix : keepsColumns ? Changes.Rows : Changes.RowsAndColumns, deadline);
        return shared.Factorization.System.IsLinear || WorkFor(shared.State.Size) <= budgeted.MostWork
            || WorkFor(Solver.CountOutside(budgeted)) <= budgeted.MostWork;
    }

    // With curvature each output that is out of range takes about two steps of two columns, and the columns are dense.
    private long WorkFor(long outside) => 4 * outside * Math.Min(outside, TypicalUpdates) * shared.MeanColumnSize;
}
