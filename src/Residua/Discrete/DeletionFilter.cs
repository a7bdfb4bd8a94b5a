namespace Residua.Discrete;

/// <summary>
/// Reduces constraints that have no point to an irreducible set. They are dropped, for good if the rest still has none, in blocks that
/// double after a success and halve after a failure. One that was needed once is needed in every subset.
/// </summary>
internal static class DeletionFilter
{
    /// <param name="open">The constraints, in the order in which they are to be dropped.</param>
    /// <param name="test">
    /// Proves that some constraints, given in rising order, have a point; or gives a core of them that has none, in the order for
    /// dropping; or does neither.
    /// </param>
    /// <param name="clock">Stops the filter.</param>
    /// <returns>Whether the last core, or the whole set if there was none, is proved irreducible.</returns>
    public static bool Run(List<int> open, Func<List<int>, (bool HasPoint, List<int>? Core)> test, SearchClock clock)
    {
        HashSet<int> needed = [];
        bool isIrreducible = true;
        for (int block = open.Count / 2; open.Count > 0 && !clock.HasPassed;)
        {
            block = Math.Max(1, block);
            (bool hasPoint, List<int>? core) = test([.. needed.Concat(open.Skip(block)).Order()]);
            if (core is not null)
            {
                needed.IntersectWith(core);
                open = [.. core.Except(needed)];
            }
            else if (block == 1)
            {
                needed.Add(open[0]);
                open = open[1..];
                isIrreducible &= hasPoint;
            }
            block = core is null ? block / 2 : Math.Min(2 * block, open.Count / 2);
        }
        return isIrreducible && open.Count == 0;
    }
}
