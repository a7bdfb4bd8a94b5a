using Residua.Algebra;
using Residua.Certificates;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Diagnosis;

/// <summary>
/// The judge of linear conflicts. It takes multipliers y of some rows from any source, and reads only the original data.
/// In y'A each column must cancel or be cancelled by a bound, and the same sum of the bounds must be negative (Farkas).
/// The set is irreducible if it has no other such sum, since linearly independent inequalities always have a point.
/// </summary>
internal sealed class RowSum
{
    /// <summary>A column is meant to cancel when its sum is below this share of its terms. A proof needs it refined to round-off.</summary>
    private const double Cancelled = 1e-10;

    private const int MostCorrections = 5, MostParts = 8;

    private readonly Inequalities system;
    private readonly int[] rows;
    private readonly int[] columns;
    private readonly double[] y;
    private readonly SparseMatrix byRow;
    private readonly SparseMatrix byColumn;
    private readonly CompensatedSums sums;

    private RowSum(Inequalities system, int[] rows, double[] y)
    {
        (this.system, this.rows, this.y) = (system, rows, y);
        var part = new Submatrix(system, rows);
        (byRow, byColumn, columns) = (part.ByRow, part.ByColumn, part.Columns);
        sums = new CompensatedSums(columns.Length);
    }

    /// <summary>The conflict that multipliers prove once round-off is taken out of them, or null if they prove none.</summary>
    /// <param name="system">Gives the bounds that may be used.</param>
    /// <param name="rows">Linear rows, in rising order.</param>
    /// <param name="multipliers">One for each of them, positive on its upper side.</param>
    /// <param name="deadline">When to return the set so far.</param>
    /// <param name="rival">A set that is no better than this one is not tested for being irreducible.</param>
    /// <param name="mostWork">The entries that may be visited to make the set irreducible.</param>
    public static Conflict? Prove(
        Inequalities system, ReadOnlySpan<int> rows, ReadOnlySpan<double> multipliers, Deadline deadline, Conflict? rival = null,
        long mostWork = 200_000)
    {
        List<int> support = [];
        List<double> y = [];
        for (int k = 0; k < rows.Length; k++)
        {
            if (multipliers[k] != 0 && system.Has(Inequalities.RowSide(rows[k], multipliers[k])))
            {
                support.Add(rows[k]);
                y.Add(multipliers[k]);
            }
        }
        return support.Count == 0 ? null : new RowSum(system, [.. support], [.. y]).Prove(rival, mostWork, deadline);
    }

    private Conflict? Prove(Conflict? rival, long mostWork, Deadline deadline)
    {
        (int anchor, Conflict? current) = Settle();
        if (current is not null && ReferenceEquals(rival, Conflict.Better(rival, current with { IsIrreducible = true })))
        {
            return current;
        }

        Conflict? proved = current;
        for (int corrections = 0; corrections < MostCorrections && !deadline.HasPassed;)
        {
            ColumnEquations equations = Equations(anchor);
            bool isUnique = equations.Dependent.Count == 0;
            mostWork -= byRow.EntryCount + y.Length;
            if (!equations.IsSolvable || (!isUnique && mostWork < 0))
            {
                break;
            }

            if (isUnique || current is null)
            {
                corrections++;
                double[] change = equations.Solve(j => sums[j]);
                for (int i = 0; i < y.Length; i++)
                {
                    y[i] += y[i] * change[i];
                }
            }
            else
            {
                Purify(equations, current.Excess);
            }

            Conflict? before = current;
            (anchor, current) = Settle();
            if (isUnique && before is not null && current is not null && current.Sides.AsSpan().SequenceEqual(before.Sides))
            {
                return current with { IsIrreducible = true };
            }
            proved = current ?? proved;
        }
        return proved;
    }

    /// <summary>Keeps the rows linked to the heaviest. If they prove nothing, and the others do, it keeps those.</summary>
    private (int Anchor, Conflict? Conflict) Settle()
    {
        double[] all = [.. y], rest = [.. y];
        for (int part = 0; part < MostParts && Array.Exists(rest, multiplier => multiplier != 0); part++)
        {
            int heaviest = Trim(rest);
            if (Judge() is { } conflict)
            {
                return (heaviest, conflict);
            }
            for (int i = 0; i < y.Length; i++)
            {
                rest[i] = y[i] == 0 && i != heaviest ? rest[i] : 0;
            }
        }
        return (Trim(all), null);
    }

    private int Heaviest()
    {
        int heaviest = 0;
        double largest = 0;
        for (int i = 0; i < y.Length; i++)
        {
            // An empty row counts as if it had the entry 1.
            foreach (double entry in byRow.ValuesOf(i) is { IsEmpty: false } entries ? entries : [1])
            {
                (heaviest, largest) = Math.Abs(y[i] * entry) > largest ? (i, Math.Abs(y[i] * entry)) : (heaviest, largest);
            }
        }
        return heaviest;
    }

