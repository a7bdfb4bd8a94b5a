using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>Timed runs of warm HiGHS and warm Clp on the first scenarios of a workload.</summary>
internal sealed class Yardstick
{
    // Careful solves of a large model are slow. Once they have taken this long, a difference stands without one.
    private const double CarefulSeconds = 3;

    private readonly Clock clock;
    private readonly Workload workload;

    /// <param name="clock">The clock.</param>
    /// <param name="workload">The model and its scenarios.</param>
    /// <param name="seconds">How long each peer goes on taking scenarios.</param>
    /// <param name="cap">The time limit of one run of one stage.</param>
    public Yardstick(Clock clock, Workload workload, double seconds, TimeSpan cap)
    {
        (this.clock, this.workload) = (clock, workload);
        var programs = StagePrograms.Of(workload.Model);
        var bases = StartingBases.Of(workload.ModelName, programs);
        var changes = new ScenarioChanges(workload.Model, workload.Perturbation.Parameters);
        (Highs, Clp) = (Run(program => new HighsPeer(program)), Run(program => new ClpPeer(program)));

        Throughput Run(Func<QuadraticProgram, IPeer> load)
        {
            using var loop = new TwoStageLoop<IPeer>(programs, load, cap);
            loop.First.StartFrom(bases.First);
            loop.Second?.StartFrom(bases.Second);

            // The first solve sets up factors and pricing weights, which only a changed matrix would discard.
            if (!changes.TouchMatrix)
            {
                loop.Solve(changes, workload.Scenarios[^1]);
            }
            return Throughput.OfLoop(clock, seconds, workload.Scenarios, scenario => loop.Solve(changes, scenario));
        }
    }

    public Throughput Highs { get; }

    public Throughput Clp { get; }

    /// <summary>The peer that solved more scenarios a second; if neither solved any, the one that gave up sooner.</summary>
    public Throughput Quicker => new[] { Highs, Clp }.MaxBy(run => (run.Rate * (run.Count - run.Limits) / run.Count, run.Rate))!;

    /// <summary>How many scenarios at least one peer has taken.</summary>
    public int Count => (int)Math.Max(Highs.Count, Clp.Count);

    /// <summary>A rate over the quicker peer's. It is a bound if Residua ended no scenario, or that peer left one unsolved.</summary>
    public Cell RatioOf(Throughput ours) =>
        ours.Count == 0 ? Cell.AtMost(ours.Rate / Quicker.Rate, true) : Cell.AtLeast(ours.Rate / Quicker.Rate, Quicker.Limits > 0);

    /// <summary>
    /// How many 1-norm answers a peer has too, and how many of those match neither peer nor a careful solve by HiGHS. A peer's
    /// tolerance on the violation row is enough to move the objective of an ill-conditioned model.
    /// </summary>
    public (int Compared, int Differ) Compare(Outcome[] ours)
    {
        (int compared, int differ, double start) = (0, 0, clock.Now);
        foreach ((int k, Outcome outcome) in ours.Index().Where(answer => answer.Item.IsProved))
        {
            Outcome[] theirs = [.. new[] { Highs, Clp }.SelectMany(run => run.Outcomes.Skip(k).Take(1)).Where(peer => peer.IsProved)];
            compared += Math.Min(theirs.Length, 1);
            if (theirs.Length > 0 && theirs.All(peer => Differ(outcome, peer))
                && !(clock.Now - start < CarefulSeconds && IsConfirmed(k, outcome)))
            {
                differ++;
                Console.Error.WriteLine($"{workload.Name}, scenario {k}:\n  ours {outcome}\n  peer {string.Join("\n  peer ", theirs)}");
            }
        }
        return (compared, differ);
    }

    // The peers leave out the squares of a QP, so only its violation can be compared.
    private bool Differ(Outcome ours, Outcome peer) =>
        BatchAudit.Differ(ours, workload.Model.Data.Hessian is null ? peer : ours with { Violation = peer.Violation });

    private bool IsConfirmed(int scenario, Outcome ours)
    {
        Model edited = workload.Model.With(workload.Perturbation.Parameters, workload.Scenarios[scenario]);
        var options = new CorrectionOptions { Norm = Norm.L1, Stage = edited.Data.Hessian is null ? Stage.Objective : Stage.Violation };
        return Oracle.Solve(edited, options) is { Status: { } status } careful
            && !Differ(ours, new Outcome(status, careful.Violation, careful.Violation, careful.Objective));
    }
}
