using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>Solves the stages of a scenario by restarting each from the base of the batch. It allocates nothing once built.</summary>
internal sealed class WarmStages<T> where T : unmanaged, ILane<T>
{
    private readonly StageWalk<T> walk;
    private readonly BatchBase<T> shared;
    private readonly Restarter<T>?[] stages;
    private readonly PenaltyForm<T>? penalty;

    public WarmStages(StageWalk<T> walk, BatchBase<T> shared)
    {
        this.walk = walk;
        this.shared = shared;
        stages = new Restarter<T>?[walk.Problem.StageCount];
        penalty = shared.Penalty is null ? null : new PenaltyForm<T>(walk, shared.Penalty);
    }

    /// <summary>True if the answer is proved.</summary>
    public bool TrySolve(Deadline deadline)
    {
        int first = 0;
        if (penalty is not null && penalty.TrySolve(deadline))
        {
            first = walk.Problem.LevelCount + 1;
        }
        else
        {
            Tally.Staged++;
            walk.Begin();
        }

        for (int stage = first; stage < stages.Length; stage++)
        {
            Restarter<T> restarter = stages[stage] ??= new Restarter<T>(new StageForm<T>(walk.Answer.Instance, stage), shared[stage]);
            restarter.Form.Write(walk.Face, walk.X);
            if (!walk.Take(restarter.Form, restarter.Solve(deadline)) && !TryCarefully(restarter, deadline))
            {
                Tally.Cold++;
                return false;
            }
            if (walk.IsOver(stage))
            {
                break;
            }
        }
        return true;
    }

    private bool TryCarefully(Restarter<T> restarter, Deadline deadline)
    {
        Tally.Note(walk.Fault, restarter.Form.Stage);
        return walk.Take(restarter.Form, restarter.Polish(1, deadline)) || walk.Take(restarter.Form, restarter.Polish(100, deadline));
    }
}

/// <summary>One program and the solver that restarts it from a shared basis.</summary>
internal sealed class Restarter<T> where T : unmanaged, ILane<T>
{
    private readonly SharedBasis shared;
    private readonly PivotSettings settings;

    public Restarter(StageForm<T> form, SharedBasis shared, double finer = 1)
    {
        Form = form;
        this.shared = shared;
        KktSystem system = shared.Factorization.System;
        Solver = new ActiveSetSolver<T>(form.Program, form.MatrixVaries ? new KktSystem(form.Program, system.MultiplierScale) : system);
        settings = form.Settings with
        {
            HasExactWeights = shared.HasColumns,
            Patience = Tally.Knob("PA", 50),
            Perturbation = Tally.Knob("PE", 1000),
            MostSteps = 500 + (2L * system.Size),
            MultiplierTolerance = form.Settings.MultiplierTolerance / finer,
        };
    }

    public StageForm<T> Form { get; }

    public ActiveSetSolver<T> Solver { get; }

    public StageEnd Solve(Deadline deadline)
    {
        Solver.StartFromShared(shared, Form.MatrixVaries);
        StageEnd end = Solver.Solve(Form.Point, settings, deadline);
        Tally.Steps[Form.Stage] += Solver.Steps;
        return end;
    }

    /// <summary>Solves the program's new numbers from the last basis.</summary>
    public StageEnd Continue(Deadline deadline)
    {
        Solver.StartFromCurrent();
        StageEnd end = Solver.Solve(Form.Point, settings, deadline);
        Tally.Steps[2] += Solver.Steps;
        return end;
    }

    /// <summary>Goes on from the last solve with fresh factors, refinement, and tolerances this many times tighter.</summary>
    public StageEnd Polish(double tighter, Deadline deadline) =>
        Solver.Solve(Form.Point, settings.Tightened(tighter) with { IsCareful = true, Seed = 1 }, deadline);
}

internal static class Tally
{
    public static long Staged { get; set; }
    public static int Knob(string name, int value) => Environment.GetEnvironmentVariable(name) is { } s ? int.Parse(s, null) : value;
    public static long Share { get; set; }
    public static long Cold { get; set; }
    public static long[] Steps { get; } = new long[8];
    public static Dictionary<(string?, int), int> Faults { get; } = [];
    public static void Note(string? fault, int stage) { lock (Faults) { Faults[(fault, stage)] = Faults.GetValueOrDefault((fault, stage)) + 1; } }
}
