using System.Globalization;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>The time to find an irreducible infeasible set, and its size, beside HiGHS's own routine.</summary>
internal sealed class Conflicts() : Section("explain", "Irreducible infeasible sets against HiGHS's IIS routine")
{
    private const double CapSeconds = 15, RepeatSeconds = 0.3;

    private bool isWarm;

    protected override Column[] Columns { get; } =
    [
        "Model", "HiGHS ms", "Residua ms", Column.Ratio("Speed ratio"), "HiGHS size", "Residua size", Column.Ratio("Size ratio"),
        Column.Count("Irreducible"),
    ];

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from reference in new CorpusRunner(Places.Models).References
        where reference.Norm == Norm.L1 && reference.Expected.Violation > 1e-3
            && Path.GetDirectoryName(reference.File) is "netlib-infeasible" or "chinneck"
        select RowOf(Places.NameOf(reference.File), () => Measure(Path.Combine(Places.Models, reference.File)));

    private Cell[] Measure(string file)
    {
        Model model = ModelFile.Read(file);
        Explanation ours = null!;
        if (!isWarm)
        {
            Model other = ModelFile.Read(Places.ModelFile("chemcom"));
            isWarm = Clock.WarmUp(_ => Explainer.Explain(other)) > 0;
        }
        double seconds = Clock.Median(RepeatSeconds, () => ours = Explainer.Explain(model, TimeSpan.FromSeconds(60)));

        using var scratch = new Scratch();
        ProcessRun run = Processes.Peer(Settings.CapOr(CapSeconds), "iis", scratch.Unpack(file));
        bool stopped = run.ExitCode is null;
        double[] figures = stopped ? [run.Seconds, run.Seconds, 0]
            : [.. run.Output.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        double peerSeconds = figures[Settings.CpuTime ? 1 : 0], peerSize = figures[2];
        return
        [
            Cell.AtLeast(1e3 * peerSeconds, stopped), 1e3 * seconds, Cell.AtLeast(peerSeconds / seconds, stopped),
            stopped ? "stopped" : peerSize == 0 ? "fails" : peerSize, ours.Conflict.Count,
            peerSize == 0 ? double.NaN : ours.Conflict.Count / peerSize, ours.IsIrreducible ? 1 : 0,
        ];
    }
}
