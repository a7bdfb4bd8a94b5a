using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

/// <summary>Pivots from the basis that the same stage has in the model itself.</summary>
internal sealed class BasisRestart<T>() : PivotingRoute<T>("basis restart") where T : unmanaged, ILane<T>
{
    private readonly Shared<T, SharedBasis> shared = new(Derive);
    private readonly Dictionary<int, Restart<T>> restarts = [];

    public override bool Applies(Job<T> job) =>
        job.Base is not null && !job.Problem.HasCurvedRows && !job.IsProved && !job.HasRestarted;

    public override double? Patience(Job<T> job) => 2;

    protected override ActiveSetSolver<T>? Start(Job<T> job, long budget, out PivotSettings settings)
    {
        settings = default;
        if (shared.Get(job) is not { } basis)
        {
            return null;
        }
        StageForm<T> form = job.Form;
        if (!restarts.TryGetValue(job.Stage, out Restart<T>? restart))
        {
            restarts[job.Stage] = restart = new Restart<T>(form, basis);
        }
        settings = restart.Settings(budget);
        return restart.TryStart(settings, job.Deadline) ? restart.Solver : null;
    }

    // Any basis will do to start from, so even a stage that the model does not reach, or solve, gets one.
    private static SharedBasis Derive(Job<T> model, int stage)
    {
        StageForm<T> form = model.FormOf(stage);
        bool isSolved = model.Answer.Outcome.HasOptimum;
        bool unpins = isSolved && form.Kind == Stage.Objective && model.Problem.Options.Norm != Norm.L1;
        if (unpins)
        {
            Unpin(model, form);
        }

        double violation = stage < model.Problem.LevelCount && isSolved ? model.Answer.Levels[stage].Violation : 0;
        form.Seed(model.Candidate.X, violation, model.Candidate.Stages[stage].Rows);
        var solver = new ActiveSetSolver<T>(form.Program);
        solver.StartFromPoint(form.Point, hasMultipliers: isSolved && !unpins, model.Deadline);
        long budget = Restart<T>.BaseBudget(model);
        solver.Solve(form.Settings with { IsCareful = true, MostSteps = form.Settings.MostSteps / 5, MostWork = budget }, model.Deadline);
        return solver.ToSharedBasis(keepColumns: !form.MatrixVaries);
    }

    // Scenarios pin different constraints. A basis that is optimal with none pinned is dual feasible for them all.
    private static void Unpin(Job<T> model, StageForm<T> form)
    {
        Instance instance = model.Instance;
        StageProgram program = form.Program;
        instance.ColumnLower.CopyTo(program.ColumnLower, 0);
        instance.ColumnUpper.CopyTo(program.ColumnUpper, 0);
        for (int i = 0; i < model.Problem.RowCount; i++)
        {
            double activity = model.Certifier.Activity[i], shift = model.Answer.Shifts[i];
            int level = (int)model.Problem.RowLevels[i];
            double reach = level >= 0 && model.Problem.Options.Norm == Norm.LInfinity
                ? model.Answer.Levels[level].Violation / instance.Weights[i]
                : 0;
            bool moved = shift != 0 && reach == 0, equality = instance.RowLower[i] == instance.RowUpper[i];
            program.RowLower[i] = moved && (shift < 0 || equality) ? activity : instance.RowLower[i] - reach;
            program.RowUpper[i] = moved && (shift > 0 || equality) ? activity : instance.RowUpper[i] + reach;
        }
    }
}
