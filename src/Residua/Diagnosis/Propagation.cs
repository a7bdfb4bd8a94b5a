using Residua.Algebra;
using Residua.Methods;

namespace Residua.Diagnosis;

/// <summary>
/// Finds short conflicts without a solver. Each linear row tightens the bounds of its columns, breadth first, until some
/// rows cannot be met. Following the reasons for those bounds backwards gives the multipliers.
/// </summary>
internal sealed class Propagation
{
    private const int MostRounds = 40, Candidates = 4;

    // The entries that may be visited, as a multiple of those of the matrix.
    private const int MostSweeps = 12;

    // A bound is tightened only by this share of its size or more, since a cycle of rows can creep for ever.
    private const double LeastGain = 1e-3;

    private const double LeastExcess = 1e-9, LargestBound = 1e12;

    private readonly Inequalities system;
    private readonly SparseMatrix byRow;

    // By column side: the tightest bound, an estimate of the sides that imply it, and the last step that set it, or −1.
    private readonly double[] bounds;
    private readonly double[] lengths;
    private readonly int[] lastSteps;

    private readonly List<Step> steps = [];
    private readonly List<Failure> failures = [];
    private readonly bool[] queued;
    private readonly bool[] failed;
    private List<int> queue = [];

    public Propagation(Inequalities system, Deadline deadline)
    {
        this.system = system;
        byRow = system.ByRow;
        bounds = new double[2 * byRow.RowCount];
        lengths = new double[bounds.Length];
        lastSteps = new int[bounds.Length];
        for (int k = 0; k < bounds.Length; k++)
        {
            (bounds[k], lengths[k], lastSteps[k]) = (system[(2 * system.RowCount) + k], 1, -1);
        }
        queued = new bool[system.RowCount];
        failed = new bool[system.RowCount];
        for (int i = 0; i < system.RowCount; i++)
        {
            Enqueue(i);
        }
        Run(deadline);
        failures.Sort((a, b) => a.Length != b.Length ? b.Length.CompareTo(a.Length) : b.Side - a.Side);
    }

    /// <summary>The best of the few conflicts that seem shortest, among those whose sides have not been removed.</summary>
    public Conflict? Best(Deadline deadline)
    {
        Conflict? best = null;
        for (int k = failures.Count - 1, proved = 0; k >= 0 && proved < Candidates && best is not { IsSmall: true }; k--)
        {
            if (system.Has(failures[k].Side) && Prove(failures[k], deadline) is { } conflict)
            {
                (best, proved) = (Conflict.Better(best, conflict), proved + 1);
            }
            else
            {
                failures.RemoveAt(k);
            }
            if (deadline.HasPassed)
            {
                break;
            }
        }
        return best;
    }

    private void Run(Deadline deadline)
    {
        long budget = (long)MostSweeps * (byRow.EntryCount + system.RowCount);
        double shortest = double.PositiveInfinity;

        // Round 0 tightens nothing, so that a row which fails on the model's own bounds is not blamed on other rows.
        // A conflict first found in round r has more than r rows.
        for (int round = 0; round < Math.Min(MostRounds, shortest - 1) && queue.Count > 0 && budget > 0; round++)
        {
            (List<int> rows, queue) = (queue, round == 0 ? queue : []);
            foreach (int row in rows)
            {
                queued[row] = round == 0;
                budget -= byRow.IndicesOf(row).Length;
                shortest = Math.Min(shortest, Math.Min(Visit(2 * row, round > 0), Visit((2 * row) + 1, round > 0)));
            }
            if (deadline.HasPassed)
            {
                return;
            }
        }
    }

    private void Enqueue(int row)
    {
        if (!queued[row] && !system.IsCurved(row))
        {
            queued[row] = true;
            queue.Add(row);
        }
    }

    /// <summary>The column side that holds a term of a "less than" row at its least.</summary>
    private static int Least(int column, double entry) => (2 * column) + (entry > 0 ? 0 : 1);

