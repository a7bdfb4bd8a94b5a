namespace Residua.Algebra;

/// <summary>
/// A matrix in compressed columns. Row indices rise within a column and do not repeat; explicit zeros are allowed.
/// The transpose of a matrix serves as its compressed rows.
/// </summary>
internal sealed class SparseMatrix(int rowCount, int[] starts, int[] indices, double[] values)
{
    public int RowCount { get; } = rowCount;

    public int ColumnCount => Starts.Length - 1;

    public int EntryCount => Starts[^1];

    public int[] Starts { get; } = starts;

    public int[] Indices { get; } = indices;

    public double[] Values { get; } = values;

    /// <summary>Turns counts into their running totals, as the starts of compressed lines are, and returns the last.</summary>
    public static int Accumulate(Span<int> counts)
    {
        for (int k = 1; k < counts.Length; k++)
        {
            counts[k] += counts[k - 1];
        }
        return counts[^1];
    }

    public ReadOnlySpan<int> IndicesOf(int column) => Indices.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    public ReadOnlySpan<double> ValuesOf(int column) => Values.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    /// <summary>The place of an entry in <see cref="Values"/>, or −1 where the pattern has none.</summary>
    public int Find(int row, int column)
    {
        int offset = IndicesOf(column).BinarySearch(row);
        return offset < 0 ? -1 : Starts[column] + offset;
    }

    /// <summary>The same pattern with a private copy of the values.</summary>
    public SparseMatrix Copy() => new(RowCount, Starts, Indices, [.. Values]);

    public SparseMatrix Transpose()
    {
        int[] rowStarts = new int[RowCount + 1];
        foreach (int row in Indices.AsSpan(0, EntryCount))
        {
            rowStarts[row + 1]++;
        }
        Accumulate(rowStarts);

        int[] next = [.. rowStarts];
        int[] columns = new int[EntryCount];
        double[] entries = new double[EntryCount];
        for (int j = 0; j < ColumnCount; j++)
        {
            for (int p = Starts[j]; p < Starts[j + 1]; p++)
            {
                int place = next[Indices[p]]++;
                columns[place] = j;
                entries[place] = Values[p];
            }
        }
        return new SparseMatrix(ColumnCount, rowStarts, columns, entries);
    }

    /// <summary>result += Ax. Columns where x is zero cost nothing.</summary>
    public void AddProduct(ReadOnlySpan<double> x, Span<double> result)
    {
        int[] columnStarts = Starts, rows = Indices;
        double[] entries = Values;
        for (int j = 0; j < columnStarts.Length - 1; j++)
        {
            double factor = x[j];
            if (factor == 0)
            {
                continue;
            }
            for (int p = columnStarts[j], end = columnStarts[j + 1]; p < end; p++)
            {
                result[rows[p]] += entries[p] * factor;
            }
        }
    }
}
