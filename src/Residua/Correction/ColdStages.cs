using System.Diagnostics;
using System.Globalization;
using Residua.Certificates;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>Solves the stages of one instance from nothing, trying one route after another until the certifier accepts.</summary>
internal sealed class ColdStages<T>(StageWalk<T> walk, int threads) where T : unmanaged, ILane<T>
{
    private readonly Problem problem = walk.Problem;
    private readonly double[] lastProved = new double[walk.X.Length];
    private readonly Candidate best = new(walk.Problem);
    private Deadline deadline;
    private double bestViolation;

    /// <summary>The form of each stage reached in the last solve, with its active-set solver if one ran.</summary>
    public List<(StageForm<T> Form, ActiveSetSolver<T>? Solver)> Reached { get; } = [];

    public void Solve(Deadline deadline)
    {
        this.deadline = deadline;
        _ = threads;
        Reached.Clear();
        Candidate candidate = walk.Answer.Candidate;
        candidate.Clear();
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            candidate.X[j] = Math.Min(Math.Max(0, walk.Answer.Instance.ColumnLower[j]), walk.Answer.Instance.ColumnUpper[j]);
        }

        walk.Begin();
        for (int stage = 0; stage < problem.StageCount; stage++)
        {
            var form = new StageForm<T>(walk.Answer.Instance, stage, walk.Face);
            form.Write(walk.Face, walk.X);
            walk.X.CopyTo(lastProved, 0);
            best.CopyFrom(candidate);
            bestViolation = double.PositiveInfinity;
            Reached.Add((form, null));
            if (!SolveStage(form))
            {
                GiveUp();
                return;
            }
            if (walk.IsOver(stage))
            {
                return;
            }
        }
    }

    private bool SolveStage(StageForm<T> form)
    {
        var solver = new ActiveSetSolver<T>(form.Program);
        Reached[^1] = (form, solver);
        PivotSettings settings = form.Settings with { IsCareful = true, IsFar = true };
        if (form.Stage == 0)
        {
            solver.StartFromSlacks();
        }
        else
        {
            form.Seed(lastProved, 0);
            solver.StartFromPoint(form.Point, hasMultipliers: false);
        }
        if (Pivot(form, solver, settings))
        {
            return true;
        }
        solver.StartFromSlacks();
        return Pivot(form, solver, settings with { Seed = 1 });
    }

    /// <summary>Solves from the solver's basis, and again with tighter tolerances while the certifier refuses an optimum.</summary>
    private bool Pivot(StageForm<T> form, ActiveSetSolver<T> solver, PivotSettings settings)
    {
        for (int attempt = 0; attempt < 3; attempt++)
        {
            long started = Stopwatch.GetTimestamp();
            StageEnd end = solver.Solve(form.Point, settings, deadline);
            if (Offer(form, end, $"active set, {solver.Steps} steps", started))
            {
                return true;
            }
            if (end == StageEnd.Stopped)
            {
                break;
            }
            settings = settings.Tightened(100) with { IsFar = false, MostSteps = 1000 + form.Program.RowCount };
        }
        return false;
    }

    private bool Offer(StageForm<T> form, StageEnd end, string route, long started)
    {
        lastProved.CopyTo(walk.X, 0);
        bool proved = walk.Take(form, end);
        problem.Options.Trace?.Invoke(string.Create(
            CultureInfo.InvariantCulture,
            $"stage {form.Stage + 1}: {route}, {Stopwatch.GetElapsedTime(started).TotalSeconds:0.000} s, {end}: {walk.Fault ?? "proved"}"));
        if (!proved && walk.Answer.Candidate.Claim == Claim.Optimal && (form.Stage == 0 || walk.Pass(form.Stage - 1)))
        {
            double violation = form.Kind == Stage.Violation ? walk.Answer.Levels[form.Stage].Violation : 0;
            if (violation <= bestViolation)
            {
                bestViolation = violation;
                best.CopyFrom(walk.Answer.Candidate);
            }
        }
        return proved;
    }

    private void GiveUp()
    {
        walk.Answer.Candidate.CopyFrom(best);
        walk.Certifier.Judge(walk.Answer);
        if (!walk.Answer.Outcome.IsProved && deadline.HasPassed)
        {
            walk.Answer.Reason = "the time limit was reached, or the run was cancelled";
        }
    }
}
