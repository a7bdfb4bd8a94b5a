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

    private static double[] Numbers(string line) =>
        [.. line.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];

    private static ConstraintSide Member(Model model, ConstraintKind kind, int index, Side side) =>
        new(kind, model.NameOf(kind, index), side);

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
        double[][] lines = stopped ? [[run.Seconds, run.Seconds]] : [.. run.Output.TrimEnd().Split('\n').Select(Numbers)];
        ConstraintSide[] set =
            [.. lines.Skip(1).Select(line => Member(model, (ConstraintKind)line[0], (int)line[1], (Side)line[2]))];
        double peerSeconds = lines[0][Settings.CpuTime ? 1 : 0];
        string? fault = stopped ? "stopped" : set.Length == 0 ? "fails" : ConflictAudit.IsFeasible(model, set) ? "wrong" : null;
        return
        [
            Cell.AtLeast(1e3 * peerSeconds, stopped), 1e3 * seconds, Cell.AtLeast(peerSeconds / seconds, stopped),
            fault is null ? set.Length : fault, ours.Conflict.Count,
            fault is null ? ours.Conflict.Count / (double)set.Length : double.NaN, ours.IsIrreducible ? 1 : 0,
        ];
    }
}
