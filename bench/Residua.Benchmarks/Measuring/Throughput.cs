using Residua.Testing;

namespace Residua.Benchmarks.Measuring;

/// <summary>The scenarios a second of one solver, and its answers to the first scenarios of the workload.</summary>
/// <param name="Rate">Scenarios a second.</param>
/// <param name="Outcomes">The answers, in order.</param>
/// <param name="Count">How many different scenarios were run, with those of the warm-up.</param>
/// <param name="Limits">How many of those were not proved.</param>
internal sealed record Throughput(double Rate, Outcome[] Outcomes, long Count, long Limits)
{
    private const double TimedSeconds = 0.4;
    private const int WarmUpBatch = 256;

    /// <summary>The library on one thread. Other scenarios warm up the compiler first; the median pass over these counts.</summary>
    public static Throughput OfLibrary(Clock clock, Workload workload, Norm norm, double[][] scenarios)
    {
        Corrector corrector = workload.Prepare(new CorrectionOptions { Norm = norm, Threads = 1 });
        var outcomes = new Outcome[scenarios.Length];
        long limits = 0;
        int size = Math.Min(WarmUpBatch, scenarios.Length);
        int batches = Clock.WarmUp(batch =>
        {
            double[][] others = ArrayFeed.Draw(workload.Perturbation, size, scenarios.Length + ((long)batch * size));
            corrector.CorrectMany(Flatten(others), outcomes.AsMemory(0, size));
            limits += outcomes.Take(size).Count(outcome => !outcome.IsProved);
        });

        double[] table = Flatten(scenarios);
        double seconds = clock.Median(TimedSeconds, () => corrector.CorrectMany(table, outcomes));
        long count = scenarios.Length + ((long)batches * size);
        return new Throughput(scenarios.Length / seconds, outcomes, count, limits + outcomes.Count(outcome => !outcome.IsProved));
    }

    public static double[] Flatten(double[][] scenarios) => [.. scenarios.SelectMany(scenario => scenario)];

    /// <summary>A solver that takes one scenario at a time, for as many of the pool as it does in the given time.</summary>
    public static Throughput OfLoop(Clock clock, double seconds, double[][] pool, Func<double[], Outcome> solve)
    {
        var outcomes = new Outcome[pool.Length];
        (int count, double elapsed) = clock.Repeat(seconds, pool.Length, k => outcomes[k] = solve(pool[k]));
        return new Throughput(count / elapsed, outcomes[..count], count, outcomes.Take(count).Count(outcome => !outcome.IsProved));
    }
}
