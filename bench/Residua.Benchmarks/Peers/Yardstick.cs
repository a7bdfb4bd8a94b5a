using Residua.Benchmarks.Measuring;

namespace Residua.Benchmarks.Peers;

/// <summary>A timed run of <see cref="WarmHighs"/>, which fixes the scenarios that Residua then gets.</summary>
internal sealed class Yardstick
{
    private const double Seconds = 1, TightTolerance = 1e-9;

    private readonly Workload workload;

    public Yardstick(Clock clock, Workload workload)
    {
        this.workload = workload;
        double[][] pool = workload.Pool();
        using var highs = new WarmHighs(workload.Model, workload.Perturbation.Parameters);
        Run = Throughput.OfLoop(clock, Seconds, pool, highs.Solve);
        Scenarios = pool[..Run.Outcomes.Length];
    }

    public Throughput Run { get; }

    public double[][] Scenarios { get; }

    /// <summary>
    /// How many 1-norm answers differ from those of HiGHS, even after it solves them again at a tolerance of 1e-9.
    /// </summary>
    public int Differences(IEnumerable<Outcome> ours)
    {
        var suspects =
            Scenarios.Zip(ours, Run.Outcomes).Where(answers => Throughput.Differ(answers.Second, answers.Third)).ToArray();
        if (suspects.Length == 0)
        {
            return 0;
        }
        using var careful = new WarmHighs(workload.Model, workload.Perturbation.Parameters, TightTolerance);
        return suspects.Count(
            answers => careful.Solve(answers.First) is var again && (!again.IsProved || Throughput.Differ(answers.Second, again)));
    }
}
