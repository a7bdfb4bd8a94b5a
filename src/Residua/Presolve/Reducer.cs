using Residua.Elastic;
using Residua.Methods;

namespace Residua.Presolve;

/// <summary>
/// Applies the reductions until none is left. Rows may move, so nothing is concluded from a row holding: each reduction rests on
/// the hard bounds of the columns, and on the fact that no norm gains when a row moves further from its range.
/// </summary>
internal sealed class Reducer
{
    // Undoing a step reads its rows and adds a rounding error to them. These bound both, whatever the shape of the model.
    private const int MostStepsOnRow = 64;
    private const int FewSteps = 4;
    private const int MostEntriesReadOnRow = 4096;

    // Each column of a row may ask what the others can add up to, at the square of its length.
    private const int LongestRowToBound = 512;
    private const int MostVisitsPerEntry = 100;

    // A merge of rows on such different scales would give a matrix that no scaling can balance.
    private const double LargestFactor = 1e8;

    private readonly Remainder rest;
    private readonly ParallelRows parallelRows;
    private readonly Norm norm;
    private readonly bool seeksShortest;
    private readonly int rowCount;
    private readonly byte[] stepsOnRow;

    // Rows by their number, and columns after them.
    private readonly Queue<int> pending;
    private readonly bool[] isPending;
    private long workLeft;
    private bool trustsFirmRows;

    public Reducer(Problem problem, Remainder rest)
    {
        (this.rest, norm, rowCount) = (rest, problem.Options.Norm, problem.RowCount);
        parallelRows = new ParallelRows(rest, norm);
        seeksShortest = problem.Options.Stage == Stage.Normal;
        stepsOnRow = new byte[rowCount];
        isPending = new bool[problem.Size];
        pending = new Queue<int>(isPending.Length);
        workLeft = (long)MostVisitsPerEntry * (isPending.Length + rest.History.Entries.Count);
    }

    /// <summary>False if the deadline came first.</summary>
    public bool Run(Deadline deadline)
    {
        // A merge that rests on a firm row can bury a row that would have gone altogether, so those come last.
        bool isInTime = Sweep(deadline);
        trustsFirmRows = true;
        return isInTime && Sweep(deadline);
    }

    private bool Sweep(Deadline deadline)
    {
        for (int line = 0; line < isPending.Length; line++)
        {
            if (line < rowCount ? rest.HasRow[line] : rest.HasColumn[line - rowCount])
            {
                Enqueue(line);
            }
        }
        do
        {
            if (!VisitPending(deadline))
            {
                return false;
            }
            workLeft -= isPending.Length + rest.History.Entries.Count;
            parallelRows.Join(MayRead, Touch);
        }
        while (workLeft > 0 && pending.Count > 0);
        return true;
    }

    private bool VisitPending(Deadline deadline)
    {
        for (int visits = 0; workLeft > 0 && pending.TryDequeue(out int line); visits++)
        {
            if (visits % 1024 == 0 && deadline.HasPassed)
            {
                return false;
            }
            isPending[line] = false;
            if (line < rowCount)
            {
                VisitRow(line);
            }
            else
            {
                VisitColumn(line - rowCount);
            }
        }
        return true;
    }

