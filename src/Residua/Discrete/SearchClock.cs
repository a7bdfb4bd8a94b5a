using Residua.Methods;

namespace Residua.Discrete;

/// <summary>The time of one search. When it is up, the best choice so far still gets a moment for its continuous solve.</summary>
internal sealed class SearchClock : IDisposable
{
    private const double LeastGraceSeconds = 1, GraceShare = 0.05, LongestTimerSeconds = 4e6;

    private readonly CancellationTokenSource grace = new();
    private readonly CancellationTokenRegistration registration;

    public SearchClock(TimeSpan? timeLimit, CancellationToken cancellation)
    {
        Deadline = new Deadline(timeLimit, cancellation);
        if (timeLimit?.TotalSeconds is < LongestTimerSeconds and double limit)
        {
            grace.CancelAfter(TimeSpan.FromSeconds(limit + Math.Max(LeastGraceSeconds, GraceShare * limit)));
        }
        registration = cancellation.Register(() => grace.CancelAfter(TimeSpan.FromSeconds(LeastGraceSeconds)));
    }

    public Deadline Deadline { get; }

    public bool HasPassed => Deadline.HasPassed;

    /// <summary>Stops a continuous solve, a moment after the search itself has to stop.</summary>
    public CancellationToken Grace => grace.Token;

    /// <summary>Why the search has to stop, or null while it may go on.</summary>
    public string? Reason =>
        Deadline.Cancellation.IsCancellationRequested ? "the run was cancelled" : HasPassed ? "the time limit was reached" : null;

    public void Dispose()
    {
        registration.Dispose();
        grace.Dispose();
    }
}
