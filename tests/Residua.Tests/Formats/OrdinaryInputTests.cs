using System.Text.Json.Nodes;
using Residua.Tests.Cli;

namespace Residua.Tests.Formats;

/// <summary>The forms of Xpress, MOSEK, SCIP and GAMS, and the parts of a file that are not used.</summary>
public sealed class OrdinaryInputTests
{
    private const string Mps = "NAME|ROWS| N o| G c|COLUMNS| x o 1 c 2|";

    public static string PathOf(string file) => Paths.InRepository($"tests/Residua.Tests/Formats/Ordinary/{file}");

    [Theory]
    [InlineData("quad-objrow-a.lp", "feasible", 0, 18, "the place of column 'total' and row 'define'")]
    [InlineData("product-no-star-a.lp", "feasible", 0, 3, null)]
    [InlineData("star-comment-a.mps", "corrected", 3, 10, "line 4: '*weekly order' is read as a comment")]
    [InlineData("xpress-bins.lp", "feasible", 0, 11, "integrality")]
    [InlineData("xpress-delayedrows.mps", "feasible", 0, 1, "ordinary rows")]
    [InlineData("xpress-integers.lp", "feasible", 0, 10, "read as unbounded, as SCIP reads them, but Xpress gives them the bounds [0, 1]")]
    [InlineData("mosek-range.lp", "feasible", 0, 2, null)]
    public void A_file_gives_its_answer(string file, string status, double violation, double objective, string? warning)
    {
        ToolRun run = Tool.Run("correct", PathOf(file), "--json").Expect(0);
        JsonObject result = Fixture.Json(run.Output);
        Assert.Equal(status, (string?)result["status"]);
        Assert.Equal(violation, (double)result["violation"]!, 1e-6);
        Assert.Equal(objective, (double)result["objective"]!, 1e-6);
        Assert.True(warning is null ? run.Error.Length == 0 : run.Error.Contains(warning, StringComparison.Ordinal), run.Error);
    }

    [Theory]
    [InlineData("min|x + y|subjectto|c: 1 <= x + y <= 4|gens|x|bins|y|end")]
    [InlineData("min|x + y|such|c:: 1 < x + y < 4|bounds|y <= 1|ints| x y|s.c.|semi integer|p.i.|partial integer|end")]
    [InlineData("min|x + y|subj to|Delayed Rows|c :: 1 <= x + y <= 4|Model Cuts|Generals| x|Binaries| y|Piecewise Linear|end")]
    public void Section_words_of_other_solvers_are_known(string text) =>
        Reading.IsSame("min|x + y|st|c: 1 <= x + y <= 4|generals|x|binaries|y|end", text);

    [Fact]
    public void A_range_may_be_named_like_a_set() => Assert.Equal(["S1"], Reading.Of("min|x|st|S1:: 1 <= x <= 2|end").RowNames);

    [Theory]
    [InlineData("ROWS * of the plan| N o *cost| G c * need|COLUMNS| x o 1 c 2 * a|RHS *| r c 5 *b|BOUNDS| UP b x 6 * c d e f g|ENDATA")]
    [InlineData("ROWS| N o|MODELCUTS| G c|COLUMNS| x o 1 c 2|RHS| r c 5|BOUNDS| UP b x 6|ENDATA")]
    public void Comments_and_cuts_leave_the_model_alone(string text) => Reading.IsSame("min|o: x|st|c: 2 x >= 5|bounds|x <= 6|end", text);

