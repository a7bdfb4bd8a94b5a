using Residua.Answers;
using Residua.Methods;

namespace Residua.Benchmarks.Measuring;

/// <summary>
/// A batch on one worker, which is handed scenarios for as long as the clock allows. It suits models on which a fixed count would take
/// anything from milliseconds to an hour.
/// </summary>
internal sealed class TimedBatch : IScenarioFeed
{
    // Two for each of the widest lanes, so that a method that fills them is seen at its steady rate.
    private const int LeastScenarios = 16;

    private readonly Clock clock;
    private readonly double[][] scenarios;
    private readonly Outcome?[] outcomes;
    private Func<bool> wantsMore = () => false;
    private CancellationToken stop;
    private int taken;
    private double firstRecordAt = double.NaN;

    private TimedBatch(Clock clock, double[][] scenarios) =>
        (this.clock, this.scenarios, outcomes) = (clock, scenarios, new Outcome?[scenarios.Length]);

    /// <summary>The seconds from a model in memory to its first record, or to the cap.</summary>
    public double FirstRecord { get; private set; }

    /// <summary>The rate after that. If no scenario ended before the cap it has no outcomes, and the rate of one.</summary>
    public Throughput Steady { get; private set; } = null!;

    /// <summary>Whether the first record came before the cap.</summary>
    public bool HasStarted => !double.IsNaN(firstRecordAt);

    /// <param name="clock">The clock.</param>
    /// <param name="workload">The model and its scenarios.</param>
    /// <param name="norm">The norm.</param>
    /// <param name="seconds">How long the worker goes on taking scenarios.</param>
    /// <param name="cap">When the start, and then the timed part, is cancelled.</param>
    public static TimedBatch Run(Clock clock, Workload workload, Norm norm, double seconds, TimeSpan cap)
    {
        var batch = new TimedBatch(clock, workload.Scenarios);
        (IScenarioWorker worker, _) = clock.TimeCompiled(() => batch.Start(workload, norm, cap));
        batch.Steady = batch.HasStarted
            ? clock.TimeCompiled(() => batch.Continue(worker, seconds, cap)).Result
            : Throughput.Of(1 / batch.FirstRecord, []);
        return batch;
    }

    bool IScenarioFeed.TryTake(out int ticket, out ReadOnlySpan<double> scenario)
    {
        bool any = taken < scenarios.Length && !stop.IsCancellationRequested && wantsMore();
        ticket = any ? taken++ : -1;
        scenario = any ? scenarios[ticket] : default;
        return any;
    }

    // A scenario that the cap has cut short says nothing about the share of limits.
    void IScenarioFeed.Finish(int ticket, Answer answer)
    {
        if (answer.Outcome.IsProved || !stop.IsCancellationRequested)
        {
            outcomes[ticket] = answer.Outcome;
            firstRecordAt = ticket == 0 && !HasStarted ? clock.Now : firstRecordAt;
        }
    }

    private IScenarioWorker Start(Workload workload, Norm norm, TimeSpan cap)
    {
        double start = clock.Now;
        firstRecordAt = double.NaN;
        IScenarioWorker worker = workload.Prepare(new CorrectionOptions { Norm = norm, Threads = 1 }).CreateWorker();
        Feed(worker, () => !HasStarted && taken < LeastScenarios, cap);
        FirstRecord = (HasStarted ? firstRecordAt : clock.Now) - start;
        return worker;
    }

    private Throughput Continue(IScenarioWorker worker, double seconds, TimeSpan cap)
    {
        double start = clock.Now;
        Feed(worker, () => clock.Now - start < (taken < LeastScenarios ? 4 * seconds : seconds), cap);
        double rate = Math.Max(1, outcomes.Count(outcome => outcome is not null)) / (clock.Now - start);
        return Throughput.Of(rate, [.. outcomes.TakeWhile(outcome => outcome is not null).Select(outcome => outcome!.Value)]);
    }

    private void Feed(IScenarioWorker worker, Func<bool> more, TimeSpan cap)
    {
        using var timer = new CancellationTokenSource(cap);
        (taken, wantsMore, stop) = (0, more, timer.Token);
        Array.Clear(outcomes);
        worker.Run(this, stop);
    }
}
