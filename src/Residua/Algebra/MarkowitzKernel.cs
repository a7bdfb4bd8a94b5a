namespace Residua.Algebra;

/// <summary>
/// The part of a matrix that is left to eliminate: values by column, the pattern by row too. A line that outgrows its room
/// moves to the end of its pool.
/// </summary>
internal sealed class MarkowitzKernel(int size)
{
    // A pivot is at least this share of the largest entry of its column.
    private const double Threshold = 0.1;
    private const int LinesToSearch = 4;
    private const double Cancelled = 2e-16;

    private readonly EntryList columnPool = new(8 * size);
    private readonly EntryList rowPool = new(8 * size);
    private readonly Line[] columns = new Line[size];
    private readonly Line[] rows = new Line[size];
    private readonly double[] largest = new double[size];
    private readonly double[] negligible = new double[size];
    private readonly double[] multipliers = new double[size];
    private readonly long[] marks = new long[size];
    private readonly CountBuckets columnBuckets = new(size);
    private readonly CountBuckets rowBuckets = new(size);
    private long stamp;
    private int remaining;
    private int longest;

    /// <summary>
    /// Takes the rows and columns that have no step yet. A column is dependent once it shrinks to this share of its size.
    /// </summary>
    public void Load(int[] starts, EntryList matrix, int[] rowSteps, int[] columnSteps, int[] rowCounts, double dependence)
    {
        columnPool.Count = rowPool.Count = remaining = longest = 0;
        for (int i = 0; i < size; i++)
        {
            if (rowSteps[i] < 0)
            {
                rows[i] = Allot(rowPool, rowCounts[i] + 4);
                longest++;
            }
        }
        columnBuckets.Clear(longest);
        rowBuckets.Clear(longest);
        for (int j = 0; j < size; j++)
        {
            if (columnSteps[j] >= 0)
            {
                continue;
            }
            columns[j] = Allot(columnPool, starts[j + 1] - starts[j] + 4);
            double original = 0;
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                int i = matrix.Indices[p];
                original = double.MaxNative(original, Math.Abs(matrix.Values[p]));
                if (rowSteps[i] < 0)
                {
                    Append(columnPool, ref columns[j], i, matrix.Values[p]);
                    Append(rowPool, ref rows[i], j, 0);
                }
            }
            negligible[j] = dependence * Math.Min(original, 1);
            largest[j] = -1;
            columnBuckets.Add(j, columns[j].Count);
            remaining++;
        }
        for (int i = 0; i < size; i++)
        {
            if (rowSteps[i] < 0)
            {
                rowBuckets.Add(i, rows[i].Count);
            }
        }
    }

    /// <summary>Finds a stable pivot with little fill, discarding dependent columns on the way.</summary>
    public bool TryChoose(out int row, out int column)
    {
        (row, column) = (-1, -1);
        long best = long.MaxValue;
        int searched = 0;
        for (int count = 0; count <= longest && remaining > 0; count++)
        {
            for (int j = columnBuckets.First(count), following; j >= 0; j = following)
            {
                following = columnBuckets.Next(j);
                if (!(Largest(j) > negligible[j]))
                {
                    Discard(j);
                    continue;
                }
                SearchColumn(j, ref best, ref row, ref column);
                if (++searched >= LinesToSearch || best <= (long)(count - 1) * (count - 1))
                {
                    return true;
                }
            }
            for (int i = count == 0 ? -1 : rowBuckets.First(count), tried = 0; i >= 0 && tried++ < LinesToSearch; i = rowBuckets.Next(i))
            {
                SearchRow(i, ref best, ref row, ref column);
                if (row >= 0 && (++searched >= LinesToSearch || best <= (long)count * (count - 1)))
                {
                    return true;
                }
            }
        }
        return row >= 0;
    }

    /// <summary>Eliminates with one pivot, appending its column of L and its row of U, and returns its value.</summary>
    public double Eliminate(int row, int column, EntryList lower, EntryList upper)
    {
        columnBuckets.Remove(column);
        rowBuckets.Remove(row);
        remaining--;
        double pivot = Extract(columnPool, ref columns[column], row);
        Extract(rowPool, ref rows[row], column);

        int first = lower.Count;
        for (int p = columns[column].Start; p < columns[column].End; p++)
        {
            int i = columnPool.Indices[p];
            rowBuckets.Remove(i);
            Extract(rowPool, ref rows[i], column);
            multipliers[i] = columnPool.Values[p] / pivot;
            lower.Add(i, multipliers[i]);
        }

        ReadOnlySpan<int> updated = lower.Indices.AsSpan(first, lower.Count - first);
        for (int p = rows[row].Start; p < rows[row].End; p++)
        {
            int j = rowPool.Indices[p];
            columnBuckets.Remove(j);
            double entry = Extract(columnPool, ref columns[j], row);
            if (entry != 0)
            {
                upper.Add(j, entry);
                Update(j, entry, updated);
            }
            largest[j] = -1;
            columnBuckets.Add(j, columns[j].Count);
        }
        foreach (int i in updated)
        {
            multipliers[i] = 0;
            rowBuckets.Add(i, rows[i].Count);
        }
        return pivot;
    }

    private static Line Allot(EntryList pool, int room)
    {
        pool.Reserve(room);
        pool.Count += room;
        return new Line { Start = pool.Count - room, Room = room };
    }

    private static void Append(EntryList pool, ref Line line, int index, double value)
    {
        if (line.Count == line.Room)
        {
            Line moved = Allot(pool, 2 * line.Room) with { Count = line.Count };
            Array.Copy(pool.Indices, line.Start, pool.Indices, moved.Start, line.Count);
            Array.Copy(pool.Values, line.Start, pool.Values, moved.Start, line.Count);
            line = moved;
        }
        pool.Indices[line.End] = index;
        pool.Values[line.End] = value;
        line.Count++;
    }

    private static int Locate(EntryList pool, in Line line, int index) =>
        line.Start + pool.Indices.AsSpan(line.Start, line.Count).IndexOf(index);

    private static double Extract(EntryList pool, ref Line line, int index)
    {
        int place = Locate(pool, line, index);
        double value = pool.Values[place];
        line.Count--;
        pool.Indices[place] = pool.Indices[line.End];
        pool.Values[place] = pool.Values[line.End];
        return value;
    }

    private void Update(int column, double entry, ReadOnlySpan<int> updated)
    {
        if (updated.IsEmpty)
        {
            return;
        }

        long seen = ++stamp;
        Span<int> indices = columnPool.Indices.AsSpan(columns[column].Start, columns[column].Count);
        Span<double> values = columnPool.Values.AsSpan(columns[column].Start, indices.Length);
        double[] factors = multipliers;
        for (int p = 0; p < indices.Length; p++)
        {
            double change = factors[indices[p]] * entry, value = values[p] - change;
            values[p] = Math.Abs(value) > Cancelled * Math.Abs(change) ? value : 0;
            marks[indices[p]] = seen;
        }
        foreach (int i in updated)
        {
            if (marks[i] != seen && factors[i] != 0)
            {
                Append(columnPool, ref columns[column], i, -factors[i] * entry);
                Append(rowPool, ref rows[i], column, 0);
            }
        }
    }

    private void SearchColumn(int j, ref long best, ref int row, ref int column)
    {
        double least = Threshold * Largest(j), chosen = 0;
        for (int p = columns[j].Start; p < columns[j].End; p++)
        {
            double magnitude = Math.Abs(columnPool.Values[p]);
            long fill = (long)(rows[columnPool.Indices[p]].Count - 1) * (columns[j].Count - 1);
            if (magnitude >= least && (fill < best || (fill == best && column == j && magnitude > chosen)))
            {
                (best, row, column, chosen) = (fill, columnPool.Indices[p], j, magnitude);
            }
        }
    }

    private void SearchRow(int i, ref long best, ref int row, ref int column)
    {
        for (int p = rows[i].Start; p < rows[i].End; p++)
        {
            int j = rowPool.Indices[p];
            long fill = (long)(rows[i].Count - 1) * (columns[j].Count - 1);
            if (fill < best && Largest(j) > negligible[j]
                && Math.Abs(columnPool.Values[Locate(columnPool, columns[j], i)]) >= Threshold * Largest(j))
            {
                (best, row, column) = (fill, i, j);
            }
        }
    }

    private double Largest(int column)
    {
        if (largest[column] < 0)
        {
            double found = 0;
            foreach (double value in columnPool.Values.AsSpan(columns[column].Start, columns[column].Count))
            {
                found = Math.Max(found, Math.Abs(value));
            }
            largest[column] = double.IsFinite(found) ? found : 0;
        }
        return largest[column];
    }

    private void Discard(int column)
    {
        columnBuckets.Remove(column);
        remaining--;
        for (int p = columns[column].Start; p < columns[column].End; p++)
        {
            int i = columnPool.Indices[p];
            rowBuckets.Remove(i);
            Extract(rowPool, ref rows[i], column);
            rowBuckets.Add(i, rows[i].Count);
        }
    }

    private record struct Line(int Start, int Count, int Room)
    {
        public readonly int End => Start + Count;
    }
}
