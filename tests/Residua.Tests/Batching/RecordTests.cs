using System.Text;
using CsCheck;
using Residua.Batching.Records;
using Residua.Formats;

namespace Residua.Tests.Batching;

public sealed class RecordTests
{
    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("+5%", "'+5%")]
    [InlineData("-1+2", "'-1+2")]
    [InlineData("@x", "'@x")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("=\"é\",1", "\"'=\"\"é\"\",1\"")]
    [InlineData("\u001b[31mred\nx", "\"\\u001b[31mred\\u000ax\"")]
    public void A_name_stays_text_on_one_line(string name, string cell) => Assert.Equal(
        $"{cell},conflict,,,0\n",
        Encoding.UTF8.GetString(Write(RecordFormat.Csv, name, new(Status.Conflict, double.NaN, 0, double.NaN))));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_record_reads_back_as_it_was(bool isCsv)
    {
        RecordFormat format = isCsv ? RecordFormat.Csv : RecordFormat.JsonLines;
        Gen<double> number = Gen.OneOf(Gen.Double.Where(double.IsFinite), Gen.Const(double.NaN));
        Gen.Select(Gen.String[Gen.Char["a1 ,;\"'=-\\é雕"], 1, 6], Gen.Enum<Status>(), number, number, number).Check(
            drawn =>
            {
                (string name, Status status, double violation, double bound, double objective) = drawn;
                var outcome = new Outcome(status, violation, bound, objective);
                return format.TryRead(Write(format, name, outcome).AsSpan(..^1), out string read, out Outcome back) && read == name
                    && back == outcome;
            },
            iterations: 3000);
    }

    private static byte[] Write(RecordFormat format, string name, Outcome outcome)
    {
        var text = new Arena<byte>();
        format.Write(text, name, outcome);
        return text.Written.ToArray();
    }
}
