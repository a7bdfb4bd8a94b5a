using System.Globalization;
using System.Text;
using CsCheck;
using Residua.Formats.Models;

namespace Residua.Tests.Formats.Models;

public sealed class MpsTests
{
    private const string Head = "NAME|ROWS| N o| G c|COLUMNS| x o 1 c 2| y o 3 c 4|";
    private const string Plain = "min|o: x + 3 y|st|c: 2 x + 4 y >= 5|bounds|y <= 6|end";

    [Theory]
    [InlineData("ROWS|N o|G c|COLUMNS|x o 1 c 2|y o 3 c 4|RHS|RHS c 5|BOUNDS|UP BOUNDS y 6|ENDATA")]
    [InlineData("  NAME a|  ROWS|   N o|   G c|  COLUMNS|   x o 1 c 2|   y o 3 c 4|  RHS|   c 5|  BOUNDS|   UP y 6|  ENDATA")]
    [InlineData("ROWS| N o| G c|COLUMNS| x o 1| y o 3 c 4| x c 2|BOUNDS| UP b y 6 $ six|RHS| r c 5|SOS|INDICATORS|ENDATA|\u001A")]
    [InlineData("ROWS| N z| N o| G c|OBJNAME o|COLUMNS| x z 9| x o 1 c 2| y o 3 c 4|"
        + "RHS| r z 7 c 5|RANGES| r o 1|BOUNDS| UP b y 6|ENDATA")]
    [InlineData("*SENSE:Maximize|OBJSENSE|MIN|" + Head + "   * indented|RHS| c 5|BOUNDS| PL b x 0| UP b y 6| LO y 0|ENDATA")]
    [InlineData(
        "ROWS| N o|LAZYCONS| G c|COLUMNS| m MARKER INTORG| m MARKER INTEND| x o 1 c 2| y o 3 c 4|RHS| c 5|BOUNDS| UP y 6|ENDATA")]
    public void Layouts_give_the_same_model(string text) => Reading.IsSame(Plain, text);

    [Fact]
    public void Fixed_format_combines_with_comments_markers_blank_names_and_card_numbers()
    {
        Model model = RoundTrip.Read("""
            NAME          TWO MILLS
            OBJNAME
                ALL COST
            ROWS
             N  WEIGHT
             N  ALL COST  $ in euros
             G  TOWN
             L  TOWN 1                                                              CARD0004
            COLUMNS
                MARK 1    'MARKER'                 'INTORG'
                MÜHLE 1   ALL COST           4D0   TOWN 1               2
                          TOWN                 3   $ the same mill
                MARK 2    'MARKER'                 'INTEND'
                MILL      TOWN 1               5   $comment
            RHS
                          TOWN 1              10
            BOUNDS
             FR MY BND    MILL
             UP           MÜHLE 1              7
            QCMATRIX      TOWN 1
                MÜHLE 1   MÜHLE 1              6
            ENDATA
            """);
        Model expected = Reading.Of("min|o: 4 a + 0 b|st|c: 3 a >= 0|d: 2 a + 5 b + [6 a^2] <= 10|bounds|a <= 7|b free|gen|a|end");
        var renamed =
            expected.Data with { ObjectiveName = "ALL COST", RowNames = ["TOWN", "TOWN 1"], ColumnNames = ["MÜHLE 1", "MILL"] };
        Assert.Null(RoundTrip.Difference(new Model(renamed), model));
        Assert.Equal("TWO MILLS", model.Name);
    }

    [Theory]
    [InlineData("UP b y -1| LO b y 0", 0, -1)]
    [InlineData("LO b y 0| UP b y -1", 0, -1)]
    [InlineData("UI y -1", double.NegativeInfinity, -1)]
    [InlineData("UP b y 0", 0, 0)]
    [InlineData("UP b y 2| MI b y", double.NegativeInfinity, 2)]
    [InlineData("BV y 1", 0, 1)]
    [InlineData("BV b y 1", 0, 1)]
    [InlineData("UP a x 1| UP b y 2| LO y 1", 0, double.PositiveInfinity)]
    public void Bounds_combine(string bounds, double lower, double upper)
    {
        Model model = Reading.Of($"{Head}BOUNDS| {bounds}|ENDATA");
        Assert.Equal((lower, upper), (model.Data.ColumnLower[1], model.Data.ColumnUpper[1]));
    }

    [Theory]
    [InlineData("QUADOBJ| x x 2 y 1| y y 4|ENDATA")]
    [InlineData("QSECTION o| x x 2| x y 1| y x 1| y y 4|ENDATA")]
    [InlineData("QMATRIX| x x 2| x y 2| y y 4|ENDATA")]
    [InlineData("QCMATRIX o| x x 1| x y .5| y x .5| y y 2|ENDATA")]
    [InlineData("ENDATA|NAME again|QUADOBJ| x x 2| y x 1| y y 4|ENDATA")]
    public void Quadratic_sections_agree(string tail) =>
        Reading.IsSame("min|o: x + 3 y + [x^2 + x*y + 2 y^2]|st|c: 2 x + 4 y >= 0|end", Head + tail);

