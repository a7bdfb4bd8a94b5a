namespace Residua.Algebra;

/// <summary>Collects the entries of a sparse matrix in any order. Entries in the same place add up.</summary>
internal sealed class Triplets(int capacity = 0)
{
    private readonly List<(int Row, int Column, double Value)> entries = new(capacity);

    public int Count => entries.Count;

    public void Add(int row, int column, double value) => entries.Add((row, column, value));

    public SparseMatrix ToMatrix(int rowCount, int columnCount)
    {
        int[] starts = new int[rowCount + 1];
        foreach ((int row, _, _) in entries)
        {
            starts[row + 1]++;
        }
        for (int i = 0; i < rowCount; i++)
        {
            starts[i + 1] += starts[i];
        }

        int[] next = [.. starts];
        int[] columns = new int[Count];
        double[] values = new double[Count];
        foreach ((int row, int column, double value) in entries)
        {
            int place = next[row]++;
            columns[place] = column;
            values[place] = value;
        }

        // Transposing sorts each column by row, which puts repeated entries side by side.
        return MergeRepeats(new SparseMatrix(columnCount, starts, columns, values).Transpose());
    }

    private static SparseMatrix MergeRepeats(SparseMatrix sorted)
    {
        int[] starts = new int[sorted.ColumnCount + 1], rows = sorted.Indices;
        double[] values = sorted.Values;
        int kept = 0;
        for (int j = 0; j < sorted.ColumnCount; j++)
        {
            for (int p = sorted.Starts[j]; p < sorted.Starts[j + 1]; p++)
            {
                if (kept > starts[j] && rows[kept - 1] == rows[p])
                {
                    values[kept - 1] += values[p];
                    continue;
                }
                rows[kept] = rows[p];
                values[kept++] = values[p];
            }
            starts[j + 1] = kept;
        }
        Array.Resize(ref rows, kept);
        Array.Resize(ref values, kept);
        return new SparseMatrix(sorted.RowCount, starts, rows, values);
    }
}
