using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>Batches of small models through the library on one thread, against the peers on the same scenarios.</summary>
internal sealed class LibraryBatches(string name, string description, Func<Workload[]> workloads) : Section(name, description)
{
    private const double PeerSeconds = 0.5, CapSeconds = 10;

    public override string Notes => $"""
        Each peer runs for {PeerSeconds} s, and Residua then gets the same scenarios on one thread. Its figure is the median of repeated
        calls of `CorrectMany`, after other scenarios have been run. "Compared" counts the 1-norm answers that a peer has too, and "Run"
        the different scenarios that Residua solved in both norms.
        """;

    public override Column[] Columns { get; } =
    [
        "Workload", "HiGHS /s", "Clp /s",
        "l1 /s", Column.Ratio("l1 / HiGHS"), Column.Speed("l1 ratio"), "l2 /s", Column.Ratio("l2 / HiGHS"), Column.Speed("l2 ratio"),
        Column.Count("Run"), Column.Count("`limit`"), Column.Count("Compared"), Column.Count("Differ"),
    ];

    public static LibraryBatches Headline() => new("library", "Batches of 10 Netlib models", () => Workload.Public("rhs=5%", Workload.Ten));

    public static LibraryBatches Wide() =>
        new("wide", "The Netlib batches with larger changes, `rhs=20%`", () => Workload.Public("rhs=20%", Workload.Ten));

    public static LibraryBatches Others() => new(
        "others",
        "Small QPs, changed costs and matrices, and the example models",
        () => [.. Workload.Own("rhs=5%", "dispatch", "supply"), .. ColdStarts.QuadraticCostAndMatrix()]);

    public static string AgainstHighs(Table table) =>
        $"{table.Mean("l1 / HiGHS")} times HiGHS in `l1`, {table.Mean("l2 / HiGHS")} in `l2`. "
        + $"{table.Sum("`limit`")} of {table.Sum("Run")} are `limit`, and {table.Sum("Differ")} of {table.Sum("Compared")} differ";

    public override string Summary(Table table) => AgainstHighs(table);

    protected override IEnumerable<(string, Func<Cell[]>)> Rows()
    {
        Workload[] all = workloads();
        bool isOneSpec = all.DistinctBy(workload => workload.Spec).Count() == 1;
        return all.Select(workload => RowOf(isOneSpec ? workload.ModelName : workload.Name, () => Measure(workload)));
    }

    private Cell[] Measure(Workload workload)
    {
        var peers = new Yardstick(Clock, workload, PeerSeconds, Settings.CapOr(CapSeconds));
        Throughput l1 = Throughput.OfLibrary(Clock, workload, Norm.L1, peers.Count);
        Throughput l2 = Throughput.OfLibrary(Clock, workload, Norm.L2, peers.Count);
        (int compared, int differ) = peers.Compare(l1.Outcomes);
        return
        [
            peers.Highs.Rate, peers.Clp.Rate,
            l1.Rate, l1.Rate / peers.Highs.Rate, peers.RatioOf(l1), l2.Rate, l2.Rate / peers.Highs.Rate, peers.RatioOf(l2),
            l1.Count + l2.Count, l1.Limits + l2.Limits, compared, differ,
        ];
    }
}
