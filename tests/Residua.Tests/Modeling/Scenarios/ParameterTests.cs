using Residua.Tests.Cli;
using Residua.Tests.Formats;

namespace Residua.Tests.Modeling.Scenarios;

/// <summary>What globs, factors, sides and drops make of a model, on numbers that can be checked by eye.</summary>
public sealed class ParameterTests
{
    private const double No = double.NaN, Inf = double.PositiveInfinity;
    private const string Lp = "min|x + y|st|d1: x >= 10|d2: y >= 20|e: x - y + z = 0|band: 2 <= x + y - w <= 6|d*: x <= 900|"
        + "disc: [ x ^2 ] <= 1000000|bounds|z free|end";

    private static readonly Model Model = Reading.Of(Lp);

    public static TheoryData<Parameter[], double[], string, double, double> Rows { get; } = new()
    {
        { [Parameter.Rhs("d?"), Parameter.Rhs("d1")], [8, 7], "d1", 7, Inf },
        { [Parameter.Rhs("d1"), Parameter.Rhs("d?")], [No, 5], "d1", 5, Inf },
        { [Parameter.Rhs("*1"), Parameter.Rhs("d?")], [3, 5], "d1", 3, Inf },
        { [Parameter.Rhs("d*")], [800], "d1", 10, Inf },
        { [Parameter.Rhs("d*")], [800], "d*", -Inf, 800 },
        { [Parameter.Scale(Parameter.Rhs("d?")), Parameter.Rhs("d1")], [1.5, 4], "d1", 6, Inf },
        { [Parameter.Scale(Parameter.Rhs("d?")), Parameter.Scale(Parameter.Rhs("*1"))], [2, 3], "d1", 60, Inf },
        { [Parameter.Scale(Parameter.Rhs("d?")), Parameter.Scale(Parameter.Rhs("d1"))], [2, 3], "d1", 30, Inf },
        { [Parameter.Scale(Parameter.RowUpper("*"))], [0.5], "band", 2, 3 },
        { [Parameter.Scale(Parameter.RowUpper("d1"))], [0], "d1", 10, Inf },
        { [Parameter.RowUpper("d1")], [12], "d1", 10, 12 },
        { [Parameter.RowLower("e")], [-Inf], "e", -Inf, 0 },
        { [Parameter.RowLower("d1*"), Parameter.Rhs("d1")], [1, 2], "d1", 2, Inf },
        { [Parameter.Drop("e"), Parameter.Rhs("e")], [1, 5], "e", -Inf, Inf },
        { [Parameter.Drop("d?"), Parameter.Drop("*1")], [1, 0], "d1", -Inf, Inf },
        { [Parameter.Drop("d?"), Parameter.Drop("d1")], [1, 0], "d1", 10, Inf },
    };

