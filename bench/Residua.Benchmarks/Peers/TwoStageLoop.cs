using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>
/// The elastic 1-norm LP of a model, and the same with the model's linear costs and a last row Σξ ≤ violation. The second is null
/// where there are no costs.
/// </summary>
internal sealed record StagePrograms(Model Model, QuadraticProgram First, QuadraticProgram? Second)
{
    public static StagePrograms Of(Model model)
    {
        var elastic = new ElasticProgram(model, new CorrectionOptions());
        elastic.SetViolation(Norm.L1, elastic.Shifts);
        QuadraticProgram second = elastic.Program.Copy();
        second.SetObjective(model);
        second.Hessian.Clear();
        second.AddRow(double.NegativeInfinity, 0, elastic.Shifts.Select(shift => (shift.Column, 1.0)));
        return new StagePrograms(model, elastic.Program, second.Cost.Exists(cost => cost != 0) ? second : null);
    }
}

/// <summary>
/// A peer as an expert would loop it. Each stage's LP is built once, a scenario changes only its own numbers, and each run starts
/// from the last basis.
/// </summary>
internal sealed class TwoStageLoop<TPeer>(StagePrograms programs, Func<QuadraticProgram, TPeer> load, TimeSpan cap) : IDisposable
    where TPeer : class, IPeer
{
    // Round-off can leave the second stage infeasible at exactly the least violation; it is then given this much more.
    private static readonly double[] Allowances = [0, 1e-9, 1e-7];

    public TPeer First { get; } = load(programs.First);

    public TPeer? Second { get; } = programs.Second is null ? null : load(programs.Second);

    public Outcome Solve(ScenarioChanges changes, double[] scenario)
    {
        changes.Load(scenario);
        changes.ApplyConstraints(First);
        if (Second is not null)
        {
            changes.ApplyConstraints(Second);
            changes.ApplyCosts(Second);
        }
        return Solve();
    }

    /// <summary>Both stages of the LPs as they stand.</summary>
    public Outcome Solve()
    {
        if (First.Run(cap) is not HighsStatus.Optimal and var failure)
        {
            return new Outcome(failure == HighsStatus.Infeasible ? Status.Conflict : Status.Limit, double.NaN, double.NaN, double.NaN);
        }

        double violation = First.Objective;
        var outcome = new Outcome(Status.Corrected, violation, violation, programs.Model.Data.Constant);
        return Second is null ? outcome : SolveObjective(Second, violation) switch
        {
            HighsStatus.Optimal =>
                outcome with { Objective = outcome.Objective + (programs.Model.Data.Maximize ? -Second.Objective : Second.Objective) },
            HighsStatus.Unbounded => outcome with { Status = Status.Unbounded },
            _ => outcome with { Status = Status.Limit },
        };
    }

    public void Dispose()
    {
        First.Dispose();
        Second?.Dispose();
    }

    private HighsStatus SolveObjective(TPeer second, double violation)
    {
        foreach (double allowance in Allowances)
        {
            second.ChangeRowBounds([programs.First.RowCount], [double.NegativeInfinity], [violation + (allowance * (1 + violation))]);
            if (second.Run(cap) is (HighsStatus.Optimal or HighsStatus.Unbounded or HighsStatus.TimeLimit) and var status)
            {
                return status;
            }
        }
        return HighsStatus.Infeasible;
    }
}
