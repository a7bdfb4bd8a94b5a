using System.Globalization;
using System.Text;
using CsCheck;
using Residua.Formats.Scenarios;
using Residua.Formats.Tables;
using Residua.Formats.Text;
using Residua.Modeling.Scenarios;
using Residua.Tests.Batching;

namespace Residua.Tests.Formats.Scenarios;

public sealed class ScenarioFileTests
{
    private const string Clean = "scenario,rhs:DEMAND,upper:X1\ncold,1400.5,\nwarm,-1.125,80\n";
    private const string Long = "scenario,kind,row,column,value\n";
    private static readonly string[] CleanScenarios = ["cold rhs:DEMAND=1400.5", "warm rhs:DEMAND=-1.125 upper:X1=80"];

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFscenario,rhs:DEMAND,upper:X1\r\ncold,1400.5,\r\nwarm,-1.125,80")]
    [InlineData("scenario,rhs:DEMAND,upper:X1\rcold,1400.5,\r\rwarm,-1.125,80\r")]
    [InlineData("scenario;rhs:DEMAND;upper:X1\ncold;1400,5;\nwarm;-1,125;80\n")]
    [InlineData("scenario;rhs:DEMAND;upper:X1\ncold;1400.5;\nwarm;-1.125;80\n")]
    [InlineData("sep=;\nscenario;rhs:DEMAND;upper:X1\ncold;1.400,5;\nwarm;\u22121,125;80\n")]
    [InlineData("scenario\trhs:DEMAND\tupper:X1\ncold\t1\u00A0400,5\t\nwarm\t-1,125\t80\n")]
    [InlineData("scenario,rhs:DEMAND,upper:X1\ncold,\"1400,5\",\nwarm,\"-1,125\",80\n")]
    [InlineData("\"scenario\", \"rhs:DEMAND\", \"upper:X1\"\n\"cold\", \"1,400.5\", \"\"\n warm , -1125E-3 , +80.0\n")]
    [InlineData("Cost: the 5\" study\nScenario,winter\n\nSCENARIO ,RHS:demand ,Upper: X1,\n,,,\ncold,1400.5,,\n  \nwarm,-1.125,80,\n,,,\n")]
    [InlineData("```csv\nupper:X1,notes,rhs:DEMAND,scenario\n,\"two\nlines\",1400.5,cold\n# a remark\n80,,-1.125,warm\n```\n")]
    [InlineData(",scenario,rhs:DEMAND,upper:X1\n0,cold,1400.5,\n1,warm,-1.125,80\n")]
    [InlineData("case,rhs:DEMAND,upper:X1\ncold,1400.5,\nwarm,-1.125,80\n")]
    [InlineData(Long + "cold,rhs,DEMAND,,1400.5\nwarm,upper,,X1,80\nwarm,rhs,DEMAND,,-1.125\n")]
    [InlineData("Value;Column;Row;Kind;Scenario\n;X1;;UPPER;cold\n80;X1;;upper;warm\n1400,5;;DEMAND;rhs;cold\n-1,125;;DEMAND;rhs;warm\n")]
    public void Every_form_gives_the_clean_scenarios(string text)
    {
        Assert.Equal(CleanScenarios, Plant.Describe(Plant.Open(text)));
        var trickle = new TrickleStream(Encoding.UTF8.GetBytes(text));
        Assert.Equal(CleanScenarios, Plant.Describe(ScenarioFile.Open(TextInput.Open(trickle, "-"), Plant.Model, isLive: true)));
    }

