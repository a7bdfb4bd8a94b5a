using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>One batch on one thread and on two, and what its scenarios allocate.</summary>
internal sealed class Threads() : Section("threads", "Two threads against one")
{
    private const double TimedSeconds = 2.5;

    protected override Column[] Columns { get; } =
        ["Workload", "One thread /s", "Two threads /s", Column.Ratio("Ratio"), "Same results", "Bytes for each further scenario"];

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        Workload.Public("rhs=5%", "bgprtr", "bgdbg1", "chemcom", "refinery")
            .Select(load => RowOf(Places.NameOf(load.File), () => Measure(load)));

    private static long Allocated(Action action)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        action();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }

    private Cell[] Measure(Workload workload)
    {
        double[][] pool = workload.Pool();
        int count = Math.Clamp(Settings.Scaled(pool.Length), 2, pool.Length), half = count / 2;
        double[] table = Throughput.Flatten(pool[..count]);
        Corrector one = workload.Prepare(new CorrectionOptions { Threads = 1 });
        Corrector two = workload.Prepare(new CorrectionOptions { Threads = 2 });
        Outcome[] serial = new Outcome[count], parallel = new Outcome[count];

        var times = new List<(double One, double Two)>();
        Clock.WarmUp(_ => two.CorrectMany(table, parallel));
        Clock.Repeat(TimedSeconds, int.MaxValue, _ =>
            times.Add((Clock.Time(() => one.CorrectMany(table, serial)), Clock.Time(() => two.CorrectMany(table, parallel)))));
        double rateOfOne = count / Clock.Median(times.Select(t => t.One));
        double rateOfTwo = count / Clock.Median(times.Select(t => t.Two));

        long extra = Allocated(() => one.CorrectMany(table, serial))
            - Allocated(() => one.CorrectMany(table.AsMemory(0, half * one.Parameters.Count), serial.AsMemory(0, half)));
        string same = serial.SequenceEqual(parallel) ? "yes" : "no";
        return [rateOfOne, rateOfTwo, rateOfTwo / rateOfOne, same, extra / (double)(count - half)];
    }
}
