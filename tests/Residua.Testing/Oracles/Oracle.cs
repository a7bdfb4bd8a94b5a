namespace Residua.Testing;

/// <summary>The right answer. A number that does not exist, or is not known, is NaN.</summary>
/// <param name="Status">The status, or null where it is not known.</param>
/// <param name="Violation">The least violation.</param>
/// <param name="Objective">The optimum of the corrected model.</param>
/// <param name="Length">The Euclidean norm of the normal solution.</param>
internal sealed record Expected(Status? Status, double Violation, double Objective = double.NaN, double Length = double.NaN);

/// <summary>
/// Corrects a model with linear rows by HiGHS alone: each priority level from the highest, then the objective, then the
/// normal solution, each over the optimal face of those before. It is meant for small, well-scaled models.
/// </summary>
internal static class Oracle
{
    private const double Zero = 1e-9;

    /// <summary>The answer, or null where HiGHS fails on one of the stages.</summary>
    public static Expected? Solve(Model model, CorrectionOptions options)
    {
        var elastic = new ElasticProgram(model, options);
        var stages = new StageSolver(elastic.Program);
        if (stages.Minimize() is not HighsStatus.Optimal and var start)
        {
            return start == HighsStatus.Infeasible ? new Expected(Status.Conflict, double.NaN) : null;
        }

        foreach (var level in elastic.Shifts.GroupBy(shift => shift.Constraint.Priority).OrderByDescending(level => level.Key))
        {
            elastic.SetViolation(options.Norm, level);
            if (stages.Minimize() != HighsStatus.Optimal)
            {
                return null;
            }
        }
        double violation = PointAudit.Of(model, options, stages.X[..model.ColumnCount]).Violation;
        var corrected = new Expected(violation < Zero ? Status.Feasible : Status.Corrected, violation);
        return options.Stage == Stage.Violation ? corrected : Optimize(model, options, stages, corrected);
    }

    private static Expected? Optimize(Model model, CorrectionOptions options, StageSolver stages, Expected corrected)
    {
        QuadraticProgram program = stages.Program;
        program.SetObjective(model);
        if (stages.Minimize() is not HighsStatus.Optimal and var status)
        {
            return status == HighsStatus.Unbounded ? corrected with { Status = Status.Unbounded } : null;
        }
        corrected = corrected with { Objective = model.ObjectiveAt(stages.X[..model.ColumnCount]) };
        if (options.Stage == Stage.Objective)
        {
            return corrected;
        }

        program.ClearObjective();
        program.Hessian.AddRange(Enumerable.Range(0, model.ColumnCount).Select(j => (j, j, 1.0)));
        return stages.Minimize() == HighsStatus.Optimal
            ? corrected with { Length = Norm.L2.Of(stages.X[..model.ColumnCount]) }
            : corrected;
    }
}