    [Theory]
    [InlineData("rhs:DEMAND\n5\n6\n", "s1 rhs:DEMAND=5|s2 rhs:DEMAND=6")]
    [InlineData("scenario,rhs:DEMAND\nbase,\n,6\n", "base|s2 rhs:DEMAND=6")]
    [InlineData("scenario,rhs:DEMAND\n", "")]
    [InlineData("scenario,rhs:a:b,cost:b:c,coef:a:b:X1\nn,1,2,3\n", "n coef:a:b:X1=3 cost:b:c=2 rhs:a:b=1")]
    [InlineData("scenario,\"rhs:flow[1,\"\"x\"\"]\"\n\"a,\"\"b\"\"\",1\n", "a,\"b\" rhs:flow[1,\"x\"]=1")]
    [InlineData("scenario,rhs:CAP,lower:X1,upper:X1\nn,Inf,-infinity,1e30\n", "n lower:X1=-Infinity rhs:CAP=Infinity upper:X1=1E+30")]
    [InlineData("scenario;rhs:CAP;cost:X1\n1.5;1.400;2,5\n", "1.5 cost:X1=2.5 rhs:CAP=1400")]
    [InlineData("scenario;rhs:CAP\n1.5;1,400\n", "1.5 rhs:CAP=1.4")]
    [InlineData(Long + "base,,,,\nn,coef,a,b:c,4\nn,cost,COST,X1,5\nn,cost,,X1,5\n", "base|n coef:a:b:c=4 cost:X1=5")]
    [InlineData(Long + "a b,rhs,CAP,,4\na\u00A0b,cost,,X1,5\n", "a b cost:X1=5 rhs:CAP=4")]
    [InlineData("scenario,Scale: RHS :?A?,rowlower:CAP,drop:a*,coef:*:X?\nn,110 %,-inf,TRUE,2\nm,1.5,,no,\n",
        "n coef:*:X?=2 drop:a*=1 rowlower:CAP=-Infinity scale:rhs:?A?=1.1|m drop:a*=0 scale:rhs:?A?=1.5")]
    [InlineData("scenario,scale:rhs:a:*,drop:CAP\nn,2,1.0\n", "n drop:CAP=1 scale:rhs:a:*=2")]
    [InlineData(Long + "n,scale:upper,,X*,2\nn,upper,,X*,9\nn,drop,a*,,1\nn,rowupper,DEMAND,,7\n",
        "n drop:a*=1 rowupper:DEMAND=7 scale:upper:X*=2 upper:X*=9")]
    [InlineData("scenario,rhs:CAP\nNA,NA\nEU,<NA>\n", "NA|EU")]
    [InlineData(Long + "NA,NA,NA,NA,NA\n", "NA")]
    [InlineData(",Unnamed: 0.1,Unnamed: 0,rhs:CAP\n0,0,cold,1\n", "cold rhs:CAP=1")]
    [InlineData("...1,scenario,rhs.flow.1..x..,scale.cost.X1,coef.CAP.X2\n1,n,2,3,4\n",
        "n coef:CAP:X2=4 rhs:flow[1,\"x\"]=2 scale:cost:X1=3")]
    [InlineData("scenario,rhs:CAP\na,1\n\uFEFFscenario,rhs:CAP\nb,2\n", "a rhs:CAP=1|b rhs:CAP=2")]
    [InlineData("\"\",\"rhs.CAP\"\n\"a\",1\n", "a rhs:CAP=1")]
    [InlineData("scenario;rhs.CAP\na;1.125\nb;0.5\n", "a rhs:CAP=1.125|b rhs:CAP=0.5")]
    [InlineData("\"rhs:CAP\"\t\"cost:X1\"\n\"2\"\t143\t\n", "2 rhs:CAP=143")]
    [InlineData("\"scenario\"\t\"rhs:CAP\"\n\"2\"\t\"a\"\t\n\"1\"\t\"b\"\t5\n", "a|b rhs:CAP=5")]
    [InlineData("\"rhs:CAP\",\"cost:X1\"\n\"2\",\"3\",\n", "s1 cost:X1=3 rhs:CAP=2")]
    public void Edge_cases_are_read_as_meant(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', Plant.Describe(Plant.Open(text))));

    [Theory]
    [InlineData("", "s.csv:1: the file is empty")]
    [InlineData("a,b\n1,2\n", "s.csv:1: no header")]
    [InlineData(
        "title\nscenario,rhs:DEMMAND\n", "s.csv:2: column 2 (rhs:DEMMAND): the model has no row named 'DEMMAND'; did you mean 'DEMAND'?")]
    [InlineData("scenario,coef:a:b:X11\n", "no column named 'X11'; did you mean 'X1'?")]
    [InlineData("scenario,rsh:DEMAND\n", "did you mean 'rhs'?")]
    [InlineData("scenario,rhs:CAP,DEMAND\n", "must say what to set")]
    [InlineData("scenario,rhs:CAP,rhs_DEMAND\n", "must say what to set")]
    [InlineData("scenario,notes\n", "no column sets a value")]
    [InlineData("scenario,coef:a:b:c\n", "two ways")]
    [InlineData("scenario,rhs:CAP,RHS:CAP\n", "column 2 sets the same value")]
    [InlineData("scenario,rhs:CAP\r\n\"a\r\nb\",1\r\n\r\nc,12 MW\r\n", "s.csv:5: column 2 (rhs:CAP): '12 MW' is not a number")]
    [InlineData("scenario,rhs:CAP\na,NaN\n", "'NaN' is not a number")]
    [InlineData("scenario,rhs:CAP\na,1e\n", "'1e' is not a number")]
    [InlineData("scenario,rhs:CAP\na,1.2.3\n", "not a number")]
    [InlineData("scenario,rhs:CAP\na,--1\n", "not a number")]
    [InlineData("scenario,cost:X1\na,1e25\n", "counts as infinite")]
    [InlineData("scenario,upper:X1\na,-inf\n", "counts as infinite")]
    [InlineData("scenario;rhs:CAP\na;1.400\n", "'1.400' is ambiguous: write 1400")]
    [InlineData("scenario,rhs:CAP\na,\"1,400\"\n", "ambiguous")]
    [InlineData("scenario,rhs:CAP\na,1,5\n", "s.csv:2: the row has 3 cells and the header 2")]
    [InlineData("scenario,rhs:CAP,\na,1,5\n", "no heading")]
    [InlineData("scenario,rhs:CAP,cost:X1\na,1\n", "s.csv:2: column 3 (cost:X1): the row ends before")]
    [InlineData("scenario,rhs:CAP\n5\" pipe,1\n6\" pipe,2\n", "s.csv:2: a quote is not closed")]
    [InlineData(Long + "a,rhs,CAP,,1\nb,rhs,CAP,,x\n", "s.csv:3: column 5 (value): 'x' is not a number")]
    [InlineData(Long + "a,rhs,CAP,,1\nb,rhs,CAP,,2\na,rhs,CAP,,3\n", "s.csv:4: column 5 (value): an earlier line")]
    [InlineData(Long + "a,uper,,X1,1\n", "did you mean 'upper'?")]
    [InlineData(Long + "a,rhs,CAPP,,1\n", "did you mean 'CAP'?")]
    [InlineData(Long + "a,upper,CAP,X1,1\n", "must be empty")]
    [InlineData(Long + ",rhs,CAP,,1\n", "needs the name of its scenario")]
    [InlineData("scenario,row,value\na,CAP,1\n", "the column 'kind' is missing")]
    [InlineData("scenario,rhs:CAP\na,\u001b[0m\n", "'\\u001b[0m' is not a number")]
    [InlineData("scenario,rhs:C\u0018AP\n", "column 2 (rhs:C\\u0018AP)")]
    [InlineData("scenario,rhs:DMAND*\n", "column 2 (rhs:DMAND*): the model has no row that matches 'DMAND*'; did you mean 'DEMAND'?")]
    [InlineData("scenario,coef:*:x?\n", "no column that matches 'x?'; did you mean 'X1'?")]
    [InlineData(Long + "a,drop,fl0w*,,1\n", "s.csv:2: column 3 (row): the model has no row that matches 'fl0w*'; did you mean 'flow[")]
    [InlineData(Long + "a,coef,C*,Y?,1\n", "s.csv:2: column 4 (column): the model has no column that matches")]
    [InlineData("scenario,scale:DEMAND\n", "after scale: comes one of rhs,")]
    [InlineData("scenario,scale:drop:CAP\n", "'scale:drop' is no factor")]
    [InlineData("scenario,scael:rhs:CAP\n", "did you mean 'scale'?")]
    [InlineData("scenario,drop:CAP\na,2\n", "s.csv:2: column 2 (drop:CAP): '2' must be 1")]
    [InlineData("scenario,drop:CAP\na,0.5\n", "must be 1")]
    [InlineData("scenario,scale:upper:X1\na,inf\n", "counts as infinite")]
    [InlineData("scenario,rhs:*A*\na,inf\n", "counts as infinite")]
    [InlineData("scenario,scale:rhs:CAP\na,+10%\n", "for 10% more, write 1.1")]
    [InlineData("scenario,rhs:CAP\na,10%\n", "for 10% more, write 1.1")]
    [InlineData("scenario,rhs:CAP\na,#N/A\n", "'#N/A' is not a number")]
    [InlineData("\"scenario\",\"rhs:CAP\"\n\"a\",1,5\n", "the row has 3 cells")]
    public void A_fault_is_named_with_its_place(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Plant.Describe(Plant.Open(text))).Message);

