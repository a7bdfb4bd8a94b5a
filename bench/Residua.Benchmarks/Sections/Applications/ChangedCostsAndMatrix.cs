using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

internal sealed class ChangedCostsAndMatrix()
    : ApplicationSection("changes", "The application models with changed costs or a changed matrix", racedOnly: true)
{
    private const double Seconds = 0.4, PeerCapSeconds = 3, CapSeconds = 15;

    public override string Notes => $"""
        `--perturb cost=5%` and `matrix=1%` in the 1-norm on one thread, in processor time. The ms are for one scenario. Each solver
        takes the same sequence of scenarios for {Seconds} s, and Residua for up to four times that until it has had 16. A peer is
        stopped after {PeerCapSeconds} s in one stage, which can only lower a ratio, and Residua after {CapSeconds} s.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "Cost, peer ms", "Cost, ms", Column.Speed("Cost ratio"), "Matrix, peer ms", "Matrix, ms", Column.Speed("Matrix ratio"),
        Column.Count("Run"), Column.Count("`limit`"), Column.Count("Compared"), Column.Count("Differ"),
    ];

    public override string Summary(Table table) =>
        $"In `l1`, {table.Mean("Cost ratio")} times the quicker peer at `cost=5%`, and {table.Mean("Matrix ratio")} at `matrix=1%`. "
        + $"{table.Sum("`limit`")} of {table.Sum("Run")} are `limit`, and {table.Sum("Differ")} of {table.Sum("Compared")} differ";

    protected override Cell[] Measure(Reference reference)
    {
        (long run, long limits, int compared, int differ) = (0, 0, 0, 0);
        Cell[] both = [.. Race("cost=5%"), .. Race("matrix=1%")];
        return [.. both, run, limits, compared, differ];

        Cell[] Race(string spec)
        {
            var workload = new Workload(FileOf(reference), spec);
            var peers = new Yardstick(Clock, workload, Seconds, Settings.CapOr(PeerCapSeconds));
            return [Milliseconds(peers.Quicker, peers.Quicker.Limits > 0), .. InNorm(Norm.L1, 2, norm =>
            {
                Throughput ours = TimedBatch.Run(Clock, workload, norm, Settings.Effort * Seconds, Settings.CapOr(CapSeconds)).Steady;
                (int both, int apart) = peers.Compare(ours.Outcomes);
                (run, limits, compared, differ) = (run + ours.Count, limits + ours.Limits, compared + both, differ + apart);
                return [Milliseconds(ours, ours.Count == 0), peers.RatioOf(ours)];
            })];
        }
    }
}
