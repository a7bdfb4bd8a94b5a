using System.IO.Pipes;
using System.Text;
using Residua.Answers;
using Residua.Batching;
using Residua.Batching.Records;
using Residua.Elastic;
using Residua.Formats;
using Residua.Formats.Scenarios;
using Residua.Formats.Text;
using Residua.Methods;

namespace Residua.Tests.Batching;

/// <summary>The scheduler against a worker that does no sums: scenario k has the value k, and that is its violation.</summary>
public sealed class SchedulerTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 8)]
    [InlineData(2, 8)]
    [InlineData(5, 3)]
    public void Records_and_summary_come_in_input_order(int threads, int lanes)
    {
        var batch = new FakeBatch(threads, lanes);
        Assert.True(batch.Run(Plant.Open(Rows(0, 20_000))));

        Assert.Equal(Records(20_000), batch.Text);
        Assert.Equal([0, 9_999, 19_799, 19_999], ((double[])[0, 0.5, 0.99, 1]).Select(batch.Summary.Violations.Quantile));
        Assert.Equal(
            new MovedConstraint(new(ConstraintKind.Row, "DEMAND", Side.Lower), 19_999, 19_999 * 10_000, 19_999),
            Assert.Single(batch.Summary.Moved()));
        Assert.Equal(Enumerable.Range(0, 25).Select(rank => $"n{19_999 - rank}"), batch.Summary.Worst.Select(worst => worst.Name));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_scenario_that_throws_fails_alone(int threads)
    {
        var batch = new FakeBatch(threads, lanes: 8)
        {
            BeforeFinish = k => _ = k is 700 or 703 ? throw new ArithmeticException("no luck") : 0,
        };
        Assert.True(batch.Run(Plant.Open(Rows(0, 2000))));

        string expected = Records(2000).Replace("n700,corrected,700,,700", "n700,limit,,,0").Replace(
            "n703,corrected,703,,703", "n703,limit,,,0");
        Assert.Equal(expected, batch.Text);
        Assert.Equal(("n700", "no luck"), batch.Summary.FirstLimit);
    }

    [Theory]
    [InlineData(1, "bad,x\n")]
    [InlineData(4, "bad,x\n")]
    [InlineData(4, "bad,1,2\n")]
    public void A_bad_row_leaves_every_record_before_it(int threads, string row)
    {
        var batch = new FakeBatch(threads, lanes: 8);
        InputException fault = Assert.Throws<InputException>(() => batch.Run(Plant.Open(Rows(0, 5000) + row + Rows(1, 900) + row)));
        Assert.Equal(5002, fault.Line);
        Assert.Equal(Records(5000), batch.Text);
    }

    [Fact]
    public void Cancelled_scenarios_are_not_written()
    {
        using var stop = new CancellationTokenSource();
        var batch = new FakeBatch(threads: 1, lanes: 8) { BeforeFinish = k => (k == 3000 ? stop : null)?.Cancel() };
        Assert.False(batch.RunUntil(Plant.Open(Rows(0, 9000)), stop.Token));
        Assert.InRange(batch.Summary.Count, 2900, 3000);
        Assert.Equal(Records((int)batch.Summary.Count), batch.Text);
    }

    [Fact]
    public void Records_are_flushed_while_a_later_scenario_is_slow()
    {
        FakeBatch batch = null!;
        bool wasFlushed = false;
        batch = new FakeBatch(threads: 1, lanes: 1)
        {
            BeforeFinish = k => wasFlushed |= k == 900 && SpinWait.SpinUntil(() => batch.Text == Records(900), Patience),
        };
        batch.Run(Plant.Open(Rows(0, 1000)));
        Assert.True(wasFlushed);
    }

    [Fact]
    public void Other_threads_run_a_bounded_way_past_a_slow_scenario()
    {
        const int Count = 1_500_000;
        long finished = 0, lead = 0;
        var batch = new FakeBatch(threads: 2, lanes: 4, Stream.Null)
        {
            BeforeFinish = k =>
            {
                Interlocked.Increment(ref finished);
                while (k == 0 && (lead < 1000 || lead != Interlocked.Read(ref finished)))
                {
                    lead = Interlocked.Read(ref finished);
                    Thread.Sleep(300);
                }
            },
        };
        Assert.True(batch.Run(new Counting(Count)));
        Assert.InRange(lead, 1000, Count / 3);
        Assert.Equal(Count, batch.Summary.Count);
        Assert.InRange(batch.Summary.Violations.Quantile(0.9) / Count, 0.89, 0.91);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_slow_pipe_gets_each_answer_before_it_sends_more_and_can_be_left(int threads)
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var stop = new CancellationTokenSource();
        var end = new AnonymousPipeClientStream(PipeDirection.In, pipe.ClientSafePipeHandle);
        var batch = new FakeBatch(threads, lanes: 8);
        Task<bool> run = Task.Factory.StartNew(
            () => batch.RunUntil(ScenarioFile.Open(TextInput.Open(end, "-"), Plant.Model, isLive: true), stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        for (int k = 0; k < 5; k++)
        {
            pipe.Write(Encoding.UTF8.GetBytes(Rows(k, 1).ReplaceLineEndings("\r\n")));
            Assert.True(SpinWait.SpinUntil(() => batch.Text == Records(k + 1), Patience));
        }
        await stop.CancelAsync();
        Assert.False(await run);
    }

    [Fact]
    public void A_failing_output_stops_the_batch()
    {
        var batch = new FakeBatch(threads: 2, lanes: 1, new MemoryStream(new byte[100_000]));
        Assert.Throws<NotSupportedException>(() => batch.Run(new Counting(long.MaxValue)));
    }

    private static string Rows(int first, int count) =>
        (first == 0 ? "scenario,rhs:DEMAND\n" : "") + string.Concat(Enumerable.Range(first, count).Select(k => $"n{k},{k}\n"));

    private static string Records(int count) => string.Concat(Enumerable.Range(0, count).Select(k => $"n{k},corrected,{k},,{k}\n"));

    private sealed class Counting(long count) : ScenarioSource
    {
        public override IReadOnlyList<Parameter> Parameters => [Parameter.Rhs("DEMAND")];

        public override void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name) => values[0] = index;

        protected override bool Advance() => Index + 1 < count;
    }

    private sealed class FakeBatch(int threads, int lanes, Stream? output = null)
    {
        private readonly Problem problem = new(Plant.Model, new CorrectionOptions { Threads = threads }, [Parameter.Rhs("DEMAND")]);
        private readonly Stream stream = output ?? new MemoryStream();

        public Action<int> BeforeFinish { get; init; } = _ => { };

        public BatchSummary Summary => field ??= new BatchSummary(problem);

        public string Text => stream is MemoryStream memory && (int)memory.Length is int length
            ? Encoding.UTF8.GetString(memory.GetBuffer(), 0, length) : "";

        public bool Run(ScenarioSource source) => RunUntil(source, CancellationToken.None);

        public bool RunUntil(ScenarioSource source, CancellationToken stop) =>
            new BatchRun(problem, () => new LaneWorker(problem, lanes, BeforeFinish)) { Summary = Summary, Tick = _ => { } }
                .Run(source, new RecordWriter(stream, RecordFormat.Csv), stop);
    }

    /// <summary>Keeps its lanes full, and finishes them in a scrambled order.</summary>
    private sealed class LaneWorker(Problem problem, int lanes, Action<int> beforeFinish) : IScenarioWorker
    {
        private readonly Answer answer = new(new Instance(problem));
        private readonly Random random = new(1);

        public void Run(IScenarioFeed feed, CancellationToken cancellation)
        {
            var held = new List<(int Ticket, int Value)>();
            while (true)
            {
                while (held.Count < lanes && feed.TryTake(out int ticket, out ReadOnlySpan<double> scenario))
                {
                    held.Add((ticket, (int)scenario[0]));
                }
                if (held.Count == 0)
                {
                    return;
                }

                (int Ticket, int Value) lane = held[random.Next(held.Count)];
                held.Remove(lane);
                beforeFinish(lane.Value);
                answer.Shifts[0] = -lane.Value;
                answer.Outcome = new(
                    cancellation.IsCancellationRequested ? Status.Limit : Status.Corrected, lane.Value, lane.Value, double.NaN);
                feed.Finish(lane.Ticket, answer);
            }
        }
    }
}
