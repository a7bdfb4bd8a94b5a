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

    public static Throughput Of(double rate, Outcome[] outcomes) =>
        new(rate, outcomes, outcomes.Length, outcomes.Count(outcome => !outcome.IsProved));

    /// <summary>
    /// The library on one thread, on a workload's first scenarios. Others warm up the compiler first; the median pass counts.
    /// </summary>
    public static Throughput OfLibrary(Clock clock, Workload workload, Norm norm, int count)
    {
        Corrector corrector = workload.Prepare(new CorrectionOptions { Norm = norm, Threads = 1 });
        var outcomes = new Outcome[count];
        long limits = 0;
        int size = Math.Min(WarmUpBatch, count);
        int batches = Clock.WarmUp(batch =>
        {
            double[][] others = ArrayFeed.Draw(workload.Perturbation, size, count + ((long)batch * size));
            corrector.CorrectMany(Flatten(others), outcomes.AsMemory(0, size));
            limits += outcomes.Take(size).Count(outcome => !outcome.IsProved);
        });

        double[] table = Flatten(workload.Scenarios[..count]);
        Throughput timed = Of(count / clock.Median(TimedSeconds, () => corrector.CorrectMany(table, outcomes)), outcomes);
        return timed with { Count = count + ((long)batches * size), Limits = timed.Limits + limits };
    }

    public static double[] Flatten(double[][] scenarios) => [.. scenarios.SelectMany(scenario => scenario)];

    /// <summary>A solver that takes one scenario at a time, for as many of them as it does in the given time.</summary>
    public static Throughput OfLoop(Clock clock, double seconds, double[][] scenarios, Func<double[], Outcome> solve)
    {
        var outcomes = new Outcome[scenarios.Length];
        (int count, double elapsed) = clock.Repeat(seconds, scenarios.Length, k => outcomes[k] = solve(scenarios[k]));
        return Of(count / elapsed, outcomes[..count]);
    }

    /// <summary>Scenarios that are each written into the model and solved alone. The writing is not counted.</summary>
    public static Throughput OfSingleSolves(Clock clock, double seconds, Workload workload, CorrectionOptions options)
    {
        double solving = 0;
        Outcome[] outcomes = OfLoop(clock, seconds, workload.Scenarios, scenario =>
        {
            Model edited = workload.Model.With(workload.Perturbation.Parameters, scenario);
            (Outcome outcome, double time) = clock.TimeCompiled(() => new Corrector(edited, options).CorrectInto([], []));
            solving += time;
            return outcome;
        }).Outcomes;
        return Of(outcomes.Length / solving, outcomes);
    }

    /// <summary>How many of the scenarios that both have proved differ.</summary>
    public int Differences(Throughput other) => Outcomes.Zip(other.Outcomes, BatchAudit.Differ).Count(differs => differs);
}
