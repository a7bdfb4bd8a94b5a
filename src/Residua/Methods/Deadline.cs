using System.Diagnostics;

namespace Residua.Methods;

/// <summary>Tells a method when to stop and hand back its best point. The default never does.</summary>
internal readonly struct Deadline
{
    private readonly long end;
    private readonly CancellationToken cancellation;

    /// <summary>Starts the clock now.</summary>
    public Deadline(TimeSpan? limit, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        end = limit is { } span ? Stopwatch.GetTimestamp() + (long)Math.Min(span.TotalSeconds * Stopwatch.Frequency, 1e18) : 0;
    }

    public bool HasPassed => cancellation.IsCancellationRequested || (end != 0 && Stopwatch.GetTimestamp() >= end);
}
