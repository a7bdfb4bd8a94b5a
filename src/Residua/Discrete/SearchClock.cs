using System.Diagnostics;

namespace Residua.Discrete;

/// <summary>The time of one discrete search. When it is up, the best choice so far still gets a moment for its continuous solve.</summary>
internal sealed class SearchClock : IDisposable
{
    private const double LeastGraceSeconds = 1, GraceShare = 0.05, LongestTimerSeconds = 4e6;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly double limit;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenSource grace = new();
    private readonly CancellationTokenRegistration registration;

    public SearchClock(TimeSpan? timeLimit, CancellationToken cancellation)
    {
        (limit, this.cancellation) = (timeLimit?.TotalSeconds ?? double.PositiveInfinity, cancellation);
        if (limit < LongestTimerSeconds)
        {
            grace.CancelAfter(TimeSpan.FromSeconds(limit + Math.Max(LeastGraceSeconds, GraceShare * limit)));
        }
        registration = cancellation.Register(() => grace.CancelAfter(TimeSpan.FromSeconds(LeastGraceSeconds)));
    }

    public bool HasLimit => double.IsFinite(limit);

    public double SecondsLeft =>
        cancellation.IsCancellationRequested ? 0 : Math.Max(0, limit - Stopwatch.GetElapsedTime(start).TotalSeconds);

    public bool HasPassed => SecondsLeft == 0;

    /// <summary>Stops a continuous solve, a moment after the search itself has to stop.</summary>
    public CancellationToken Grace => grace.Token;

    /// <summary>Why the search has to stop, or null while it may go on.</summary>
    public string? Reason =>
        cancellation.IsCancellationRequested ? "the run was cancelled" : HasPassed ? "the time limit was reached" : null;

    public void Dispose()
    {
        registration.Dispose();
        grace.Dispose();
    }
}
