using Residua.Methods;

namespace Residua.Correction.Stages;

/// <summary>The time that one scenario has left, and what it has spent. The job of its presolved problem shares them.</summary>
internal sealed class Expenses(Deadline deadline = default)
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.25);

    private TimeSpan graceLeft = Grace;

    public Deadline Deadline { get; private set; } = deadline;

    /// <summary>Until when it may wait for shared work. The first moments of that do not count as its own time.</summary>
    public Deadline WaitingDeadline => Deadline.Extended(graceLeft);

    /// <summary>The arithmetic of its routes, in the units of a budget: counted for pivots, and estimated for a central path.</summary>
    public long Work { get; set; }

    /// <summary>Under a trace of a batch, the routes that it took and what each cost.</summary>
    public string? Trace { get; set; }

    /// <summary>Starts on another scenario, or takes one up again after its wait for a bundle.</summary>
    public void Begin(Deadline next, long work = 0, string? trace = null) =>
        (Deadline, graceLeft, Work, Trace) = (next, Grace, work, trace);

    public void Forgive(TimeSpan waited)
    {
        waited = waited < graceLeft ? waited : graceLeft;
        (Deadline, graceLeft) = (Deadline.Extended(waited), graceLeft - waited);
    }
}
