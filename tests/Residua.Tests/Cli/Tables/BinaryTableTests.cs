using System.Text;
using DuckDB.NET.Data;
using Residua.Cli.Batches;
using Residua.Cli.Tables;
using Residua.Formats.Scenarios;
using Residua.Tests.Formats.Tables;

namespace Residua.Tests.Cli.Tables;

/// <summary>Parquet as DuckDB writes it, and what a batch does with a table that is not text.</summary>
public sealed class BinaryTableTests : IDisposable
{
    private const string Days = """
        select 'day "' || k || '", wet' as scenario, case when k % 7 > 0 then 60 + k % 97 / 3 end as "rhs:demand_a",
            (3 + k % 5 / 8)::float as "cost:gas", k % 3 = 0 as "drop:emissions", (1 + k % 4 / 100)::decimal(5, 3) as "scale:rhs:demand*",
            (40 + k % 11)::tinyint as "upper:gas", 'inf'::double as "rowupper:band" from range(COUNT) t(k)
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(80_000, "compression snappy")]
    [InlineData(5000, "compression zstd, row_group_size 2048")]
    [InlineData(300, "compression gzip, parquet_version v2")]
    [InlineData(300, "compression lz4, parquet_version v2, dictionary_size_limit 1")]
    [InlineData(300, "compression brotli")]
    [InlineData(300, "compression uncompressed")]
    public void Parquet_gives_the_scenarios_of_the_same_table_in_csv(int count, string options)
    {
        // The library reads neither decimals nor short integers in the delta encoding of version 2.
        string query = Days.Replace("COUNT", $"{count}");
        query = options.Contains("v2") ? query.Replace("decimal(5, 3)", "double").Replace("tinyint", "int") : query;
        string scenarios = Rewritten(Save(query, "s.parquet", options));
        Assert.Equal(Rewritten(Save(query, "s.csv", "header")), scenarios);
        Assert.Equal(count + 1, scenarios.Count('\n'));

        static string Rewritten(string path)
        {
            using var input = new ScenarioInput(ModelFile.Read(SavedTableTests.Small), path, needsWhole: false);
            using var text = new MemoryStream();
            ScenarioFile.Write(input.Source, text, CancellationToken.None);
            Assert.Empty(input.Warnings);
            return Encoding.UTF8.GetString(text.ToArray());
        }
    }

    [Theory]
    [InlineData("select 'a' scenario, 1 \"rhs:demnd_a\"", ":1: column 2 (rhs:demnd_a): the model has no row named 'demnd_a'; did you")]
    [InlineData("select 'a' scenario, unnest([1, 'nan'::double]) \"rhs:demand_a\"", ":3: column 2 (rhs:demand_a): 'NaN' is not a number")]
    [InlineData("select 'a' scenario, '1,250' \"rhs:demand_a\"", ":2: column 2 (rhs:demand_a): '1,250' is ambiguous")]
    [InlineData("select '3,25' \"cost:gas\", '1.200' \"rhs:band\"", ":2: column 2 (rhs:band): '1.200' is ambiguous")]
    [InlineData("select 3.25 \"cost:gas\", '1,200' \"rhs:band\"", ":2: column 2 (rhs:band): '1,200' is ambiguous")]
    [InlineData("select 'a' scenario, [1, 2] \"rhs:demand_a\"", ":2: column 2 (rhs:demand_a): '(nested)' is not a number")]
    [InlineData("select 'a' scenario, 1e30 \"cost:gas\"", "counts as infinite")]
    [InlineData("select repeat('n', 5000) scenario, 1 \"cost:gas\"", "more than 4,096 characters in a name")]
    [InlineData("select 1 a, 2 b", ":1: no header was found")]
    public void Parquet_meets_the_checks_of_csv(string query, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => SavedTableTests.Read(Save(query, "s.parquet"))).Message);

    /// <summary>The first two have true and false in runs: on a page of version 1, and on many small ones of version 2.</summary>
    [Theory]
    [InlineData("arrow-runs.parquet")]
    [InlineData("arrow-runs-v2.parquet")]
    [InlineData("arrow-delta.parquet")]
    [InlineData("polars.parquet")]
    public void Every_encoding_gives_the_same_scenarios(string file)
    {
        const string Query = """
            select 'n' || k scenario, case when k % 7 <> 3 then 100 + k / 4 end "rhs:demand_a",
                case when k % 5 < 4 then k % 3 = 0 end "drop:band", case when k % 6 <> 1 then 40 + k * k end "upper:gas",
                k / 8 "cost:gas", k < 20 "drop:emissions", case when k >= 30 then -k end "lower:coal" from range(40) t(k)
            """;
        Assert.Equal(SavedTableTests.Read(Save(Query, "s.csv", "header")), SavedTableTests.Read(SavedTableTests.Saved(file)));
    }

    /// <summary>A byte that leaves a record without its end, or makes a length vast, may be anywhere.</summary>
    [Theory]
    [InlineData(0x34)]
    [InlineData(0xFF)]
    public void Parquet_with_any_one_byte_damaged_is_read_or_refused(byte damage)
    {
        byte[] whole = File.ReadAllBytes(Save("select 'a' || k scenario, k \"rhs:band\" from range(3) t(k)", "s.parquet"));
        var refused = new List<int>();
        for (int place = 0; place < whole.Length; place++)
        {
            using var stream = new MemoryStream([.. whole[..place], damage, .. whole[(place + 1)..]]);
            if (Record.Exception(() => ParquetTable.Open(stream, "s.parquet", ScenarioFile.Schema).Bytes.CopyTo(Stream.Null)) is { } error)
            {
                Assert.Equal("s.parquet", Assert.IsType<InputException>(error).File);
                Assert.IsNotType<OutOfMemoryException>(error.InnerException);
                refused.Add(place);
            }
        }

        // The last byte of the footer ends its record.
        Assert.Contains(whole.Length - 9, refused);
    }

    [Fact]
    public void A_stored_number_is_never_in_doubt() => Assert.Equal(
        ("1.125 cost:gas=3.25 rhs:band=1.125", ""),
        SavedTableTests.Read(Save("select 1.125 scenario, '3,25' \"cost:gas\", 1.125 \"rhs:band\"", "s.parquet")));

    [Fact]
    public void Rules_come_from_parquet()
    {
        string path = Save("from (values ('demand*', 'hard', null), ('band', '2.125', 3)) t(pattern, weight, priority)", "rules.parquet");
        Assert.Equal(
            [new Rule("demand*") { Weight = Rule.Hard }, new Rule("band") { Weight = 2.125, Priority = 3 }],
            TableFile.ReadRules(path).Select(rule => rule with { Origin = null }));
    }

    [Fact]
    public void A_column_of_any_type_may_be_ignored_and_a_pandas_index_names_the_scenarios()
    {
        (string scenarios, string warnings) = SavedTableTests.Read(Save(
            "select 1.125 \"cost:gas\", [1] tags, {'a': 1} record, time '10:00' noon, interval 1 day span, "
                + "uuid() id, date '2025-01-31' as day",
            "s.parquet",
            """kv_metadata {pandas: '{"index_columns": ["day"]}'}"""));
        Assert.Equal("2025-01-31 cost:gas=1.125", scenarios);
        Assert.Equal(5, warnings.Split("is ignored").Length - 1);
    }

    [Theory]
    [InlineData("\"scenario\"", 10_010, "10008")]
    [InlineData("\"scenario\"", 20_000, "s5000")]
    [InlineData("null", 10_010, "s5000")]
    public void A_pandas_index_in_even_steps_names_the_scenarios(string name, int stop, string last)
    {
        string range = $$"""{"kind": "range", "name": {{name}}, "start": 10, "stop": {{stop}}, "step": 2}""";
        string options = $$"""row_group_size 2048, kv_metadata {pandas: '{"index_columns": [{{range}}]}'}""";
        string path = Save("select k \"cost:gas\" from range(5000) t(k)", "s.parquet", options);
        Assert.EndsWith($"|{last} cost:gas=4999", SavedTableTests.Read(path).Scenarios);
    }

    [Theory]
    [InlineData("arrow-index.parquet")]
    [InlineData("pandas.xlsx")]
    public void Shards_a_resumed_run_and_a_pipe_give_the_records_of_the_csv(string file)
    {
        string table = SavedTableTests.Saved(file), whole = scratch.PathOf("whole.csv"), merged = scratch.PathOf("merged.csv");
        string[] batch = ["batch", SavedTableTests.Small, "--scenarios", table], parts = [scratch.PathOf("0.csv"), scratch.PathOf("1.csv")];
        Tool.Run([.. batch, "--out", whole]).Expect(0);
        string expected = File.ReadAllText(whole);
        Assert.Equal(["scenario", "base", "+10%", "-10%", ""], expected.Split('\n').Select(line => line.Split(',')[0]));

        Tool.Run([.. batch, "--out", parts[0], "--shard", "0/2"]).Expect(0);
        Tool.Run([.. batch, "--out", parts[1], "--shard", "1/2"]).Expect(0);
        Tool.Run(["merge", .. parts, "--out", merged]).Expect(0);
        Assert.Equal(expected, File.ReadAllText(merged));

        File.WriteAllText(whole, expected[..^30]);
        Tool.Run("batch", SavedTableTests.Small, "--scenarios", SavedTableTests.Saved("r.xlsx"), "--out", whole, "--resume").Expect(2);
        Tool.Run([.. batch, "--out", whole, "--resume"]).Expect(0);
        Assert.Equal(expected, File.ReadAllText(whole));

        Assert.Contains(table, Tool.Run(["submit", .. batch[1..], "--out", merged, "--shards", "2", "--dry-run"]).Expect(0).Output);

        Paths.Require(!OperatingSystem.IsWindows(), "the pipe is made by sh");
        string[] piped = ["-c", "cat \"$0\" | dotnet \"$1\" batch \"$2\" --scenarios -", table, Tool.Assembly, SavedTableTests.Small];
        Assert.Equal(expected, Tool.Finish(Tool.Redirected("sh", piped)).Expect(0).Output);
    }

    private string Save(string query, string name, string options = "format parquet")
    {
        using var connection = new DuckDBConnection("DataSource=:memory:;threads=1;autoinstall_known_extensions=false");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = $"copy ({query}) to '{scratch.PathOf(name)}' ({options})";
        command.ExecuteNonQuery();
        return scratch.PathOf(name);
    }
}
