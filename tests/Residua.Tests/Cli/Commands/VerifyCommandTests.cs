using System.Text;
using System.Text.Json.Nodes;

namespace Residua.Tests.Cli.Commands;

public sealed class VerifyCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Version 0.2.0 wrote the first two, and 0.1.0 the rest. Never write them again: stored results must open for ever.</summary>
    [Theory]
    [InlineData("plant.lp", "prices")]
    [InlineData("plant.lp", "count")]
    [InlineData("plant.lp", "corrected")]
    [InlineData("plant.lp", "levels")]
    [InlineData("plant.lp", "conflict")]
    [InlineData("plant.lp", "scenario")]
    [InlineData("roomy.lp", "feasible")]
    [InlineData("runaway.lp", "unbounded")]
    [InlineData("disc.lp", "quadratic")]
    public void A_result_of_format_1_is_verified(string model, string result) =>
        Assert.StartsWith("verified: ", Fixture.Run($"verify {model} format1-{result}.json").Expect(0).Output);

    [Fact]
    public void The_library_writes_the_json_of_the_command()
    {
        Model model = ModelFile.Read(Paths.InRepository("tests/Residua.Tests/Cli/Fixtures/plant.lp"));
        using var json = new MemoryStream();
        new Corrector(model).Correct(default, TestContext.Current.CancellationToken).WriteJson(json);
        Assert.Equal(Fixture.Run("correct plant.lp --json").Output, Encoding.UTF8.GetString(json.ToArray()));
    }

    [Theory]
    [InlineData("plant.lp", "--stage normal")]
    [InlineData("plant.lp", "--relax all --weights relative")]
    [InlineData("plant.lp", "--rules levels.csv --stage normal")]
    [InlineData("plant.lp", "--rules hard.csv")]
    [InlineData("plant.lp", "--relax bounds")]
    [InlineData("roomy.lp", "--stage violation")]
    [InlineData("runaway.lp", "--stage normal")]
    [InlineData("disc.lp", "--stage normal")]
    public void A_fresh_result_is_verified_in_every_norm(string model, string options)
    {
        foreach (string norm in new[] { "l2", "l1", "linf" })
        {
            JsonObject result = Fixture.Json(Fixture.Run($"correct {model} --json --norm {norm} {options}").Output);

            Assert.StartsWith($"verified: {result["status"]}, with norm {norm}", Verify(model, result).Expect(0).Output);
        }
    }

    /// <summary>Each case sets one path of a stored result to a JSON value, or removes it.</summary>
    [Theory]
    [InlineData("corrected", "status", "\"feasible\"", "'status'")]
    [InlineData("corrected", "status", "\"unbounded\"", "ray")]
    [InlineData("corrected", "status", "\"conflict\"", "'x'")]
    [InlineData("corrected", "status", "\"limit\"", "no proof")]
    [InlineData("corrected", "norm", "\"l1\"", "objective")]
    [InlineData("corrected", "violation", "17.3205", "'violation'")]
    [InlineData("corrected", "violation", "null", "'violation'")]
    [InlineData("corrected", "violationBound", "17.3206", "'violationBound'")]
    [InlineData("corrected", "objective", "389.9999", "'objective'")]
    [InlineData("corrected", "objectiveBound", "391", "'objectiveBound'")]
    [InlineData("corrected", "reason", "\"none\"", "'reason'")]
    [InlineData("corrected", "shifts", "[]", "leaves out")]
    [InlineData("corrected", "shifts/0/name", "\"emissions\"", "does not need")]
    [InlineData("corrected", "shifts/0/kind", "\"column\"", "does not need")]
    [InlineData("corrected", "shifts/1/from", "61", "'shifts[1].from'")]
    [InlineData("corrected", "shifts/2/to", "49.999", "'shifts[2].to'")]
    [InlineData("corrected", "x/coal", "70.001", "tolerance")]
    [InlineData("corrected", "x/coal", "null", "null")]
    [InlineData("corrected", "x/gas", null, "names 1 columns")]
    [InlineData("corrected", "x/oil", "0", "no column named 'oil'")]
    [InlineData("corrected", "certificate", "{}", "leaves out")]
    [InlineData("corrected", "certificate/demand", "1", "'certificate.demand'")]
    [InlineData("corrected", "certificate/emissions", "1e-30", "'certificate.emissions'")]
    [InlineData("corrected", "levels/0/violation", "1", "'levels[0].violation'")]
    [InlineData("corrected", "conflict", """[{"kind":"row","name":"demand","side":"lower"}]""", "'conflict'")]
    [InlineData("corrected", "options/stage", "\"normal\"", "stages")]
    [InlineData("corrected", "options/weights", "\"relative\"", "tolerance")]
    [InlineData("corrected", "options/tolerance", "0.5", "proves too little")]
    [InlineData("corrected", "proof/stages/0/multipliers", "[]", "least")]
    [InlineData("corrected", "proof/stages/1/multipliers", "[]", "objective")]
    [InlineData("levels", "options/rules/1/cap", "6", "tolerance")]
    [InlineData("conflict", "options/rules", "[]", "conflict")]
    [InlineData("conflict", "conflict", "[]", "'conflict'")]
    [InlineData("conflict", "violation", "0", "'violation'")]
    [InlineData("scenario", "changes", null, "rejected")]
    public void A_tampered_result_is_rejected(string stored, string path, string? value, string cause)
    {
        ToolRun run = Verify("plant.lp", Edit(Stored(stored), path, value)).Expect(1);

        Assert.Contains(cause, run.Error);
        Assert.Empty(run.Output);
    }

    [Theory]
    [InlineData("format", "2", "format 2")]
    [InlineData("status", "\"fine\"", "'status' must be one of")]
    [InlineData("proof", null, "'proof' is missing")]
    [InlineData("x", "[1, 2]", "'x' must be an object")]
    [InlineData("violation", "1e999", "finite")]
    [InlineData("options/tolerance", "-1", "between 0 and 1")]
    public void A_malformed_result_is_unreadable(string path, string? value, string cause) =>
        Assert.Contains(cause, Verify("plant.lp", Edit(Stored("corrected"), path, value)).Expect(2).Error);

    [Theory]
    [InlineData("", ":1: ")]
    [InlineData("{\n\"format\": 1,\n", ":3: ")]
    [InlineData("[]", "must be an object")]
    [InlineData("""{"format": 1, "format": 1}""", "format")]
    [InlineData("""{"format": 1, "options": {}, "norm": "\ud800"}""", "Unicode")]
    public void Text_that_is_no_result_is_unreadable(string text, string cause) =>
        Assert.Contains(cause, Tool.Run("verify", Fixture.Plant, scratch.Write("result.json", text)).Expect(2).Error);

    [Fact]
    public void Shifts_out_of_order_are_rejected()
    {
        JsonObject result = Stored("levels");
        result["shifts"] = new JsonArray([.. result["shifts"]!.AsArray().Reverse().Select(shift => shift!.DeepClone())]);

        Assert.Contains("not sorted", Verify("plant.lp", result).Expect(1).Error);
    }

    [Fact]
    public void The_result_of_another_model_is_rejected()
    {
        string changed = scratch.Write("changed.lp", File.ReadAllText(Fixture.Plant).Replace(">= 130", ">= 130.001"));

        Tool.Run("verify", changed, Fixture.PathOf("format1-corrected.json")).Expect(1);
        Fixture.Run("verify roomy.lp format1-corrected.json").Expect(1);
    }

    [Fact]
    public void A_loose_tolerance_is_shown_hides_no_false_number_and_can_be_overruled()
    {
        // The point is 1e-4 short of the best objective, and every field agrees with it.
        JsonObject result = Stored("feasible");
        result["options"]!["tolerance"] = 1e-3;
        result["x"]!["b"] = 1 - 5e-5;
        result["objective"] = 11 - 1e-4;
        result["objectiveBound"] = 11;

        ToolRun loose = Verify("roomy.lp", result).Expect(0);
        Assert.Contains("tolerance 0.001", loose.Output);
        Assert.Contains("looser than the default", loose.Error);
        Assert.Contains("at tolerance 1e-7", Verify("roomy.lp", result, "--tolerance", "1e-7").Expect(1).Error);
        Assert.Contains("'objective'", Verify("roomy.lp", Edit(result, "objective", "11")).Expect(1).Error);
    }

    [Theory]
    [InlineData("10000.00000008", "--norm l2")]
    [InlineData("10000.00000008", "--norm l1")]
    [InlineData("10000.00000008", "--relax bounds")]
    [InlineData("10000.000005", "--tolerance 1e-5")]
    public void What_the_rule_of_the_residual_method_excuses_is_not_refuted(string least, string options)
    {
        string model = scratch.Write("barely.lp", $"min\nx\nst\na: x >= {least}\nb: x <= 10000\nend\n");
        string result = scratch.Write("r.json", Fixture.Run($"correct {model} --method residual --json {options}").Expect(0).Output);

        Assert.StartsWith("verified: feasible", Tool.Run("verify", model, result).Expect(0).Output);
    }

    [Theory]
    [InlineData("rows", "a fresh proof gives 0.000707")]
    [InlineData("bounds", "a fresh proof gives conflict")]
    public void Naming_the_residual_method_excuses_no_row_by_more_than_the_tolerance(string relax, string cause)
    {
        // So far out, a miss of 0.001 is round-off to the certifier.
        string Model(string least) => scratch.Write("far.lp", $"min\nst\na: 1e3 x - 1e3 y >= {least}\nb: 1e3 x - 1e3 y <= 0\nend\n");
        JsonObject result = Fixture.Json(Fixture.Run($"correct {Model("0")} --method residual --json --relax {relax}").Expect(0).Output);
        result["x"] = new JsonObject { ["x"] = 1e9, ["y"] = 1e9 };

        Assert.Contains(cause, Tool.Run("verify", Model("0.001"), scratch.Write("r.json", result.ToJsonString())).Expect(1).Error);
    }

    [Fact]
    public void A_result_saved_as_UTF16_is_read()
    {
        File.WriteAllText(scratch.PathOf("wide.json"), Stored("corrected").ToJsonString(), Encoding.Unicode);

        Assert.StartsWith("verified", Tool.Run("verify", Fixture.Plant, scratch.PathOf("wide.json")).Expect(0).Output);
    }

    private static JsonObject Stored(string name) => Fixture.Json(File.ReadAllText(Fixture.PathOf($"format1-{name}.json")));

    private static JsonObject Edit(JsonObject result, string path, string? value)
    {
        string[] steps = path.Split('/');
        JsonObject parent = steps[..^1]
            .Aggregate<string, JsonNode>(result, (node, step) => (int.TryParse(step, out int index) ? node[index] : node[step])!)
            .AsObject();
        parent.Remove(steps[^1]);
        if (value is not null)
        {
            parent[steps[^1]] = JsonNode.Parse(value);
        }
        return result;
    }

    private ToolRun Verify(string model, JsonObject result, params string[] options) =>
        Tool.Run(["verify", Fixture.PathOf(model), scratch.Write("result.json", result.ToJsonString()), .. options]);
}
