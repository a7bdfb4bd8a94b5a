using System.Text.Json.Nodes;
using Residua.Cli.Shell;
using Residua.Tests.Formats;

namespace Residua.Tests.Cli.Commands;

/// <summary>What the commands say of integers, counts, fixes and the parts of a file that they do without.</summary>
public sealed class VerdictTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static string Vans => OrdinaryInputTests.PathOf("integer-a.lp");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("explain-objective-a.lp", "relax", "least most")]
    [InlineData("discrete-a.lp", "relax", "need room")]
    [InlineData("integer-a.lp", "keep", "least most")]
    public void A_conflict_is_found_in_a_model_that_no_correction_takes_as_it_is(string file, string integers, string rows)
    {
        ToolRun run = Tool.Run("explain", OrdinaryInputTests.PathOf(file), "--integers", integers, "--json").Expect(0);
        JsonObject found = Fixture.Json(run.Output);
        Assert.Equal("conflict", (string?)found["status"]);
        Assert.Equal(rows, string.Join(' ', found["conflict"]!.AsArray().Select(member => (string?)member!["name"])));
        Assert.Equal(integers == "keep", found["multipliers"] is null && (bool)found["needsIntegers"]!);
    }

    [Fact]
    public void No_conflict_among_the_rest_is_a_limit_and_no_fix_is_offered()
    {
        string model = scratch.Write("m.lp", "min\nx\nst\na: x >= 1\nb: y >= 1\nsos\ns: S1:: x:1 y:2\nend\n");
        ToolRun run = Tool.Run("explain", model).Expect(1);
        Assert.Matches("^limit: .*SOS constraints .* were left out", run.Output);
        Assert.Contains("line 6: SOS constraints", run.Error);
        Assert.Contains("m.lp:6: SOS constraints", Tool.Run("explain", model, "--fixes").Expect(2).Error);
    }

    [Fact]
    public void The_violation_stage_takes_any_objective_and_its_result_verifies()
    {
        string model = OrdinaryInputTests.PathOf("explain-objective-a.lp");
        string result = scratch.Write("r.json", Tool.Run("correct", model, "--stage", "violation", "--json").Expect(0).Output);
        Tool.Run("verify", model, result).Expect(0);
        Tool.Run("batch", model, "--stage", "violation", "--perturb", "rhs=1%", "--count", "3").Expect(0);
        Tool.Run("scenarios", model, "--perturb", "rhs=1%", "--count", "3").Expect(0);
        Assert.Contains("the objective is non-convex", Tool.Run("correct", model).Expect(2).Error);
        InputException refusal = Assert.Throws<InputException>(() => new Corrector(ModelFile.Read(model, ModelUse.Explanation)));
        Assert.Equal(Assert.Throws<InputException>(() => ModelFile.Read(model)).Message, refusal.Message);
    }

    [Theory]
    [InlineData("correct")]
    [InlineData("explain")]
    public void The_verdict_says_that_only_the_relaxation_was_judged(string command) =>
        Assert.Matches("^feasible: .*Only the relaxation was judged; --integers keep.*\n", Tool.Run(command, Vans).Expect(0).Output);

    [Theory]
    [InlineData("correct")]
    [InlineData("explain")]
    public void Kept_integers_claim_no_proof(string command)
    {
        string report = scratch.PathOf("r.html"), written = scratch.PathOf("m.lp");
        ToolRun run = Tool.Run(command, Vans, "--integers", "keep", "--report", report, "--write-model", written).Expect(0);
        foreach (string text in new[] { run.Output, File.ReadAllText(report) })
        {
            Assert.Contains("and is not checked", text);
            Assert.DoesNotMatch("proved|proof|relaxation|dropped", text);
        }
        Assert.Equal([0], ModelFile.Read(written).Data.IntegerColumns);
    }

    [Fact]
    public void Kept_integers_are_not_sent_to_a_count_that_would_refuse_them()
    {
        string twice = scratch.Write("twice.lp", "min\nx\nst\na: 2 x = 1\nb: 2 y = 1\ngenerals\nx y\nend\n");
        Assert.EndsWith("No single move makes the model feasible.\n", Tool.Run("explain", twice, "--integers", "keep", "--fixes").Output);
    }

    [Fact]
    public void What_HiGHS_prints_stays_out_of_the_records()
    {
        // HiGHS repairs a point in some of these scenarios, and says so on the C library's standard output.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the lines cannot be discarded on Windows");
        string model = Paths.Shared("integer/highs-infeasible-mip1.mps.gz");
        ToolRun run = Tool.RunChild("batch", model, "--integers", "keep", "--perturb", "rhs=5%", "--count", "8", "--detail");
        Assert.Equal(8, run.Output.TrimEnd().Split('\n').Select(Fixture.Json).ToList().Count);
    }

    [Fact]
    public void A_count_is_called_one() => Assert.Matches(
        @"by the count of constraints\n[\s\S]*violation  1  \(weighted number of constraints; proved at least 1,",
        Fixture.Run("correct plant.lp --norm count").Expect(0).Output);

    [Fact]
    public void Fixes_follow_the_conflict_with_the_smallest_relative_move_first()
    {
        string model = scratch.Write("m.lp", "min\nx\nst\ncap: x <= 80\nneed: x >= 100\nend\n"), report = scratch.PathOf("r.html");
        Assert.Matches(
            @"Any one of these 2 moves makes the model feasible:\n.*\n +need +row +lower +100 +80 +-20 +20%\n +cap .* 25%\n$",
            Tool.Run("explain", model, "--fixes", "--report", report).Expect(0).Output);
        Assert.Contains(">25%</td>", File.ReadAllText(report));
        JsonNode first = Fixture.Json(Tool.Run("explain", model, "--fixes", "--json").Output)["fixes"]![0]!;
        Assert.Equal(("need", 80), ((string?)first["name"], Math.Round((double)first["to"]!, 9)));

        string twice = scratch.Write("twice.lp", "min\nx\nst\na: x <= -1\nb: y <= -1\nend\n");
        Assert.Contains("No single move makes the model feasible", Tool.Run("explain", twice, "--fixes").Expect(0).Output);
    }

    [Theory]
    [InlineData(1774152269.4, "1,774,152,269")]
    [InlineData(-12345.678912, "-12,345.679")]
    [InlineData(6038.18882, "6038.1888")]
    [InlineData(2.5e13, "2.5e13")]
    public void A_large_number_is_grouped_and_keeps_its_whole_digits(double value, string text) =>
        Assert.Equal(text, Display.Grouped(value));
}
