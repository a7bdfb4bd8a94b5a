using System.Text.Json.Nodes;

namespace Residua.Tests.Cli.Commands;

public sealed class CorrectCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Plain_output_says_what_moves_from_where_to_where()
    {
        ToolRun run = Fixture.Run("correct plant.lp").Expect(0);

        Assert.StartsWith("corrected:", run.Output);
        Assert.Matches(@"demand +row +lower +130 +120 +-10\n", run.Output);
        Assert.Matches(@"capacity_gas +row +upper +40 +50 +\+10\n", run.Output);
        Assert.Matches(@"violation +17\.32050808 .*gap", run.Output);
        Assert.Matches(@"objective +390 ", run.Output);
        Assert.DoesNotContain("emissions", run.Output);
        Assert.Empty(run.Error);
    }

    [Fact]
    public void The_certificate_proves_the_bound_by_the_documented_formula()
    {
        JsonObject result = Fixture.Json(Fixture.Run("correct plant.lp --json").Expect(0).Output);
        double Y(string row) => (double?)result["certificate"]![row] ?? 0;
        (double demand, double coal, double gas) = (Y("demand"), Y("capacity_coal"), Y("capacity_gas"));
        double length = Math.Sqrt((demand * demand) + (coal * coal) + (gas * gas));

        Assert.Equal((1, "corrected", "l2"), ((int)result["format"]!, (string?)result["status"], (string?)result["norm"]));
        Assert.Equal(0, (demand + coal) / length, 1e-9);
        Assert.Equal(0, (demand + gas) / length, 1e-9);
        Assert.Equal(-((130 * demand) + (60 * coal) + (40 * gas)) / length, (double)result["violationBound"]!, 1e-6);
        Assert.Equal(Math.Sqrt(300), (double)result["violation"]!, 1e-6);
        Assert.Equal(70, (double)result["x"]!["coal"]!, 1e-6);
    }

    [Fact]
    public void A_feasible_model_has_no_shifts_and_no_certificate()
    {
        JsonObject result = Fixture.Json(Fixture.Run("correct roomy.lp --json").Expect(0).Output);

        Assert.Equal("feasible", (string?)result["status"]);
        Assert.Equal(11, (double)result["objective"]!, 1e-6);
        Assert.Empty(result["shifts"]!.AsArray());
        Assert.Empty(result["certificate"]!.AsObject());
    }

    [Fact]
    public void An_unbounded_objective_is_null_and_the_correction_is_still_given()
    {
        JsonObject result = Fixture.Json(Fixture.Run("correct runaway.lp --json").Expect(1).Output);

        Assert.Equal("unbounded", (string?)result["status"]);
        Assert.Null(result["objective"]);
        Assert.Equal(Math.Sqrt(2), (double)result["violation"]!, 1e-6);
    }

    [Fact]
    public void A_conflict_is_named_and_writes_no_model()
    {
        ToolRun run = Fixture.Run($"correct plant.lp --rules hard.csv --write-model {scratch.PathOf("out.mps")}").Expect(1);

        Assert.Matches(@"(?s)^conflict:.*demand +row +lower.*capacity_coal +row +upper.*capacity_gas +row +upper", run.Output);
        Assert.Contains("is not written", run.Error);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("correct plant.lp --rules hard.csv", 1)]
    [InlineData("explain roomy.lp", 0)]
    public void A_run_without_a_model_to_write_leaves_none_of_an_earlier_run(string line, int exitCode)
    {
        Fixture.Run($"correct plant.lp --write-model {scratch.PathOf("out.lp")}").Expect(0);

        Assert.Contains("earlier file is removed", Fixture.Run($"{line} --write-model {scratch.PathOf("out.lp")}").Expect(exitCode).Error);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_limit_gives_its_reason_and_both_bounds()
    {
        ToolRun run = Tool.Run("correct", Paths.Shared("models/netlib-infeasible/refinery.mps.gz"), "--time-limit", "0").Expect(1);

        Assert.Matches(@"^limit: not proved: \w", run.Output);
        Assert.Matches(@"violation +\S+ .*proved at least", run.Output);
    }

    [Fact]
    public void Stopping_at_the_violation_says_that_the_objective_is_not_optimised() =>
        Assert.Contains("not optimised", Fixture.Run("correct plant.lp --stage violation").Expect(0).Output);

    [Fact]
    public void Each_priority_has_its_own_violation() =>
        Assert.Matches(@"priority 1 +10 .*\n +priority 0 +35 ",
            Fixture.Run("correct plant.lp --rules levels.csv --norm l1").Expect(0).Output);

    [Fact]
    public void Dropped_integrality_is_stated_in_the_output()
    {
        string model = scratch.Write("integer.lp", File.ReadAllText(Fixture.Plant).Replace("End", "General\n gas\nEnd"));

        Assert.Contains("no integer point", Tool.Run("correct", model).Expect(0).Output);
        Assert.Contains("integrality", Fixture.Json(Tool.Run("correct", model, "--json").Output)["warnings"]!.ToJsonString());
    }

    [Fact]
    public void A_data_error_gives_error_bounds_and_the_trace_stays_off_the_output()
    {
        ToolRun run = Fixture.Run("correct plant.lp --method residual --data-error 1e-3 --tolerance 1e-5 --trace");

        Assert.Contains("Error bounds for a data error of 0.001", run.Output);
        Assert.NotEmpty(run.Error);
    }

    [Theory]
    [InlineData("corrected.mps")]
    [InlineData("corrected.lp")]
    public void The_written_model_is_feasible_with_the_stated_objective(string name)
    {
        Tool.Run("correct", Fixture.Plant, "--write-model", scratch.PathOf(name)).Expect(0);
        JsonObject again = Fixture.Json(Tool.Run("correct", scratch.PathOf(name), "--json").Expect(0).Output);

        Assert.Equal("feasible", (string?)again["status"]);
        Assert.Equal(390, (double)again["objective"]!, 1e-5);
    }

    [Fact]
    public void Control_characters_in_a_name_reach_neither_stream()
    {
        string model = scratch.Write("escape.mps",
            "ROWS\n N c\n L r\u001b[2J\nCOLUMNS\n x r\u001b[2J 1\nRHS\n b r\u001b[2J -1\nENDATA\n");
        ToolRun plain = Tool.Run("correct", model).Expect(0), json = Tool.Run("correct", model, "--json").Expect(0);

        Assert.Contains(@"r\u001b[2J", plain.Output);
        Assert.DoesNotContain('\u001b', plain.Output + plain.Error + json.Output + json.Error);
    }
}
