using System.Globalization;
using System.Text.Json;
using Residua.Tests.Batching;

namespace Residua.Tests.Cli.Batches;

public sealed class BatchCommandTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string model;

    public BatchCommandTests() => model = scratch.Write("plant.mps", Plant.Mps);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_batch_writes_a_record_for_each_scenario_and_exits_with_the_highest_code()
    {
        string scenarios = scratch.Write("s.csv", "scenario,rhs:DEMAND,lower:X1\nlow,50,\nhigh,104,\ncrossed,,90\n");
        ToolRun run = Tool.Run("batch", model, "--scenarios", scenarios, "--norm", "l1").Expect(1);

        string[][] rows = [.. run.Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.Equal(["scenario", "status", "violation", "objective", "violationBound"], rows[0]);
        Assert.Equal(["low feasible", "high corrected", "crossed conflict"], rows[1..].Select(row => $"{row[0]} {row[1]}"));
        IEnumerable<string> numbers = rows[1..3].SelectMany(row => row[2..4]);
        Assert.Equal([0, 100, 4, 220], numbers.Select(cell => Math.Round(double.Parse(cell, CultureInfo.InvariantCulture), 6)));
        Assert.Contains("1 feasible, 1 corrected, 1 conflict", run.Error);
        Assert.Matches(@"row +DEMAND +lower +1 +4 +4", run.Error);
    }

    [Fact]
    public void Written_scenarios_give_the_records_of_their_perturbation()
    {
        string[] draw = [model, "--perturb", "rhs=30%,cost=5%", "--count", "50", "--seed", "4"];
        Tool.Run(["scenarios", .. draw, "--out", scratch.PathOf("s.csv")]).Expect(0);
        Assert.Equal(
            Tool.Run(["batch", .. draw]).Expect(0).Output, Tool.Run("batch", model, "--scenarios", scratch.PathOf("s.csv")).Output);
    }

    [Fact]
    public void A_trace_names_each_scenario_and_leaves_the_records_alone()
    {
        string[] batch = ["batch", model, "--scenarios", scratch.Write("s.csv", "scenario,rhs:DEMAND\nlow,50\nhigh,104\n")];
        ToolRun traced = Tool.Run([.. batch, "--trace"]).Expect(0), plain = Tool.Run(batch).Expect(0);

        Assert.All(["low", "high"], name => Assert.Matches($@"(?m)^{name}: \w", traced.Error));
        Assert.DoesNotContain("low: ", plain.Error);
        Assert.Equal(plain.Output, traced.Output);
    }

    [Fact]
    public void Each_detailed_record_can_be_verified()
    {
        string scenarios = scratch.Write("s.csv", "scenario,rhs:DEMAND,upper:X1,coef:CAP:X2\na,150,inf,\nb,,,0.5\nc,20,,\n");
        string[] lines = Tool.Run("batch", model, "--scenarios", scenarios, "--detail").Expect(0).Output.TrimEnd().Split('\n');
        Assert.Equal(["a", "b", "c"], lines.Select(line => JsonElement.Parse(line).GetProperty("scenario").GetString()));
        Assert.All(lines, line => Tool.Run("verify", model, scratch.Write("line.json", line)).Expect(0));
    }

    [Fact]
    public void Parquet_holds_the_records_of_the_csv()
    {
        string scenarios = scratch.Write("s.csv", "scenario,rhs:DEMAND,lower:X1\né,50,\nhigh,104,\ncrossed,,90\n");
        Tool.Run("batch", model, "--scenarios", scenarios, "--out", scratch.PathOf("r.csv")).Expect(1);
        Tool.Run("batch", model, "--scenarios", scenarios, "--out", scratch.PathOf("r.parquet")).Expect(1);

        Assert.Equal(Stored("r.csv"), Stored("r.parquet"));
        Assert.Equal(["é", "high", "crossed"], ResultTable.Read(scratch.PathOf("r.parquet")).Column("scenario"));
        Assert.False(File.Exists(scratch.PathOf("r.parquet.partial")));
    }

    [Theory]
    [InlineData("scenario,rhs:DEMAND\na,1\nb,2\nc,oops\nd,4\n")]
    [InlineData("scenario,kind,row,value\na,rhs,DEMAND,1\nb,rhs,DEMAND,2\nc,rhs,DEMAND,oops\nd,rhs,DEMAND,4\n")]
    public void A_bad_cell_exits_2_and_keeps_the_records_before_it(string text)
    {
        ToolRun run =
            Tool.Run("batch", model, "--scenarios", scratch.Write("s.csv", text), "--out", scratch.PathOf("r.csv")).Expect(2);
        Assert.Matches(@"s\.csv:4: column \d .*'oops' is not a number", run.Error);
        Assert.Equal(["a", "b"], ResultTable.Read(scratch.PathOf("r.csv")).Column("scenario"));
    }

    [Fact]
    public void No_input_is_overwritten_and_a_bad_header_leaves_old_results()
    {
        string scenarios = scratch.Write("s.run", "scenario,rhs:NOWHERE\n"), old = scratch.Write("old.csv", "kept");
        Assert.Contains("never overwritten", Tool.Run("batch", model, "--scenarios", scenarios, "--out", scenarios).Expect(2).Error);
        Assert.Contains(
            "never overwritten", Tool.Run("batch", model, "--scenarios", scenarios, "--out", scratch.PathOf("s")).Expect(2).Error);
        Assert.Contains(
            "never overwritten", Tool.Run("scenarios", model, "--perturb", "rhs=1", "--count", "1", "--out", model).Expect(2).Error);
        Tool.Run("batch", model, "--scenarios", scenarios, "--out", old).Expect(2);
        Assert.Equal("kept", File.ReadAllText(old));
    }

    [Theory]
    [InlineData("", "give either")]
    [InlineData("--perturb rhs=1", "needs --count")]
    [InlineData("--scenarios s.csv --seed 1", "go with --perturb")]
    [InlineData("--scenarios absent.csv", "absent.csv: no such file")]
    [InlineData("--perturb rhs=1 --count 1 --shard 3/3", "counts from 0")]
    [InlineData("--perturb rhs=1 --count 1 --resume", "needs --out")]
    [InlineData("--perturb rhs=1 --count 1 --detail --out r.csv", ".jsonl")]
    public void Bad_usage_is_explained(string arguments, string expected) =>
        Assert.Contains(
            expected, Tool.Run(["batch", model, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Expect(2).Error);

    private List<string> Stored(string name) => ResultTable.Read(scratch.PathOf(name)).Lines;
}