    [Theory]
    [InlineData("scenario,rhs:CAP\na,1\nTotal,1\n", "s.csv:3: this looks like a row of totals")]
    [InlineData(",rhs:CAP,scenario\n0,1,a\nSUM:,1,\n", "s.csv:3: this looks like a row of totals")]
    [InlineData("rhs:CAP,scenario\n1,a\n1,Grand total\n", "s.csv:3: this looks like a row of totals")]
    [InlineData("sep=,\n# note\nearly,5\nscenario,rhs:CAP\n", "s.csv:3: the header is line 4; the text above it is ignored: 'early,5'")]
    [InlineData("rsh_CAP;cost:X1\n1.250;2\n", "s.csv:1: column 1 (rsh_CAP) holds numbers")]
    [InlineData("scenario,rhs:CAP,Unnamed: 2\na,1,5\n", "s.csv:1: column 3 (Unnamed: 2) is ignored")]
    [InlineData("scenario,rhs:CAP,drop_CAP\na,1,1\n", "s.csv:1: column 3 (drop_CAP) is ignored")]
    [InlineData("scenario,kind,row,value,\na,rhs,CAP,1,5\n", "s.csv:2: column 5 has no heading, so '5' is ignored")]
    [InlineData(Long + "a,drop,CAP,,\nb,drop,CAP,,\n", "s.csv:2: a drop without a value keeps its row")]
    [InlineData(Long + "dry\0,rhs,CAP,,1\ndry,cost,,X1,1\n", "s.csv:3: 'dry' is a scenario of its own")]
    [InlineData(Long + "dry,rhs,CAP,,1\nDRY.,cost,,X1,1\n", "s.csv:3: 'DRY.' is a scenario of its own, apart from 'dry'")]
    [InlineData(Long + "\u00E9t\u00E9,rhs,CAP,,1\nx,,,,\ne\u0301te\u0301,cost,,X1,1\n\uFF58,,,,\n", "s.csv:4: 'e\u0301te\u0301' is a")]
    [InlineData(Long + "a,rhs,cap,,1\na,rhs,CAP,,1\nb,cost,,x1,1\n", "s.csv:2: 'cap' differs from a name of the model in letter case")]
    [InlineData("rhs:CAP,cost:X1\n\n1,2\n,\n3,4\n,\n", "s.csv:4: an empty row is no scenario")]
    [InlineData("rhs:CAP\n1\n\"\"\n", "s.csv:3: an empty row is no scenario")]
    [InlineData("rhs:CAP\n1\n\n2\n", "s.csv:3: an empty row is no scenario")]
    public void What_is_not_used_as_it_may_have_been_meant_is_named(string text, string expected)
    {
        ScenarioSource source = Plant.Open(text);
        Plant.Describe(source);
        Assert.StartsWith(expected, Assert.Single(source.Warnings));
    }

