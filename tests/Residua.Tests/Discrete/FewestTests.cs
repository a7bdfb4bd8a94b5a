using System.Text.Json.Nodes;
using Residua.Testing;
using Residua.Tests.Accuracy;
using Residua.Tests.Cli;

namespace Residua.Tests.Discrete;

public sealed class FewestTests : IDisposable
{
    private const int Seeds = 25;

    // The two caps on coal contradict each other, and so do demand and capacity. Moving 'contract' mends both.
    private const string Plant = """
        min
         3 coal + 5 gas
        st
         demand: coal + gas >= 90
         contract: coal <= 6
         stock: coal >= 20
         capacity: gas <= 40
        end
        """;

    private static readonly CorrectionOptions Count = new() { Norm = Norm.Count, Threads = 1 };

    private readonly Scratch scratch = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Traits.None)]
    [InlineData(Traits.Degenerate | Traits.Ranges)]
    [InlineData(Traits.Weights | Traits.HardRows | Traits.Maximize)]
    [InlineData(Traits.Rules)]
    [InlineData(Traits.Priorities | Traits.FreeAndFixedColumns)]
    [InlineData(Traits.RelaxAll | Traits.RelativeWeights | Traits.QuadraticObjective)]
    public void The_count_is_the_least_of_all_sets(Traits traits)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var drawn = new SmallModel(seed, traits, integerCount: 0);
            CorrectionResult result = new Corrector(drawn.Model, drawn.Options with { Norm = Norm.Count }).Correct(default, Token);
            Assert.True(result.Status != Status.Limit, result.Reason);
            SmallModel.AssertVerified(drawn.Model, result);

            double[]? expected = LightestFeasibleSet(drawn.Model, drawn.Options);
            Assert.Equal(expected is null, result.Status == Status.Conflict);
            Assert.Equal(0, SmallModel.Compare(expected ?? [], [.. result.Answer.Levels.Select(level => level.Violation)]));
        });
    }

    [Fact]
    public void The_chosen_row_moves_least_and_the_objective_follows()
    {
        CorrectionResult result = new Corrector(ModelFile.Read(scratch.Write("plant.lp", Plant)), Count).Correct(default, Token);

        Assert.Equal((Status.Corrected, 1, 1), (result.Status, result.Violation, result.ViolationBound));
        Assert.Equal(new Shift(ConstraintKind.Row, "contract", Side.Upper, 6, 50), Assert.Single(result.Shifts));
        Assert.Equal(350, result.Objective, 1e-9);
        Assert.Equal(5, result.Prices[0], 1e-9);
    }

    [Theory]
    [InlineData("bgdbg1", 12)]
    [InlineData("itest6", 2)]
    [InlineData("klein2", 1)]
    [InlineData("mondou2", 3)]
    [InlineData("reactor", 2)]
    [InlineData("refinery", 1)]
    public void Known_counts_are_proved(string name, int count)
    {
        Model model = ModelFile.Read(Paths.Shared($"models/netlib-infeasible/{name}.mps.gz"));
        CorrectionResult result = new Corrector(model, Count).Correct(default, Token);
        Assert.Equal((Status.Corrected, count, count), (result.Status, result.Violation, result.Shifts.Count));
        SmallModel.AssertVerified(model, result);
    }

    [Fact]
    public void A_search_that_is_cut_short_has_a_true_set_and_a_bound()
    {
        Model model = ModelFile.Read(Paths.Shared("models/chinneck/IC-bupa.mps.gz"));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Token);
        CorrectionResult result = new Corrector(model, Count with { Trace = _ => stop.Cancel() }).Correct(default, stop.Token);

        Assert.Equal((Status.Limit, "the run was cancelled"), (result.Status, result.Reason));
        Assert.InRange(result.ViolationBound, 1, 83);
        double[] rows = model.RowsAt(result.X).Values;
        int broken = rows.Where((row, i) => row < model.Data.RowLower[i] - 1e-6 || row > model.Data.RowUpper[i] + 1e-6).Count();
        Assert.Equal(broken, result.Violation);
    }

    [Fact]
    public void Quadratic_rows_are_counted_too()
    {
        Model model = ModelFile.Read(Paths.InRepository("datasets/portfolio.mps"));
        CorrectionResult result = new Corrector(model, Count with { Stage = Stage.Violation }).Correct(default, Token);
        Assert.Equal((Status.Corrected, 1), (result.Status, result.Violation));
        SmallModel.AssertVerified(model, result);
    }

    [Fact]
    public void A_batch_counts_each_scenario()
    {
        string scenarios = scratch.Write("days.csv", "scenario,rhs:contract,rhs:capacity\nas-is,,\nroomy,60,\nbroken,,-1\n");
        string output = Tool.Run("batch", scratch.Write("plant.lp", Plant), "--scenarios", scenarios, "--norm", "count").Expect(0).Output;
        Assert.Equal(
            ["as-is corrected 1", "roomy feasible 0", "broken corrected 2"],
            output.TrimEnd().Split('\n').Skip(1).Select(line => string.Join(' ', line.Split(',')[..3])));
    }

    [Fact]
    public void Verify_needs_the_conflicts()
    {
        string model = scratch.Write("plant.lp", Plant);
        JsonObject result = Fixture.Json(Tool.Run("correct", model, "--norm", "count", "--json").Expect(0).Output);
        Verify().Expect(0);

        JsonArray conflicts = result["proof"]!["conflicts"]!.AsArray();
        conflicts[0]!["multipliers"]!.AsArray().RemoveAt(0);
        Assert.Contains("conflict 1 add up to no contradiction", Verify().Expect(1).Error);
        conflicts.Clear();
        Assert.Contains("room for fewer", Verify().Expect(1).Error);

        ToolRun Verify() => Tool.Run("verify", model, scratch.Write("result.json", result.ToJsonString()));
    }

    [Fact]
    public void Verify_rejects_a_feasible_set_that_is_not_the_least()
    {
        string model = scratch.Write("plant.lp", Plant), rules = scratch.Write("rules.csv", "pattern,weight\ncontract,5\n");
        JsonObject result = Fixture.Json(Tool.Run("correct", model, "--norm", "count", "--rules", rules, "--json").Expect(0).Output);
        Assert.Equal(2, result["shifts"]!.AsArray().Count);

        result["options"]!["rules"] = new JsonArray();
        Assert.Contains("room for fewer", Tool.Run("verify", model, scratch.Write("result.json", result.ToJsonString())).Expect(1).Error);
    }

    [Fact]
    public void The_residual_method_is_refused() =>
        Assert.Contains("'count'", Fixture.Run("correct plant.lp --norm count --method residual").Expect(2).Error);

    /// <summary>Tries sets of sides with HiGHS, the lightest first. Null where even all of them are too few.</summary>
    private static double[]? LightestFeasibleSet(Model model, CorrectionOptions options)
    {
        Constraint[] movable = [.. Constraint.All(model, options).Where(side => !side.IsHard)];
        int[] priorities = [.. movable.Select(side => side.Priority).Distinct().OrderDescending()];
        using var highs = new Highs();
        if (!IsFeasible(movable))
        {
            return null;
        }

        // No point breaks both sides of a row.
        IEnumerable<Constraint[]> sets = movable.GroupBy(side => (side.Kind, side.Index)).Aggregate(
            (IEnumerable<Constraint[]>)[[]],
            (heads, line) => heads.SelectMany(head => line.Select(side => (Constraint[])[.. head, side]).Prepend(head)));
        return Tally(sets.OrderBy(Tally, Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b))).First(IsFeasible));

        double[] Tally(Constraint[] set) =>
            [.. priorities.Select(level => set.Where(side => side.Priority == level).Sum(side => side.Weight))];

        bool IsFeasible(Constraint[] set)
        {
            var program = QuadraticProgram.ConstraintsOf(model);
            foreach (Constraint side in set)
            {
                List<double> bounds = side.Kind == ConstraintKind.Row
                    ? (side.Sign > 0 ? program.RowUpper : program.RowLower)
                    : (side.Sign > 0 ? program.ColumnUpper : program.ColumnLower);
                bounds[side.Index] += side.Sign * side.Cap;
            }
            return highs.Pass(program).Run() == HighsStatus.Optimal;
        }
    }
}
