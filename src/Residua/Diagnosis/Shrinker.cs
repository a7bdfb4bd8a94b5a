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

    // The neighbourhood has this many rows and columns, and more for each side of the best conflict, up to a limit.
    private const int LeastNeighbourhood = 100, NeighboursPerSide = 8, LargestNeighbourhood = 1200;

    private const int MostFailedStarts = 3, MostReweightings = 2;
    private const double LeastWeight = 1e-4, RepeatPenalty = 3, TabuWeight = 1e3;

    private readonly Random random = new(1);
    private long budget = MostWork;
    private Conflict best = Conflict.Best(found)!;

    public Conflict Run(Deadline deadline)
    {
        // A solve from the slack basis takes about a step for each side of its conflict.
        bool isWorthIt = !best.IsIrreducible || (!best.IsSmall && (long)best.Sides.Length * best.Sides.Length < MostWork);
        if (!isWorthIt || deadline.HasPassed || !best.IsLinear(system))
        {
            return best;
        }

        // A much smaller set has other neighbours, so the search moves to it.
        int centre;
        do
        {
            centre = best.Sides.Length;
            var proofs = new LightestProof(system, Neighbourhood());
            Explore(proofs, deadline);
            budget -= proofs.Work;
            found.Add(best);
        }
        while (4 * best.Sides.Length < 3 * centre && !best.IsSmall && budget > 0 && !deadline.HasPassed);
        return best;
    }

    // Starts take turns: one penalises all the sets met so far, and the next makes a few members of the last tabu, at random.
    private void Explore(LightestProof proofs, Deadline deadline)
    {
        Dictionary<int, double> penalised = [], tabu = [];
        for (int start = 0, failures = 0; failures < MostFailedStarts && !best.IsSmall; start++, failures++)
        {
            Conflict before = best;
            if (Descend(proofs, start % 2 == 0 ? penalised : tabu, deadline) is not { } reached)
            {
                return;
            }
            failures = ReferenceEquals(before, best) ? failures : -1;
            tabu.Clear();
            foreach (int side in reached.Sides)
            {
                penalised[side] = penalised.GetValueOrDefault(side, 1) + RepeatPenalty;
                if (random.NextDouble() < 0.05 + (2.0 / reached.Sides.Length))
                {
                    tabu[side] = TabuWeight;
                }
            }
        }
    }

    /// <summary>Solves with some weights and then reweights. Returns the last conflict met, or null to end the search.</summary>
    private Conflict? Descend(LightestProof proofs, Dictionary<int, double> weights, Deadline deadline)
    {
        Conflict? last = null;
        for (int round = 0; round <= MostReweightings && proofs.Work < budget && !deadline.HasPassed; round++)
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

    /// <summary>The conflicts' rows, and the nearest others while there is room for them and their columns.</summary>
    private int[] Neighbourhood()
    {
        SparseMatrix byRow = system.ByRow, byColumn = system.Model.Matrix;
        bool[] isIn = new bool[system.SideCount / 2];
        var columns = new Queue<int>();
        int size = 0, limit = Math.Min(LargestNeighbourhood, LeastNeighbourhood + (NeighboursPerSide * best.Sides.Length));
        foreach (Conflict conflict in found.OrderBy(conflict => ReferenceEquals(conflict, best) ? 0 : conflict.Sides.Length))
        {
            if (size == 0 || size + conflict.Sides.Length <= limit)
            {
                Array.ForEach(system.RowsOf(conflict.Sides), Take);
            }
        }
        while (size < limit && columns.TryDequeue(out int column))
        {
            foreach (int row in byColumn.IndicesOf(column))
            {
                if (size < limit && byRow.IndicesOf(row).Length < limit && !system.IsCurved(row))
                {
                    Take(row);
                }
            }
        }

        return [.. Enumerable.Range(0, system.RowCount).Where(row => isIn[row])];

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
