using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction;

/// <summary>What every scenario of a batch restarts from: the solved basis of each stage of the model itself.</summary>
internal sealed class BatchBase<T> where T : unmanaged, ILane<T>
{
    private readonly Lazy<SharedBasis>[] stages;

    private BatchBase(Lazy<SharedBasis>[] stages, PenaltyBase first) => (this.stages, First) = (stages, first);

    public PenaltyBase First { get; }

    public SharedBasis this[int stage] => stages[stage].Value;

    public static BatchBase<T> Solve(Problem problem, Deadline deadline)
    {
        var walk = new StageWalk<T>(new Answer(new Instance(problem)));
        var cold = new ColdStages<T>(walk, problem.Options.Threads, needsBases: true);
        cold.Solve(deadline);
        bool solved = walk.Answer.Outcome.Status is Status.Feasible or Status.Corrected;

        var stages = new Lazy<SharedBasis>[problem.StageCount];
        for (int stage = 0; stage < stages.Length; stage++)
        {
            (StageForm<T> form, ActiveSetSolver<T>? solver) =
                stage < cold.Reached.Count ? cold.Reached[stage] : (Unreached(walk, stage), null);
            if (solver is null)
            {
                solver = new ActiveSetSolver<T>(form.Program);
                solver.StartFromSlacks();
            }
            if (solved && form.Kind == Stage.Objective && problem.Options.Norm != Norm.L1)
            {
                solver = Unpinned(walk, form, solver, deadline);
            }
            stages[stage] = new Lazy<SharedBasis>(() => solver.Share(keepColumns: !form.MatrixVaries));
        }

        PenaltyBase? penalty = solved ? PenaltyForm<T>.SolveBase(walk.Answer, deadline) : null;
        return new BatchBase<T>(stages, penalty ?? new PenaltyBase(stages[0].Value, 0, problem.Base.Cost, null));
    }

    private static StageForm<T> Unreached(StageWalk<T> walk, int stage)
    {
        var form = new StageForm<T>(walk.Answer.Instance, stage);
        walk.Certifier.Begin(walk.Answer.Instance);
        form.Write(walk.Face, walk.X);
        return form;
    }

    // Scenarios pin different constraints. A basis that is optimal with none pinned is dual feasible for them all.
    private static ActiveSetSolver<T> Unpinned(StageWalk<T> walk, StageForm<T> pinned, ActiveSetSolver<T> solver, Deadline deadline)
    {
        Instance instance = walk.Answer.Instance;
        var form = new StageForm<T>(instance, pinned.Stage);
        walk.Certifier.Begin(instance);
        walk.Certifier.Measure(walk.X);
        form.Write(walk.Face, walk.X);
        for (int i = 0; i < walk.Problem.RowCount; i++)
        {
            double activity = walk.Certifier.Activity[i], shift = walk.Answer.Shifts[i];
            int level = (int)walk.Problem.RowLevels[i];
            double reach = level >= 0 && walk.Problem.Options.Norm == Norm.LInfinity
                ? walk.Answer.Levels[level].Violation / instance.Weights[i]
                : 0;
            bool moved = shift != 0 && reach == 0, equality = instance.RowLower[i] == instance.RowUpper[i];
            form.Program.RowLower[i] = moved && (shift < 0 || equality) ? activity : instance.RowLower[i] - reach;
            form.Program.RowUpper[i] = moved && (shift > 0 || equality) ? activity : instance.RowUpper[i] + reach;
        }

        var unpinned = new ActiveSetSolver<T>(form.Program);
        form.Seed(walk.X, 0);
        unpinned.StartFromPoint(form.Point, hasMultipliers: false);
        var settings = new PivotSettings { IsCareful = true, IsFeasible = true, MostSteps = 1000 + (10L * form.Program.RowCount) };
        return unpinned.Solve(form.Point, settings, deadline) == StageEnd.Optimal ? unpinned : solver;
    }
}
