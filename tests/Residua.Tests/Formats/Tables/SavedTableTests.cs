using System.Diagnostics;
using System.IO.Compression;
using Residua.Cli.Batches;
using Residua.Cli.Tables;
using Residua.Tests.Batching;
using Residua.Tests.Cli;

namespace Residua.Tests.Formats.Tables;

/// <summary>Tables as R, pandas, openpyxl, XlsxWriter, openxlsx, Apache Arrow and Polars wrote them, for the model small.lp.</summary>
public sealed class SavedTableTests
{
    private const string Frame = "base cost:gas=5.125|+10% rhs:demand_a=143|-10% cost:gas=4.5 rhs:demand_a=117";

    public static string Small => Saved("small.lp");

    public static string Saved(string name) => Paths.InRepository($"tests/Residua.Tests/Formats/Tables/Saved/{name}");

    /// <summary>The scenarios of a file and its warnings, each joined by bars.</summary>
    public static (string Scenarios, string Warnings) Read(string path)
    {
        using var input = new ScenarioInput(ModelFile.Read(Small), path, needsWhole: false);
        return (string.Join('|', Plant.Describe(input.Source)), string.Join('|', input.Warnings));
    }

    [Theory]
    [InlineData("pandas.csv", Frame)]
    [InlineData("pandas-twice.csv", Frame)]
    [InlineData("pandas-semicolons.csv", Frame)]
    [InlineData("pandas-na.tsv", Frame)]
    [InlineData("pandas-quoted.csv", Frame)]
    [InlineData("pandas.xlsx", Frame)]
    [InlineData("pandas-index.xlsx", Frame)]
    [InlineData("pandas-xlsxwriter.xlsx", Frame)]
    [InlineData("r.xlsx", Frame)]
    [InlineData("r-csv2.csv", Frame)]
    [InlineData("r-table.txt", Frame)]
    [InlineData("r-plain.txt", Frame)]
    [InlineData("r-tab.tsv", Frame)]
    [InlineData("r-rownames.csv", Frame)]
    [InlineData("r-rownames.tsv", Frame)]
    [InlineData("r-wide.csv", "base cost:gas=5.125|hi rhs:demand_a=143|lo cost:gas=4.5 rhs:demand_a=100000")]
    [InlineData("r-long.csv", "a cost:gas=4 rhs:demand_a=120")]
    [InlineData("arrow-index.parquet", Frame)]
    [InlineData("arrow-empty.parquet", "")]
    [InlineData("arrow-time.parquet", "2025-01-31 18:00:00 rhs:demand_a=100")]
    [InlineData("arrow-v2.parquet", "base cost:gas=5.125 drop:band=0|+10% rhs:demand_a=143|-10% cost:gas=4.5 drop:band=0 rhs:demand_a=117")]
    [InlineData("arrow-required.parquet", "base cost:gas=5.125 drop:band=0 rhs:demand_a=130|+10% cost:gas=5 drop:band=0 rhs:demand_a=143|"
        + "-10% cost:gas=4.5 drop:band=0 rhs:demand_a=117")]
    public void An_ordinary_table_is_read_without_a_word(string file, string expected) => Assert.Equal((expected, ""), Read(Saved(file)));

    [Theory]
    [InlineData("r-dots.csv", Frame, ":1: column 2 (rhs.demand_a) is read as 'rhs:demand_a'")]
    [InlineData("r-twice.csv", Frame, ":1: column 2 (X) is ignored")]
    [InlineData("first-column-swallowed.csv", "90 rhs:demand_b=20|80 rhs:demand_b=20", ":1: column 1 (rhs_demand_A) holds numbers")]
    [InlineData("arrow-long.parquet", "a drop:band=1 rhs:demand_a=120|b scale:rhs:demand*=1.125", "column 6 (note) is ignored")]
    [InlineData("formula-zero.xlsx", "a rhs:demand_a=100|b rhs:demand_a=0", ":3: column 2: the formula is read as 0")]
    [InlineData(
        "study.xlsx",
        "a cost:gas=4 rhs:demand_a=120|b drop:emissions=1 scale:rhs:demand*=1.125",
        "only the sheet 'cases' is read, and not 'notes', 'rules'")]
    [InlineData(
        "dates.xlsx",
        "2025-01-31 drop:band=1 rhs:demand_a=100|2025 drop:band=0 rhs:demand_a=1400.5|2025-01-31 18:30:00 rhs:demand_a=1.125",
        ":1: the header is line 3; the text above it is ignored: 'Demand by day'")]
    public void What_is_assumed_or_left_out_is_named(string file, string expected, string warning)
    {
        (string scenarios, string warnings) = Read(Saved(file));
        Assert.Equal(expected, scenarios);
        Assert.Contains(warning, warnings);
    }

