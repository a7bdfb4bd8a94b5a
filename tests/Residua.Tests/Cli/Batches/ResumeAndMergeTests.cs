using Residua.Tests.Batching;

namespace Residua.Tests.Cli.Batches;

public sealed class ResumeAndMergeTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string model;
    private readonly string scenarios;

    public ResumeAndMergeTests()
    {
        model = scratch.Write("plant.mps", Plant.Mps);
        scenarios = scratch.Write(
            "s.csv", "scenario,rhs:DEMAND\n" + string.Concat(Enumerable.Range(0, 40).Select(k => $"\"=é,\n{k}\",{90 + k}\n")));
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("r.csv")]
    [InlineData("r.csv", "--shard", "1/3")]
    [InlineData("r.jsonl")]
    [InlineData("r.jsonl", "--detail")]
    [InlineData("r.csv", "--keep", "x:*", "--keep", "price:*")]
    [InlineData("r.jsonl", "--keep", "shift:*")]
    public void Output_cut_anywhere_resumes_to_the_same_bytes(string name, params string[] more)
    {
        Batch(name, [.. more, "--resume"]).Expect(0);
        byte[] whole = Bytes(name);
        var random = new Random(11);
        int firstLine = Array.IndexOf(whole, (byte)'\n');
        int[] edges = [0, 1, firstLine, firstLine + 1, whole.Length - 1, whole.Length];
        foreach (int cut in edges.Concat(Enumerable.Range(0, 40).Select(_ => random.Next(whole.Length))))
        {
            // A machine that loses power may leave zeros where the last blocks should be.
            File.WriteAllBytes(scratch.PathOf(name), [.. whole[..cut], .. new byte[cut % 3 == 0 ? 100 : 0]]);
            Batch(name, [.. more, "--resume"]).Expect(0);
            Assert.Equal(whole, Bytes(name));
        }
    }

    /// <summary>These torn files were written by version 0.1.0. Never write them again: stored batches must resume for ever.</summary>
    [Theory]
    [InlineData("format1-drawn.csv", "--perturb rhs=5%,cost=normal:1% --count 4 --seed 3 --rules levels.csv", "s4,corrected,31.831582")]
    [InlineData("format1-read.jsonl", "--scenarios demands.csv", "\"peak\",\"status\":\"corrected\",\"violation\":34.64101")]
    public void An_unfinished_batch_of_format_1_resumes_whichever_version_wrote_it(string name, string options, string lastRecord)
    {
        string stored = File.ReadAllText(Fixture.PathOf(name)), path = scratch.Write(name, stored);
        scratch.Write($"{name}.run", File.ReadAllText(Fixture.PathOf($"{name}.run")).Replace("0.1.0", "0.0.1"));
        Tool.Run([.. Fixture.Arguments($"batch plant.lp {options} --resume --out"), path]).Expect(0);
        Assert.StartsWith(stored[..(stored.LastIndexOf('\n') + 1)], File.ReadAllText(path));
        Assert.Contains(lastRecord, File.ReadLines(path).Last());
    }

    [Fact]
    public void Parquet_resumes_from_its_journal_and_from_the_finished_file()
    {
        Batch("r.jsonl").Expect(0);
        Batch("r.parquet").Expect(0);
        byte[] whole = Bytes("r.parquet");
        Assert.Contains("40 kept", Batch("r.parquet", "--resume").Expect(0).Error);
        Assert.Equal(whole, Bytes("r.parquet"));

        File.Delete(scratch.PathOf("r.parquet"));
        File.WriteAllBytes(scratch.PathOf("r.parquet.partial"), Bytes("r.jsonl")[..^5]);
        Assert.Contains("39 kept", Batch("r.parquet", "--resume").Expect(0).Error);
        Assert.Equal(whole, Bytes("r.parquet"));
    }

    [Fact]
    public void Kept_columns_resume_from_the_journal_of_parquet()
    {
        string[] keep = ["--keep", "x:*", "--keep", "price:DEMAND"];
        Batch("r.parquet", keep).Expect(0);
        byte[] whole = Bytes("r.parquet");
        Assert.Contains("40 kept", Batch("r.parquet", [.. keep, "--resume"]).Expect(0).Error);

        // A bad last line leaves the journal of the same 40 records.
        string good = File.ReadAllText(scenarios);
        File.AppendAllText(scenarios, "last,x\n");
        Batch("stopped.parquet", keep).Expect(2);
        File.WriteAllText(scenarios, good);
        File.Delete(scratch.PathOf("r.parquet"));
        File.WriteAllBytes(scratch.PathOf("r.parquet.partial"), Bytes("stopped.parquet.partial")[..^5]);
        Assert.Contains("39 kept", Batch("r.parquet", [.. keep, "--resume"]).Expect(0).Error);
        Assert.Equal(whole, Bytes("r.parquet"));
    }

    [Fact]
    public void The_exit_code_covers_the_records_that_were_kept()
    {
        scratch.Write("s.csv", "scenario,lower:X1\ncrossed,90\nfine,1\n");
        Batch("r.csv").Expect(1);
        File.WriteAllBytes(scratch.PathOf("r.csv"), Bytes("r.csv")[..^3]);
        Assert.Contains("1 corrected, 1 conflict", Batch("r.csv", "--resume").Expect(1).Error);
    }

    [Fact]
    public void Resume_refuses_another_batch_and_touches_nothing()
    {
        Batch("r.csv").Expect(0);
        byte[] cut = Bytes("r.csv")[..300];
        File.WriteAllBytes(scratch.PathOf("r.csv"), cut);
        void Refused(string cause, params string[] more)
        {
            Assert.Contains(cause, Batch("r.csv", ["--resume", .. more]).Expect(2).Error);
            Assert.Equal(cut, Bytes("r.csv"));
        }

        Refused("(norm=l1, not norm=l2)", "--norm", "l1");
        Refused("(norm=count, not norm=l2)", "--norm", "count");
        Refused("(integers=keep, not the default)", "--integers", "keep");
        Refused("rules=", "--rules", scratch.Write("rules.csv", "pattern,weight\nCAP,2\n"));
        Refused("the kept columns differ (x:X1, not none)", "--keep", "x:X?");
        Refused("number of shards", "--shard", "0/2");
        File.AppendAllText(scenarios, "last,1\n");
        Refused("the scenarios differ");
        scratch.Write("plant.mps", Plant.Mps.Replace("X2 30", "X2 31"));
        Refused("the model differs");
        scratch.Write("r.csv.run", "{");
        Refused("damaged");
        File.Delete(scratch.PathOf("r.csv.run"));
        Refused("r.csv.run is missing");
    }

    [Theory]
    [InlineData("csv", "csv", 3)]
    [InlineData("jsonl", "jsonl", 41)]
    [InlineData("parquet", "parquet", 2)]
    [InlineData("jsonl", "csv", 1)]
    [InlineData("parquet", "jsonl", 7)]
    [InlineData("csv", "csv", 3, "--keep", "x:*", "--keep", "price:*")]
    [InlineData("parquet", "csv", 41, "--keep", "shift:*")]
    [InlineData("parquet", "parquet", 3, "--keep", "x:*")]
    [InlineData("parquet", "jsonl", 2, "--keep", "x:*")]
    [InlineData("jsonl", "jsonl", 2, "--keep", "x:*", "--detail")]
    [InlineData("jsonl", "parquet", 2, "--keep", "x:*")]
    public void Shards_merge_in_any_order_to_the_bytes_of_one_run(string from, string to, int count, params string[] more)
    {
        Batch($"whole.{to}", more).Expect(0);
        string[] parts = [.. Enumerable.Range(0, count).Select(index => Part($"p{index}.{from}", $"{index}/{count}", more))];
        new Random(5).Shuffle(parts);
        Tool.Run(["merge", .. parts, parts[0] + ".run", "--out", scratch.PathOf($"merged.{to}")]).Expect(0);
        Assert.Equal(Bytes($"whole.{to}"), Bytes($"merged.{to}"));
    }

    [Fact]
    public void Merge_names_each_missing_repeated_unfinished_or_foreign_part()
    {
        string first = Part("a.csv", "0/3"), second = Part("b.csv", "1/3"), third = Part("c.csv", "2/3");
        void Refused(string cause, params string[] parts)
        {
            Assert.Contains(cause, Tool.Run(["merge", .. parts, "--out", scratch.PathOf("merged.csv")]).Expect(2).Error);
            Assert.False(File.Exists(scratch.PathOf("merged.csv")));
        }

        Refused("shard 1/3 is missing", first, third);
        Refused("absent.csv: this part is missing", first, third, scratch.PathOf("absent.csv"));
        Refused("again.csv: shard 0/3 is repeated", first, second, third, Part("again.csv", "0/3"));
        Refused("other.csv: this part is foreign: the options differ", Part("other.csv", "0/3", "--norm", "l1"), second, third);
        Refused("wide.csv: this part is foreign: the kept columns", Part("wide.csv", "0/3", "--keep", "x:X1"), second, third);
        Refused("half.csv: this part is foreign: the number of shards", first, second, third, Part("half.csv", "0/2"));
        Refused("s.csv: this is foreign", first, second, third, scenarios);
        Part("all.csv", "0/1");
        File.Move(scratch.PathOf("all.csv"), scratch.PathOf("all.jsonl"));
        File.Move(scratch.PathOf("all.csv.run"), scratch.PathOf("all.jsonl.run"));
        Refused("the format of its extension", scratch.PathOf("all.jsonl"));
        Assert.Contains("never overwritten", Tool.Run("merge", first, second, third, "--out", second).Expect(2).Error);
        File.WriteAllText(second, File.ReadAllText(second).Replace("feasible", "conflict"));
        Refused("b.csv: shard 1/3 has been changed", first, second, third);
        File.WriteAllLines(third, File.ReadAllLines(third)[..^1]);
        Refused("c.csv: shard 2/3 is unfinished", first, second, third);
        File.AppendAllText(scenarios, "last,x\n");
        Batch("stopped.csv").Expect(2);
        Refused("stopped.csv: shard 0/1 is unfinished", scratch.PathOf("stopped.csv"));
    }

    private ToolRun Batch(string output, params string[] more) =>
        Tool.Run(["batch", model, "--scenarios", scenarios, "--out", scratch.PathOf(output), .. more]);

    private string Part(string name, string shard, params string[] more)
    {
        Batch(name, ["--shard", shard, .. more]).Expect(0);
        return scratch.PathOf(name);
    }

    private byte[] Bytes(string name) => File.ReadAllBytes(scratch.PathOf(name));
}
