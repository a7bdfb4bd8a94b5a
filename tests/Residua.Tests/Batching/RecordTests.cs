using System.Text;
using CsCheck;
using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Formats;

namespace Residua.Tests.Batching;

public sealed class RecordTests
{
    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("+5%", "+5%")]
    [InlineData("-10 %", "-10 %")]
    [InlineData("+1e3", "+1e3")]
    [InlineData("+5%+A1", "'+5%+A1")]
    [InlineData("'+5%", "''+5%")]
    [InlineData("-1+2", "'-1+2")]
    [InlineData("@x", "'@x")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("=\"é\",1", "\"'=\"\"é\"\",1\"")]
    [InlineData("\u001b[31mred\nx", "\"\\u001b[31mred\\u000ax\"")]
    public void A_name_stays_text_on_one_line(string name, string cell) => Assert.Equal(
        $"{cell},conflict,,,0\n",
        Encoding.UTF8.GetString(Write(RecordFormat.Csv, name, new(Status.Conflict, double.NaN, 0, double.NaN), [])));

    [Theory]
    [InlineData("r.csv")]
    [InlineData("r.jsonl")]
    [InlineData("r.parquet")]
    public void A_record_reads_back_as_it_was_and_no_part_of_it_passes_for_one(string path)
    {
        string[] headings = ["x:a", "x:flow[1,\"é\"]", "price:a\\b", "shift:\u001b"];
        Gen<double> number = Gen.OneOf(Gen.Double.Where(double.IsFinite), Gen.Const(double.NaN));
        Gen.Select(Gen.String[Gen.Char["a1 ,;\"'=-+%\\é雕"], 1, 6], Gen.Enum<Status>(), number.Array[3, 7], Gen.Int[0, 1000]).Check(
            drawn =>
            {
                (string name, Status status, double[] numbers, int cut) = drawn;
                RecordFormat format = ResultPaths.FormatOf(path).Keeping(headings[..(numbers.Length - 3)]);
                var outcome = new Outcome(status, numbers[0], numbers[1], numbers[2]);
                byte[] line = Write(format, name, outcome, numbers[3..]);
                using var stream = new MemoryStream([.. format.Header, .. line, .. line[..(cut % line.Length)]]);

                StoredRecord back = new(numbers.Length - 3);
                var reader = new RecordReader(stream, format, bufferBytes: 1 + cut);
                Assert.True(reader.TryRead(back));
                Assert.Equal((name, outcome), (back.Name.Written.ToString(), back.Outcome));
                Assert.Equal(numbers[3..], back.Kept);
                Assert.False(reader.TryRead(back));
                Assert.Equal(format.Header.Length + line.Length, reader.SoundBytes);
            },
            iterations: 2000);
    }

    [Fact]
    public void A_table_comes_back_transposed_whatever_fits_in_memory() =>
        Gen.Select(Gen.Int[1, 60], Gen.Select(Gen.Int[1, 20], Gen.Int[1, 20]).Array[3]).Check(
            drawn =>
            {
                using var table = new Transposer(Path.Combine(Path.GetTempPath(), "out.parquet"), mostCells: drawn.Item1);
                foreach ((int count, int width) in drawn.Item2)
                {
                    static double[] Cells(int length, Func<int, double> cell) => [.. Enumerable.Range(0, length).Select(cell)];
                    table.Start(mostLines: 20, width);
                    for (int line = 0; line < count; line++)
                    {
                        table.Add(Cells(width, k => (100 * line) + k));
                    }
                    double[] across = new double[count];
                    for (int k = 0; k < width; k++)
                    {
                        table.Read(k, across);
                        Assert.Equal(Cells(count, line => (100 * line) + k), across);
                    }
                }
            },
            iterations: 200);

    private static byte[] Write(RecordFormat format, string name, Outcome outcome, double[] kept)
    {
        var text = new Arena<byte>();
        format.Write(text, name, outcome, kept);
        return text.Written.ToArray();
    }
}
