namespace Residua.Algebra;

/// <summary>
/// Factorises a square sparse matrix: singleton rows and columns first, which need no arithmetic, then the kernel by
/// Markowitz's rule with threshold pivoting. Its storage is reused, so refactorising allocates nothing.
/// </summary>
internal sealed class LuFactorizer(int size)
{
    private readonly MarkowitzKernel kernel = new(size);
    private readonly EntryList pattern = new(4 * size);
    private readonly EntryList kernelUpper = new(4 * size);
    private readonly int[] kernelUpperStarts = new int[size + 1];
    private readonly int[] rowStarts = new int[size + 1];
    private readonly int[] rowCounts = new int[size];
    private readonly int[] columnCounts = new int[size];
    private readonly int[] columnSteps = new int[size];
    private readonly int[] queue = new int[2 * size];
    private int steps;

    /// <summary>The matrix to factorise, by columns, without zeros. The caller fills this and <see cref="Starts"/>.</summary>
    public EntryList Entries { get; } = new(4 * size);

    public int[] Starts { get; } = new int[size + 1];

    /// <summary>The multiplications of the last factorisation.</summary>
    public long Operations { get; private set; }

    /// <summary>After a failed <see cref="TryFactor"/>: whether a column is a combination of those that found a pivot.</summary>
    public bool IsDependent(int column) => columnSteps[column] < 0;

    /// <param name="factors">Receives the factors.</param>
    /// <param name="dependence">A column is dependent once elimination shrinks it to this share of its size.</param>
    /// <param name="givesUp">Asked now and then. The columns that are left then count as dependent.</param>
    public bool TryFactor(LuFactors factors, double dependence, Func<bool>? givesUp = null)
    {
        Operations = steps = factors.Lower.Count = kernelUpper.Count = 0;
        Array.Fill(factors.RowSteps, -1);
        Array.Fill(columnSteps, -1);
        ListRows();
        TakeSingletons(factors, dependence);

        int singletons = steps;
        if (steps < size)
        {
            kernel.Load(Starts, Entries, factors.RowSteps, columnSteps, rowCounts, dependence);
            kernelUpperStarts[steps] = 0;
            while ((steps % 32 != 0 || givesUp?.Invoke() != true) && kernel.TryChoose(out int row, out int column))
            {
                Record(factors, row, column, kernel.Eliminate(row, column, factors.Lower, kernelUpper));
                kernelUpperStarts[steps] = kernelUpper.Count;
                long rowLength = kernelUpper.Count - kernelUpperStarts[steps - 1];
                Operations += rowLength * (factors.Lower.Count - factors.LowerStarts[steps - 1]);
            }
        }
        if (steps < size)
        {
            return false;
        }

        foreach (ref int row in factors.Lower.Indices.AsSpan(0, factors.Lower.Count))
        {
            row = factors.RowSteps[row];
        }
        AssembleUpper(factors, singletons);
        return true;
    }

    private void ListRows()
    {
        int[] rows = Entries.Indices;
        Array.Clear(rowCounts);
        foreach (int row in rows.AsSpan(0, Starts[size]))
        {
            rowCounts[row]++;
        }
        for (int i = 0, end = 0; i < size; i++)
        {
            rowStarts[i] = end += rowCounts[i];
        }
        rowStarts[size] = Starts[size];

        pattern.Count = 0;
        pattern.Reserve(Starts[size]);
        int[] columns = pattern.Indices;
        for (int j = 0; j < size; j++)
        {
            columnCounts[j] = Starts[j + 1] - Starts[j];
            for (int p = Starts[j]; p < Starts[j + 1]; p++)
            {
                columns[--rowStarts[rows[p]]] = j;
            }
        }
    }