    [Theory]
    [InlineData("min|x|st|c: x >= 1|bounds|X <= 4|end", "column 'X': named in no row")]
    [InlineData("min|x|st|c: x >= 1|bounds|x <= 4|x <= 5|end", "line 7: column 'x' has a second bound")]
    [InlineData("min|x|st|c: x >= 1|bounds|x <= 4|bin|x|end", "cut to [0, 1]")]
    [InlineData("min|x|st|c: x >= 1|end d: x >= 2", "line 5: the text after End is ignored")]
    [InlineData("min|x|st|c: x >= 1|end|\\ note|d: x >= 2|e: x >= 3", "line 7: the text after End is ignored")]
    [InlineData("min|[x^2]|st|c: x >= 1|end", "no / 2")]
    [InlineData(Mps + "BOUNDS| LO b x 1| LO b x 2|ENDATA", "second bound")]
    [InlineData(Mps + "RANGES| r o 1|ENDATA", "range of the N row 'o' is ignored")]
    [InlineData(Mps + "ROWS| N spare|ENDATA", "N row 'spare': ignored")]
    [InlineData(Mps + "RHS winter|ENDATA", "'winter' after 'RHS' is ignored")]
    [InlineData("OBJSENSE| MAX| MIN|" + Mps + "ENDATA", "second sense")]
    [InlineData("NAME Convert|* original model was maximizing|ROWS| N o|ENDATA", "opposite sign")]
    public void What_is_not_used_is_named(string text, string warning) =>
        Assert.Contains(Reading.Of(text).Warnings, given => given.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [InlineData("min|3 t + y|st|d: 2 t - 4 x - [2 x^2] = 6|c: x + y >= 1|bounds|t free|end", "min|y + 6 x + 9 + [3 x^2]")]
    [InlineData("max|t + 0 y|st|c: x + y >= 1|d: t + [x^2 + y^2] = 5|bounds|t free|end", "max|0 y + 0 x + 5 - [x^2 + y^2]")]
    [InlineData("min|t + 0 y|st|c: x + y >= 1|d: - t + y + [x^2] = 0|end", "min|y + 0 x + [x^2]")]
    [InlineData("min|t + 0 y|st|c: x + y >= 1|d: t + 0.2 x + 6 y - [x^2 + y^2] = 9.01|end", "min|-6 y - 0.2 x + 9.01 + [x^2 + y^2]")]
    [InlineData("min|z + 0 y|st|p: a - [x^2] = 0|e: z - a - 2 b - y = 0|q: b - [y^2] = 1|c: x + y >= 1|bounds|z free|a free|b free|end",
        "min|y + 0 x + 2 + [x^2 + 2 y^2]")]
    public void An_objective_is_read_from_its_definition(string text, string objective) =>
        Reading.IsSame(objective + "|st|c: x + y >= 1|end", text);

    [Theory]
    [InlineData("max|p|st|d: p - 10 q + [q^2] # 0|n: q <= 4|end", "<=")]
    [InlineData("max|p|st|d: 10 q - p - [q^2] # 0|n: q <= 4|end", ">=")]
    [InlineData("min|t|st|d: t - [q^2] # 0|n: q >= 4|bounds|t <= 9|end", ">=")]
    [InlineData("min|-t|st|d: - t - [q^2] # 1|bounds|-9 <= t <= 0|end", ">=")]
    public void A_definition_becomes_an_inequality_where_a_bound_limits_the_objective(string text, string sign)
    {
        Reading.IsSame(text.Replace("#", sign, StringComparison.Ordinal), text.Replace('#', '='));
        Reading.Warns(text.Replace('#', '='), "row 'd': the objective's definition is read as an inequality");
    }

    [Theory]
    [InlineData("max|t|st|d: t - 10 x + [x^2] = 0|bounds|t <= 9|end", "'d' is non-convex")]
    [InlineData("max|t|st|d: t - [x^2] = 0|bounds|t free|end", "the objective is non-convex")]
    [InlineData("min|t|st|d: t - [x^2] = 0|e: t + x >= 4|bounds|t free|end", "'d' is non-convex")]
    [InlineData("min|t|st|d: t - [x^2] = 0|bounds|t >= 1|end", "'d' is non-convex")]
    [InlineData("min|t|st|d: t + x - [x^2] = 0|end", "'d' is non-convex")]
    [InlineData("min|t|st|d: t + 2000 x - [x^2] = 999999.999|end", "'d' is non-convex")]
    [InlineData("min|t|st|d: t + 2 x - [x^2 - 2 x * y + y^2] = 1|end", "'d' is non-convex")]
    [InlineData("min|t|st|d: t - [x^2] = 0|bounds|t free|gen|t|end", "'d' is non-convex")]
    [InlineData("min|z|st|k: [x^2 + y^2 - z^2] <= 0|end", "'k' is a second-order cone")]
    [InlineData("min|z|st|k: [2 y * z - x^2] >= 1|end", "'k' is a second-order cone")]
    [InlineData("min|z|st|k: [x^2 - z^2] <= 0|bounds|z free|end", "'k' is non-convex")]
    [InlineData("min|z|st|k: [x^2 - z^2] <= 1|end", "'k' is non-convex")]
    [InlineData("min|z|st|k: [x^2 - y^2 - z^2] <= 0|end", "'k' is non-convex")]
    public void What_is_not_a_convex_quadratic_is_refused_as_what_it_is(string text, string cause) => Reading.IsRefused(text, null, cause);
}
