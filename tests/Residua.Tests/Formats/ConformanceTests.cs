using System.Globalization;
using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;

namespace Residua.Tests.Formats;

/// <summary>The forms met in real files, one to a case, with the answers in Cases/expected.tsv.</summary>
public sealed class ConformanceTests
{
    private static readonly Dictionary<string, string[]> Expected =
        File.ReadLines(PathOf("expected.tsv")).Skip(1).Select(line => line.Split('\t')).ToDictionary(cells => cells[0]);

    /// <summary>A word from each warning of a case. The other cases give none.</summary>
    private static readonly Dictionary<string, string[]> Warnings = new()
    {
        ["lp-constants.lp"] = ["right side"],
        ["lp-crossed-bounds.lp"] = ["cross"],
        ["lp-empty-row-late-column.lp"] = ["Xpress", "in no row", "integrality"],
        ["lp-generals-binaries.lp"] = ["integrality"],
        ["lp-infeasible-binaries.lp"] = ["integrality"],
        ["mps-bound-types.mps"] = ["integrality"],
        ["mps-duplicate-entries.mps"] = ["added", "added"],
        ["mps-integer-markers.mps"] = ["[0, 1]", "integrality"],
        ["mps-negative-up.mps"] = ["-infinity"],
        ["mps-objname.mps"] = ["N row 'PRICE'"],
        ["mps-several-n-rows.mps"] = ["2 N rows"],
        ["mps-pulp-sense-comment.mps"] = ["maximised"],
        ["mps-several-sets.mps"] = ["WINTER", "WIDE", "WET"],
        ["qps-quadobj-both-triangles.qps"] = ["counts once"],
    };

    public static TheoryData<string> Valid => [.. Expected.Keys.Where(file => Expected[file][1] != "refused")];

    public static string PathOf(string file) => Paths.InRepository($"tests/Residua.Tests/Formats/Cases/{file}");

    [Fact]
    public void Every_case_has_an_answer()
    {
        Assert.Equal(62, Expected.Count);
        Assert.Equal(Expected.Keys.Append("expected.tsv").Order(),
            Directory.GetFiles(PathOf("")).Select(Path.GetFileName).Order());
    }

    [Theory]
    [MemberData(nameof(Valid))]
    public void A_case_gives_its_answer(string file)
    {
        string[] expected = Expected[file];
        CorrectionResult result =
            new Corrector(ModelFile.Read(PathOf(file))).Correct(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(expected[1], result.Status.ToString(), ignoreCase: true);
        if (result.Status == Status.Conflict)
        {
            Assert.Contains(result.Conflict, side => side is { Kind: ConstraintKind.Column, Name: "x" });
            return;
        }
        foreach ((string cell, double actual) in new[] { (expected[2], result.Violation), (expected[3], result.Objective) })
        {
            double value = double.Parse(cell, CultureInfo.InvariantCulture);
            Assert.Equal(value, actual, 1e-6 * Math.Max(1, Math.Abs(value)));
        }
    }

    [Theory]
    [InlineData("bad-indicator.lp", "indicator")]
    [InlineData("bad-nan.mps", "NaN")]
    [InlineData("bad-nonconvex.qps", "non-convex")]
    [InlineData("bad-semicontinuous.mps", "semi-continuous")]
    [InlineData("bad-sos.mps", "SOS")]
    [InlineData("bad-truncated.mps", "expected")]
    [InlineData("bad-unknown-row.mps", "did you mean 'NEED'?")]
    public void A_bad_case_is_refused_by_name_at_its_line(string file, string cause)
    {
        InputException refusal = Assert.Throws<InputException>(() => ModelFile.Read(PathOf(file)));
        Assert.Equal(("refused", Expected[file][4]), (Expected[file][1], $"{refusal.Line}"));
        Assert.Contains(cause, refusal.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Valid))]
    public void A_case_warns_of_what_was_assumed_and_of_nothing_else(string file) =>
        Assert.Equal(
            Warnings.GetValueOrDefault(file, []),
            ModelFile.Read(PathOf(file)).Warnings,
            (word, warning) => warning.Contains(word, StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(Valid))]
    public void A_case_reads_the_same_however_it_is_saved(string file)
    {
        Model model = ModelFile.Read(PathOf(file));
        string text =
            File.ReadAllText(PathOf(file), file.Contains("latin1", StringComparison.Ordinal) ? Encoding.Latin1 : Encoding.UTF8);
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Latin1, Encoding.Unicode,
            Encoding.BigEndianUnicode, Encoding.UTF32];
        Func<byte[], byte[]>[] packers = [bytes => bytes, Gzip, Bzip2];
        string[] lineEnds = ["\n", "\r\n", "\r", " \t\n\n"];
        for (int k = 0; k < 24; k++)
        {
            Encoding encoding = encodings[k % 6];
            byte[] bytes = packers[k / 8]([.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnds[k % 4]))]);
            Assert.Null(RoundTrip.Difference(model, ModelFile.Read(new MemoryStream(bytes), file)));
        }
    }

    [Theory]
    [MemberData(nameof(Valid))]
    public void A_case_survives_both_writers(string file)
    {
        Model model = ModelFile.Read(PathOf(file));
        Assert.Null(RoundTrip.Loss(model, asLp: false));
        Assert.Null(RoundTrip.Loss(model, asLp: true));
    }

    internal static byte[] Gzip(byte[] bytes) => Pack(bytes, packed => new GZipStream(packed, CompressionLevel.Optimal));

    internal static byte[] Bzip2(byte[] bytes) => Pack(bytes, packed => new BZip2OutputStream(packed, 1));

    private static byte[] Pack(byte[] bytes, Func<Stream, Stream> open)
    {
        var packed = new MemoryStream();
        using (Stream packer = open(packed))
        {
            packer.Write(bytes);
        }
        return packed.ToArray();
    }
}
