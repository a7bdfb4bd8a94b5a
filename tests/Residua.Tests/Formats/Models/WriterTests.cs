using CsCheck;
using Residua.Testing;
using Residua.Tests.Cli;

namespace Residua.Tests.Formats.Models;

public sealed class WriterTests
{
    private static readonly string[] Extensions = ["mps", "lp"];

    internal static readonly string[] AwkwardNames =
    [
        "x", "X", "1", "_1", ".5", "e1", "inflow", "NaN", "free", "end", "st", "Subject", "to", "RHS", "BND", "NAME", "objective",
        "a b", "a_b", " a", "a-b", "a:b", "x[0,a]", "x(0,a)", "x_upper", "$a", "*a", "'MARKER'", "\\u0041", "\"", "größe", "😀",
        "\u001B[2J", "a\nb", ";", "=SUM(A1)", new('n', 300), new('n', 301),
    ];

    public static TheoryData<string, Norm> Corrections => new MatrixTheoryData<string, Norm>(
        ["bgdbg1", "bgprtr", "box1", "chemcom", "forest6", "itest6", "mondou2", "woodinfe"], [Norm.L2, Norm.L1, Norm.LInfinity]);

    [Fact]
    public void Writing_and_reading_gives_the_same_model() => Gen.Int.Check(
        seed =>
        {
            Model model = RandomModel(new Random(seed));
            Assert.Null(RoundTrip.Loss(model, asLp: false));
            Assert.Null(RoundTrip.Loss(model, asLp: true));
        },
        iterations: 1000);

