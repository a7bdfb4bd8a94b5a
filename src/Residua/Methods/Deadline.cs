using System.Diagnostics;

namespace Residua.Methods;

/// <summary>Tells a method when to stop and hand back its best point. The default never does.</summary>
internal readonly struct Deadline
{
    private readonly long end;

    /// <summary>Starts the clock now.</summary>
    public Deadline(TimeSpan? limit, CancellationToken cancellation)
        : this(limit is { } span ? Stopwatch.GetTimestamp() + Ticks(span) : 0, cancellation)
    {
    }

    private Deadline(long end, CancellationToken cancellation) => (this.end, Cancellation) = (end, cancellation);

    public CancellationToken Cancellation { get; }

    public bool HasPassed => Cancellation.IsCancellationRequested || (end != 0 && Stopwatch.GetTimestamp() >= end);

    public TimeSpan? TimeLeft => end == 0 ? null : Stopwatch.GetElapsedTime(Math.Min(end, Stopwatch.GetTimestamp()), end);

    public Deadline Extended(TimeSpan more) => new(end == 0 ? 0 : end + Ticks(more), Cancellation);

    private static long Ticks(TimeSpan span) => (long)Math.Min(span.TotalSeconds * Stopwatch.Frequency, 1e18);
}