    // A true multiplier can be as small as round-off, so size does not tell them apart. A row is kept if it has a term that
    // matters in a column of a kept row, starting from the heaviest, which is returned as the anchor.
    private int Trim(double[] multipliers)
    {
        multipliers.CopyTo(y, 0);
        int anchor = Heaviest();
        bool[] kept = new bool[y.Length];
        var pending = new List<int> { anchor };
        double[] examined = new double[columns.Length];
        kept[anchor] = true;
        for (int next = 0; next < pending.Count; next++)
        {
            int row = pending[next];
            for (int p = byRow.Starts[row]; p < byRow.Starts[row + 1]; p++)
            {
                int j = byRow.Indices[p];
                if (examined[j] != 0)
                {
                    continue;
                }
                for (int q = byColumn.Starts[j]; q < byColumn.Starts[j + 1]; q++)
                {
                    examined[j] = Math.Max(examined[j], Math.Abs(y[byColumn.Indices[q]] * byColumn.Values[q]));
                }
                double least = Cancelled * examined[j] / byColumn.IndicesOf(j).Length;
                for (int q = byColumn.Starts[j]; q < byColumn.Starts[j + 1]; q++)
                {
                    int other = byColumn.Indices[q];
                    if (!kept[other] && Math.Abs(y[other] * byColumn.Values[q]) > least)
                    {
                        kept[other] = true;
                        pending.Add(other);
                    }
                }
            }
        }
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = kept[i] && system.Has(Inequalities.RowSide(rows[i], y[i])) ? y[i] : 0;
        }

        sums.Clear();
        for (int i = 0; i < y.Length; i++)
        {
            for (int p = byRow.Starts[i]; y[i] != 0 && p < byRow.Starts[i + 1]; p++)
            {
                sums.Add(byRow.Indices[p], byRow.Values[p], y[i]);
            }
        }
        return anchor;
    }

    private bool NeedsBound(int j) => Math.Abs(sums[j]) > Cancelled * sums.Sizes[j] && system.Has(system.ColumnSide(columns[j], -sums[j]));

    private Conflict? Judge()
    {
        List<int> sides = [];
        List<double> multipliers = [];
        double excess = 0, doubt = 0;
        for (int i = 0; i < y.Length; i++)
        {
            if (y[i] != 0)
            {
                Add(Inequalities.RowSide(rows[i], y[i]), y[i], Math.Abs(y[i]));
            }
        }
        for (int j = 0; j < columns.Length; j++)
        {
            if (NeedsBound(j))
            {
                Add(system.ColumnSide(columns[j], -sums[j]), -sums[j], sums.Sizes[j]);
            }
            else
            {
                doubt += Math.Abs(sums[j]) <= RoundOff.Fine * sums.Sizes[j] ? 0 : double.PositiveInfinity;
            }
        }
        return excess > doubt ? new Conflict([.. sides], [.. multipliers], excess, IsIrreducible: false) : null;

        void Add(int side, double multiplier, double size)
        {
            sides.Add(side);
            multipliers.Add(multiplier);
            excess -= multiplier * system[side];
            doubt += RoundOff.Fine * size * Math.Abs(system[side]);
        }
    }

    /// <summary>The equations that keep the columns without a bound cancelled while the anchor's multiplier stays.</summary>
    private ColumnEquations Equations(int anchor)
    {
        double[] cancelling = new double[columns.Length];
        for (int j = 0; j < columns.Length; j++)
        {
            cancelling[j] = NeedsBound(j) ? 0 : sums.Sizes[j];
        }
        var others = new List<int>();
        for (int i = 0; i < y.Length; i++)
        {
            if (y[i] != 0 && i != anchor)
            {
                others.Add(i);
            }
        }
        return new ColumnEquations(byRow, y, cancelling, others);
    }

    /// <summary>
    /// A dependent row gives a direction in which the columns stay cancelled. Moves along it, the way that keeps the excess,
    /// until the multiplier of a row or a bound reaches zero.
    /// </summary>
    private void Purify(ColumnEquations equations, double excess)
    {
        int dependent = equations.Dependent[^1];
        double[] moves = new double[y.Length], rates = new double[columns.Length];
        moves[dependent] = y[dependent];
        byRow.AddProduct(moves, rates);
        double[] change = equations.Solve(j => rates[j]);
        change[dependent] = 1;

        double gain = 0, least = 0, most = 0;
        for (int i = 0; i < y.Length; i++)
        {
            moves[i] = y[i] * change[i];
            Note(y[i], change[i], Inequalities.RowSide(rows[i], y[i]));
        }
        Array.Clear(rates);
        byRow.AddProduct(moves, rates);
        for (int j = 0; j < columns.Length; j++)
        {
            Note(NeedsBound(j) ? -sums[j] : 0, rates[j] / sums[j], system.ColumnSide(columns[j], -sums[j]));
        }

        // Where no multiplier falls on the way up, the direction is a proof itself if it gains enough; else the way down will do.
        bool rises = gain > 0 && least < -Cancelled * most, replaces = !rises && gain * 2 > excess * most;
        for (int i = 0; i < y.Length; i++)
        {
            double factor = replaces ? change[i] / most : 1 - (change[i] / (rises ? least : most));
            y[i] = factor > Cancelled ? y[i] * factor : 0;
        }

        void Note(double multiplier, double relative, int side)
        {
            if (multiplier != 0)
            {
                gain -= multiplier * relative * system[side];
                (least, most) = (Math.Min(least, relative), Math.Max(most, relative));
            }
        }
    }
}
