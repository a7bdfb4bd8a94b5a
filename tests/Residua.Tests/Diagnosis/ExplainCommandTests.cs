using System.Text.Json.Nodes;
using Residua.Tests.Cli;

namespace Residua.Tests.Diagnosis;

public sealed class ExplainCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Constraints_are_printed_as_algebra_with_their_multipliers() => Assert.Equal(
        """
        conflict: these 3 constraints contradict each other, and each is needed for that

          multiplier  name           constraint
                  -1  demand         coal + gas >= 130
                  +1  capacity_coal  coal <= 60
                  +1  capacity_gas   gas <= 40

        Times their multipliers, they add up to 0 <= -30.

        """,
        Fixture.Run("explain plant.lp").Expect(0).Output);

    [Fact]
    public void A_quadratic_row_is_printed_with_its_squares() =>
        Assert.Contains("a^2 + b^2 <= 1", Fixture.Run("explain disc.lp").Expect(0).Output, StringComparison.Ordinal);

    [Fact]
    public void The_json_lists_the_first_set_and_with_all_every_set()
    {
        string model = Paths.InRepository("datasets/example1.mps");
        JsonObject one = Fixture.Json(Tool.Run("explain", model, "--json").Expect(0).Output);
        JsonObject all = Fixture.Json(Tool.Run("explain", model, "--json", "--all").Expect(0).Output);

        Assert.Equal(
            """{"format":1,"status":"conflict","conflict":[{"kind":"row","name":"f1","side":"upper"},"""
                + """{"kind":"row","name":"f3","side":"lower"}],"irreducible":true,"multipliers":[1,-1],"""
                + "\"reason\":null,\"warnings\":[]}",
            one.ToJsonString());
        Assert.True(JsonNode.DeepEquals(one["conflict"], all["conflict"]));
        Assert.Equal(["f1", "f2"], all["conflicts"]!.AsArray().Select(set => (string?)set!["conflict"]![0]!["name"]));
        Assert.True((bool)all["complete"]!);
    }

    [Fact]
    public void A_feasible_model_says_so_and_writes_no_file()
    {
        string target = scratch.PathOf("set.lp");
        ToolRun run = Tool.Run("explain", Fixture.PathOf("roomy.lp"), "--write-model", target).Expect(0);
        JsonObject json = Fixture.Json(Fixture.Run("explain roomy.lp --json --all").Expect(0).Output);

        Assert.StartsWith("feasible:", run.Output, StringComparison.Ordinal);
        Assert.Contains("is not written", run.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(target));
        Assert.Equal("feasible", (string?)json["status"]);
        Assert.Empty(json["conflict"]!.AsArray().Concat(json["conflicts"]!.AsArray()));
    }

    [Theory]
    [InlineData("set.lp")]
    [InlineData("set.mps")]
    public void The_written_model_is_the_set_alone(string name)
    {
        string model = Paths.InRepository("datasets/dispatch.mps"), target = scratch.PathOf(name);
        ToolRun first = Tool.Run("explain", model, "--json", "--write-model", target).Expect(0);
        Model written = ModelFile.Read(target);

        Assert.Equal(Fixture.Json(first.Output)["conflict"]!.AsArray().Count, Testing.ConflictAudit.SidesOf(written).Count());
        Assert.Equal(Tool.Run("explain", model).Output.Split('\n')[^2], Tool.Run("explain", target).Output.Split('\n')[^2]);
    }

    [Fact]
    public void A_time_limit_exits_with_1_and_does_not_claim_an_irreducible_set()
    {
        string model = Paths.InRepository("datasets/supply.mps");
        ToolRun run = Tool.Run("explain", model, "--json", "--all", "--time-limit", "0").Expect(1);
        JsonObject json = Fixture.Json(run.Output);
        Assert.Equal((false, false), ((bool)json["irreducible"]!, (bool)json["complete"]!));
        Assert.Equal("the time limit was reached", (string?)json["reason"]);
    }

    [Fact]
    public void Dropped_integrality_is_stated()
    {
        string model = scratch.Write("half.lp", "Minimize\n cost: x\nSubject To\n half: 2 x = 1\nGenerals\n x\nEnd\n");
        Assert.Contains("Integrality was dropped", Tool.Run("explain", model).Expect(0).Output, StringComparison.Ordinal);
        Assert.NotEmpty(Fixture.Json(Tool.Run("explain", model, "--json").Output)["warnings"]!.AsArray());
    }

    [Fact]
    public void Control_characters_do_not_reach_the_terminal()
    {
        string model = scratch.Write(
            "names.mps",
            "NAME\nROWS\n N cost\n L r\u001b[2J\nCOLUMNS\n x\u001b[1m r\u001b[2J 1\nRHS\n rhs r\u001b[2J -1\nENDATA\n");
        foreach (ToolRun run in new[] { Tool.Run("explain", model), Tool.Run("explain", model, "--json") })
        {
            Assert.Contains("r\\u001b[2J", run.Expect(0).Output, StringComparison.OrdinalIgnoreCase);
            Assert.DoesNotContain('\u001b', run.Output + run.Error);
        }
    }

    [Fact]
    public void The_input_is_never_overwritten()
    {
        string text = File.ReadAllText(Fixture.Plant), model = scratch.Write("plant.lp", text);
        ToolRun run = Tool.Run("explain", model, "--write-model", model).Expect(2);
        Assert.Contains("never overwritten", run.Error, StringComparison.Ordinal);
        Assert.Equal(text, File.ReadAllText(model));
    }
}