    [Theory]
    [InlineData("")]
    [InlineData(Clean)]
    public void An_endless_row_is_refused(string start) => Assert.Contains(
        "limit", Assert.Throws<InputException>(
            () => Plant.Describe(Plant.Open(start + new string('7', 3 * TableText.LongestRow)))).Message);

    [Fact]
    public void Long_notes_are_not_taken_for_one_endless_row()
    {
        string row = $"a,1,{new string('n', TableText.LongestRow / 400)},\n";
        Assert.Equal(500, Plant.Describe(Plant.Open("scenario,rhs:CAP,note\n" + string.Concat(Enumerable.Repeat(row, 500)))).Count);
    }

    [Theory]
    [InlineData("scenario,RHS:GR\u00D6SSE\na,1\n")]
    [InlineData("scenario,rhs:gro\u0308\u00DFe\na,1\n")]
    [InlineData(Long + "a,rhs,gro\u0308\u00DFe,,1\n")]
    public void A_name_in_capitals_or_with_its_accent_apart_is_found(string text)
    {
        Model model = Reading.Of("min|x|st|gr\u00FC\u00DFe: x >= 1|gr\u00F6\u00DFe: x >= 2|end");
        Assert.Equal(["a rhs:gr\u00F6\u00DFe=1"], Plant.Describe(ScenarioFile.Open(Plant.Input(text), model)));
    }

