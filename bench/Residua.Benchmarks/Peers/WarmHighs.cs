using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>
/// The yardstick: HiGHS as an expert would loop it. The elastic 1-norm LP, and the same with the objective and a row
/// Σξ ≤ violation, are each built once. A scenario changes only its own numbers, and each run starts from the last basis.
/// </summary>
internal sealed class WarmHighs : IDisposable
{
    private const double QuadraticSeconds = 2;

    // Round-off can leave the second stage infeasible at exactly the least violation; it is then given this much more.
    private static readonly double[] Allowances = [0, 1e-9, 1e-7];

    private readonly Model model;
    private readonly Highs first, second;
    private readonly int violationRow;
    private readonly bool hasObjective;
    private readonly ScenarioChanges changes;

    public WarmHighs(Model model, IReadOnlyList<Parameter> parameters)
    {
        this.model = model;
        changes = new ScenarioChanges(model, parameters);
        hasObjective = model.Data.Hessian is not null || model.Data.Cost.Any(cost => cost != 0);
        var elastic = new ElasticProgram(model, new CorrectionOptions());
        elastic.SetViolation(Norm.L1, elastic.Shifts);
        first = new Highs().Pass(elastic.Program);

        elastic.Program.SetObjective(model);
        violationRow = elastic.Program.AddRow(double.NegativeInfinity, 0, elastic.Shifts.Select(shift => (shift.Column, 1.0)));
        second = new Highs().Pass(elastic.Program);
        if (model.Data.Hessian is not null)
        {
            second.Set("time_limit", QuadraticSeconds);
        }
        SolveStages();
    }

    public Outcome Solve(double[] scenario)
    {
        changes.Load(scenario);
        changes.ApplyConstraints(first);
        if (hasObjective)
        {
            changes.ApplyConstraints(second);
            changes.ApplyCosts(second);
        }
        return SolveStages();
    }

    public void Dispose()
    {
        first.Dispose();
        second.Dispose();
    }

    private static HighsStatus RunOrRestart(Highs highs)
    {
        HighsStatus status = highs.Run();
        if (Enum.IsDefined(status))
        {
            return status;
        }
        highs.Forget();
        return highs.Run();
    }

    private Outcome SolveStages()
    {
        if (RunOrRestart(first) is not HighsStatus.Optimal and var failure)
        {
            return new Outcome(
                failure == HighsStatus.Infeasible ? Status.Conflict : Status.Limit, double.NaN, double.NaN, double.NaN);
        }

        double violation = first.Objective;
        var outcome = new Outcome(Status.Corrected, violation, violation, model.Data.Constant);
        return !hasObjective ? outcome : SolveObjective(violation) switch
        {
            HighsStatus.Optimal =>
                outcome with { Objective = outcome.Objective + (model.Data.Maximize ? -second.Objective : second.Objective) },
            HighsStatus.Unbounded => outcome with { Status = Status.Unbounded },
            _ => outcome with { Status = Status.Limit },
        };
    }

    private HighsStatus SolveObjective(double violation)
    {
        if (model.Data.Hessian is not null)
        {
            second.RestartClock();
        }
        foreach (double allowance in Allowances)
        {
            second.ChangeRowBounds(violationRow, double.NegativeInfinity, violation + (allowance * (1 + violation)));
            if (RunOrRestart(second) is (HighsStatus.Optimal or HighsStatus.Unbounded or HighsStatus.TimeLimit) and var status)
            {
                return status;
            }
        }
        return HighsStatus.Infeasible;
    }
}
