using System.Globalization;
using System.Text.Json.Nodes;
using Residua.Testing;
using Residua.Tests.Accuracy;
using Residua.Tests.Cli;

namespace Residua.Tests.Discrete;

public sealed class IntegerTests : IDisposable
{
    // 2.1 to 2.5 trucks would do.
    private const string Trucks = "min\n 7 trucks\nst\n load: 10 trucks >= 21\n budget: 4 trucks <= 10\ngeneral\n trucks\nend\n";

    private static readonly string Commitment = Paths.InRepository("datasets/commitment.mps");
    private static readonly string[] KeepByRules = ["--integers", "keep", "--rules", Paths.InRepository("datasets/commitment-rules.csv")];
    private static readonly CorrectionOptions Keep = new() { Integers = Integrality.Keep, Norm = Norm.L1, Threads = 1 };

    private readonly Scratch scratch = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_is_feasible_until_its_integers_are_kept()
    {
        Assert.Equal("feasible", (string?)Fixture.Json(Tool.Run("correct", Commitment, "--json").Expect(0).Output)["status"]);

        string written = scratch.PathOf("corrected.lp");
        ToolRun run = Tool.Run(["correct", Commitment, "--norm", "l1", "--json", "--write-model", written, .. KeepByRules]).Expect(0);
        JsonObject result = Fixture.Json(run.Output);
        JsonNode shift = Assert.Single(result["shifts"]!.AsArray())!;
        Assert.Equal(("demand[h03]", 153, 180), ((string?)shift["name"], (double)shift["from"]!, (double)shift["to"]!));
        Assert.Equal("HiGHS, not checked", (string?)result["boundsFrom"]);
        Assert.Contains("not checked", Verify(Commitment, result).Expect(0).Output);

        CorrectionResult again = new Corrector(ModelFile.Read(written), Keep).Correct(default, Token);
        Assert.Equal(24, again.ToModel().Data.IntegerColumns.Length);
        Assert.Equal((Status.Feasible, (double)result["objective"]!), (again.Status, Math.Round(again.Objective, 6)));
    }

    [Fact]
    public void A_relaxed_correction_is_written_without_integrality() =>
        Assert.Empty(new Corrector(ModelFile.Read(Commitment)).Correct(default, Token).ToModel().Data.IntegerColumns);

    [Theory]
    [InlineData("bell3a-shift")]
    [InlineData("flugplinf")]
    [InlineData("gap-capacity")]
    [InlineData("highs-issue-2874-3")]
    [InlineData("p0033-shift")]
    [InlineData("sudoku-wrong-given")]
    [InlineData("trucks-budget")]
    public void Public_models_match_their_reference(string name)
    {
        string[] line = File.ReadLines(Paths.Shared("integer/reference.tsv")).Select(text => text.Split('\t'))
            .Single(cells => cells[0] == $"{name}.mps.gz");
        Model model = ModelFile.Read(Paths.Shared($"integer/{line[0]}"));
        CorrectionResult result = new Corrector(model, Keep).Correct(default, Token);

        Assert.Equal(Status.Corrected, result.Status);
        double[] expected = [double.Parse(line[4], CultureInfo.InvariantCulture), double.Parse(line[6], CultureInfo.InvariantCulture)];
        Assert.Equal(0, SmallModel.Compare(expected, [result.Violation, result.Objective]));
        SmallModel.AssertVerified(model, result);
    }

    [Fact]
    public void Out_of_time_there_is_a_whole_point_and_a_true_bound()
    {
        Model model = ModelFile.Read(Paths.Shared("integer/markshare1-exact.mps.gz"));
        CorrectionResult result = new Corrector(model, Keep with { TimeLimit = TimeSpan.FromSeconds(1) }).Correct(default, Token);

        Assert.Equal((Status.Limit, "the time limit was reached"), (result.Status, result.Reason));
        Assert.InRange(1, result.ViolationBound, result.Violation);
        Assert.All(model.Data.IntegerColumns, j => Assert.True(double.IsInteger(result.X[j])));
    }

