using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Residua.Elastic;
using Residua.Formats.Scenarios;
using Residua.Methods;

namespace Residua.Batching;

/// <summary>Corrects the scenarios of a source on many threads, and gives their records to a sink in input order.</summary>
internal sealed class BatchRun(Problem problem, Func<IScenarioWorker> createWorker)
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    // A worker's storage is large, so it is kept for the next batch of the same corrector.
    private static readonly ConditionalWeakTable<Problem, ConcurrentStack<IScenarioWorker>> IdleWorkers = [];

    public BatchRun(Corrector corrector) : this(corrector.Problem, corrector.CreateWorker)
    {
    }

    /// <summary>Receives every record that is written.</summary>
    public BatchSummary? Summary { get; init; }

    /// <summary>
    /// If set, the sink is flushed ten times a second, after which this is told how many records the run has written.
    /// </summary>
    public Action<long>? Tick { get; init; }

    /// <summary>
    /// Returns whether every scenario was written. However the run ends, the sink has the first so many records, each as an
    /// undisturbed run would give it, and has been flushed.
    /// </summary>
    /// <exception cref="InputException">A scenario is malformed. Every record before it has been written.</exception>
    public bool Run(ScenarioSource source, IRecordSink sink, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        int threads = (int)Math.Clamp(source.Count ?? long.MaxValue, 1, problem.Options.Threads);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var ended = new ManualResetEventSlim(initialState: false, spinCount: 0);
        var buffer = new ReorderBuffer(sink, Summary, threads, stop);
        var intake = new Intake(source, buffer);
        Thread? ticker = Tick is null ? null : new Thread(() => FlushUntil(ended, buffer)) { IsBackground = true };

        ticker?.Start();
        Parallel.For(
            0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => Work(intake, buffer, sink, stop.Token));
        ended.Set();
        ticker?.Join();
        buffer.Flush();

        Summary?.Elapsed = Stopwatch.GetElapsedTime(started);
        if (buffer.Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
        return intake.HasEnded && buffer.IsEmpty;
    }

    private void Work(Intake intake, ReorderBuffer buffer, IRecordSink sink, CancellationToken stop)
    {
        try
        {
            if (!intake.HasEnded && !stop.IsCancellationRequested)
            {
                ConcurrentStack<IScenarioWorker> idle = IdleWorkers.GetOrCreateValue(problem);
                IScenarioWorker worker = idle.TryPop(out IScenarioWorker? kept) ? kept : createWorker();
                idle.Push(new BatchFeed(problem, intake, buffer, sink, stop).Work(worker, createWorker));
            }
        }
        catch (Exception failure)
        {
            buffer.Flush();
            buffer.Fail(failure);
        }
    }

    private void FlushUntil(ManualResetEventSlim ended, ReorderBuffer buffer)
    {
        try
        {
            while (!ended.Wait(TickInterval))
            {
                buffer.Flush();
                Tick!(buffer.Written);
            }
        }
        catch (Exception failure)
        {
            buffer.Fail(failure);
        }
    }
}