    [Fact]
    public void A_section_for_a_row_is_halved_and_may_be_concave() =>
        Reading.IsSame("min|o: x + 3 y|st|c: 2 x + 4 y - [x^2 - x*y + 2 y^2] >= 0|end",
            Head + "QSECTION c| x x -2| y x 1| y y -4|ENDATA");

    [Fact]
    public void Names_with_different_accents_raise_no_doubt() =>
        Assert.Empty(Reading.Of(Head + " x\u0304 o 1| x\u0302 o 1| θ o 1| Mühle o 1| Möhle o 1|ENDATA").Warnings);

    [Fact]
    public void The_objective_may_be_named_like_a_comment() =>
        Assert.Equal([2], Reading.Of("OBJNAME *OBJ*|ROWS| N o| N *OBJ*|COLUMNS| x o 1 *OBJ* 2|ENDATA").Costs);

    [Fact]
    public void A_declared_name_may_start_with_a_dollar() =>
        Assert.Equal([2], Reading.Of("ROWS| N o| G $c|COLUMNS| $x o 1 $c 2|BOUNDS| UP b $x 1|ENDATA").Matrix.Values);

    [Theory]
    [InlineData(" Mühle o 1| Mu\u0308hle c 1|ENDATA", "accent as a separate character")]
    [InlineData("ENDATA|more", "after ENDATA")]
    [InlineData("RHS| c 1| c 2|ENDATA", "second right-hand side")]
    [InlineData("QMATRIX| x x 2| x y 2| y y 4|ENDATA", "mirror")]
    public void A_doubtful_reading_warns(string tail, string warning) => Reading.Warns(Head + tail, warning);

    [Theory]
    [InlineData("RHS| r c 5", 9, "without ENDATA")]
    [InlineData("RHS| r C 5|ENDATA", 9, "did you mean 'c'?")]
    [InlineData("RANGES| r d 5|ENDATA", 9, "not declared in ROWS")]
    [InlineData("QCMATRIX d|ENDATA", 8, "not declared in ROWS")]
    [InlineData("BOUNDS| UP b z 5|ENDATA", 9, "not declared in COLUMNS")]
    [InlineData("BOUNDS| UP b x -nan|ENDATA", 9, "NaN")]
    [InlineData("BOUNDS| LO b x 1e30|ENDATA", 9, "+infinity")]
    [InlineData("BOUNDS| XX b x 1|ENDATA", 9, "bound type")]
    [InlineData("RHS| r c 1,5|ENDATA", 9, "'1,5' is not a number")]
    [InlineData("RHS| r c inf|ENDATA", 9, "infinite")]
    [InlineData(" z c 1e999|ENDATA", 8, "infinite")]
    [InlineData(" z c 1e308 c 1e308|ENDATA", null, "infinite")]
    [InlineData(" z \u001B[2J 1|ENDATA", 8, "'\\u001b[2J'")]
    [InlineData(" s 'MARKER' 'SOSORG'|ENDATA", 8, "SOS")]
    [InlineData("INDICATORS|* note| IF c x 1|ENDATA", 8, "indicator")]
    [InlineData("SCENARIOS 1| NAME wet| RHS c 2|ENDATA", 8, "scenarios inside")]
    [InlineData("ROWS| N second 2 1 0 0|ENDATA", 9, "multiple objectives")]
    [InlineData(" z\u00A0c\u00A01|ENDATA", 8, "no-break space")]
    [InlineData("RSH|ENDATA", 8, "not a section")]
    [InlineData("ROWS| L c|ENDATA", 9, "declared twice")]
    [InlineData("OBJSENSE UP|ENDATA", 8, "MIN or MAX")]
    [InlineData("OBJSENSE MAX|QUADOBJ| x x 1|ENDATA", null, "non-convex")]
    [InlineData("QCMATRIX c| x x 1|ENDATA", null, "'c' is non-convex")]
    [InlineData("RANGES| c 1|QCMATRIX c| x x -1|ENDATA", null, "equality or a range")]
    public void A_fault_is_named_with_its_line(string tail, int? line, string cause) =>
        Reading.IsRefused(Head + tail, line, cause);

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        Gen<string> digits = Gen.Char['0', '9'].Array[1, 11].Select(chars => new string(chars));
        Gen.Select(digits, digits, Gen.OneOf(Gen.Int[-30, 30], Gen.Int[-350, 350]),
            (whole, part, power) => $"-{whole}.{part}e{power}").Check(
            text => Numbers.TryParse(Encoding.ASCII.GetBytes(text.Replace('e', 'D')), out double value)
                && value == double.Parse(text, CultureInfo.InvariantCulture),
            iterations: 20_000);
    }
}
