namespace Residua;

/// <summary>The constraints whose move alone makes a model feasible.</summary>
public sealed class Fixes
{
    internal Fixes(Shift[] shifts, string? reason) => (Shifts, Reason) = (shifts, reason);

    /// <summary>
    /// Each is a repair by itself, and as short as it can be. The smallest relative move comes first: the distance divided by the size
    /// of the bound, or by 1 where that is 0.
    /// </summary>
    public IReadOnlyList<Shift> Shifts { get; }

    /// <summary>Whether it is proved that no other constraint would do.</summary>
    public bool IsComplete => Reason is null;

    /// <summary>Why the list may be incomplete; otherwise null.</summary>
    public string? Reason { get; }

    internal static double RelativeMove(Shift shift) => Math.Abs(shift.To - shift.From) / (shift.From == 0 ? 1 : Math.Abs(shift.From));
}