    [Fact]
    public void Cancellation_interrupts_HiGHS()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Token);
        var corrector = new Corrector(ModelFile.Read(Paths.Shared("integer/markshare1-exact.mps.gz")), Keep);
        stop.CancelAfter(300);
        Assert.Equal("the run was cancelled", corrector.Correct(default, stop.Token).Reason);
    }

    [Fact]
    public void A_batch_is_the_same_on_any_number_of_threads()
    {
        string[] batch =
            ["batch", Commitment, "--perturb", "rhs:demand*=20%", "--count", "8", "--norm", "l1", "--detail", .. KeepByRules, "--threads"];
        Tool.Run([.. batch, "1", "--out", scratch.PathOf("one.jsonl")]).Expect(0);
        Tool.Run([.. batch, "3", "--out", scratch.PathOf("three.jsonl")]).Expect(0);

        string[] lines = File.ReadAllLines(scratch.PathOf("one.jsonl"));
        Assert.Equal(lines, File.ReadAllLines(scratch.PathOf("three.jsonl")));
        Assert.All(lines, line => Verify(Commitment, Fixture.Json(line)).Expect(0));
    }

    [Theory]
    [InlineData(1e-9, 1)]
    [InlineData(1, 1e-9)]
    [InlineData(1e9, 1e9)]
    public void The_units_of_weights_and_costs_change_nothing(double weight, double cost)
    {
        Model model = ModelFile.Read(Paths.Shared("integer/p0033-shift.mps.gz"));
        model = new Model(model.Data with { Cost = Array.ConvertAll(model.Data.Cost, value => cost * value) });
        CorrectionResult result = new Corrector(model, Keep with { Rules = [new("*") { Weight = weight }] }).Correct(default, Token);
        Assert.Equal(Status.Corrected, result.Status);
        Assert.Equal((1, 3175), (Math.Round(result.Violation / weight, 6), Math.Round(result.Objective / cost, 6)));
    }

    [Fact]
    public void A_ray_through_integer_columns_is_proved()
    {
        string model = scratch.Write("ray.lp", "max\n a\nst\n odd: 2 a - 2 b = 1\ngeneral\n a b\nend\n");
        JsonObject result = Fixture.Json(Tool.Run("correct", model, "--integers", "keep", "--json").Expect(1).Output);
        Assert.Equal(("unbounded", 1), ((string?)result["status"], (double)result["violation"]!));
        Verify(model, result).Expect(0);
    }

    [Theory]
    [InlineData("x/trucks", "2.1", "not a whole number")]
    [InlineData("x/trucks", "3", "violation")]
    [InlineData("violation", "0.5", "'violation'")]
    [InlineData("objectiveBound", "10", "does not meet the objective")]
    [InlineData("objectiveBound", "20", "'objectiveBound'")]
    [InlineData("options/integers", "\"relax\"", "")]
    public void Verify_rejects_a_changed_result(string path, string value, string cause)
    {
        string model = scratch.Write("trucks.lp", Trucks);
        JsonObject result = Fixture.Json(Tool.Run("correct", model, "--integers", "keep", "--json").Expect(0).Output);
        string[] keys = path.Split('/');
        (keys.Length == 1 ? result : result[keys[0]]!)[keys[^1]] = JsonNode.Parse(value);
        Assert.Contains(cause, Verify(model, result).Expect(1).Error);
    }

    [Fact]
    public void Hard_constraints_without_a_whole_point_are_named_but_not_verified()
    {
        string model = scratch.Write("trucks.lp", Trucks);
        JsonObject result = CorrectWithAllHard(model);
        Assert.Equal("conflict", (string?)result["status"]);
        Assert.Equal(["load", "budget"], result["conflict"]!.AsArray().Select(member => (string?)member!["name"]));
        Assert.Contains("rests on HiGHS alone", Verify(model, result).Expect(1).Error);
    }

    [Fact]
    public void A_conflict_of_the_relaxation_keeps_its_proof()
    {
        string model = scratch.Write("trucks.lp", Trucks.Replace("21", "31"));
        Verify(model, CorrectWithAllHard(model)).Expect(0);

        Explanation why = Explainer.Explain(ModelFile.Read(model), Integrality.Keep, null, Token);
        Assert.Equal((false, 2), (why.NeedsIntegers, why.Multipliers.Count));
    }

    [Fact]
    public void An_integer_conflict_is_irreducible()
    {
        int found = 0;
        for (int seed = 0; found < 6; seed++)
        {
            Model model = new SmallModel(seed, Traits.Degenerate | Traits.Ranges, integerCount: 3).Model;
            Explanation[] all = [.. Explainer.ExplainAll(model, Integrality.Keep, null, Token)];
            Assert.Equal(Status.Feasible, all[^1].Status);
            foreach (Explanation why in all.Where(finding => finding is { NeedsIntegers: true, IsIrreducible: true }))
            {
                found++;
                Assert.Empty(why.Multipliers);
                Assert.False(HasWholePoint(why.ToModel()));
                Assert.All(why.Proof.Sides, side => Assert.True(HasWholePoint(why.ModelOf([.. why.Proof.Sides.Except([side])]))));
            }
            Assert.InRange(seed, 0, 200);
        }
    }

    [Fact]
    public void The_example_s_conflict_names_the_night()
    {
        Explanation why = Explainer.Explain(ModelFile.Read(Commitment), Integrality.Keep, null, Token);
        Assert.True(why is { NeedsIntegers: true, IsIrreducible: true });
        Assert.Contains(new ConstraintSide(ConstraintKind.Row, "demand[h03]", Side.Upper), why.Conflict);
    }

    [Theory]
    [InlineData("", "--norm count", "the norm 'count'")]
    [InlineData("", "--method residual", "the residual method")]
    [InlineData(" + [ trucks ^ 2 ] / 2", "--stage normal", "'normal' after a quadratic objective")]
    [InlineData("\nst\n disc: [ trucks ^ 2 ] <= 9", "--norm l2", "quadratic rows, such as 'disc'")]
    public void What_is_not_supported_is_refused_by_name(string addition, string options, string cause)
    {
        string text = Trucks.Replace("7 trucks\nst", $"7 trucks{addition}{(addition.Contains("st\n") ? "" : "\nst")}");
        ToolRun run = Tool.Run(["correct", scratch.Write("m.lp", text), "--integers", "keep", .. options.Split(' ')]);
        Assert.Contains(cause, run.Expect(2).Error);
    }

    [Fact]
    public void Without_the_native_library_only_this_option_fails()
    {
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Tool.Assembly)!))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }
        string[] correct = [scratch.PathOf(Path.GetFileName(Tool.Assembly)), "correct", scratch.Write("trucks.lp", Trucks)];
        Tool.Finish(Tool.Redirected("dotnet", [.. correct, "--norm", "count"])).Expect(0);
        Assert.Contains("Residua.Highs", Tool.Finish(Tool.Redirected("dotnet", [.. correct, "--integers", "keep"])).Expect(2).Error);
    }

    // Tries the whole numbers near zero, and leaves the continuous columns to the peer.
    private static bool HasWholePoint(Model model)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        var program = QuadraticProgram.ConstraintsOf(model);
        program.AddColumn(0, 0);
        using Highs highs = new Highs().Set("presolve", "off").Pass(program);
        return Search(0);

        bool Search(int depth)
        {
            if (highs.Run() != HighsStatus.Optimal || depth == model.Data.IntegerColumns.Length)
            {
                return highs.Run() == HighsStatus.Optimal;
            }
            int j = model.Data.IntegerColumns[depth];
            (double lower, double upper) = (program.ColumnLower[j], program.ColumnUpper[j]);
            bool any = Enumerable.Range(-8, 17).Where(value => value >= lower && value <= upper).Any(value =>
            {
                highs.ChangeColumnBounds([j], [value], [value]);
                return Search(depth + 1);
            });
            highs.ChangeColumnBounds([j], [lower], [upper]);
            return any;
        }
    }

    private JsonObject CorrectWithAllHard(string model)
    {
        string rules = scratch.Write("hard.csv", "pattern,weight\n*,hard\n");
        return Fixture.Json(Tool.Run("correct", model, "--integers", "keep", "--rules", rules, "--json").Expect(1).Output);
    }

    private ToolRun Verify(string model, JsonObject result) =>
        Tool.Run("verify", model, scratch.Write("result.json", result.ToJsonString()));
}
