using System.Runtime.ExceptionServices;

namespace Residua.Formats.Scenarios;

/// <summary>
/// Reads a source that may stall, such as a pipe, on a thread of its own and a bounded way ahead. Workers can then see that
/// nothing has arrived, finish what they hold, and be cancelled while they wait.
/// </summary>
internal sealed class LiveScenarios : ScenarioSource
{
    private const int MostBytesAhead = 1 << 20;

    private readonly ScenarioSource inner;
    private readonly object gate = new();
    private Rows arriving = new();
    private Rows arrived = new();
    private int taken;
    private bool hasEnded;
    private bool isDisposed;
    private Exception? failure;

    public LiveScenarios(ScenarioSource inner)
    {
        this.inner = inner;
        new Thread(Pump) { IsBackground = true, Name = "Residua scenario reader" }.Start();
    }

    public override IReadOnlyList<Parameter> Parameters => inner.Parameters;

    public override IEnumerable<string> Warnings => inner.Warnings;

    public override bool IsReady => taken < arrived.Ends.Count || arriving.Ends.Count > 0 || Volatile.Read(ref hasEnded);

    public override void WaitUntilReady(CancellationToken cancellation)
    {
        using CancellationTokenRegistration wake = cancellation.UnsafeRegister(self => ((LiveScenarios)self!).Wake(), this);
        lock (gate)
        {
            while (!IsReady && !cancellation.IsCancellationRequested)
            {
                Monitor.Wait(gate);
            }
        }
    }

    public override void Save(Arena<byte> raw) =>
        raw.Add(arrived.Raw.Slice((taken == 1 ? 0 : arrived.Ends[taken - 2])..arrived.Ends[taken - 1]));

    public override void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name) =>
        inner.Decode(index, raw, values, name);

    /// <summary>A read cannot be interrupted, so the reading thread closes the source once it returns.</summary>
    protected override void Close()
    {
        Volatile.Write(ref isDisposed, true);
        Wake();
    }

    protected override bool Advance()
    {
        if (taken == arrived.Ends.Count)
        {
            WaitUntilReady(CancellationToken.None);
            lock (gate)
            {
                arrived.Raw.Clear();
                arrived.Ends.Clear();
                (arrived, arriving, taken) = (arriving, arrived, 0);
                Monitor.PulseAll(gate);
            }
        }
        if (taken == arrived.Ends.Count && failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
        return taken < arrived.Ends.Count && ++taken > 0;
    }

    private void Pump()
    {
        try
        {
            while (!Volatile.Read(ref isDisposed) && inner.MoveNext())
            {
                Enqueue();
            }
        }
        catch (Exception error)
        {
            failure = error;
        }
        inner.Dispose();
        Volatile.Write(ref hasEnded, true);
        Wake();
    }

    private void Enqueue()
    {
        lock (gate)
        {
            inner.Save(arriving.Raw);
            arriving.Ends.Add(arriving.Raw.Count);
            Monitor.PulseAll(gate);
            while (arriving.Raw.Count >= MostBytesAhead && !isDisposed)
            {
                Monitor.Wait(gate);
            }
        }
    }

    private void Wake()
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
        }
    }

    private sealed class Rows
    {
        public Arena<byte> Raw { get; } = new();

        public List<int> Ends { get; } = [];
    }
}
