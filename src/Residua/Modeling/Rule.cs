namespace Residua;

/// <summary>
/// Says how the constraints that it matches may move. For each of weight, cap and priority, the last matching rule that
/// gives one wins.
/// </summary>
/// <param name="Pattern">A name, or a glob in which <c>*</c> stands for any text and <c>?</c> for one character.</param>
public sealed record Rule(string Pattern)
{
    /// <summary>The weight of a constraint that may not move.</summary>
    public const double Hard = double.PositiveInfinity;

    /// <summary>Matches only rows or only columns; null matches both.</summary>
    public ConstraintKind? Kind { get; init; }

    /// <summary>Matches only one side; null matches both.</summary>
    public Side? Side { get; init; }

    /// <summary>The positive weight of a shift, or <see cref="Hard"/>.</summary>
    public double? Weight { get; init; }

    /// <summary>The most that the constraint may move, in its own units.</summary>
    public double? Cap { get; init; }

    /// <summary>The level of protection, 0 by default. A higher level moves only as far as it must when all lower ones are free.</summary>
    public int? Priority { get; init; }

    /// <summary>Where the rule was read, as <c>file:line</c>, for warnings.</summary>
    internal string? Origin { get; init; }

    /// <summary>On the first rule of a file, what its reader assumed or left out, a line for each. Results list them.</summary>
    internal string? FileWarnings { get; init; }
}
