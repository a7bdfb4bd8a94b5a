using System.Collections.Immutable;

namespace Residua.Discrete.Integers;

/// <summary>A part of the search for one stage. There is only one, unless HiGHS's bound and the exact value disagree.</summary>
/// <param name="Bound">What is known of the stage's value here.</param>
internal sealed record Region(double Bound)
{
    public const double LoosestTolerance = 1e-6, TightestTolerance = 1e-9;

    /// <summary>How far HiGHS may miss a row or a whole number.</summary>
    public double Tolerance { get; init; } = LoosestTolerance;

    /// <summary>Narrower ranges of integer columns.</summary>
    public ImmutableDictionary<int, (double Lower, double Upper)> Ranges { get; init; } = [];

    /// <summary>For a level of the Euclidean norm, the trial whose shifts it must keep.</summary>
    public ImmutableDictionary<int, Trial> Kept { get; init; } = [];

    /// <summary>Trials from whose shifts a level of the Euclidean norm must differ.</summary>
    public ImmutableList<(int Level, Trial Trial)> Avoided { get; init; } = [];

    public bool IsWhole => Ranges.IsEmpty && Kept.IsEmpty && Avoided.IsEmpty;
}
