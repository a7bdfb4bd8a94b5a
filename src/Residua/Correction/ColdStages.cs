using System.Diagnostics;
using System.Globalization;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Methods.InteriorPoint;

namespace Residua.Correction;

/// <summary>Solves the stages of one instance from nothing, trying one route after another until the certifier accepts.</summary>
/// <param name="walk">Holds the instance and receives the answer.</param>
/// <param name="threads">For the interior-point method.</param>
/// <param name="needsBases">Ends every stage with linear rows on a basis, for a batch to restart from.</param>
internal sealed class ColdStages<T>(StageWalk<T> walk, int threads, bool needsBases = false) where T : unmanaged, ILane<T>
{
    // Pivoting ends on a vertex, which moves the fewest constraints, so it goes first while it is likely to be quick.
    // Its work grows as the square of the number of rows and columns, and sooner with curvature.
    private const int LinearSizeToPivot = 16_000;
    private const int CurvedSizeToPivot = 800;
    private const long BriefWork = 100_000_000;

    private readonly Problem problem = walk.Problem;
    private readonly Candidate best = new(walk.Problem);
    private KktPattern? pattern;
    private Deadline deadline;
    private double bestViolation;

    /// <summary>The form of each stage reached in the last solve, with its active-set solver if one ran.</summary>
    public List<(StageForm<T> Form, ActiveSetSolver<T>? Solver)> Reached { get; } = [];

