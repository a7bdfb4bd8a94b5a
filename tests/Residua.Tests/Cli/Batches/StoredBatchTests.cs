namespace Residua.Tests.Cli.Batches;

/// <summary>
/// The files under Stored were written by earlier versions: those named format1 by 0.1.0, and format2 by the first with kept columns.
/// Never write them again, since what users have stored must open for ever.
/// </summary>
public sealed class StoredBatchTests : IDisposable
{
    private static readonly string[] Keep = ["--keep", "x:*", "--keep", "shift:demand_a", "--keep", "price:emissions"];

    private readonly Scratch scratch = Scratch.CopyOf("Cli/Batches/Stored");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("format1-part?.parquet", "merged.parquet")]
    [InlineData("format1-part?.parquet", "merged.jsonl")]
    [InlineData("format1-part?.csv", "merged.parquet")]
    [InlineData("format1-detail.jsonl", "merged.parquet")]
    [InlineData("format2-part?.parquet", "merged.jsonl")]
    public void Stored_parts_merge(string parts, string output)
    {
        Tool.Run("merge", scratch.PathOf(parts), "--out", scratch.PathOf(output)).Expect(0);
        AssertWhole(output, keeps: parts.StartsWith("format2", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stored_part_merges_with_a_new_one()
    {
        Batch("new.parquet", "--shard", "1/2");
        Tool.Run("merge", scratch.PathOf("format1-part0.parquet"), scratch.PathOf("new.parquet"), "--out", scratch.PathOf("all.parquet"))
            .Expect(0);
        AssertWhole("all.parquet", keeps: false);
    }

    // Beside its journal, format1-stopped.parquet still holds the results of an earlier batch.
    [Theory]
    [InlineData("format1-stopped.parquet", false)]
    [InlineData("format2-stopped.parquet", true)]
    [InlineData("format2-stopped.csv", true)]
    public void A_stopped_batch_resumes(string name, bool keeps)
    {
        Assert.Contains("3 kept from before, and 2", Batch(name, [.. keeps ? Keep : [], "--resume"]).Error);
        Tool.Run("merge", scratch.PathOf(name), "--out", scratch.PathOf("all.parquet")).Expect(0);
        AssertWhole("all.parquet", keeps);
    }

    [Fact]
    public void A_finished_part_is_not_solved_again()
    {
        byte[] stored = File.ReadAllBytes(scratch.PathOf("format1-part0.parquet"));
        Assert.Contains("3 kept from before, and 0", Batch("format1-part0.parquet", "--shard", "0/2", "--resume").Error);
        Assert.Equal(stored, File.ReadAllBytes(scratch.PathOf("format1-part0.parquet")));
    }

    [Fact]
    public void Which_columns_are_integer_matters_only_where_they_are_kept()
    {
        Batch("kept.csv", "--integers", "keep");
        scratch.Write("model.lp", File.ReadAllText(scratch.PathOf("model.lp")).Replace("Generals\n gas", "Generals\n coal"));

        Assert.Contains("3 kept from before", Batch("format1-part0.csv", "--shard", "0/2", "--resume").Error);
        string[] again = scratch.Arguments("batch @model.lp --scenarios @scenarios.csv --out @kept.csv --integers keep --resume");
        Assert.Contains("the model differs", Tool.Run(again).Expect(2).Error);
    }

    [Fact]
    public void A_batch_of_groups_with_kept_integers_resumes_after_a_cut_and_merges()
    {
        string[] lines = File.ReadAllLines(scratch.PathOf("format2-groups.jsonl"));
        scratch.Write("format2-groups.jsonl", $"{lines[0]}\n{lines[1]}\n{lines[2][..50]}");
        string[] again = scratch.Arguments(
            "batch @model.lp --scenarios @groups.csv --integers keep --norm l1 --keep x:* --detail --out @format2-groups.jsonl --resume");

        Assert.Contains("2 kept from before, and 1", Tool.Run(again).Expect(0).Error);
        Tool.Run(scratch.Arguments("merge @format2-groups.jsonl --out @all.parquet")).Expect(0);
        Assert.Equal(["up", "tight", "free"], ResultTable.Read(scratch.PathOf("all.parquet")).Column("scenario"));
    }

    [Theory]
    [InlineData("format1-detail.jsonl", 5)]
    [InlineData("format2-groups.jsonl", 3)]
    public void Each_stored_detailed_record_verifies(string name, int count) => Assert.Equal(
        new int[count],
        File.ReadAllLines(scratch.PathOf(name))
            .Select(line => Tool.Run("verify", scratch.PathOf("model.lp"), scratch.Write("line.json", line)).ExitCode));

    private ToolRun Batch(string output, params string[] more) => Tool.Run(
        ["batch", scratch.PathOf("model.lp"), "--scenarios", scratch.PathOf("scenarios.csv"), "--out", scratch.PathOf(output), .. more])
        .Expect(0);

    private void AssertWhole(string name, bool keeps)
    {
        var table = ResultTable.Read(scratch.PathOf(name));
        Assert.Equal(["base", "+10%", "-10%", "=low", "calm"], table.Column("scenario"));
        Assert.Equal([35.777088, 47.423623, 24.149534, 0, 0], table.Rounded("violation"));
        Assert.Equal([379, 380, 346.2, 150, 350], table.Rounded("objective"));
        Assert.Equal(keeps ? ["x:coal", "x:gas", "shift:demand_a", "price:emissions"] : [], table.Headings[5..]);
        if (keeps)
        {
            Assert.Equal([58, 60, 55.4, 50, 50], table.Rounded("x:coal"));
            Assert.Equal([-32, -43, -21.6, 0, 0], table.Rounded("shift:demand_a"));
        }
    }
}
