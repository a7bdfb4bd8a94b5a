using System.Globalization;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>The time to find an irreducible infeasible set, and its size, beside HiGHS's own routine.</summary>
internal sealed class Conflicts() : Section("explain", "Irreducible infeasible sets")
{
    private const double CapSeconds = 5, RepeatSeconds = 0.1;

    private bool isWarm;

    public override string Notes => $"""
        An [irreducible infeasible set](../../docs/explain.md) for each model of Netlib's infeasible set and Chinneck's collection whose
        1-norm violation is above 1e-3. Both sides start from a model in memory, after a first call on another. Residua's time is the
        median of repeated calls of `Explainer.Explain`. HiGHS runs `Highs_getIis` once, on one thread, with `iis_strategy` 1, its full
        search with rows first; the default strategy only tests single rows against their bounds. It is stopped after {CapSeconds} s.
        "Fails" means that it returned an error or no set, and "wrong" that its set has a feasible point.

        The speed ratio is HiGHS's time over Residua's, also where HiGHS fails. The size ratio is Residua's count of row sides and
        bounds over HiGHS's, where HiGHS gives an infeasible set.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "HiGHS ms", "Residua ms", Column.Speed("Speed ratio"), "HiGHS size", "Residua size", Column.Ratio("Size ratio"),
        Column.Count("Irreducible"),
    ];

    public override string Summary(Table table) =>
        $"{table.Mean("Speed ratio")} times HiGHS's speed, with sets {table.Mean("Size ratio")} of its size. "
        + $"{table.Sum("Irreducible")} of {table.Rows.Length} are proved irreducible";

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
