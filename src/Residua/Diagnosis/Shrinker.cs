using Residua.Algebra;
using Residua.Methods;

namespace Residua.Diagnosis;

/// <summary>
/// Looks for a smaller conflict near those already found. The smallest is NP-hard to find, but the proof of least weight
/// tends to be short, and shorter when each weight is then divided by the size of its multiplier (reweighted 1-norm).
/// </summary>
internal sealed class Shrinker(Inequalities system, List<Conflict> found)
{
    private const long MostWork = 3_000_000;

    // The region that is searched has this many rows and columns, and more for each side of the best conflict, up to a limit.
    private const int LeastRegion = 100, RegionPerSide = 8, LargestRegion = 1200;

    private const int MostIdleStarts = 3, MostReweightings = 2;
    private const double LeastWeight = 1e-4, Shunning = 3, Ban = 1e3;

    private readonly Random random = new(1);
    private long budget = MostWork;
    private Conflict best = Conflict.Best(found)!;

    public Conflict Run(Deadline deadline)
    {
        // A cold solve takes about a step for each side of its conflict.
        bool isWorthIt = !best.IsIrreducible || (!best.IsSmall && (long)best.Sides.Length * best.Sides.Length < MostWork);
        if (!isWorthIt || deadline.HasPassed || !best.IsLinear(system))
        {
            return best;
        }

        // A much smaller set has other neighbours, so the region moves to it.
        int centre;
        do
        {
            centre = best.Sides.Length;
            var proofs = new LightestProof(system, Region());
            Explore(proofs, deadline);
            budget -= proofs.Work;
            found.Add(best);
        }
        while (4 * best.Sides.Length < 3 * centre && !best.IsSmall && budget > 0);
        return best;
    }

    // Starts take turns: one shuns all the sets met so far, and the next bans a few members of the last, at random.
    private void Explore(LightestProof proofs, Deadline deadline)
    {
        Dictionary<int, double> shunned = [], banned = [];
        for (int start = 0, idle = 0; idle < MostIdleStarts && !best.IsSmall; start++, idle++)
        {
            Conflict before = best;
            if (Descend(proofs, start % 2 == 0 ? shunned : banned, deadline) is not { } reached)
            {
                return;
            }
            idle = ReferenceEquals(before, best) ? idle : -1;
            banned.Clear();
            foreach (int side in reached.Sides)
            {
                shunned[side] = shunned.GetValueOrDefault(side, 1) + Shunning;
                if (random.NextDouble() < 0.05 + (2.0 / reached.Sides.Length))
                {
                    banned[side] = Ban;
                }
            }
        }
    }

    /// <summary>Solves with some weights and then reweights. Returns the last conflict met, or null to end the search.</summary>
    private Conflict? Descend(LightestProof proofs, Dictionary<int, double> weights, Deadline deadline)
    {
        Conflict? last = null;
        for (int round = 0; round <= MostReweightings && proofs.Work < budget; round++)
        {
            Conflict? next = proofs.Find(weights, best, budget - proofs.Work, deadline);
            best = Conflict.Better(best, next)!;
            if (next is null || next.Sides.Length >= (last?.Sides.Length ?? int.MaxValue))
            {
                return next;
            }
            (last, weights) = (next, Reweight(next, proofs));
        }
        return last;
    }

    // w = ε / (ε + λ), with λ in balanced units and ε their median.
    private static Dictionary<int, double> Reweight(Conflict conflict, LightestProof proofs)
    {
        double[] sizes = new double[conflict.Sides.Length];
        for (int k = 0; k < sizes.Length; k++)
        {
            sizes[k] = Math.Abs(conflict.Multipliers[k]) * proofs.UnitOf(conflict.Sides[k]);
        }
        double[] sorted = [.. sizes];
        Array.Sort(sorted);
        double median = sorted[sorted.Length / 2];
        var weights = new Dictionary<int, double>(sizes.Length);
        for (int k = 0; k < sizes.Length; k++)
        {
            weights[conflict.Sides[k]] = Math.Max(LeastWeight, median / (median + sizes[k]));
        }
        return weights;
    }

    /// <summary>The sides of the conflicts' rows, of the nearest rows while there is room, and of their columns.</summary>
    private List<int> Region()
    {
        SparseMatrix byRow = system.ByRow, byColumn = system.Model.Matrix;
        bool[] isIn = new bool[system.SideCount / 2];
        var columns = new Queue<int>();
        int size = 0, room = Math.Min(LargestRegion, LeastRegion + (RegionPerSide * best.Sides.Length));
        foreach (Conflict conflict in found.OrderBy(conflict => ReferenceEquals(conflict, best) ? 0 : conflict.Sides.Length))
        {
            if (size == 0 || size + conflict.Sides.Length <= room)
            {
                Array.ForEach(Array.FindAll(conflict.Sides, system.IsRow), side => Take(side / 2));
            }
        }
        while (size < room && columns.TryDequeue(out int column))
        {
            foreach (int row in byColumn.IndicesOf(column))
            {
                if (size < room && byRow.IndicesOf(row).Length < room && !system.IsCurved(row))
                {
                    Take(row);
                }
            }
        }

        var sides = new List<int>();
        for (int side = 0; side < system.SideCount; side++)
        {
            if (isIn[side / 2] && system.Has(side))
            {
                sides.Add(side);
            }
        }
        return sides;

        void Take(int row)
        {
            if (isIn[row] || !(system.Has(2 * row) || system.Has((2 * row) + 1)))
            {
                return;
            }
            isIn[row] = true;
            size++;
            foreach (int column in byRow.IndicesOf(row))
            {
                if (!isIn[system.RowCount + column])
                {
                    isIn[system.RowCount + column] = true;
                    columns.Enqueue(column);
                    size++;
                }
            }
        }
    }
}
