using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>Batches through the library on one thread, against the yardstick on the same scenarios.</summary>
internal sealed class LibraryBatches(string name, string description, Func<Workload[]> workloads) : Section(name, description)
{
    public bool IsHeadline { get; private init; }

    protected override Column[] Columns { get; } =
    [
        "Workload", "HiGHS /s", "l1 /s", Column.Ratio("l1 ratio"), "l2 /s", Column.Ratio("l2 ratio"),
        Column.Count("Compared"), Column.Count("Differ"), Column.Count("HiGHS fails"), Column.Count("Run"), Column.Count("`limit`"),
    ];

    public static LibraryBatches Headline() =>
        new("library", "The ten workloads through the library, against warm HiGHS", () => Workload.Public("rhs=5%", Workload.Ten))
        {
            IsHeadline = true,
        };

    public static LibraryBatches Wide() =>
        new("wide", "The ten models with right-hand sides moved by 20%", () => Workload.Public("rhs=20%", Workload.Ten));

    public static LibraryBatches Others() => new(
        "others",
        "QPs, the example models, costs and the matrix, against warm HiGHS",
        () => [.. Workload.Own("rhs=5%", "dispatch", "supply"), .. ColdStarts.QuadraticCostAndMatrix()]);

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        workloads().Select(workload => RowOf(IsHeadline ? Places.NameOf(workload.File) : workload.Name, () => Measure(workload)));

    private Cell[] Measure(Workload workload)
    {
        var yardstick = new Yardstick(Clock, workload);
        Throughput peer = yardstick.Run;
        Throughput l1 = Throughput.OfLibrary(Clock, workload, Norm.L1, yardstick.Scenarios);
        Throughput l2 = Throughput.OfLibrary(Clock, workload, Norm.L2, yardstick.Scenarios);
        return
        [
            peer.Rate, l1.Rate, l1.Rate / peer.Rate, l2.Rate, l2.Rate / peer.Rate,
            peer.Count - peer.Limits, yardstick.Differences(l1.Outcomes), peer.Limits, l1.Count + l2.Count, l1.Limits + l2.Limits,
        ];
    }
}
