using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Results;

namespace Residua.Benchmarks.Sections;

/// <summary>What a batch gains by sharing, where more changes than the right-hand sides of an LP.</summary>
internal sealed class ColdStarts() : Section("alone", "Small batches against solving each scenario alone")
{
    private const double ColdSeconds = 0.5;

    public override string Notes => """
        "Alone" is Residua itself, preparing and solving each edited model. That is the only peer here for `portfolio`, since the others
        take no quadratic rows.
        """;

    public override Column[] Columns { get; } =
    [
        "Workload", "Alone /s", "Batch /s", Column.Speed("Ratio"),
        Column.Count("Differ"), Column.Count("Run"), Column.Count("`limit`"),
    ];

    public static Workload[] QuadraticCostAndMatrix() =>
    [
        .. Workload.Public("rhs=5%", "qscagr25-shifted", "qsctap1-shifted"),
        .. Workload.Public("cost=5%", "chemcom", "ship04l"),
        .. Workload.Public("matrix=1%", "chemcom", "forest6"),
        .. Workload.Public("rhs=5%,cost=5%,matrix=1%", "bgdbg1"),
    ];

    public override string Summary(Table table) => $"{table.Mean("Ratio")} times as fast, and at least {table.Least("Ratio")} times";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from workload in QuadraticCostAndMatrix().Concat(Workload.Own("rhs=5%", "portfolio"))
        from norm in new[] { Norm.L1, Norm.L2 }
        select RowOf($"{workload.Name} {norm.Word()}", () => Measure(workload, norm));

    private Cell[] Measure(Workload workload, Norm norm)
    {
        var alone = Throughput.OfSingleSolves(Clock, ColdSeconds, workload, new CorrectionOptions { Norm = norm, Threads = 1 });
        var batch = Throughput.OfLibrary(Clock, workload, norm, alone.Outcomes.Length);
        return [alone.Rate, batch.Rate, batch.Rate / alone.Rate, batch.Differences(alone), batch.Count, batch.Limits];
    }
}
