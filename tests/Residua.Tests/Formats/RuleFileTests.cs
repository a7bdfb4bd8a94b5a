using System.Text;
using Residua.Formats.Text;

namespace Residua.Tests.Formats;

public sealed class RuleFileTests
{
    private static readonly Rule[] Clean =
    [
        new("größe*") { Kind = ConstraintKind.Row, Side = Side.Lower, Weight = 2.5, Priority = 1 },
        new("x[1,2]") { Weight = Rule.Hard, Cap = 1000 },
    ];

    [Theory]
    [InlineData("pattern,kind,side,weight,cap,priority\ngröße*,row,lower,2.5,,1\n\"x[1,2]\",,,hard,1000,\n")]
    [InlineData("Rules for May\r\n\r\nPattern;KIND;Side;Weight;Cap;Priority;\r\n"
        + " größe* ;Row;LOWER;2,5;;1,0\r\n;;;\r\nx[1,2];;both;Hard;1.000")]
    [InlineData("cap\tnote\tweight\tpriority\tpattern\tside\tkind\n"
        + "\tkeep\t25e-1\t1\tgröße*\tlower\trow\n# later\n1E+03\t\tinf\t\tx[1,2]\n")]
    [InlineData(",pattern,kind,side,weight,cap,priority\n0,größe*,row,lower,2.5,,1.0\n1,\"x[1,2]\",,,hard,1000.0,\n")]
    public void Spreadsheet_forms_give_the_same_rules(string text)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Latin1, Encoding.Unicode })
        {
            Assert.Equal(Clean, Read(text, encoding).Select(rule => rule with { Origin = null, FileWarnings = null }));
        }
    }

    [Fact]
    public void A_rule_that_matches_nothing_warns_with_its_line()
    {
        var options = new CorrectionOptions { Rules = Read("pattern,weight\nneed,2\n\nnede,3\n", Encoding.UTF8) };
        string warning = Assert.Single(new Corrector(Reading.Of("min|x|st|need: x >= 1|end"), options).Problem.Warnings);
        Assert.Equal("rules.csv:4: the rule 'nede' matches nothing; did you mean 'need'?", warning);
    }

    [Theory]
    [InlineData("pattern,weight\nneed,NA\n", "rules.csv:2: the rule 'need' gives no weight, cap or priority")]
    [InlineData("pattern,side,weight\nneed,upper,hard\n", "rules.csv:2: the rule 'need' changes nothing")]
    [InlineData("pattern,cap\nneed,5\nx,5\n", "rules.csv:3: the rule 'x' changes nothing")]
    [InlineData("X,pattern,weight\n1,need,5\n2,*,hard\n", "rules.csv:2: the rule 'need' changes nothing")]
    [InlineData("x,5\npattern,weight\nneed,2\n", "rules.csv:1: the header is line 2; the text above it is ignored: 'x,5'")]
    [InlineData("Unnamed: 0,pattern,weight,note\n0,need,2,café\n", "rules.csv: this is not UTF-8")]
    public void What_is_assumed_or_has_no_effect_warns(string text, string expected)
    {
        var options = new CorrectionOptions { Rules = Read(text, Encoding.Latin1) };
        Assert.StartsWith(expected, Assert.Single(new Corrector(Reading.Of("min|x|st|need: x >= 1|end"), options).Problem.Warnings));
    }

    [Theory]
    [InlineData("pattern,wieght\na,1", 1, "did you mean 'weight'?")]
    [InlineData("kind,weight\nrow,1", 1, "no column 'pattern'")]
    [InlineData("pattern,weight\na,1\n,2", 3, "column 1 (pattern): the pattern is empty")]
    [InlineData("pattern,weight\na,0", 2, "column 2 (weight): the weight must be a positive")]
    [InlineData("pattern,weight\na,NaN", 2, "not a number")]
    [InlineData("pattern,weight,\na,1,5", 2, "no heading")]
    [InlineData("pattern,cap\na,-1", 2, "negative")]
    [InlineData("pattern,priority\na,1.5", 2, "whole number")]
    [InlineData("pattern,kind\na,bound", 2, "row, column or empty")]
    [InlineData("pattern,side\na,\u001Bup", 2, "'\\u001bup'")]
    public void A_bad_cell_is_named_with_its_line(string text, int line, string cause) =>
        Reading.IsRefused(() => Read(text, Encoding.UTF8), line, cause);

    private static IReadOnlyList<Rule> Read(string text, Encoding encoding)
    {
        using TextInput input = TextInput.Open(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text)]), "rules.csv");
        return RuleFile.Read(input);
    }
}