    /// <summary>Returns the estimated size of the conflict if the side cannot be met, and otherwise infinity.</summary>
    private double Visit(int side, bool tighten)
    {
        int row = side / 2, sign = Inequalities.Sign(side), open = -1;
        if (!system.Has(side) || failed[row])
        {
            return double.PositiveInfinity;
        }

        double slack = sign * system[side], size = Math.Abs(slack), length = 1;
        ReadOnlySpan<int> columns = byRow.IndicesOf(row);
        ReadOnlySpan<double> entries = byRow.ValuesOf(row);
        for (int p = 0; p < columns.Length; p++)
        {
            double entry = sign * entries[p];
            int least = Least(columns[p], entry);
            if (entry != 0 && double.IsFinite(bounds[least]))
            {
                slack -= entry * bounds[least];
                size += Math.Abs(entry * bounds[least]);
                length += lengths[least];
            }
            else if (entry != 0)
            {
                if (open >= 0)
                {
                    return double.PositiveInfinity;
                }
                open = p;
            }
        }

        if (open < 0 && slack < -LeastExcess * size)
        {
            failed[row] = true;
            failures.Add(new Failure(side, steps.Count, length));
            return length;
        }
        for (int p = Math.Max(open, 0), end = open < 0 ? columns.Length : open + 1; tighten && p < end; p++)
        {
            double entry = sign * entries[p];
            int least = Least(columns[p], entry);
            if (entry != 0)
            {
                (double start, double own) = open < 0 ? (bounds[least], lengths[least]) : (0, 0);
                var step = new Step(side, columns[p], Math.Abs(entry), lastSteps[least ^ 1]);
                Tighten(least ^ 1, start + (slack / entry), step, length - own);
            }
        }
        return double.PositiveInfinity;
    }

    private void Tighten(int columnSide, double bound, Step step, double length)
    {
        double gain = Inequalities.Sign(columnSide) * (bounds[columnSide] - bound);
        if (gain > (LeastGain * Math.Abs(bound)) + LeastExcess && Math.Abs(bound) < LargestBound)
        {
            (bounds[columnSide], lengths[columnSide], lastSteps[columnSide]) = (bound, length, steps.Count);
            steps.Add(step);
            foreach (int row in system.Model.Matrix.IndicesOf(step.Column))
            {
                Enqueue(row);
            }
        }
    }

    private Conflict? Prove(Failure failure, Deadline deadline)
    {
        var y = new SortedDictionary<int, double>();
        var weights = new Dictionary<int, double>();
        var latestFirst = new PriorityQueue<int, int>();
        AddRow(failure.Side, 1, -1, failure.Time);
        while (latestFirst.TryDequeue(out int time, out _))
        {
            AddRow(steps[time].Side, weights[time] / steps[time].Entry, steps[time].Column, time);
        }
        return RowSum.Prove(system, [.. y.Keys], [.. y.Values], deadline);

        // Passes a row's weight on to the steps that set the bounds which it then used.
        void AddRow(int side, double weight, int tightened, int time)
        {
            int row = side / 2, sign = Inequalities.Sign(side);
            y[row] = y.GetValueOrDefault(row) + (sign * weight);
            for (int p = byRow.Starts[row]; p < byRow.Starts[row + 1]; p++)
            {
                double entry = sign * byRow.Values[p];
                int reason = entry == 0 || byRow.Indices[p] == tightened ? -1 : lastSteps[Least(byRow.Indices[p], entry)];
                while (reason >= time)
                {
                    reason = steps[reason].Earlier;
                }
                if (reason >= 0)
                {
                    if (weights.TryAdd(reason, 0))
                    {
                        latestFirst.Enqueue(reason, -reason);
                    }
                    weights[reason] += weight * Math.Abs(entry);
                }
            }
        }
    }

    /// <summary>A row side tightened a bound of a column, which the step <paramref name="Earlier"/> had set.</summary>
    private readonly record struct Step(int Side, int Column, double Entry, int Earlier);

    /// <summary>A row side could not be met after <paramref name="Time"/> steps.</summary>
    private sealed record Failure(int Side, int Time, double Length);
}