    [Theory]
    [InlineData("gzip-then-plain.csv.gz", null, "the gzip data is followed by something else")]
    [InlineData("error.xlsx", 4, "column 2 (rhs:demand_a): '#N/A' is not a number")]
    [InlineData("formula.xlsx", 3, "column 2: the formula has no stored result")]
    [InlineData("far-row.xlsx", null, "more than 1,048,576 rows in a sheet")]
    [InlineData("pandas.csv.zip", null, "this is a zip archive")]
    public void What_would_be_lost_is_refused(string file, int? line, string cause) =>
        Reading.IsRefused(() => Read(Saved(file)), line, cause);

    [Theory]
    [InlineData("pandas.xlsx")]
    [InlineData("arrow-index.parquet")]
    public void A_file_that_is_cut_off_is_refused(string file)
    {
        using var scratch = new Scratch();
        byte[] bytes = File.ReadAllBytes(Saved(file));
        for (int length = 5; length < bytes.Length; length += 211)
        {
            File.WriteAllBytes(scratch.PathOf(file), bytes[..length]);
            Reading.IsRefused(() => Read(scratch.PathOf(file)), null, "damaged or cut off");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_zeros_may_follow_packed_data(bool isBzip2)
    {
        using var scratch = new Scratch();
        byte[] text = File.ReadAllBytes(Saved("pandas.csv")), packed = isBzip2 ? ConformanceTests.Bzip2(text) : ConformanceTests.Gzip(text);
        for (int zeros = 0; zeros < 40_000; zeros = (3 * zeros) + 1)
        {
            File.WriteAllBytes(scratch.PathOf("padded"), [.. packed, .. new byte[zeros]]);
            Assert.Equal((Frame, ""), Read(scratch.PathOf("padded")));
            File.AppendAllText(scratch.PathOf("padded"), zeros % 2 == 0 ? "x,1,2\n" : "\u001F");
            Assert.Throws<InputException>(() => Read(scratch.PathOf("padded")));
        }
    }

    [Fact]
    public void A_workbook_that_unpacks_to_too_much_is_refused()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("large.xlsx");
        File.WriteAllBytes(path, File.ReadAllBytes(Saved("pandas.xlsx")));
        using (ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Update))
        using (Stream part = zip.CreateEntry("xl/padding.xml", CompressionLevel.Fastest).Open())
        {
            part.Write(new byte[Residua.Formats.Limits.LineBytes]);
        }
        Reading.IsRefused(() => Read(path), null, "which is the limit");
    }

    [Fact]
    public void Rules_come_from_R_and_from_their_own_sheet()
    {
        Assert.Equal([("demand*", Rule.Hard, null), ("emissions", 2, 5)], Terms(RuleFile.Read(Saved("r-rules.csv"))));
        IReadOnlyList<Rule> rules = TableFile.ReadRules(Saved("study.xlsx"));
        Assert.Equal([("demand*", 10, null), ("emissions", 2.125, 50)], Terms(rules));

        ToolRun run = Tool.Run("batch", Small, "--scenarios", Saved("study.xlsx"), "--rules", Saved("study.xlsx")).Expect(0);
        Assert.Contains("only the sheet 'rules' is read, and not 'notes', 'cases'", run.Error);

        static (string, double?, double?)[] Terms(IEnumerable<Rule> rules) =>
            [.. rules.Select(rule => (rule.Pattern, rule.Weight, rule.Cap))];
    }

    [Fact]
    public void A_pipe_that_does_not_block_is_waited_for()
    {
        Paths.Require(OperatingSystem.IsLinux(), "GNU dd makes the pipe non-blocking");
        const string Script = "dd iflag=nonblock count=0 status=none; exec dotnet \"$0\" batch \"$1\" --scenarios -";
        using var child = Process.Start(Tool.Redirected("sh", "-c", Script, Tool.Assembly, Small))!;
        child.StandardInput.Write("rhs:demand_a\n5\n");
        Assert.StartsWith("scenario,", child.StandardOutput.ReadLine());
        Assert.StartsWith("s1,feasible", child.StandardOutput.ReadLine());
        child.StandardInput.Write("6\n");
        child.StandardInput.Close();
        Assert.StartsWith("s2,feasible", child.StandardOutput.ReadToEnd());
    }

    [Fact]
    public void A_name_that_is_a_signed_percentage_can_be_joined_on() => Assert.Equal(
        ["scenario", "base", "+10%", "-10%", ""],
        Tool.Run("batch", Small, "--scenarios", Saved("pandas.csv")).Expect(0).Output.Split('\n').Select(line => line.Split(',')[0]));
}
