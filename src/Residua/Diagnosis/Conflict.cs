namespace Residua.Diagnosis;

/// <summary>Sides that are proved to have no common point.</summary>
/// <param name="Sides">In rising order, numbered as in <see cref="Inequalities"/>.</param>
/// <param name="Multipliers">One for each side: positive on an upper side, negative on a lower one.</param>
/// <param name="Excess">The multipliers add the sides up to 0 ≤ −Excess.</param>
/// <param name="IsIrreducible">Whether it is also proved that the rest has a point without any one of them.</param>
internal sealed record Conflict(int[] Sides, double[] Multipliers, double Excess, bool IsIrreducible)
{
    // Ten times the usual feasibility tolerance of a solver.
    private const double PlainViolation = 1e-6;

    private const int SmallSize = 3;

    /// <summary>Whether the sides only have no whole point. HiGHS says so, and the multipliers are all zero.</summary>
    public bool NeedsIntegers { get; init; }

    /// <summary>Whether every point misses some side by so much that no solver would overlook it.</summary>
    public bool IsPlain
    {
        get
        {
            double total = 0;
            foreach (double multiplier in Multipliers)
            {
                total += Math.Abs(multiplier);
            }
            return Excess > PlainViolation * total;
        }
    }

    /// <summary>Whether it is not worth looking for a better one.</summary>
    public bool IsSmall => IsIrreducible && Sides.Length <= SmallSize && IsPlain;

    /// <summary>The more useful of two conflicts: irreducible, then plain, then small. A tie goes to the first.</summary>
    public static Conflict? Better(Conflict? first, Conflict? second) =>
        first is null || second is null ? first ?? second
        : first.IsIrreducible != second.IsIrreducible ? (first.IsIrreducible ? first : second)
        : first.IsPlain != second.IsPlain ? (first.IsPlain ? first : second)
        : second.Sides.Length < first.Sides.Length ? second : first;

    public static Conflict? Best(List<Conflict> conflicts) => conflicts.Aggregate(default(Conflict), Better);

    public bool IsLinear(Inequalities system) => !Array.Exists(Sides, side => system.IsRow(side) && system.IsCurved(side / 2));

    /// <summary>The sides that have a multiplier.</summary>
    public List<int> Support() => [.. Sides.Where((_, k) => Multipliers[k] != 0)];

    /// <summary>The side whose bound adds most to the excess.</summary>
    public int Culprit(Inequalities system)
    {
        int culprit = 0;
        for (int k = 1; k < Sides.Length; k++)
        {
            culprit = Multipliers[k] * system[Sides[k]] < Multipliers[culprit] * system[Sides[culprit]] ? k : culprit;
        }
        return Sides[culprit];
    }

    /// <summary>The same conflict with a multiplier of size 1 on its heaviest row.</summary>
    public Conflict Normalised(Inequalities system)
    {
        double largest = 0;
        for (int k = 0; k < Sides.Length && system.IsRow(Sides[k]); k++)
        {
            largest = Math.Max(largest, Math.Abs(Multipliers[k]));
        }
        return largest == 0 ? this
            : this with { Multipliers = Array.ConvertAll(Multipliers, value => value / largest), Excess = Excess / largest };
    }
}
