using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>One batch on one thread and on two, and what its scenarios allocate.</summary>
internal sealed class Threads() : Section("threads", "Two threads against one")
{
    private const double TimedSeconds = 4, PassSeconds = 0.3;

    public override string Notes => """
        `CorrectMany` in the Euclidean norm, on one thread and on two in turn. Two separate batches at once show what the machine's
        second core is worth. The last column is what a batch allocates beyond a batch of half its size, for each scenario more. It is
        not exactly 0, because the size of a call's buffers follows the clock, and the rare scenario that must be solved without a
        restart does allocate.
        """;

    public override Column[] Columns { get; } =
    [
        "Workload", "One thread /s", "Two threads /s", Column.Ratio("Ratio"), Column.Ratio("Two separate batches"),
        "Same results", "Bytes for each further scenario",
    ];

    public override string Summary(Table table) =>
        $"{table.Mean("Ratio")} times as fast, where two separate batches gain {table.Mean("Two separate batches")}";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        Workload.Public("rhs=5%", "bgprtr", "bgdbg1", "chemcom", "refinery")
            .Select(load => RowOf(load.ModelName, () => Measure(load)));

    private static long Allocated(Action action)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        action();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }

    private Cell[] Measure(Workload workload)
    {
        double[][] pool = workload.Scenarios;
        Corrector one = workload.Prepare(new CorrectionOptions { Threads = 1 });
        Corrector two = workload.Prepare(new CorrectionOptions { Threads = 2 });
        Corrector other = workload.Prepare(new CorrectionOptions { Threads = 1 });
        Clock.WarmUp(k => one.CorrectInto(pool[k % pool.Length], []));
        int count = Math.Max(2, Clock.Repeat(PassSeconds, pool.Length, k => one.CorrectInto(pool[k], [])).Count), half = count / 2;
        double[] table = Throughput.Flatten(pool[..count]);
        Outcome[] serial = new Outcome[count], parallel = new Outcome[count], spare = new Outcome[count];

        // Two batches that share nothing show what the machine's second core is worth.
        var times = new List<(double One, double Two, double Separate)>();
        Clock.Repeat(TimedSeconds, int.MaxValue, _ => times.Add((
            Clock.Time(() => one.CorrectMany(table, serial)),
            Clock.Time(() => two.CorrectMany(table, parallel)),
            Clock.Time(() => Parallel.Invoke(() => one.CorrectMany(table, serial), () => other.CorrectMany(table, spare))))));
        double rateOfOne = count / Clock.Median(times.Select(t => t.One));
        double rateOfTwo = count / Clock.Median(times.Select(t => t.Two));
        double rateOfSeparate = 2 * count / Clock.Median(times.Select(t => t.Separate));

        long extra = Allocated(() => one.CorrectMany(table, serial))
            - Allocated(() => one.CorrectMany(table.AsMemory(0, half * one.Parameters.Count), serial.AsMemory(0, half)));
        string same = serial.SequenceEqual(parallel) ? "yes" : "no";
        return [rateOfOne, rateOfTwo, rateOfTwo / rateOfOne, rateOfSeparate / rateOfOne, same, extra / (double)(count - half)];
    }
}
