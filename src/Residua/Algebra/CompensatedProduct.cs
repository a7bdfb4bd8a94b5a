using System.Numerics;
using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// Multiplies by one matrix with compensated sums: by columns for a sparse vector, and by slices of rows, one row in each lane,
/// for a dense one.
/// </summary>
internal sealed class CompensatedProduct
{
    // An entry of a slice costs about this many times less than one that is scattered.
    private const int SliceAdvantage = 3;

    private readonly int[] sliceStarts, indices, places;
    private readonly double[] entries;
    private SparseMatrix matrix;

    public CompensatedProduct(SparseMatrix matrix)
    {
        this.matrix = matrix;
        int[] next = new int[Lanes.Pad(matrix.RowCount)];
        foreach (int row in matrix.Indices.AsSpan(0, matrix.EntryCount))
        {
            next[row]++;
        }
        sliceStarts = new int[(next.Length / Lanes.MaxWidth) + 1];
        for (int slice = 0, row = 0; row < next.Length; slice++)
        {
            int longest = 0;
            for (int lane = 0; lane < Lanes.MaxWidth; lane++, row++)
            {
                (longest, next[row]) = (Math.Max(longest, next[row]), sliceStarts[slice] + lane);
            }
            sliceStarts[slice + 1] = sliceStarts[slice] + (Lanes.MaxWidth * longest);
        }

        // Slices that are mostly filling never pay.
        bool slices = sliceStarts[^1] < SliceAdvantage * (long)matrix.EntryCount;
        indices = new int[slices ? sliceStarts[^1] : 0];
        entries = new double[indices.Length];
        places = new int[slices ? matrix.EntryCount : 0];
        for (int j = 0; slices && j < matrix.ColumnCount; j++)
        {
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                indices[places[p] = next[matrix.Indices[p]]] = j;
                next[matrix.Indices[p]] += Lanes.MaxWidth;
            }
        }
        Load(matrix);
    }

    /// <summary>Takes the present values of a matrix with the same pattern.</summary>
    public void Load(SparseMatrix source)
    {
        matrix = source;
        double[] values = matrix.Values;
        for (int p = 0; p < places.Length; p++)
        {
            entries[places[p]] = values[p];
        }
    }

    /// <summary>sums += Ax, for a padded x.</summary>
    public void AddTo<T>(double[] x, CompensatedSums sums) where T : unmanaged, ILane<T>
    {
        long nonzeros = 0;
        foreach (T lane in Lanes.Of<T>(x))
        {
            nonzeros += T.Width - BitOperations.PopCount(T.Bits(T.Equal(lane, default)));
        }
        if (places.Length > 0 && SliceAdvantage * nonzeros * places.Length > (long)entries.Length * matrix.ColumnCount)
        {
            sums.AddBySlices<T>(sliceStarts, indices, entries, x);
        }
        else
        {
            sums.AddByColumns<T>(matrix.Starts, matrix.Indices, matrix.Values, x);
        }
    }
}
