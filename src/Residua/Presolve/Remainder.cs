using Residua.Algebra;
using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>What is left of a problem while it is reduced. Rows and columns keep their original numbers.</summary>
internal sealed class Remainder
{
    private readonly int[] columnStarts;
    private readonly int[] columnLengths;
    private readonly (int Row, double Value)[] columnEntries;

    public Remainder(Problem problem, Variation variation)
    {
        Instance instance = problem.Base;
        (Rows, HasRow) = (new Row[problem.RowCount], new bool[problem.RowCount]);
        (Bounds, HasColumn) = (new Sides[problem.ColumnCount], new bool[problem.ColumnCount]);
        (Costs, MustStay) = (new double[problem.ColumnCount], new bool[problem.ColumnCount]);
        HasVaryingEntry = new bool[problem.RowCount];
        (columnStarts, columnLengths) = (instance.ByColumn.Starts, new int[problem.ColumnCount]);
        columnEntries = new (int, double)[instance.ByColumn.EntryCount];
        History.Entries.EnsureCapacity(columnEntries.Length + (columnEntries.Length / 2));

        bool hasObjective = problem.Options.Stage != Stage.Violation;
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            double lower = instance.ColumnLower[j], upper = instance.ColumnUpper[j];
            HasColumn[j] = true;
            MustStay[j] = variation.Bounds[j] || !(upper - lower >= 0);
            Bounds[j] = MustStay[j] ? new Sides(double.NegativeInfinity, double.PositiveInfinity) : new Sides(lower, upper);
            Costs[j] = !hasObjective ? 0 : variation.Costs[j] ? double.NaN : instance.Cost[j];
        }
        foreach ((int first, int second, _) in hasObjective && problem.Hessian is { } hessian ? hessian.Entries : [])
        {
            MustStay[first] = MustStay[second] = true;
        }
        for (int i = 0; i < problem.RowCount; i++)
        {
            AddRow(instance, i, variation);
        }
    }

    public History History { get; } = new();

    public Row[] Rows { get; }

    public bool[] HasRow { get; }

    public bool[] HasVaryingEntry { get; }

    public bool[] HasColumn { get; }

    /// <summary>Whether a column has curvature, bounds that cross or vary, or an entry that varies.</summary>
    public bool[] MustStay { get; }

    /// <summary>Bounds that hold in every scenario.</summary>
    public Sides[] Bounds { get; }

    /// <summary>The costs that some stage minimises; NaN where scenarios change them.</summary>
    public double[] Costs { get; }

    /// <summary>The entries of a column in the rows that are left, in no order.</summary>
    public Span<(int Row, double Value)> Column(int column)
    {
        Span<(int Row, double Value)> entries = columnEntries.AsSpan(columnStarts[column], columnLengths[column]);
        int kept = 0;
        foreach ((int Row, double Value) entry in entries)
        {
            if (HasRow[entry.Row] && entry.Value != 0)
            {
                entries[kept++] = entry;
            }
        }
        return entries[..(columnLengths[column] = kept)];
    }

    /// <summary>The most (or, for a negative direction, the least) that a row's columns other than one can add up to.</summary>
    public double Reach(int row, double direction, int without = -1)
    {
        double sum = 0;
        foreach ((int column, double value) in History.EntriesOf(Rows[row]))
        {
            if (HasColumn[column] && column != without)
            {
                sum += value * Bounds[column].End(direction * value);
                if (!double.IsFinite(sum))
                {
                    return direction * double.PositiveInfinity;
                }
            }
        }
        return sum;
    }

    /// <summary>Widens or shifts the range of a row by a multiple of another range.</summary>
    public void AddToSides(int row, double factor, Sides other) =>
        Rows[row] = Rows[row] with { Sides = History.Formulas.Sum(Rows[row].Sides, factor, other) };

    /// <summary>Adds a multiple of one row to another, and removes the first.</summary>
    public void Fold(int row, double factor, int into)
    {
        List<(int Column, double Value)> entries = History.Entries;
        Row source = Rows[row], target = Rows[into];
        int start = entries.Count, next = target.Start, end = target.Start + target.Length;
        bool changed = false;
        for (int p = source.Start; p < source.Start + source.Length; p++)
        {
            (int column, double value) = entries[p];
            if (!HasColumn[column])
            {
                continue;
            }
            CopyTargetBelow(column);
            double sum = Sides.Sum(next < end && entries[next].Column == column ? entries[next++].Value : 0, factor * value);
            if (sum != 0)
            {
                entries.Add((column, sum));
            }
            foreach (ref (int Row, double Value) entry in columnEntries.AsSpan(columnStarts[column], columnLengths[column]))
            {
                entry = entry.Row == row ? (into, sum) : entry.Row == into ? (into, 0) : entry;
            }
            changed = true;
        }
        if (changed)
        {
            CopyTargetBelow(int.MaxValue);
            Rows[into] = target with { Start = start, Length = entries.Count - start };
        }
        AddToSides(into, factor, source.Sides);
        HasRow[row] = false;

        void CopyTargetBelow(int column)
        {
            for (; next < end && entries[next].Column < column; next++)
            {
                if (HasColumn[entries[next].Column])
                {
                    entries.Add(entries[next]);
                }
            }
        }
    }

    private void AddRow(Instance instance, int i, Variation variation)
    {
        Problem problem = instance.Problem;
        SparseMatrix byRow = instance.ByRow;
        int start = History.Entries.Count;
        for (int p = byRow.Starts[i]; p < byRow.Starts[i + 1]; p++)
        {
            int j = byRow.Indices[p];
            double value = variation.Entries[p] ? double.NaN : byRow.Values[p];
            if (value != 0)
            {
                History.Entries.Add((j, value));
                columnEntries[columnStarts[j] + columnLengths[j]++] = (i, value);
                MustStay[j] |= variation.Entries[p];
                HasVaryingEntry[i] |= variation.Entries[p];
            }
        }

        int level = (int)problem.RowLevels[i];
        bool varies = variation.Rows[i];
        Sides sides = varies ? History.Formulas.OfRow(i, problem.Sources[i]) : new Sides(instance.RowLower[i], instance.RowUpper[i]);
        double weight = varies && problem.Edits.ChangesWeights && level != Problem.HardLevel ? double.NaN : instance.Weights[i];
        (Rows[i], HasRow[i]) = (new Row(i, start, History.Entries.Count - start, sides, level, weight), true);
    }
}