    [Theory]
    [MemberData(nameof(Rows), DisableDiscoveryEnumeration = true)]
    public void A_scenario_gives_a_row_its_sides(Parameter[] parameters, double[] scenario, string row, double lower, double upper)
    {
        CorrectionResult result = new Corrector(Model, null, parameters).Correct(scenario, TestContext.Current.CancellationToken);
        Model edited = result.ToModel();
        int i = Array.IndexOf(edited.Data.RowNames, row);
        Assert.Equal((Status.Feasible, lower, upper), (result.Status, edited.Data.RowLower[i], edited.Data.RowUpper[i]));
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Residual)]
    public void Crossed_sides_both_move_and_a_drop_ends_that(Method method)
    {
        var corrector = new Corrector(
            Reading.Of("min|x|st|r: x >= 10|end"), new() { Method = method }, [Parameter.RowUpper("r"), Parameter.Drop("r*")]);
        Outcome crossed = corrector.CorrectInto([4, 0], [], TestContext.Current.CancellationToken);
        Assert.Equal(Status.Corrected, crossed.Status);
        Assert.Equal(Math.Sqrt(18), crossed.Violation, 1e-5);
        Assert.Equal(7, crossed.Objective, 1e-4);
        Outcome dropped = corrector.CorrectInto([4, 1], [], TestContext.Current.CancellationToken);
        Assert.Equal(Status.Feasible, dropped.Status);
        Assert.Equal(0, dropped.Objective, 1e-5);
    }

    [Fact]
    public void A_parameter_that_does_not_fit_is_refused()
    {
        Assert.EndsWith("no row that matches 'bnd*'; did you mean 'band'?", Refusal(Parameter.Drop("bnd*")));
        Assert.Contains("'disc' is not linear, and a lower side would make the model non-convex", Refusal(Parameter.RowLower("*")));
        Assert.Contains("matches no entry", Refusal(Parameter.Coefficient("d?", "z")));
        Assert.Contains("write rowlower or rowupper", Refusal(Parameter.Upper("band")));
        Assert.Throws<ArgumentException>(() => Parameter.Scale(Parameter.Drop("e")));
        Assert.Throws<ArgumentException>(() => Parameter.Scale(Parameter.Scale(Parameter.Rhs("e"))));
    }

    [Fact]
    public void A_value_without_a_meaning_is_refused()
    {
        Assert.Equal("'drop:e' must be 0 or 1", Refusal(Parameter.Drop("e"), 0.5));
        Assert.Equal("'scale:upper:x' cannot be infinity", Refusal(Parameter.Scale(Parameter.Upper("x")), Inf));
        Assert.Equal("'rowupper:e' cannot be minus infinity", Refusal(Parameter.RowUpper("e"), -Inf));
        Assert.Equal("'rhs:d?' cannot be infinity", Refusal(Parameter.Rhs("d?"), Inf));
        Assert.Equal("the factors make 'rhs:d2' infinite", Refusal(Parameter.Scale(Parameter.Rhs("d2")), 1e19));
    }

    [Fact]
    public void Globs_that_cross_and_factors_of_nothing_warn()
    {
        Assert.Empty(Warnings(Parameter.Rhs("*"), Parameter.Rhs("d?"), Parameter.Drop("d?"), Parameter.Drop("*d")));
        Assert.StartsWith("'rhs:d?' and 'rhs:??' both match 'rhs:d1'", Assert.Single(Warnings(Parameter.Rhs("??"), Parameter.Rhs("d?"))));
        Assert.StartsWith("'scale:rhs:e' changes nothing", Assert.Single(Warnings(Parameter.Scale(Parameter.Rhs("e")))));
        Assert.Empty(Warnings(Parameter.Scale(Parameter.Rhs("e")), Parameter.RowLower("e")));

        static string[] Warnings(params Parameter[] parameters) => new Corrector(Model, null, parameters).Problem.Warnings;
    }

    [Fact]
    public void Groups_and_drops_allocate_nothing()
    {
        var corrector = new Corrector(
            ModelFile.Read(Paths.InRepository("datasets/dispatch.mps")),
            new() { Norm = Norm.L1 },
            [Parameter.Scale(Parameter.Rhs("demand*")), Parameter.Drop("*h18]"), Parameter.RowUpper("line*"), Parameter.Upper("*gas*")]);
        double[][] scenarios = [[1.1, 0, No, No], [No, 1, 300, 480], [0.9, No, 0, No]];
        Assert.Equal(0, Allocations.OfWarm(() =>
        {
            foreach (double[] scenario in scenarios)
            {
                Assert.True(corrector.CorrectInto(scenario, [], CancellationToken.None).IsProved);
            }
        }));
    }

    [Fact]
    public void Each_detailed_record_verifies_alone_under_a_priority_for_a_side_that_the_model_lacks()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("m.lp", Lp.Replace('|', '\n'));
        string rules = scratch.Write("rules.csv", "pattern,side,priority\nd1,upper,2\n");
        string table = scratch.Write("s.csv", "scenario,rowupper:d1,scale:rhs:d?,drop:ba*\ncrossed,4,,\ndouble,,2,1\n");
        string records = Tool.Run("batch", model, "--scenarios", table, "--rules", rules, "--detail").Expect(0).Output;
        Assert.Contains("""{"kind":"scale:rhs","row":"d?","column":null,"value":2}""", records);
        Assert.All(records.TrimEnd().Split('\n'), record => Tool.Run("verify", model, scratch.Write("r.json", record)).Expect(0));
    }

    private static string Refusal(Parameter parameter, double value = No) =>
        Assert.Throws<InputException>(() => new Corrector(Model, null, [parameter]).Correct([value], CancellationToken.None)).Message;
}