    [Theory]
    [MemberData(nameof(Corrections))]
    public void HiGHS_solves_the_corrected_model_to_the_stated_objective(string name, Norm norm)
    {
        Model model = ModelFile.Read(Paths.Shared($"models/netlib-infeasible/{name}.mps.gz"));
        CorrectionResult result = new Corrector(model, new CorrectionOptions { Norm = norm })
            .Correct(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(Status.Corrected, result.Status);
        AssertHighsFinds(result.Objective, result.ToModel());
    }

    [Fact]
    public void HiGHS_reads_every_awkward_name_with_ranges_the_sense_and_the_constant()
    {
        var builder = new ModelBuilder();
        Expression gain = 0.25;
        foreach ((int k, string name) in AwkwardNames.Index())
        {
            Variable variable = builder.AddVariable(name, k % 3 == 0 ? double.NegativeInfinity : -1000, -1);
            builder.AddConstraint(name, variable.Between(-k - 3, -k - 2));
            gain += k % 2 == 0 ? variable : -variable;
        }
        builder.Maximize(gain);
        AssertHighsFinds(0.25 + AwkwardNames.Select((_, k) => k % 2 == 0 ? -k - 2 : k + 3).Sum(), builder.Build());
    }

    [Fact]
    public void HiGHS_reads_a_quadratic_objective() =>
        AssertHighsFinds(7.5, ModelFile.Read(ConformanceTests.PathOf("lp-quadratic-objective.lp")));

    [Fact]
    public void A_model_name_that_grows_when_escaped_is_cut_to_fit()
    {
        Model model = Reading.Of($"NAME {new string('\u0001', 1000)}|ROWS| N o|ENDATA");
        Assert.Null(RoundTrip.Loss(model, asLp: false) ?? RoundTrip.Loss(model, asLp: true));
    }

    [Fact]
    public void An_edit_to_half_of_a_range_is_not_lost()
    {
        string text = RoundTrip.Text(Reading.Of("min|x|st|band: 1 <= x <= 2|end"), asLp: true);
        Model edited = RoundTrip.Read(text.Replace("band_lower: + 1 x", "band_lower: + 3 x", StringComparison.Ordinal));
        Assert.Equal(["band", "band_lower"], edited.RowNames);
        Assert.Equal([1, 3], edited.Matrix.Values);
    }

    [Theory]
    [InlineData(" constant = 1", " constant = 2")]
    [InlineData("c: + 1 x", "c: + 1 x + constant")]
    public void An_edit_to_the_column_of_the_constant_is_not_lost(string from, string to)
    {
        string text = RoundTrip.Text(Reading.Of("min|x + 7|st|c: x >= 1|end"), asLp: true);
        Model edited = RoundTrip.Read(text.Replace(from, to, StringComparison.Ordinal));
        Assert.Equal(["x", "constant"], edited.ColumnNames);
        Assert.Equal((0, 7), (edited.Data.Constant, edited.Data.Cost[1]));
    }

    [Theory]
    [InlineData("m.qps", "NAME")]
    [InlineData("m.LP", "\\Problem")]
    [InlineData("m.lp.gz", "\u001F")]
    public void The_extension_picks_the_format(string name, string start)
    {
        using var scratch = new Scratch();
        Model model = ModelFile.Read(ConformanceTests.PathOf("qps-qcmatrix.mps"));
        ModelFile.Write(model, scratch.PathOf(name));
        Assert.StartsWith(start, File.ReadAllText(scratch.PathOf(name)), StringComparison.Ordinal);
        Model read = ModelFile.Read(scratch.PathOf(name));
        Assert.Null(RoundTrip.Difference(model, read));
        Assert.Equal("OVAL", read.Name);
    }

    [Fact]
    public void What_cannot_be_written_is_refused_and_leaves_no_file()
    {
        using var scratch = new Scratch();
        var builder = new ModelBuilder();
        Reading.IsRefused(() => ModelFile.Write(builder.Build(), scratch.PathOf("m.txt")), null, "must end in");
        builder.Minimize((_, _) => 0);
        Reading.IsRefused(() => ModelFile.Write(builder.Build(), scratch.PathOf("m.mps")), null, "callback");
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    private static void AssertHighsFinds(double objective, Model model)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        using var scratch = new Scratch();
        foreach (string extension in Extensions)
        {
            string path = scratch.PathOf($"model.{extension}");
            ModelFile.Write(model, path);
            using var highs = new Highs();
            Assert.Equal((extension, HighsStatus.Optimal), (extension, highs.Read(path).Run()));
            Assert.Equal(model.ColumnNames.Count + (model.Data.Constant == 0 ? 0 : 1), highs.ColumnCount);
            Assert.Equal(objective, highs.Objective, 1e-6 * (1 + Math.Abs(objective)));
        }
    }

    private static Model RandomModel(Random random)
    {
        double Number() => random.Next(4) switch
        {
            0 => random.Next(-2, 3),
            1 => random.NextDouble() - 0.5,
            _ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 21)),
        };
        (double Lower, double Upper) Bounds() =>
            (random.Next(3) == 0 ? double.NegativeInfinity : Number(), random.Next(3) == 0 ? double.PositiveInfinity : Number());
        string[] Names() => [.. AwkwardNames.OrderBy(_ => random.Next()).Take(random.Next(8))];

        var builder = new ModelBuilder();
        Variable Add(string name, (double Lower, double Upper) bounds) => random.Next(3) == 0
            ? builder.AddIntegerVariable(name, bounds.Lower, bounds.Upper)
            : builder.AddVariable(name, bounds.Lower, bounds.Upper);
        Variable[] variables = [.. Names().Select(name => Add(name, Bounds()))];
        Expression Linear() => Expression.Sum(variables.Where(_ => random.Next(2) == 0).Select(variable => Number() * variable));
        Expression Convex() => Linear() is var root && random.Next(2) == 0 ? (root * root) + Linear() : root;

        foreach (string name in Names())
        {
            (double lower, double upper) = Bounds();
            builder.AddConstraint(name, random.Next(4) switch
            {
                0 => Convex() <= upper,
                1 => -Convex() >= lower,
                2 => Linear().EqualTo(Number()),
                _ => Linear().Between(lower, upper),
            });
        }
        if (random.Next(2) == 0)
        {
            builder.Minimize(Convex() + Number());
        }
        else
        {
            builder.Maximize(Number() - Convex());
        }
        return builder.Build();
    }
}
