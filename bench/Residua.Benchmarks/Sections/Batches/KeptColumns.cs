using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

internal sealed class KeptColumns() : Section("keep", "A batch with 100 kept columns")
{
    private const string ModelName = "case118_ieee_24h_outage";
    private const int Scenarios = 2000, Rounds = 4;

    public override string Notes => $"""
        `residua batch` on `{ModelName}` at `rhs=5%`, in the 1-norm on one thread, writing Parquet. The rate is that of {Scenarios}
        scenarios less a run of a tenth of them, which takes out the start. The plain batch and the one with kept columns take
        {Rounds} turns, and the quickest run of each counts.
        """;

    public override Column[] Columns { get; } =
        ["Kept", "Plain /s", "Kept /s", "Share of the plain speed", "Peak MB", "Peak MB for a tenth"];

    public override string Summary(Table table) => $"At least {table.Least("Share of the plain speed")} of the plain batch's speed";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        [RowOf("100 `x`", () => Measure(100, 0)), RowOf("50 `x`, 25 `shift`, 25 `price`", () => Measure(50, 25))];

    private Cell[] Measure(int columns, int rows)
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
        (ProcessRun Tenth, ProcessRun Whole)[][] rounds =
            [.. Enumerable.Range(0, Rounds).Select(_ => new[] { (Run(few, []), Run(count, [])), (Run(few, kept), Run(count, kept)) })];
        return [Rate(0), Rate(1), Rate(1) / Rate(0), rounds[0][1].Whole.Megabytes, rounds[0][1].Tenth.Megabytes];

        double Rate(int side) => (count - few) / (rounds.Min(r => r[side].Whole.Seconds) - rounds.Min(r => r[side].Tenth.Seconds));

        ProcessRun Run(int size, string[] keep) => Processes.Residua(
            ["batch", file, "--perturb=rhs=5%", "--count", size, "--norm=l1", "--threads=1", "--out", scratch[$"{size}.parquet"], .. keep]);
    }
}