    public void Solve(Deadline deadline)
    {
        this.deadline = deadline;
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
            walk.Mark();
            best.CopyFrom(candidate);
            bestViolation = double.PositiveInfinity;
            Reached.Add((form, null));
            if (!SolveStage(form) && !SolveOnFinerFace(form))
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

    // The last resort: multipliers too small to pin can leave a face so loose that its optimum undoes an earlier stage.
    private bool SolveOnFinerFace(StageForm<T> form)
    {
        if (form.Stage == 0 || problem.CurvedRows.Length > 0 || deadline.HasPassed)
        {
            return false;
        }

        Candidate candidate = walk.Answer.Candidate;
        candidate.Claim = Claim.Optimal;
        walk.Marked.CopyTo(candidate.X, 0);
        walk.Pass(form.Stage - 1);
        double[] coarse = FaceBounds();
        Array.ForEach(candidate.Stages[..form.Stage], proof => proof.PinsFinely = true);
        if (!walk.Pass(form.Stage - 1) || coarse.SequenceEqual(FaceBounds()))
        {
            return false;
        }
        form.Write(walk.Face, walk.X);
        return SolveStage(form);

        double[] FaceBounds() =>
            [.. walk.Face.RowLower, .. walk.Face.RowUpper, .. walk.Face.ColumnLower, .. walk.Face.ColumnUpper];
    }

    private bool SolveStage(StageForm<T> form)
    {
        StageProgram program = form.Program;
        if (form.Kind == Stage.Objective && !needsBases && program.Hessian is null && !program.Cost.AsSpan().ContainsAnyExcept(0))
        {
            form.Seed(walk.Marked, 0);
            if (Offer(form, StageEnd.Optimal, "no objective", Stopwatch.GetTimestamp()))
            {
                return true;
            }
        }
        if (program.CurvedRows.Length > 0)
        {
            var routes = new CurvedRoutes<T>(walk, form, (end, route, started) => Offer(form, end, route, started));
            return routes.Solve(threads, deadline);
        }

        int size = program.RowCount + program.ColumnCount;
        PivotSettings settings = form.Settings with { IsCareful = true, IsFar = true };
        bool pivotsFirst = size <= (program.IsLinear ? LinearSizeToPivot : CurvedSizeToPivot);
        if (pivotsFirst
            && Pivot(form, StartCold(form), settings with { MostSteps = 500 + (2 * size), MostWork = WorkToPivot(form) }))
        {
            return true;
        }
        if (deadline.HasPassed)
        {
            return false;
        }

        bool proved = Interior(form, out StageEnd end);
        if ((proved && (!needsBases || end != StageEnd.Optimal)) || deadline.HasPassed)
        {
            return proved;
        }
        if (end is StageEnd.Optimal or StageEnd.Stopped && CrossOver(form, settings, proved))
        {
            return true;
        }
        return !deadline.HasPassed && (Pivot(form, StartCold(form), settings with { Seed = 1 })
            || (form.Stage > 0 && !deadline.HasPassed
                && Pivot(form, StartCold(form, fromSlacks: true), settings with { Seed = 2 })));
    }

    // A vertex is worth waiting for in the 1-norm, whose other optima move more constraints, and as the base of a batch.
    private long WorkToPivot(StageForm<T> form) => needsBases || problem.Options.Norm == Norm.L1
        ? 4 * form.InteriorWork
        : Math.Min(4 * form.InteriorWork, Math.Max(form.InteriorWork, BriefWork));

    private bool Interior(StageForm<T> form, out StageEnd end)
    {
        long started = Stopwatch.GetTimestamp();
        pattern = pattern is not null && pattern.Suits(form.Program) ? pattern : KktPattern.Analyse(form.Program, deadline);
        if (pattern is null)
        {
            end = StageEnd.Stopped;
            return false;
        }

        // Faces and shifts need exact zeros. The last of the later stages only needs its proof.
        bool isLast = form.Stage + 1 == problem.StageCount && form.Kind != Stage.Violation;
        var solver = new InteriorPointSolver(form.Program, threads, pattern);
        end = solver.Solve(form.Point, deadline, isLast ? () => walk.Take(form, StageEnd.Optimal) : null);
        return Offer(form, end, "interior point", started);
    }

    /// <summary>Pivots from the interior point. If that was proved already, it stands even when the basis is refused.</summary>
    private bool CrossOver(StageForm<T> form, PivotSettings settings, bool proved)
    {
        var interior = new Candidate(problem);
        interior.CopyFrom(walk.Answer.Candidate);
        var solver = new ActiveSetSolver<T>(form.Program);
        solver.StartFromPoint(form.Point, hasMultipliers: true);
        if (Pivot(form, solver, settings with { IsFar = false, MostSteps = settings.MostSteps / 10 }))
        {
            return true;
        }
        if (proved)
        {
            walk.Answer.Candidate.CopyFrom(interior);
            walk.Review(form.Stage);
        }
        return proved;
    }

    private ActiveSetSolver<T> StartCold(StageForm<T> form, bool fromSlacks = false)
    {
        var solver = new ActiveSetSolver<T>(form.Program);
        if (form.Stage == 0 || fromSlacks)
        {
            solver.StartFromSlacks();
        }
        else
        {
            form.Seed(walk.Marked, 0);
            solver.StartFromPoint(form.Point, hasMultipliers: false);
        }
        return solver;
    }

    /// <summary>
    /// Solves from the solver's basis, and again with tighter tolerances while the certifier refuses how it ends.
    /// </summary>
    private bool Pivot(StageForm<T> form, ActiveSetSolver<T> solver, PivotSettings settings)
    {
        Reached[^1] = (form, solver);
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
        bool proved = walk.Take(form, end);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        problem.Options.Trace?.Invoke(string.Create(
            CultureInfo.InvariantCulture,
            $"stage {form.Stage + 1}: {route}, {seconds:0.000} s: {walk.Fault ?? "proved"}"));
        if (!proved)
        {
            KeepIfBest(form);
        }
        return proved;
    }

    private void KeepIfBest(StageForm<T> form)
    {
        if (walk.Answer.Candidate.Claim != Claim.Optimal || (form.Stage > 0 && !walk.Pass(form.Stage - 1)))
        {
            return;
        }
        double violation = form.Kind == Stage.Violation ? walk.Answer.Levels[form.Stage].Violation : 0;
        if (violation <= bestViolation)
        {
            bestViolation = violation;
            best.CopyFrom(walk.Answer.Candidate);
        }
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