    /// <summary>Drops each side that the bounds of the columns keep, and a row with no side left.</summary>
    private void VisitRow(int row)
    {
        if (!rest.HasRow[row])
        {
            return;
        }
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            Sides sides = rest.Rows[row].Sides;
            if (sides.Ends(direction) && direction * rest.Reach(row, direction) <= direction * sides.End(direction))
            {
                Open(row, direction);
            }
        }
        rest.HasRow[row] = rest.Rows[row].Sides.HasLower || rest.Rows[row].Sides.HasUpper;
        EnqueueColumnsOf(row);
    }

    private void VisitColumn(int column)
    {
        if (!rest.HasColumn[column] || rest.MustStay[column])
        {
            return;
        }
        Span<(int Row, double Value)> entries = rest.Column(column);
        workLeft -= entries.Length + 1;
        if (BestValue(column, entries) is { } value)
        {
            Fix(column, value, entries);
            return;
        }

        // In the last stage every column has a cost of its own, and the remaining reductions choose its value without regard to that.
        if (seeksShortest || (rest.Costs[column] == 0 && (TrySlack(column, entries) || TryMerge(column, entries))))
        {
            return;
        }
        Lift(column, entries, 1);
        Lift(column, entries, -1);
    }

    /// <summary>A value that is optimal whatever the other columns do: a bound that no row and no stage resists.</summary>
    private double? BestValue(int column, ReadOnlySpan<(int Row, double Value)> entries)
    {
        Sides bounds = rest.Bounds[column];
        double cost = rest.Costs[column], shortest = bounds.Nearest(0);
        if (bounds.Lower == bounds.Upper || (entries.IsEmpty && cost == 0))
        {
            return shortest;
        }
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            double bound = bounds.End(direction);
            bool isBest = cost * direction < 0 || (cost == 0 && (!seeksShortest || bound == shortest));
            if (isBest && double.IsFinite(bound) && CountResisting(entries, direction, out _) == 0)
            {
                return bound;
            }
        }
        return null;
    }

    private void Fix(int column, double value, ReadOnlySpan<(int Row, double Value)> entries)
    {
        var fixedAt = new Sides(value, value);
        rest.HasColumn[column] = false;
        if (value != 0)
        {
            rest.History.Record(StepKind.Fix, column, fixedAt);
        }
        foreach ((int row, double coefficient) in entries)
        {
            if (value != 0)
            {
                rest.AddToSides(row, -coefficient, fixedAt);
            }
            Enqueue(row);
        }
    }

    /// <summary>A column without cost that has one row only widens that row's range.</summary>
    private bool TrySlack(int column, ReadOnlySpan<(int Row, double Value)> entries)
    {
        if (entries is not [(int row, double coefficient)] || !MayRead(row))
        {
            return false;
        }
        rest.History.Record(StepKind.Slack, column, rest.Bounds[column], Read(row, coefficient));
        rest.HasColumn[column] = false;
        rest.AddToSides(row, -coefficient, rest.Bounds[column]);
        return true;
    }

    /// <summary>A column without cost that links two rows, and whose bounds never matter, turns them into one.</summary>
    private bool TryMerge(int column, ReadOnlySpan<(int Row, double Value)> entries)
    {
        if (entries.Length != 2 || !MayRead(entries[0].Row) || !MayRead(entries[1].Row))
        {
            return false;
        }
        Link kept = new(rest.Rows[entries[0].Row], entries[0].Value), folded = new(rest.Rows[entries[1].Row], entries[1].Value);
        (kept, folded) = kept.Row.Length >= folded.Row.Length ? (kept, folded) : (folded, kept);
        double factor = -kept.Coefficient / folded.Coefficient;
        if (Math.Abs(factor) is < 1 / LargestFactor or > LargestFactor || !Series.Exists(norm, kept.Row, folded.Row)
            || !IsIdleBound(column, -1, kept, folded) || !IsIdleBound(column, 1, kept, folded))
        {
            return false;
        }

        int into = kept.Row.Index, row = folded.Row.Index;
        stepsOnRow[into] = Math.Max(stepsOnRow[into], stepsOnRow[row]);
        rest.History.Record(StepKind.Merge, column, rest.Bounds[column], Read(into, kept.Coefficient), folded);
        rest.HasColumn[column] = false;
        rest.Fold(row, factor, into);
        EnqueueColumnsOf(row);
        rest.Rows[into] = rest.Rows[into] with
        {
            Level = Math.Max(kept.Row.Level, folded.Row.Level),
            Weight = Series.Weight(norm, kept, folded),
        };
        return true;
    }

    /// <summary>Whether the column has no reason to pass a bound: neither row pushes it beyond, or a firm row holds it inside.</summary>
    private bool IsIdleBound(int column, int direction, in Link first, in Link second) =>
        !rest.Bounds[column].Ends(direction)
        || (StaysInside(column, direction, first, -direction) && StaysInside(column, direction, second, -direction))
        || (trustsFirmRows && Series.IsFirm(norm, first, second) && StaysInside(column, direction, first, direction))
        || (trustsFirmRows && Series.IsFirm(norm, second, first) && StaysInside(column, direction, second, direction));

    /// <summary>
    /// A row holds for an interval of values of the column, which moves with the other columns. This tells whether one end of that
    /// interval can never lie beyond the column's bound in a direction.
    /// </summary>
    private bool StaysInside(int column, int direction, in Link link, int end)
    {
        double side = link.Row.Sides.End(end * link.Coefficient), sign = direction * Math.Sign(link.Coefficient);
        if (double.IsInfinity(side) || !rest.Bounds[column].Ends(direction))
        {
            return end != direction || !rest.Bounds[column].Ends(direction);
        }
        return link.Row.Length <= LongestRowToBound
            && sign * (side - rest.Reach(link.Row.Index, -sign, column)) <= sign * link.Coefficient * rest.Bounds[column].End(direction);
    }

    /// <summary>
    /// Where the cost and all rows but one welcome a move of the column, it can always be moved until that row holds, so the side
    /// that asks for the move never binds. Where every row welcomes it, that is true of them all.
    /// </summary>
    private void Lift(int column, ReadOnlySpan<(int Row, double Value)> entries, int direction)
    {
        int resisting = CountResisting(entries, direction, out int last);
        if (!(rest.Costs[column] * direction <= 0) || resisting > 1)
        {
            return;
        }
        foreach ((int row, double coefficient) in resisting == 0 ? entries : entries.Slice(last, 1))
        {
            double side = -direction * Math.Sign(coefficient);
            if (rest.Rows[row].Sides.Ends(side) && MayRead(row)
                && StaysInside(column, direction, new Link(rest.Rows[row], coefficient), -direction))
            {
                // The step keeps only the side that it must restore.
                Link link = Read(row, coefficient);
                Sides dropped = rest.History.Formulas.Sum(link.Row.Sides, 1, Ray(-side));
                rest.History.Record(StepKind.Lift, column, rest.Bounds[column], link with { Row = link.Row with { Sides = dropped } });
                Open(row, side);
            }
        }
    }

    /// <summary>How many rows have a side that a move of the column may break, and the place of the last.</summary>
    private int CountResisting(ReadOnlySpan<(int Row, double Value)> entries, int direction, out int last)
    {
        int count = 0;
        last = -1;
        for (int k = 0; k < entries.Length && count < 2; k++)
        {
            if (rest.Rows[entries[k].Row].Sides.Ends(direction * entries[k].Value))
            {
                (count, last) = (count + 1, k);
            }
        }
        return count;
    }

    private static Sides Ray(double direction) =>
        direction > 0 ? new Sides(0, double.PositiveInfinity) : new Sides(double.NegativeInfinity, 0);

    private void Open(int row, double direction) => rest.AddToSides(row, 1, Ray(direction));

    private bool MayRead(int row) => !rest.HasVaryingEntry[row] && stepsOnRow[row] < MostStepsOnRow
        && (stepsOnRow[row] < FewSteps || (long)stepsOnRow[row] * rest.Rows[row].Length < MostEntriesReadOnRow);

    /// <summary>Takes a row for a step that is about to change it.</summary>
    private Link Read(int row, double coefficient)
    {
        Touch(row);
        return new Link(rest.Rows[row], coefficient);
    }

    private void Touch(int row)
    {
        stepsOnRow[row]++;
        Enqueue(row);
    }

    private void EnqueueColumnsOf(int row)
    {
        workLeft -= rest.Rows[row].Length + 1;
        foreach ((int column, _) in rest.History.EntriesOf(rest.Rows[row]))
        {
            if (rest.HasColumn[column])
            {
                Enqueue(rowCount + column);
            }
        }
    }

    private void Enqueue(int line)
    {
        if (!isPending[line])
        {
            isPending[line] = true;
            pending.Enqueue(line);
        }
    }
}
