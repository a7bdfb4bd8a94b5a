using System.Text.Json.Nodes;
using Residua.Algebra;
using Residua.Modeling;
using Residua.Testing;
using Residua.Tests.Accuracy;
using Residua.Tests.Cli;

namespace Residua.Tests.Results;

public sealed class ShadowPriceTests : IDisposable
{
    private const int Seeds = 40;

    private readonly Scratch scratch = new();

    public static MatrixTheoryData<Traits, Norm> Cases { get; } = new(
        [
            Traits.None,
            Traits.Maximize | Traits.Ranges,
            Traits.Degenerate | Traits.Shapes,
            Traits.Caps | Traits.Weights,
            Traits.Priorities | Traits.Weights | Traits.Maximize,
            Traits.Shapes | Traits.Rules | Traits.RelaxAll | Traits.CrossedBounds,
            Traits.QuadraticObjective,
            Traits.QuadraticObjective | Traits.Shapes | Traits.Rules | Traits.RelaxAll,
        ],
        [Norm.L1, Norm.L2, Norm.LInfinity]);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Prices_satisfy_strong_duality_on_the_written_model(Traits traits, Norm norm)
    {
        int priced = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var drawn = new RandomModel(seed, traits, norm);
            CorrectionResult result = new Corrector(drawn.Model, drawn.Options).Correct(default, Token);
            if (result.Status is not (Status.Corrected or Status.Feasible))
            {
                Assert.All(result.Prices, price => Assert.True(double.IsNaN(price)));
                continue;
            }
            ModelFile.Write(result.ToModel(), scratch.PathOf("corrected.mps"));
            AssertStrongDuality(ModelFile.Read(scratch.PathOf("corrected.mps")), result, $"seed {seed}");
            priced++;
        }
        Assert.InRange(priced, Seeds / 4, Seeds);
    }

    [Theory]
    [InlineData("bgetam", Norm.L1)]
    [InlineData("chemcom", Norm.L2)]
    [InlineData("forest6", Norm.LInfinity)]
    [InlineData("refinery", Norm.L1)]
    [InlineData("woodinfe", Norm.L2)]
    public void Public_models_have_prices(string name, Norm norm)
    {
        Model model = ModelFile.Read(Paths.Shared($"models/netlib-infeasible/{name}.mps.gz"));
        CorrectionResult result = new Corrector(model, new CorrectionOptions { Norm = norm, Threads = 1 }).Correct(default, Token);
        AssertStrongDuality(result.ToModel(), result, name);
    }

    /// <summary>Random real numbers make the optimum nondegenerate, so its prices are unique.</summary>
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Unique_prices_are_those_of_HiGHS(bool maximize, bool quadratic)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        int compared = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            Model model = Generic(new Random(seed), maximize, quadratic);
            var program = QuadraticProgram.ConstraintsOf(model);
            program.SetObjective(model);
            using var highs = new Highs();
            if (highs.Pass(program).Run() != HighsStatus.Optimal)
            {
                continue;
            }
            compared++;
            Assert.Equal(
                highs.Solution().RowDuals.Select(dual => maximize ? -dual : dual),
                new Corrector(model).Correct(default, Token).Prices,
                (expected, actual) => Math.Abs(expected - actual) < 1e-5);
        }

        // The QP solver of HiGHS gives up on a few.
        Assert.InRange(compared, 3 * Seeds / 4, Seeds);
    }

    [Fact]
    public void A_shortage_is_priced_at_the_dearest_unit_that_runs()
    {
        // With demand cut to 100, any price from 5 up is optimal. The least is what the last unit costs.
        CorrectionResult result = Plant().Correct([130], Token);
        Assert.Equal(Status.Corrected, result.Status);
        Assert.Equal(5, result.Prices[0], 1e-12);
    }

    [Fact]
    public void A_span_receives_the_prices_of_each_scenario_without_allocation()
    {
        Corrector corrector = Plant();
        double[] x = new double[2], prices = new double[1], scenario = [0];
        foreach ((double demand, double price) in new[] { (30, 3), (80, 5), (130, 5), (-10, 0) })
        {
            scenario[0] = demand;
            Assert.Equal(0, Allocations.OfWarm(() => corrector.CorrectInto(scenario, x, prices, Token)));
            Assert.Equal(price, prices[0], 1e-12);
        }
        Assert.Throws<ArgumentOutOfRangeException>(() => corrector.CorrectInto(scenario, x, new double[2], Token));

        // A call written before the overload existed still compiles.
#pragma warning disable xUnit1051
        Assert.Equal(Status.Feasible, corrector.CorrectInto(scenario, x, default).Status);
#pragma warning restore xUnit1051
    }

    [Theory]
    [InlineData(4, -0.25)]
    [InlineData(-1, double.NaN)]
    public void A_quadratic_row_has_a_price_only_if_it_leaves_an_interior(double bound, double price)
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", lower: double.NegativeInfinity);
        builder.AddConstraint("disc", x * x <= bound);
        builder.Minimize(x);
        CorrectionResult result = new Corrector(builder.Build()).Correct(default, Token);
        Assert.NotEqual(Status.Limit, result.Status);
        Assert.Equal(price, result.Prices[0], 1e-7);
    }

    [Theory]
    [InlineData("plant.lp --stage violation")]
    [InlineData("plant.lp --rules hard.csv")]
    [InlineData("runaway.lp")]
    public void Without_an_optimum_the_prices_are_null(string arguments)
    {
        JsonObject result = Fixture.Json(Fixture.Run($"correct {arguments} --json").Output);
        Assert.True(result.ContainsKey("prices"));
        Assert.Null(result["prices"]);
    }

    [Theory]
    [InlineData("{'demand': 5, 'capacity_coal': -2}", null)]
    [InlineData("{'demand': 105, 'capacity_coal': -102, 'capacity_gas': -100}", null)]
    [InlineData("{'demand': 5.00001, 'capacity_coal': -2}", "not optimal")]
    [InlineData("{'demand': 4, 'capacity_coal': -1, 'capacity_gas': 1}", "row 'capacity_gas'")]
    [InlineData("{}", "column")]
    [InlineData("{'demand': null}", "'prices.demand' is null")]
    [InlineData("{'supply': 1}", "no row named 'supply'")]
    public void Verify_takes_any_optimal_prices_and_no_others(string prices, string? cause)
    {
        string model = scratch.Write(
            "plant.lp",
            "min\n 3 coal + 5 gas\nst\n demand: coal + gas >= 130\n capacity_coal: coal <= 60\n capacity_gas: gas <= 40\nend\n");
        JsonObject result = Fixture.Json(Tool.Run("correct", model, "--json").Expect(0).Output);
        Assert.Equal(["demand", "capacity_coal"], result["prices"]!.AsObject().Select(price => price.Key));
        result["prices"] = JsonNode.Parse(prices.Replace('\'', '"'));

        ToolRun run = Tool.Run("verify", model, scratch.Write("result.json", result.ToJsonString())).Expect(cause is null ? 0 : 1);
        Assert.Contains(cause ?? "", run.Error);
    }

    private static Corrector Plant()
    {
        var builder = new ModelBuilder();
        Variable coal = builder.AddVariable("coal", upper: 60), gas = builder.AddVariable("gas", upper: 40);
        builder.AddConstraint("demand", coal + gas >= 130);
        builder.Minimize((3 * coal) + (5 * gas));
        return new Corrector(builder.Build(), new CorrectionOptions { Norm = Norm.L1 }, [Parameter.Rhs("demand")]);
    }

    private static Model Generic(Random random, bool maximize, bool quadratic)
    {
        Hessian? definite = Hessian.OfTerms([(0, 1, 0.1), .. Enumerable.Range(0, 5).Select(j => (j, j, 0.1))]);
        var draft = new Draft(6, 5) { Hessian = quadratic ? definite : null };
        for (int j = 0; j < 5; j++)
        {
            (draft.ColumnLower[j], draft.ColumnUpper[j], draft.Cost[j]) = (-3, 3, random.NextDouble() - 0.5);
        }
        for (int i = 0; i < 6; i++)
        {
            draft.Rows[i] = [.. draft.Cost.Select(_ => random.NextDouble() - 0.5)];
            (draft.RowLower[i], draft.RowUpper[i]) = (-random.NextDouble(), i % 2 == 0 ? random.NextDouble() : double.PositiveInfinity);
        }
        return draft.Finish(maximize);
    }

    // The dual objective of a QP is c₀ − ½x'Qx + Σ price·side + Σ reduced cost·bound, with the reduced costs c + Qx − A'prices.
    private static void AssertStrongDuality(Model corrected, CorrectionResult result, string label)
    {
        ModelData data = corrected.Data;
        double[] x = [.. result.X], reduced = [.. data.Cost], sizes = Array.ConvertAll(data.Cost, Math.Abs);
        data.Hessian?.AddProduct(1, x, reduced);
        data.Hessian?.AddMagnitude(1, x, sizes);
        foreach ((int row, int column, double value) in corrected.Entries())
        {
            reduced[column] -= value * result.Prices[row];
            sizes[column] += Math.Abs(value * result.Prices[row]);
        }

        double dual = data.Constant - (data.Hessian?.Value(x) ?? 0)
            + result.Prices.Select((price, i) => Term(price, data.RowLower[i], data.RowUpper[i])).Sum()
            + reduced.Select((cost, j) => Math.Abs(cost) <= 1e-9 * sizes[j] ? 0 : Term(cost, data.ColumnLower[j], data.ColumnUpper[j]))
                .Sum();
        Assert.True(Math.Abs(dual - result.Objective) <= 1e-6 * Math.Max(1, Math.Abs(dual)), $"{label}: {dual}, not {result.Objective}");
        Assert.True(double.IsFinite(dual), label);

        double Term(double rate, double lower, double upper) => rate == 0 ? 0 : rate * (rate > 0 != data.Maximize ? lower : upper);
    }
}
