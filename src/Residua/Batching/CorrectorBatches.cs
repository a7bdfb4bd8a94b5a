using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using CommunityToolkit.HighPerformance;
using Residua.Batching;

namespace Residua;

/// <summary>Corrects many scenarios in one call, on up to <see cref="CorrectionOptions.Threads"/> threads.</summary>
public static class CorrectorBatches
{
    private const int ResultsAheadPerThread = 4;

    /// <summary>
    /// Corrects a table of scenarios, allocating nothing for each. On cancellation it returns at once: a scenario under way gets
    /// its best point so far, and one not yet started is <see cref="Status.Limit"/> with NaN for its point.
    /// </summary>
    /// <param name="corrector">The prepared model.</param>
    /// <param name="scenarios">One scenario after another, each with a value for every parameter, where NaN keeps the model's.</param>
    /// <param name="outcomes">Receives the outcome of each scenario. Its length is the number of scenarios.</param>
    /// <param name="x">Receives one point after another, each with a value for every variable, unless it is empty.</param>
    /// <param name="cancellation">Stops the batch.</param>
    /// <exception cref="InputException">A value is infinite where that has no meaning.</exception>
    public static void CorrectMany(
        this Corrector corrector,
        ReadOnlyMemory<double> scenarios,
        Memory<Outcome> outcomes,
        Memory<double> x = default,
        CancellationToken cancellation = default) => CorrectMany(corrector, scenarios, outcomes, x, Memory<double>.Empty, cancellation);

    /// <summary>Corrects a table of scenarios and finds their shadow prices, allocating nothing for each.</summary>
    /// <param name="corrector">The prepared model.</param>
    /// <param name="scenarios">One scenario after another, each with a value for every parameter, where NaN keeps the model's.</param>
    /// <param name="outcomes">Receives the outcome of each scenario. Its length is the number of scenarios.</param>
    /// <param name="x">Receives one point after another, each with a value for every variable, unless it is empty.</param>
    /// <param name="prices">Receives a price for every row of each scenario in turn, or NaN where it has none, unless it is empty.</param>
    /// <param name="cancellation">Stops the batch. A scenario not yet started is then <see cref="Status.Limit"/>, with NaN values.</param>
    /// <exception cref="InputException">A value is infinite where that has no meaning.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of their fifth argument.")]
    [OverloadResolutionPriority(-1)]
    public static void CorrectMany(
        this Corrector corrector,
        ReadOnlyMemory<double> scenarios,
        Memory<Outcome> outcomes,
        Memory<double> x,
        Memory<double> prices,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(corrector);
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            scenarios.Length, (long)outcomes.Length * corrector.Parameters.Count, nameof(scenarios));
        using var table = new MemoryBatch(
            corrector.Problem,
            scenarios.AsMemory2D(outcomes.Length, corrector.Parameters.Count),
            outcomes,
            AsTable(x, outcomes.Length, corrector.Model.ColumnCount),
            AsTable(prices, outcomes.Length, corrector.Model.RowCount));

        outcomes.Span.Fill(new Outcome(Status.Limit, double.NaN, 0, double.NaN));
        x.Span.Fill(double.NaN);
        prices.Span.Fill(double.NaN);
        new BatchRun(corrector).Run(table, table, cancellation);
    }

    /// <summary>
    /// Corrects a stream of scenarios, and yields their results in the same order. It reads only a few scenarios for each thread
    /// ahead of the consumer. After cancellation it yields the best point of those already taken, and then throws.
    /// </summary>
    /// <param name="corrector">The prepared model.</param>
    /// <param name="scenarios">Each is copied before the next is asked for, so one buffer may serve them all.</param>
    /// <param name="cancellation">Stops the stream.</param>
    public static async IAsyncEnumerable<CorrectionResult> CorrectAsync(
        this Corrector corrector,
        IAsyncEnumerable<ReadOnlyMemory<double>> scenarios,
        [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(corrector);
        ArgumentNullException.ThrowIfNull(scenarios);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var results = Channel.CreateBounded<Task<CorrectionResult>>(ResultsAheadPerThread * corrector.Problem.Options.Threads);
        Task producer = StartEach(corrector, scenarios, results.Writer, stop.Token);
        using CancellationTokenRegistration end = stop.Token.Register(() => results.Writer.TryComplete());
        try
        {
            await foreach (Task<CorrectionResult> result in results.Reader.ReadAllAsync(CancellationToken.None).ConfigureAwait(false))
            {
                yield return await result.ConfigureAwait(false);
            }
            cancellation.ThrowIfCancellationRequested();
            await producer.ConfigureAwait(false);
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
        }
    }

    private static Memory2D<double> AsTable(
        Memory<double> values, int count, int width, [CallerArgumentExpression(nameof(values))] string? name = null)
    {
        if (values.IsEmpty)
        {
            return default;
        }
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)count * width, name);
        return values.AsMemory2D(count, width);
    }

    /// <summary>
    /// Starts a task for each scenario as the channel has room for it. No thread waits for the source or the consumer.
    /// </summary>
    private static async Task StartEach(
        Corrector corrector,
        IAsyncEnumerable<ReadOnlyMemory<double>> scenarios,
        ChannelWriter<Task<CorrectionResult>> results,
        CancellationToken stop)
    {
        TaskScheduler threads =
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, corrector.Problem.Options.Threads).ConcurrentScheduler;
        try
        {
            // A source that blocks must not hold up the results of what it has already given.
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            await foreach (ReadOnlyMemory<double> scenario in scenarios.WithCancellation(stop).ConfigureAwait(false))
            {
                double[] values = scenario.ToArray();
                Task<CorrectionResult> result = Task.Factory.StartNew(
                    () => corrector.Correct(values, stop), CancellationToken.None, TaskCreationOptions.DenyChildAttach, threads);
                await results.WriteAsync(result, stop).ConfigureAwait(false);
            }
        }
        catch (ChannelClosedException) when (stop.IsCancellationRequested)
        {
            // Cancellation closes the channel, so that the consumer does not depend on the source to notice it.
        }
        finally
        {
            results.TryComplete();
        }
    }
}
