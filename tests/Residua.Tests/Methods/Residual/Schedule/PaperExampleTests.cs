using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;
using Residua.Methods.Residual.Schedule;

namespace Residua.Tests.Methods.Residual.Schedule;

public sealed class PaperExampleTests
{
    private const double Accuracy = 1e-5;

    private static readonly (int Example, Norm Norm, double Violation, double[] Shifts, double[] X, double Objective)[] Table =
    [
        (1, Norm.L2, Math.Sqrt(2.5), [0.5, 1, 0.5, 1], [0.5, 1], 0.5),
        (1, Norm.L1, 3, [0, 0, 1, 2], [0, 0], 0),
        (1, Norm.LInfinity, 1, [0, 1, 1, 1], [0, 1], 0),
        (2, Norm.L2, 1.350169372, [0.650963624, 1.182879407], [1.091439704, 1.091439704], 2.382481253),
        (2, Norm.L1, 1.585786438, [0, 1.585786438], [1.292893219, 1.292893219], 3.343145751),
        (2, Norm.LInfinity, 1, [1, 1], [1, 1], 2),
    ];

    public static MatrixTheoryData<int, int> RowsAndWidths => new(Enumerable.Range(0, Table.Length), [1, 2, 4, 8]);

    [Theory]
    [MemberData(nameof(RowsAndWidths))]
    public void Each_stage_gives_the_papers_table(int row, int width)
    {
        (int example, Norm norm, double violation, double[] shifts, double[] x, double objective) = Table[row];
        foreach (Stage stage in Enum.GetValues<Stage>())
        {
            CorrectionResult result =
                Solve.Correct(Example(example), new() { Norm = norm, Stage = stage, Tolerance = 1e-5, LaneWidth = width });
            Assert.Equal(Status.Corrected, result.Status);
            Assert.Equal(violation, result.Violation, Accuracy * violation);
            if (stage >= Stage.Objective)
            {
                Assert.Equal(objective, result.Objective, Accuracy);
            }
            if (stage == Stage.Normal)
            {
                Assert.All(x.Index(), entry => Assert.Equal(entry.Item, result.X[entry.Index], Accuracy));
                Assert.All(shifts.Index(), entry => Assert.Equal(entry.Item, ShiftOf(result, $"f{entry.Index + 1}"), Accuracy));
            }
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_second_example_is_proved_as_callbacks_with_default_options(int row)
    {
        var corrector = new Corrector(CallbackModels.Hide(Example(2)), new CorrectionOptions { Norm = Table[row].Norm });
        CorrectionResult result = corrector.Correct(default, TestContext.Current.CancellationToken);
        Assert.Equal(Status.Corrected, result.Status);
        Assert.Equal(Table[row].Violation, result.Violation, 1e-7);
        Assert.Equal(Table[row].Objective, result.Objective, 1e-6);
    }

    [Theory]
    [InlineData(Norm.L2, false)]
    [InlineData(Norm.L1, false)]
    [InlineData(Norm.L2, true)]
    [InlineData(Norm.L1, true)]
    public void The_guard_restarts_the_overshoot_example(Norm norm, bool byInnerOptimum)
    {
        var solver = new ProgramSolver(new Problem(Overshoot(), new CorrectionOptions { Norm = norm }, []));
        var iteration = new ScheduleIteration(solver.Method);
        iteration.Start(new ScheduleParameters(Tau0: 1.0 / 2, Rho0: 4, ObjectiveRho0: 3, Epsilon0: 1.0 / 6), delta: -200, byInnerOptimum);

        Assert.True(solver.Solve(default));
        Assert.False(iteration.UpdateDelta());
        Assert.InRange(iteration.Delta, -2.001, -1);

        iteration.Restart();
        while (iteration.Step < 24)
        {
            solver.Solve(default);
            if (iteration.UpdateDelta())
            {
                Assert.True(iteration.Delta < -100);
                iteration.Advance();
            }
            else
            {
                iteration.Restart();
            }
        }
        Assert.Equal(-100, iteration.Delta, 0.05);
    }

    [Fact]
    public void The_overshoot_example_comes_out_right_and_the_trace_shows_each_step()
    {
        var trace = new List<string>();
        CorrectionResult result = Solve.Correct(Overshoot(), new CorrectionOptions { Trace = trace.Add });
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Equal(-100, result.Objective, 1e-6);
        Assert.Contains(trace, line => line.Contains("overshot", StringComparison.Ordinal));
        Assert.Matches(@"^step \d+: delta -10\d\S*, rho \S+, rho0 \S+, violation \S+, objective -100",
            trace.Last(line => line.StartsWith("step", StringComparison.Ordinal)));
    }

    [Fact]
    public void Each_condition_on_the_schedule_is_checked()
    {
        var sample = new ScheduleParameters(Tau0: 1.0 / 2, Rho0: 4, ObjectiveRho0: 3, Epsilon0: 1.0 / 6);
        Assert.Null(sample.BrokenCondition());
        Assert.Null((sample with { SeeksNormal = true }).BrokenCondition());
        Assert.StartsWith("τ must", (sample with { Alpha = 1 }).BrokenCondition(), StringComparison.Ordinal);
        Assert.StartsWith("ρ and ρ⁰", (sample with { Beta = 1 }).BrokenCondition(), StringComparison.Ordinal);
        Assert.StartsWith("ρ⁰/ρ", (sample with { Gamma = 0.4 }).BrokenCondition(), StringComparison.Ordinal);
        Assert.StartsWith("ε and ρε", (sample with { Gamma = 0.1 }).BrokenCondition(), StringComparison.Ordinal);
        Assert.StartsWith("σ must", (sample with { Beta = 0.6 }).BrokenCondition(), StringComparison.Ordinal);
        Assert.StartsWith("σ must", (sample with { Epsilon0 = 0.3 }).BrokenCondition(), StringComparison.Ordinal);
        Assert.StartsWith("(ρ⁰)²/ρ", (sample with { Gamma = 0.4, SeeksNormal = true }).BrokenCondition(),
            StringComparison.Ordinal);
    }

    private static double ShiftOf(CorrectionResult result, string row) =>
        result.Shifts.Where(shift => shift.Name == row).Sum(shift => Math.Abs(shift.To - shift.From));

    private static Model Overshoot()
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", double.NegativeInfinity);
        builder.AddConstraint("floor", x >= -100);
        builder.Minimize(x);
        return builder.Build();
    }

    private static Model Example(int number)
    {
        var builder = new ModelBuilder();
        Variable x1 = builder.AddVariable("x1", double.NegativeInfinity), x2 = builder.AddVariable("x2", double.NegativeInfinity);
        Relation[] rows = number == 1
            ? [x1 <= 0, x2 <= 0, x1 >= 1, x2 >= 2]
            : [((x1 - 2) * (x1 - 2)) + ((x2 - 2) * (x2 - 2)) <= 1, x1 + x2 <= 1];
        foreach ((int i, Relation row) in rows.Index())
        {
            builder.AddConstraint($"f{i + 1}", row);
        }
        builder.Minimize(number == 1 ? x1 : (x1 * x1) + (x2 * x2));
        return builder.Build();
    }
}
