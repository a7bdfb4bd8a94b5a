using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

internal sealed class RacedBatches() : ApplicationSection("raced", "Batches of 15 application models", racedOnly: true)
{
    private const double Seconds = 1, AloneSeconds = 0.3, CapSeconds = 20;

    public override string Notes => $"""
        `--perturb rhs=5%` on one thread, in processor time. The ms are for one scenario. Each solver takes the same sequence of
        scenarios for {Seconds} s, and Residua for up to four times that until it has had 16. Any run is stopped after {CapSeconds} s.

        "Alone" is a scenario written into the model and solved by itself. "First" is the time from a model in memory to the first
        record of the batch, as a multiple of that. "Compared" counts the answers that were checked against a peer or against a solve
        alone.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "HiGHS ms", "Clp ms",
        "l1 ms", Column.Speed("l1 ratio"), "l1 alone s", Column.Ratio("l1 first"),
        "l2 ms", Column.Speed("l2 ratio"), "l2 alone s", Column.Ratio("l2 first"),
        Column.Count("Run"), Column.Count("`limit`"), Column.Count("Compared"), Column.Count("Differ"),
    ];

    public override string Summary(Table table) =>
        $"{table.Mean("l1 ratio")} times the quicker peer in `l1`, {table.Mean("l2 ratio")} in `l2`. {table.Sum("`limit`")} of "
        + $"{table.Sum("Run")} scenarios are `limit`, and {table.Sum("Differ")} of {table.Sum("Compared")} compared differ. "
        + $"The first record takes at most {table.Largest("l1 first", "l2 first")} single solves";

    protected override Cell[] Measure(Reference reference)
    {
        var workload = new Workload(FileOf(reference), "rhs=5%");
        TimeSpan cap = Settings.CapOr(CapSeconds);
        var peers = new Yardstick(Clock, workload, Seconds, cap);
        (long run, long limits, int compared, int differ) = (0, 0, 0, 0);
        Cell[] ours = [.. InNorm(Norm.L1, 4, Race), .. InNorm(Norm.L2, 4, Race)];
        return
        [
            Milliseconds(peers.Highs, peers.Highs.Limits > 0), Milliseconds(peers.Clp, peers.Clp.Limits > 0),
            .. ours, run, limits, compared, differ,
        ];

        Cell[] Race(Norm norm)
        {
            var options = new CorrectionOptions { Norm = norm, Threads = 1, TimeLimit = cap };
            var alone = Throughput.OfSingleSolves(Clock, AloneSeconds, workload, options);
            var batch = TimedBatch.Run(Clock, workload, norm, Settings.Effort * Seconds, cap);
            Throughput steady = batch.Steady;
            (int withPeers, int fromPeers) = norm == Norm.L1 ? peers.Compare(steady.Outcomes) : default;
            (run, limits) = (run + steady.Count, limits + steady.Limits);
            compared += withPeers + steady.Outcomes.Zip(alone.Outcomes).Count(pair => pair.First.IsProved && pair.Second.IsProved);
            differ += fromPeers + steady.Differences(alone);
            return
            [
                Milliseconds(steady, steady.Count == 0), peers.RatioOf(steady),
                Cell.AtLeast(1 / alone.Rate, alone.Limits > 0), Cell.AtLeast(batch.FirstRecord * alone.Rate, !batch.HasStarted),
            ];
        }
    }
}