    // Taking a singleton column leaves the other rows as they were, and the reverse, so one sweep of each finds them all.
    private void TakeSingletons(LuFactors factors, double least)
    {
        int[] rows = Entries.Indices, columns = pattern.Indices, rowSteps = factors.RowSteps;
        int tail = Enqueue(columnCounts, columnSteps);
        for (int head = 0; head < tail; head++)
        {
            int j = queue[head], place = Starts[j];
            if (columnCounts[j] != 1)
            {
                continue;
            }
            while (rowSteps[rows[place]] >= 0)
            {
                place++;
            }
            if (Math.Abs(Entries.Values[place]) <= least)
            {
                continue;
            }
            int i = rows[place];
            Record(factors, i, j, Entries.Values[place]);
            for (int p = rowStarts[i]; p < rowStarts[i + 1]; p++)
            {
                if (--columnCounts[columns[p]] == 1)
                {
                    queue[tail++] = columns[p];
                }
            }
        }

        tail = Enqueue(rowCounts, rowSteps);
        for (int head = 0; head < tail; head++)
        {
            if (rowCounts[queue[head]] == 1)
            {
                tail = TakeSingletonRow(factors, queue[head], least, tail);
            }
        }
    }

    private int TakeSingletonRow(LuFactors factors, int row, double least, int tail)
    {
        int[] rows = Entries.Indices;
        int place = rowStarts[row];
        while (columnSteps[pattern.Indices[place]] >= 0)
        {
            place++;
        }
        int j = pattern.Indices[place];
        double pivot = Entries.Values[Array.IndexOf(rows, row, Starts[j])];
        if (Math.Abs(pivot) <= least)
        {
            return tail;
        }

        for (int p = Starts[j]; p < Starts[j + 1]; p++)
        {
            int i = rows[p];
            if (i != row && factors.RowSteps[i] < 0)
            {
                factors.Lower.Add(i, Entries.Values[p] / pivot);
                if (--rowCounts[i] == 1)
                {
                    queue[tail++] = i;
                }
            }
        }
        Record(factors, row, j, pivot);
        return tail;
    }

    private int Enqueue(int[] counts, int[] taken)
    {
        int tail = 0;
        for (int k = 0; k < size; k++)
        {
            if (counts[k] == 1 && taken[k] < 0)
            {
                queue[tail++] = k;
            }
        }
        return tail;
    }

    private void Record(LuFactors factors, int row, int column, double pivot)
    {
        factors.RowSteps[row] = columnSteps[column] = steps;
        factors.Columns[steps] = column;
        factors.Pivots[steps] = pivot;
        factors.LowerStarts[++steps] = factors.Lower.Count;
    }

    // The rows taken as singletons were never updated, so their part of U is still in the original matrix.
    private void AssembleUpper(LuFactors factors, int singletons)
    {
        int[] extra = columnCounts, rowSteps = factors.RowSteps;
        Array.Clear(extra);
        foreach (int column in kernelUpper.Indices.AsSpan(0, kernelUpper.Count))
        {
            extra[column]++;
        }

        EntryList upper = factors.Upper;
        upper.Count = 0;
        upper.Reserve(Starts[size] + kernelUpper.Count);
        for (int step = 0; step < size; step++)
        {
            int j = factors.Columns[step], before = Math.Min(step, singletons);
            for (int p = Starts[j]; p < Starts[j + 1]; p++)
            {
                if (rowSteps[Entries.Indices[p]] < before)
                {
                    upper.Add(rowSteps[Entries.Indices[p]], Entries.Values[p]);
                }
            }
            (extra[j], upper.Count) = (upper.Count, upper.Count + extra[j]);
            factors.UpperStarts[step + 1] = upper.Count;
        }
        for (int step = singletons; step < size; step++)
        {
            for (int p = kernelUpperStarts[step]; p < kernelUpperStarts[step + 1]; p++)
            {
                int place = extra[kernelUpper.Indices[p]]++;
                upper.Indices[place] = step;
                upper.Values[place] = kernelUpper.Values[p];
            }
        }
    }
}
