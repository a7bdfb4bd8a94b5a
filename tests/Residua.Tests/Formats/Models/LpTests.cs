using CsCheck;

namespace Residua.Tests.Formats.Models;

public sealed class LpTests
{
    private const string Plain = "min|o: x + 3 y|st|c: 2 x + 4 y >= 5|bounds|y <= 6|end";

    [Theory]
    [InlineData("minimise o: x + 3 y subject to c: 2 x + 4 y >= 5 bounds y <= 6 end")]
    [InlineData("MIN|o : x - -3 * y|Subject  To:|c : 5 <= 2 x + 4 y|Bounds|6 >= y >= 0|sos|semi|End|\\ done")]
    [InlineData("min|o:x+3y|st|c:5<=2x+4y<=inf|bounds|0<=x<=1e20 y<6|end")]
    [InlineData("min|o: x + 3 y|st|Lazy Constraints|c: 2 x + 1 + 4 y >= 6|bounds|y <= 6|general|end")]
    [InlineData("min|o: x + 3 y|st|Lazy Constraints 3|c: 2 x + 4 y >= 5|bounds|y <= 6|end")]
    public void Layouts_give_the_same_model(string text) => Reading.IsSame(Plain, text);

    [Fact]
    public void A_line_may_break_between_any_two_tokens()
    {
        const string Text =
            "max|o: 2 x[a] - y + 7 - [ 2 x[a] ^ 2 + y * y ] / 2|st|- 3 <= 2 x[a] + y <= 8|x[a] - 1 + [ y ^ 2 ] <= + 9"
            + "|c: - y = - 1|bounds|- inf <= y <= 4|x[a] free|end";
        string[] tokens = Text.Split(' ');
        Gen.Bool.Array[tokens.Length].Check(
            breaks => Reading.IsSame(Text, string.Concat(tokens.Select((token, k) => token + (breaks[k] ? "| " : " ")))),
            iterations: 300);
    }

    [Fact]
    public void Variables_may_be_named_like_sections()
    {
        Model model = Reading.Of(
            "min| bin + 2 end + max|st| st + gen| + bounds >= 1|bounds| bin <= 4| end free| 1 <= gen|generals| bin| max|end");
        Assert.Equal(["bin", "end", "max", "st", "gen", "bounds"], model.ColumnNames);
        Assert.Equal([0, double.NegativeInfinity, 0, 0, 1, 0], model.Data.ColumnLower);
        Assert.Equal(4, model.Data.ColumnUpper[0]);
    }

    [Theory]
    [InlineData("gen")]
    [InlineData("bound")]
    [InlineData("end")]
    [InlineData("scenario")]
    public void An_objective_may_be_one_variable_named_like_a_section(string name) =>
        Reading.IsSame($"min|1 {name}|st|c: 1 {name} >= 2|end", $"Minimize|  {name}|Subject To| c: {name} >= 2|End");

    [Fact]
    public void A_laziness_level_is_no_coefficient() =>
        Reading.IsSame("min|x|st|x >= 5|end", "min|x|st|Lazy Constraints 2| x >= 5|end");

    [Theory]
    [InlineData("Generals|bin|x|End", double.PositiveInfinity)]
    [InlineData("Generals| bin|bin| x|End", 1)]
    public void Indentation_tells_a_listed_column_from_a_section(string tail, double upper) =>
        Assert.Equal([double.PositiveInfinity, upper], Reading.Of("min|2 bin + x|" + tail).Data.ColumnUpper);

    [Fact]
    public void Brackets_keep_a_name_together()
    {
        Model model = Reading.Of("min|x[New York,-1] + y(a-b) + z[12:00]_2-w|st|1st-row: w >= 1|c[a->b,1:2]: w <= 2|end");
        Assert.Equal(["x[New York,-1]", "y(a-b)", "z[12:00]_2", "w"], model.ColumnNames);
        Assert.Equal(["1st-row", "c[a->b,1:2]"], model.RowNames);
    }

    [Fact]
    public void Rows_get_names_that_differ()
    {
        const string Text = "min|st|x >= 1|R1: x >= 2|R1: x >= 3|x >= 4|end";
        Assert.Equal(["R1_2", "R1", "R1_3", "R4"], Reading.Of(Text).RowNames);
        Reading.Warns(Text, "two rows are named 'R1'");
    }

    [Fact]
    public void A_row_of_numbers_alone_is_empty() =>
        Reading.IsSame("min|st|c: >= -3|d: x <= 1|end", "min|st|c: 2 >= -1|d: x <= 1|end");

    [Fact]
    public void A_binary_keeps_tighter_bounds() =>
        Reading.IsSame("min|a + b|bounds|a = 1|b <= 1|generals|a b|end", "min|a + b|binary|a b|bounds|a = 1|b free|end");

    [Fact]
    public void A_missing_End_warns() => Reading.Warns("min|x|st|x >= 1", "no End");

    [Theory]
    [InlineData("c: x +", 4, "cut off")]
    [InlineData("c: x >=||", 5, "cut off")]
    [InlineData("c: x >= 1|bounds|x", 6, "cut off")]
    [InlineData("c: x + y|d: x >= 1|end", 5, "found 'd'")]
    [InlineData("c: x y >= 1|end", 4, "found 'y'")]
    [InlineData("c: x >= y|end", 4, "right side")]
    [InlineData("c: x - y = s1|end", 4, "right side")]
    [InlineData("c: x >= 2 y|- x >= 1|end", 4, "right side")]
    [InlineData("c: x >= 1,5|end", 4, "'1,5' is not a number")]
    [InlineData("c: x >= NaN|end", 4, "NaN")]
    [InlineData("c: inf x >= 1|end", 4, "infinite")]
    [InlineData("c: x >= 1e30|end", 4, "infinite")]
    [InlineData("c: 1 <= x >= 0|end", 4, "both be")]
    [InlineData("c: [ x^3 ] <= 1|end", 4, "power 2")]
    [InlineData("c: [ x^2 + y ] <= 1|end", 4, "quadratic term")]
    [InlineData("c: \u2212x >= 1|end", 4, "typographic")]
    [InlineData("c: [ x^2 ] = 1|end", null, "non-convex")]
    [InlineData("c: [ x * y ] <= 1|end", null, "non-convex")]
    [InlineData("c: x >= 1|Semi-Continuous|| x|end", 5, "semi-continuous")]
    [InlineData("c: x >= 1|SOS| s: S1:: x:1|end", 5, "SOS")]
    [InlineData("c: x >= 1|General Constraints| g: x = MAX ( y )|end", 5, "general constraints")]
    [InlineData("c: x >= 1|Generals| x|Scenario wet|Bounds| x <= 2|end", 7, "scenarios inside")]
    public void A_fault_is_named_with_its_line(string tail, int? line, string cause) =>
        Reading.IsRefused("min|x|st|" + tail, line, cause);

    [Theory]
    [InlineData("", null, "empty")]
    [InlineData("|scenario,rhs:a", 2, "neither MPS")]
    [InlineData("max: 3 x;", 1, "lp_solve")]
    [InlineData("Maximize multi-objectives|a: Priority=1|x|end", 1, "multiple objectives")]
    public void Another_kind_of_file_is_told_apart(string text, int? line, string cause) => Reading.IsRefused(text, line, cause);
}
