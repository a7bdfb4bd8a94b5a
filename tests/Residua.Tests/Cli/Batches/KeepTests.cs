using System.Text.Json;
using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Tests.Batching;

namespace Residua.Tests.Cli.Batches;

public sealed class KeepTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string model;
    private readonly string scenarios;

    public KeepTests()
    {
        model = scratch.Write("plant.mps", Plant.Mps);
        scenarios = scratch.Write("s.csv", "scenario,rhs:DEMAND,lower:X1\nlow,50,\nmid,90,\nhigh,104,\ncrossed,,90\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("r.csv")]
    [InlineData("r.jsonl")]
    [InlineData("r.parquet")]
    public void Each_match_is_a_column_once_and_a_conflict_has_no_values(string name)
    {
        ResultTable table = Batch(name, 1, "x:X2", "x:X?", "shift:DEMAND", "shift:CAP", "price:DEMAND", "shift:flow*", "x:b:c");

        Assert.Equal(["x:X2", "x:X1", "shift:DEMAND", "shift:CAP", "price:DEMAND", "shift:flow[1,\"x\"]", "x:b:c"], table.Headings[5..]);
        Assert.Equal([50, 80, 80, null], table.Rounded("x:X1"));
        Assert.Equal([0, 10, 22, null], table.Rounded("x:X2"));
        Assert.Equal([0, 0, -2, null], table.Rounded("shift:DEMAND"));
        Assert.Equal([0, 0, 2, null], table.Rounded("shift:CAP"));
        Assert.Equal([2, 3, 3, null], table.Rounded("price:DEMAND"));
    }

    [Fact]
    public void A_bound_shift_is_that_of_the_side_that_moves()
    {
        scratch.Write("s.csv", "scenario,rhs:DEMAND,rhs:CAP,lower:X1,upper:X1\nup,116,200,,\ndown,0,40,45,\ncrossed,0,,30,20\n");
        string rules = scratch.Write("rules.csv", "pattern,side,weight,cap\nX1,upper,2,50\nX2,lower,hard,\n");
        ResultTable table = Batch("r.csv", 0, ["boundshift:X*", "shift:DEMAND"], "--relax", "bounds", "--rules", rules);

        Assert.Equal([1.2, -5, -8], table.Rounded("boundshift:X1"));
        Assert.Equal([4.8, 0, 0], table.Rounded("boundshift:X2"));
        Assert.Equal([0, 0, 0], table.Rounded("shift:DEMAND"));
    }

    [Fact]
    public void Kept_values_are_those_of_the_detailed_record_which_still_verifies()
    {
        string output = Tool.Run(
            "batch", model, "--perturb", "rhs=30%,cost=50%", "--count", "30", "--detail", "--keep", "x:*", "--keep", "price:*",
            "--keep", "shift:*").Expect(0).Output;
        foreach (string line in output.TrimEnd().Split('\n'))
        {
            var record = JsonElement.Parse(line);
            double Kept(string heading) => record.GetProperty(heading).GetDouble();
            Assert.All(record.GetProperty("x").EnumerateObject(), x => Assert.Equal(x.Value.GetDouble(), Kept($"x:{x.Name}")));
            Assert.All(Plant.Model.RowNames, row =>
            {
                Assert.Equal(record.GetProperty("prices").TryGetProperty(row, out JsonElement y) ? y.GetDouble() : 0, Kept($"price:{row}"));
                double moved = record.GetProperty("shifts").EnumerateArray().Where(shift => shift.GetProperty("name").ValueEquals(row))
                    .Sum(shift => shift.GetProperty("to").GetDouble() - shift.GetProperty("from").GetDouble());
                Assert.Equal(moved, Kept($"shift:{row}"), 1e-12);
            });
            Tool.Run("verify", model, scratch.Write("line.json", line)).Expect(0);
        }
    }

    [Theory]
    [InlineData("X1", "KIND is one of x, shift, boundshift, price")]
    [InlineData("dual:CAP", "not 'dual:CAP'")]
    [InlineData("x:", "KIND:GLOB")]
    [InlineData("price:DEMND*", "did you mean 'DEMAND'")]
    [InlineData("shift:X1", "no row named 'X1'")]
    [InlineData("price:CAP --stage violation", "needs the objective")]
    public void A_bad_pattern_is_refused_before_old_results_are_touched(string options, string cause)
    {
        string old = scratch.Write("r.csv", "kept");
        string[] arguments = [model, "--scenarios", scenarios, "--out", old, "--keep", .. options.Split(' ')];
        Assert.Contains(cause, Tool.Run(["batch", .. arguments]).Expect(2).Error);
        Assert.Contains(cause, Tool.Run(["submit", .. arguments, "--shards", "2", "--dry-run"]).Expect(2).Error);
        Assert.Equal("kept", File.ReadAllText(old));
    }

    [Fact]
    public void Wide_records_pass_through_parquet_in_several_groups()
    {
        const int Width = 700, Count = 2100;
        string[] headings = [.. Enumerable.Range(0, Width).Select(k => $"x:a.{k}")];
        using (FileStream stream = File.Create(scratch.PathOf("r.parquet")))
        {
            ParquetRecordWriter.Write(stream, stream.Name, headings, Records(Count, Width, name: new string('n', 4000)));
        }

        using var reader = new ParquetRecordReader(Width, scratch.PathOf("out.csv"));
        Assert.Equal(
            Count,
            reader.Records(scratch.PathOf("r.parquet")).Zip(Records(Count, Width, ""))
                .Count(pair => pair.First.Kept.AsSpan().SequenceEqual(pair.Second.Kept) && pair.First.Outcome == pair.Second.Outcome));
    }

    [Fact]
    public void Writing_parquet_allocates_nothing_for_each_record()
    {
        long Allocated(int count) => Allocations.OfWarm(() =>
        {
            using FileStream stream = File.Create(scratch.PathOf("r.parquet"));
            ParquetRecordWriter.Write(stream, stream.Name, ["x:a", "x:b"], Records(count, width: 2, "name"));
        });

        // The smallest object is 24 bytes.
        Assert.InRange((Allocated(3 << 16) - Allocated(1 << 16)) / (double)(2 << 16), -8, 8);
    }

    private static IEnumerable<StoredRecord> Records(int count, int width, string name)
    {
        var record = new StoredRecord(width);
        record.Name.Add(name);
        for (int row = 0; row < count; row++)
        {
            record.Outcome = new Outcome(Status.Corrected, row, row - 1, -row);
            for (int k = 0; k < width; k++)
            {
                record.Kept[k] = (row + k) % 11 == 0 ? double.NaN : row + (k / 1024.0);
            }
            yield return record;
        }
    }

    private ResultTable Batch(string name, int exitCode, params string[] patterns) => Batch(name, exitCode, patterns, []);

    private ResultTable Batch(string name, int exitCode, string[] patterns, params string[] more)
    {
        string[] keep = [.. patterns.SelectMany(pattern => new[] { "--keep", pattern })];
        Tool.Run(["batch", .. keep, model, "--scenarios", scenarios, "--out", scratch.PathOf(name), .. more]).Expect(exitCode);
        return ResultTable.Read(scratch.PathOf(name));
    }
}
