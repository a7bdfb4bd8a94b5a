using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

internal sealed class KeptColumns() : Section("keep", "A batch with 100 kept columns")
{
    private const string ModelName = "case118_ieee_24h_outage";
    private const int Scenarios = 2000;

    public override string Notes => $"""
        `residua batch` on `{ModelName}` at `rhs=5%`, in the 1-norm on one thread, writing Parquet. The rate is that of {Scenarios}
        scenarios less a run of a tenth of them, which takes out the start.
        """;

    public override Column[] Columns { get; } = ["Kept", "Scenarios /s", "Share of the plain speed", "Peak MB", "Peak MB for a tenth"];

    public override string Summary(Table table) => $"At least {table.Least("Share of the plain speed")} of the plain batch's speed";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows()
    {
        var plain = new Lazy<Cell[]>(() => Measure(0, 0, null));
        yield return RowOf("nothing", () => plain.Value);
        yield return RowOf("100 `x`", () => Measure(100, 0, plain.Value[0].Value));
        yield return RowOf("50 `x`, 25 `shift`, 25 `price`", () => Measure(50, 25, plain.Value[0].Value));
    }

    private Cell[] Measure(int columns, int rows, double? plainRate)
    {
        string file = Places.ModelFile(ModelName);
        Model model = ModelFile.Read(file);
        string[] kept =
        [
            .. model.ColumnNames.Take(columns).Select(name => $"--keep=x:{name}"),
            .. model.RowNames.Take(rows).SelectMany(name => new[] { $"--keep=shift:{name}", $"--keep=price:{name}" }),
        ];
        using var scratch = new Scratch();
        int count = Settings.Scaled(Scenarios), few = (count + 9) / 10;
        ProcessRun tenth = Run(few), whole = Run(count);
        double rate = (count - few) / (whole.Seconds - tenth.Seconds);
        return [rate, rate / (plainRate ?? rate), whole.Megabytes, tenth.Megabytes];

        ProcessRun Run(int size) => Processes.Residua(
            ["batch", file, "--perturb=rhs=5%", "--count", size, "--norm=l1", "--threads=1", "--out", scratch[$"{size}.parquet"], .. kept]);
    }
}
