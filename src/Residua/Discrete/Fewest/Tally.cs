using Residua.Elastic;

namespace Residua.Discrete.Fewest;

/// <summary>The weighted number of some rows in each level. Tallies compare level by level, the most protected first.</summary>
internal readonly struct Tally(double[] levels)
{
    // Sums of the same weights in another order differ by less.
    private const double RoundOff = 1e-12;

    public double this[int level] => levels[level];

    public double Total => levels.Sum();

    public static Tally Of(Instance instance, IEnumerable<int> rows)
    {
        double[] levels = new double[instance.Problem.LevelCount];
        foreach (int row in rows)
        {
            levels[(int)instance.Problem.RowLevels[row]] += instance.Weights[row];
        }
        return new Tally(levels);
    }

    /// <summary>Whether moving one row counts for less than moving another.</summary>
    public static bool IsCheaper(Instance instance, int row, int other) =>
        instance.Problem.RowLevels[row] != instance.Problem.RowLevels[other]
            ? instance.Problem.RowLevels[row] > instance.Problem.RowLevels[other]
            : instance.Weights[row] < instance.Weights[other];

    /// <summary>The first level in which two tallies differ, or the number of levels.</summary>
    public int FirstDifference(Tally other)
    {
        int level = 0;
        while (level < levels.Length && Math.Abs(this[level] - other[level]) <= RoundOff * Math.Max(this[level], other[level]))
        {
            level++;
        }
        return level;
    }

    public bool IsBelow(Tally other) => FirstDifference(other) is int level && level < levels.Length && this[level] < other[level];
}
