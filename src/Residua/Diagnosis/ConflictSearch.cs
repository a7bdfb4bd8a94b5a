using Residua.Methods;

namespace Residua.Diagnosis;

/// <summary>
/// Finds a small irreducible conflict among the sides not yet removed, by the cheapest route that gives one. The effort spent on a
/// smaller set is counted in work, not time, so that every run gives the same set. Work is steps times rows and columns.
/// </summary>
internal sealed class ConflictSearch(Inequalities system, Feasibility feasibility, Deadline deadline)
{
    // Beyond this much pivoting for a first set, the interior-point method is likely to be quicker.
    private const long WorkForFirst = 200_000_000;

    // More rays get as much work again as the first took. A ray takes about a step for each of its sides, so a few steps for each side
    // of the first pay for several that are shorter, whatever the size of the model.
    private const long LeastWorkForMore = 1_000_000, MostStepsPerSide = 4;

    private const int MostRays = 6, MostFailedRays = 3;

    private Propagation? propagation;
    private FarkasRays? rays;
    private int nextPair;

    /// <summary>Whether the last search proved that there is no conflict.</summary>
    public bool IsRestFeasible { get; private set; }

    /// <summary>A conflict, or null if there is none or none could be proved. The caller removes its sides.</summary>
    public Conflict? Next()
    {
        if (NextCrossed() is { } crossed)
        {
            return crossed;
        }

        Conflict? best = propagation?.Best(deadline) ?? (propagation = new Propagation(system, deadline)).Best(deadline);
        if (best is { IsSmall: true } || deadline.HasPassed)
        {
            return best;
        }

        List<Conflict> found = best is null ? [] : [best];
        CollectRays(found);
        if (found.Count == 0)
        {
            (IsRestFeasible, Conflict? whole) = feasibility.Test(system.Sides(linearOnly: false));
            if (whole is null)
            {
                return null;
            }
            found.Add(Reduce(whole));
        }

        best = new Shrinker(system, found).Run(deadline);
        return best.IsIrreducible ? best : feasibility.Filter(best);
    }

    /// <summary>The next row or column whose lower bound lies above its upper.</summary>
    private Conflict? NextCrossed()
    {
        for (; 2 * nextPair < system.SideCount; nextPair++)
        {
            int lower = 2 * nextPair, upper = lower + 1;
            if (system[lower] <= system[upper])
            {
                continue;
            }

            // One side of an empty row is a conflict by itself.
            if (system.IsRow(lower) && !system.IsCurved(nextPair) && !system.ByRow.ValuesOf(nextPair).ContainsAnyExcept(0))
            {
                int side = system[lower] > 0 ? lower : upper;
                return new Conflict([side], [Inequalities.Sign(side)], Math.Abs(system[side]), IsIrreducible: true);
            }
            return new Conflict([lower, upper], [-1, 1], system[lower] - system[upper], IsIrreducible: true);
        }
        return null;
    }

    // Each ray avoids the side that did most to make the one before it infeasible.
    private void CollectRays(List<Conflict> found)
    {
        rays ??= new FarkasRays(system, system.RowsOf(system.Sides(linearOnly: true)));
        var avoided = new HashSet<int>();
        long start = rays.Work, end = start + (found.Count == 0 ? WorkForFirst : LeastWorkForMore);
        int shortest = int.MaxValue;
        for (int count = 0, failures = 0; count < MostRays && failures < MostFailedRays && rays.Work < end; count++)
        {
            if (rays.Find(avoided, Conflict.Best(found), end - rays.Work, deadline) is not { } conflict)
            {
                return;
            }
            found.Add(conflict);
            if (conflict.IsSmall || deadline.HasPassed)
            {
                return;
            }

            int size = conflict.Sides.Length;
            if (found.Count == 1)
            {
                end = rays.Work + Math.Max(LeastWorkForMore, Math.Min(rays.Work - start, MostStepsPerSide * size * rays.WorkPerStep));
            }
            (failures, shortest) = size < shortest ? (0, size) : (failures + 1, shortest);
            avoided.Add(conflict.Culprit(system));
        }
    }

    /// <summary>An irreducible part of what a correction proved infeasible, where its support is linear.</summary>
    private Conflict Reduce(Conflict whole)
    {
        // Of the two sides of a row, at most one has a multiplier.
        int[] rows = system.RowsOf(whole.Support());
        if (Array.Exists(rows, system.IsCurved))
        {
            return whole;
        }

        double[] y = [.. whole.Multipliers.Where(multiplier => multiplier != 0).Take(rows.Length)];
        Conflict? sum = RowSum.Prove(system, rows, y, deadline, mostWork: WorkForFirst);
        return sum is { IsIrreducible: true } || deadline.HasPassed ? sum ?? whole
            : Conflict.Better(sum, new FarkasRays(system, rows).Find([], null, long.MaxValue, deadline)) ?? whole;
    }
}