    [Fact]
    public void Numbers_are_parsed_exactly()
    {
        Gen<string> digits = Gen.String[Gen.Char['0', '9'], 1, 14];
        Gen.OneOf(
            Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite)
                .Select(value => value.ToString("R", CultureInfo.InvariantCulture)),
            Gen.Select(digits, digits, (whole, part) => $"{whole}.{part}"),
            Gen.Select(digits, digits, Gen.Int[-340, 290], (whole, part, power) => $"-{whole}.{part}e{power}"))
        .Check(
            text => new NumberStyle(',', DecimalMarks.Point).TryParse(text, out double value)
                && value == double.Parse(text, CultureInfo.InvariantCulture),
            iterations: 20_000);
    }

    [Theory]
    [InlineData("rhs=5%,bounds=normal:1,cost=50%")]
    [InlineData("scale:rhs:*A*=10%,scale:matrix=1%,scale:bounds:X?=normal:2%,drop:flow[1,*=30%,rowupper:CAP=5")]
    public void Written_scenarios_read_back_exactly(string spec)
    {
        var perturbation = new Perturbation(Plant.Model, spec);
        var file = new MemoryStream();
        ScenarioFile.Write(new PerturbedScenarios(perturbation, 2000), file, CancellationToken.None);
        Assert.Equal(
            Plant.Describe(new PerturbedScenarios(perturbation, 2000)),
            Plant.Describe(Plant.Open(Encoding.UTF8.GetString(file.ToArray()))));
    }

    [Fact]
    public void A_long_file_sorted_by_parameter_is_grouped_on_disk()
    {
        int[] order = [.. Enumerable.Range(0, 700).Select(k => k * 37 % 700)];
        string text = Long + string.Concat(order.Select(k => $"n{k},rhs,CAP,,{k}\n")) + string.Concat(
            order.Order().Select(k => $"n{k},cost,,X1,-{k}.5\n"));
        using var table = new TableReader(Plant.Input(text), ScenarioFile.Schema);
        Assert.Equal(
            order.Select(k => $"n{k} cost:X1=-{k}.5 rhs:CAP={k}"),
            Plant.Describe(new LongScenarios(table, Plant.Model, runsInMemory: 300)));
    }

    private sealed class TrickleStream(byte[] bytes) : ForwardStream
    {
        private int place;

        public override int Read(Span<byte> buffer)
        {
            if (place == bytes.Length)
            {
                return 0;
            }
            buffer[0] = bytes[place++];
            return 1;
        }
    }
}
