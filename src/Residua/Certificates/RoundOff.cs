using System.Runtime.CompilerServices;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>
/// The one rule of every proof: a sum counts as zero when it is at most <see cref="Share"/> of its <em>size</em>, the sum of its
/// own absolute terms. It is then exactly zero for data within that relative distance of the model's (Oettli and Prager).
/// </summary>
internal readonly struct RoundOff(Problem problem)
{
    /// <summary>The share for linear rows, which a basis and refinement can meet.</summary>
    public const double Fine = 1e-13;

    /// <summary>
    /// A row's size counts up to this many times its value or its largest coefficient. Far enough out, any contradiction is
    /// round-off, so a larger point buys no more.
    /// </summary>
    public const double Reach = 1e10;

    /// <summary>What writing decimal data as doubles can add to a sum, as a share of its size.</summary>
    public const double OfData = 1e-15;

    /// <summary>
    /// A sum or multiplier that is not zero, but below this share of its kind, is <em>faint</em>: an error that the rule admits
    /// elsewhere could have made it, or be hidden by it.
    /// </summary>
    public const double Faint = 1e-8;

    /// <summary>A stage whose rows use more than this share of their round-off leaves the next too little.</summary>
    public const double Rough = 0.5;

    private readonly bool hasBasis = HasBasis(problem);

    /// <summary>Without a basis, the share follows the tolerance.</summary>
    public double Share { get; } = HasBasis(problem) ? Fine : Math.Max(Fine, 1e-4 * problem.Options.Tolerance);

    public double Tolerance { get; } = problem.Options.Tolerance;

    /// <summary>An amount in the model's own units that a user might see. A proof that excuses more as round-off is doubtful.</summary>
    public double Visible => 1e-2 * Tolerance;

    /// <summary>How far a row of this size may miss its bound. A share above the fine one never excuses more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OfRow<T>(T size) where T : unmanaged, ILane<T> =>
        T.Max(T.Broadcast(Fine) * size, T.Min(T.Broadcast(Share) * size, T.Broadcast(Tolerance)));

    /// <summary>
    /// How far a value may lie from its bound: by the tolerance, or by what round-off in terms of this size is worth, up to
    /// ten tolerances of the value or of the <paramref name="unit"/>. Without a basis, a smaller value counts as the unit.
    /// </summary>
    public double Gap(double value, double size, double unit) => Math.Max(
        Tolerance * Math.Max(Math.Abs(value), hasBasis ? 0 : unit),
        Math.Min(Share * size, 10 * Tolerance * Math.Max(Math.Abs(value), unit)));

    /// <summary>Whether the methods can end on a basis, and so on an exactly complementary point.</summary>
    private static bool HasBasis(Problem problem) =>
        !problem.HasCurvedRows && !problem.HasCallbacks && problem.Options.Method != Method.Residual;
}
