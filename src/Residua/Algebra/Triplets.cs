namespace Residua.Algebra;

/// <summary>
/// Collects the entries of a sparse matrix in any order. They are kept in blocks that are never copied, so that memory
/// stays near the size of the data, and sorted only where a column is out of order.
/// </summary>
internal sealed class Triplets(int capacity = 0)
{
    private const int LargestBlock = 1 << 18;
    private const int ShortColumn = 32;

    private readonly List<Entry[]> filled = [];
    private Entry[] block = new Entry[Math.Max(capacity, 128)];
    private int used;

    public int Count { get; private set; }

    /// <summary>After <see cref="ToMatrix"/>, the first place that was given twice, or (−1, −1).</summary>
    public (int Row, int Column) FirstRepeat { get; private set; } = (-1, -1);

    public void Add(int row, int column, double value)
    {
        if (used == block.Length)
        {
            filled.Add(block);
            block = new Entry[Math.Min(2 * used, LargestBlock)];
            used = 0;
        }
        block[used++] = new Entry(row, column, value);
        Count++;
    }

    /// <summary>Entries in the same place add up.</summary>
    public SparseMatrix ToMatrix(int rowCount, int columnCount, bool keepsZeros = true)
    {
        int[] starts = new int[columnCount + 2];
        for (int k = 0; k <= filled.Count; k++)
        {
            foreach (Entry entry in Block(k))
            {
                starts[entry.Column + 2]++;
            }
        }
        SparseMatrix.Accumulate(starts);

        int[] rows = new int[Count];
        double[] values = new double[Count];
        for (int k = 0; k <= filled.Count; k++)
        {
            foreach (Entry entry in Block(k))
            {
                int place = starts[entry.Column + 1]++;
                rows[place] = entry.Row;
                values[place] = entry.Value;
            }
        }

        int kept = 0;
        for (int j = 0, from = 0; j < columnCount; j++)
        {
            int to = starts[j + 1];
            Sort(rows, values, from, to);
            starts[j + 1] = kept = Merge(rows, values, j, from, to, kept, keepsZeros);
            from = to;
        }
        Array.Resize(ref starts, columnCount + 1);
        Array.Resize(ref rows, kept);
        Array.Resize(ref values, kept);
        return new SparseMatrix(rowCount, starts, rows, values);
    }

    private static void Sort(int[] rows, double[] values, int from, int to)
    {
        for (int p = from + 1; p < to; p++)
        {
            int row = rows[p], q = p;
            if (rows[p - 1] <= row)
            {
                continue;
            }
            if (to - from > ShortColumn)
            {
                Array.Sort(rows, values, from, to - from);
                return;
            }

            double value = values[p];
            for (; q > from && rows[q - 1] > row; q--)
            {
                rows[q] = rows[q - 1];
                values[q] = values[q - 1];
            }
            rows[q] = row;
            values[q] = value;
        }
    }

    private ReadOnlySpan<Entry> Block(int k) => k < filled.Count ? filled[k] : new ReadOnlySpan<Entry>(block, 0, used);

    private int Merge(int[] rows, double[] values, int column, int from, int to, int kept, bool keepsZeros)
    {
        for (int p = from; p < to;)
        {
            int row = rows[p];
            double sum = values[p++];
            while (p < to && rows[p] == row)
            {
                sum += values[p++];
                FirstRepeat = FirstRepeat.Row < 0 ? (row, column) : FirstRepeat;
            }
            if (keepsZeros || sum != 0)
            {
                rows[kept] = row;
                values[kept++] = sum;
            }
        }
        return kept;
    }

    private readonly struct Entry(int row, int column, double value)
    {
        public readonly int Row = row;
        public readonly int Column = column;
        public readonly double Value = value;
    }
}
