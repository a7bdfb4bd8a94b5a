using System.Diagnostics.Metrics;
using System.Text;
using Residua.Batching;
using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Formats.Scenarios;
using Residua.Modeling.Scenarios;

namespace Residua.Tests.Batching;

/// <summary>The library as a service uses it.</summary>
public sealed class ServiceTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Eight_threads_and_one_batch_give_the_serial_results()
    {
        Model model = ModelFile.Read(Paths.Shared("models/netlib-infeasible/forest6.mps.gz"));
        var perturbation = new Perturbation(model, "rhs=20%,cost=5%");
        var corrector = new Corrector(model, new CorrectionOptions { Threads = 3 }, perturbation.Parameters);
        (int count, int width, int columns) = (400, perturbation.Parameters.Count, model.ColumnNames.Count);
        double[] table =
            new double[count * width], serialX = new double[count * columns], sharedX = [.. serialX], batchX = [.. serialX];
        Outcome[] serial = new Outcome[count], shared = [.. serial], batch = [.. serial];
        Outcome Correct(int k, double[] x) => corrector.CorrectInto(
            table.AsSpan(k * width, width), x.AsSpan(k * columns, columns), Token);
        for (int k = 0; k < count; k++)
        {
            perturbation.Fill(k, table.AsSpan(k * width, width));
            serial[k] = Correct(k, serialX);
        }

        Thread[] threads = [.. Enumerable.Range(0, 8).Select(first => new Thread(() =>
        {
            for (int k = count - 1 - first; k >= 0; k -= 8)
            {
                shared[k] = Correct(k, sharedX);
            }
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        corrector.CorrectMany(table, batch, batchX, Token);

        Assert.All(serial, outcome => Assert.Equal(Status.Corrected, outcome.Status));
        Assert.Equal(serial, shared);
        Assert.Equal(serial, batch);
        Assert.Equal(serialX, sharedX);
        Assert.Equal(serialX, batchX);
    }

    [Theory]
    [InlineData("r.csv")]
    [InlineData("r.jsonl")]
    [InlineData("r.csv", "x:*", "shift:*", "boundshift:X1", "price:*")]
    [InlineData("r.jsonl", "x:X1", "price:DEMAND")]
    [InlineData("r.parquet", "x:*", "price:*")]
    public void A_batch_from_a_file_allocates_nothing_for_each_scenario(string path, params string[] keep)
    {
        Corrector corrector = Demands(threads: 1);
        var kept = new KeptColumns(corrector.Problem, keep.Select(KeptPattern.Parse));
        long Allocated(int count)
        {
            using ScenarioSource source = Plant.Open(
                new StringBuilder("scenario,rhs:DEMAND\n").Insert(20, "cold,104.5\n\"warm\",95\n", count / 2).ToString());
            var run = new BatchRun(corrector) { Summary = new BatchSummary(corrector.Problem) };
            var writer = new RecordWriter(Stream.Null, ResultPaths.FormatOf(path).Keeping(kept.Names), kept: kept);
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Run(source, writer, Token);
            long after = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(count / 2, run.Summary.CountOf(Status.Corrected));
            return after - before;
        }

        // The size of a block follows the clock, so its buffers vary. The smallest object is 24 bytes.
        Allocated(2000);
        Assert.InRange((Allocated(120_000) - Allocated(20_000)) / 100_000.0, -2, 2);
    }

    [Fact]
    public void A_table_gets_the_prices_of_each_scenario_without_allocating_for_it()
    {
        Corrector corrector = Demands(threads: 1);
        int rows = Plant.Model.RowNames.Count;
        long Allocated(int count)
        {
            double[] demands = [.. Enumerable.Range(0, count).Select(k => 50.0 + (k % 3 * 30))], prices = new double[count * rows];
            var outcomes = new Outcome[count];
            long before = GC.GetAllocatedBytesForCurrentThread();
            corrector.CorrectMany(demands, outcomes, x: default, prices, Token);
            long after = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(2, prices[0], 9);
            Assert.All([0, 1, count - 1], k => Assert.Equal(corrector.Correct([demands[k]], Token).Prices, prices[(k * rows)..][..rows]));
            return after - before;
        }

        Allocated(2000);
        Assert.InRange((Allocated(60_000) - Allocated(10_000)) / 50_000.0, -4, 4);
        Assert.Throws<ArgumentOutOfRangeException>(
            "prices", () => corrector.CorrectMany(new double[2], new Outcome[2], x: default, new double[rows], Token));
    }

    [Fact]
    public void A_table_without_parameters_repeats_the_model()
    {
        var corrector = new Corrector(Plant.Model);
        var outcomes = new Outcome[5];
        corrector.CorrectMany(default, outcomes, cancellation: TestContext.Current.CancellationToken);
        Assert.All(outcomes, outcome => Assert.Equal(corrector.CorrectInto([], [], TestContext.Current.CancellationToken), outcome));
        Assert.True(outcomes[0].IsProved);
    }

    [Fact]
    public void A_cancelled_table_is_left_as_limits()
    {
        var outcomes = new Outcome[3];
        Demands(2).CorrectMany(new double[] { 101, 102, 103 }, outcomes, cancellation: new CancellationToken(canceled: true));
        Assert.All(outcomes, outcome => Assert.Equal(Status.Limit, outcome.Status));
    }

    [Fact]
    public void A_table_of_the_wrong_shape_or_with_a_bad_value_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Demands(1).CorrectMany(new double[3], new Outcome[2], cancellation: Token));
        Assert.Throws<InputException>(
            () => Demands(1).CorrectMany(new[] { double.PositiveInfinity }, new Outcome[1], cancellation: Token));
    }

    [Fact]
    public async Task A_stream_keeps_its_order_and_stays_close_to_its_consumer()
    {
        int produced = 0, consumed = 0;
        double[] reused = new double[1];
        IAsyncEnumerable<ReadOnlyMemory<double>> endless = AsyncEnumerable.Range(0, int.MaxValue).Select(k =>
        {
            reused[0] = 101 + k;
            Interlocked.Increment(ref produced);
            return (ReadOnlyMemory<double>)reused;
        });
        await foreach (CorrectionResult result in Demands(2).CorrectAsync(endless, Token).Take(300))
        {
            Assert.Equal(++consumed, result.Violation, 1e-6);
            await Task.Delay(consumed == 5 ? 100 : 0, Token);
            Assert.InRange(produced - consumed, 0, 10);
        }
        Assert.Equal(300, consumed);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_stream_gives_what_it_has_and_then_the_cause_of_its_end(bool cancels)
    {
        using var stop = new CancellationTokenSource();
        async IAsyncEnumerable<ReadOnlyMemory<double>> OneThenTrouble()
        {
            yield return new double[] { 105 };
            await (cancels ? new TaskCompletionSource().Task : Task.FromException(new IOException()));
        }

        await using IAsyncEnumerator<CorrectionResult> results = Demands(2).CorrectAsync(
            OneThenTrouble(), stop.Token).GetAsyncEnumerator(Token);
        Assert.True(await results.MoveNextAsync());
        Assert.Equal(5, results.Current.Violation, 1e-6);
        await (cancels ? stop.CancelAsync() : Task.CompletedTask);
        await Assert.ThrowsAsync(
            cancels ? typeof(OperationCanceledException) : typeof(IOException), async () => await results.MoveNextAsync());
    }

    [Fact]
    public void Scenarios_are_counted_by_status()
    {
        var seen = new List<object?>();
        int thread = Environment.CurrentManagedThreadId;
        using var listener =
            new MeterListener { InstrumentPublished = (instrument, self) => self.EnableMeasurementEvents(instrument) };
        listener.SetMeasurementEventCallback<long>((instrument, _, tags, _) =>
        {
            if (instrument is { Name: "residua.scenarios", Meter.Name: "Residua" } && Environment.CurrentManagedThreadId == thread)
            {
                seen.Add(tags[0].Value);
            }
        });
        listener.Start();

        Demands(1).CorrectMany(new double[] { 90, 110 }, new Outcome[2], cancellation: Token);
        Demands(1).CorrectInto([130], [], Token);
        Assert.Equal(["feasible", "corrected", "corrected"], seen);
    }

    private static Corrector Demands(int threads) =>
        new(Plant.Model, new CorrectionOptions { Norm = Norm.L1, Threads = threads }, [Parameter.Rhs("DEMAND")]);
}
