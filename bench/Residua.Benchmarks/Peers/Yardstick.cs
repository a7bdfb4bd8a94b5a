using Residua.Benchmarks.Measuring;
using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>A timed run of <see cref="WarmHighs"/>, which fixes the scenarios that Residua then gets.</summary>
internal sealed class Yardstick
{
    private const double Seconds = 1;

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
    /// How many 1-norm answers differ from the yardstick's, and also from those of a careful cold solve by HiGHS. The
    /// yardstick's tolerance on the violation row is enough to move the objective of an ill-conditioned model.
    /// </summary>
    public int Differences(IEnumerable<Outcome> ours) => Scenarios.Zip(ours, Run.Outcomes)
        .Count(answers => BatchAudit.Differ(answers.Second, answers.Third) && !Confirms(answers.First, answers.Second));

    private bool Confirms(double[] scenario, Outcome ours)
    {
        Model edited = workload.Model.With(workload.Perturbation.Parameters, scenario);
        Expected? careful = Oracle.Solve(edited, new CorrectionOptions { Norm = Norm.L1 });
        bool agrees = careful is { Status: { } status }
            && !BatchAudit.Differ(ours, new Outcome(status, careful.Violation, careful.Violation, careful.Objective));
        if (!agrees)
        {
            int index = Array.IndexOf(Scenarios, scenario);
            Console.Error.WriteLine($"{workload.Name}, scenario {index}:\n  ours {ours}\n  warm {Run.Outcomes[index]}\n  cold {careful}");
        }
        return agrees;
    }
}
