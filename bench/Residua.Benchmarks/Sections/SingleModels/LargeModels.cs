using System.Globalization;
using System.Text.Json;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>The least violation of each large model, whole process against whole process.</summary>
internal sealed class LargeModels() : Section("large", "The least violation of two large models")
{
    private const double CapSeconds = 60, PeerSeconds = 25;

    public override string Notes => $"""
        Each side is a whole process that may use all cores and reads a plain MPS file. Residua runs `correct --stage violation --json`.
        HiGHS gets the elastic 1-norm LP ready made, and has {PeerSeconds} s for its simplex. Its interior point with crossover is
        stopped once it has taken longer. Both ratios are the better HiGHS time over Residua's. The last column lists the runs whose
        violation matches the reference; Residua's is recomputed from x.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "HiGHS IPM s", "HiGHS simplex s", "HiGHS MB", "l1 s", "l1 MB", Column.Speed("l1 ratio"),
        "l2 s", "l2 MB", Column.Speed("l2 ratio"), "Matches",
    ];

    public override string Summary(Table table) =>
        $"{table.Mean("l1 ratio")} times HiGHS's speed in `l1`, {table.Mean("l2 ratio")} in `l2`";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        new CorpusRunner(Places.Models).References.Where(reference => reference.IsLarge).GroupBy(reference => reference.File)
            .Select(model => RowOf(Places.NameOf(model.Key), () => Measure([.. model])));

    private static void WriteElastic(Model model, string path)
    {
        using var highs = new Highs();
        highs.Pass(StagePrograms.Of(model).First).Write(path);
    }

    private static Cell TimeOf(ProcessRun peer) => peer.ExitCode == 1 ? "fails" : Cell.AtLeast(peer.Seconds, peer.ExitCode is null);

    private static bool Matches(ProcessRun run, Model model, Reference reference)
    {
        using var result = JsonDocument.Parse(run.Output);
        double[] x = [.. result.RootElement.GetProperty("x").EnumerateObject().Select(column => column.Value.GetDouble())];
        PointAudit point = PointAudit.Of(model, new CorrectionOptions { Norm = reference.Norm }, x);
        return point.Trespass <= 1e-9 && reference.Mismatch(point.Violation, point.Objective) is null;
    }

    private Cell[] Measure(Reference[] references)
    {
        using var scratch = new Scratch();
        string file = scratch.Unpack(Path.Combine(Places.Models, references[0].File)), elastic = scratch["elastic.mps"];
        Model model = ModelFile.Read(file);
        WriteElastic(model, elastic);

        // Only the better of the two counts, so the interior point is stopped once it has lost.
        TimeSpan cap = Settings.CapOr(CapSeconds), peerCap = Settings.CapOr(PeerSeconds);
        ProcessRun simplex = Processes.Peer(peerCap, "simplex", elastic);
        ProcessRun interior = Processes.Peer(
            simplex.ExitCode == 0 && !Settings.CpuTime ? TimeSpan.FromSeconds(simplex.Seconds) : peerCap, "ipm", elastic);
        ProcessRun best =
            new[] { interior, simplex }.MinBy(run => (run.ExitCode switch { 0 => 0, null => 1, _ => 2 }, run.Seconds))!;

        var matched = new List<string>();
        Cell[] l1 = Ours("l1"), l2 = Ours("l2");
        double least = references.Single(reference => reference.Norm == Norm.L1).Expected.Violation;
        if (best.ExitCode == 0 && Math.Abs(double.Parse(best.Output, CultureInfo.InvariantCulture) - least) <= 1e-6 * (1 + least))
        {
            matched.Add("HiGHS");
        }
        return [TimeOf(interior), TimeOf(simplex), best.Megabytes, .. l1, .. l2, string.Join(", ", matched.DefaultIfEmpty("none"))];

        Cell[] Ours(string norm)
        {
            ProcessRun run = Processes.Residua(
                "correct", file, "--norm", norm, "--stage", "violation", "--json", "--time-limit", cap.TotalSeconds);
            if (run.ExitCode == 0 && Matches(run, model, references.Single(reference => reference.NormName == norm)))
            {
                matched.Add(norm);
            }
            return [run.ExitCode == 0 ? run.Seconds : "`limit`", run.Megabytes, RatioTo(run)];
        }

        // A run that ends unproved counts as at least the whole time cap, so that it cannot drop out of the mean.
        Cell RatioTo(ProcessRun run) => run.ExitCode == 0
            ? Cell.AtLeast(best.Seconds / run.Seconds, best.ExitCode is null)
            : best.Seconds / Math.Max(run.Seconds, cap.TotalSeconds);
    }
}
