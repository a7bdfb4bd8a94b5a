using System.Numerics;
using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>A right-hand side in pivot order, with one bit for each entry that may be nonzero. A solve leaves it all zero.</summary>
internal sealed class LuWork(int size)
{
    public double[] Values { get; } = new double[size];

    public ulong[] Bits { get; } = new ulong[(size + 63) / 64];
}

/// <summary>PAQ = LU, both factors by columns and indexed by pivot step. Solving only reads them, so threads can share them.</summary>
internal sealed unsafe class LuFactors(int size)
{
    public int[] RowSteps { get; } = new int[size];

    public int[] Columns { get; } = new int[size];

    public double[] Pivots { get; } = new double[size];

    public int[] LowerStarts { get; } = new int[size + 1];

    public EntryList Lower { get; } = new(2 * size);

    public int[] UpperStarts { get; } = new int[size + 1];

    public EntryList Upper { get; } = new(4 * size);

    public int EntryCount => Lower.Count + Upper.Count + size;

    /// <summary>Adds to one entry of a right-hand side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(LuWork work, int row, double value)
    {
        int step = RowSteps[row];
        work.Values[step] += value;
        work.Bits[step >> 6] |= 1UL << step;
    }

    /// <summary>
    /// Writes the solution into a cleared vector, dropping entries up to <paramref name="noise"/>. The bits are visited in
    /// order, so the cost is that of the nonzeros met, with no search of a graph.
    /// </summary>
    /// <returns>About how many entries that took.</returns>
    public int Solve(LuWork work, BlockVector solution, double noise)
    {
        int entries = work.Bits.Length;
        fixed (double* values = work.Values, lower = Lower.Values, upper = Upper.Values)
        fixed (int* lowerRows = Lower.Indices, upperRows = Upper.Indices, lowerStarts = LowerStarts, upperStarts = UpperStarts)
        fixed (ulong* bits = work.Bits)
        {
            for (int word = 0; word < work.Bits.Length; word++)
            {
                for (ulong ahead = ulong.MaxValue; (bits[word] & ahead) != 0;)
                {
                    int bit = BitOperations.TrailingZeroCount(bits[word] & ahead), step = (word << 6) + bit;
                    ahead = ulong.MaxValue << 1 << bit;
                    if (values[step] != 0)
                    {
                        entries += 2 + lowerStarts[step + 1] - lowerStarts[step];
                        Subtract(values[step], lowerStarts + step, lowerRows, lower, values, bits);
                    }
                }
            }
            for (int word = work.Bits.Length - 1; word >= 0; word--)
            {
                while (bits[word] != 0)
                {
                    int bit = BitOperations.Log2(bits[word]), step = (word << 6) + bit;
                    bits[word] ^= 1UL << bit;
                    double value = values[step] / Pivots[step];
                    values[step] = 0;
                    if (!(Math.Abs(value) <= noise))
                    {
                        solution[Columns[step]] = value;
                        entries += 4 + upperStarts[step + 1] - upperStarts[step];
                        Subtract(value, upperStarts + step, upperRows, upper, values, bits);
                    }
                }
            }
        }
        return entries;
    }

    /// <summary>Writes minus the solution for a right-hand side with many nonzeros, which are not worth keeping track of.</summary>
    public void Cancel(ReadOnlySpan<double> residuals, LuWork work, BlockVector solution)
    {
        double* result = solution.Values.Pointer;
        fixed (double* values = work.Values, lower = Lower.Values, upper = Upper.Values, pivots = Pivots)
        fixed (int* lowerRows = Lower.Indices, upperRows = Upper.Indices, lowerStarts = LowerStarts, upperStarts = UpperStarts)
        fixed (int* steps = RowSteps, columns = Columns)
        {
            for (int row = 0; row < residuals.Length; row++)
            {
                values[steps[row]] = -residuals[row];
            }
            for (int step = 0; step < size; step++)
            {
                Subtract(values[step], lowerStarts + step, lowerRows, lower, values);
            }
            for (int step = size - 1; step >= 0; step--)
            {
                double value = result[columns[step]] = values[step] / pivots[step];
                values[step] = 0;
                Subtract(value, upperStarts + step, upperRows, upper, values);
            }
        }
        BlockVector.MarkAll(solution.Mask, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double factor, int* range, int* rows, double* entries, double* values)
    {
        for (nint p = range[0], end = factor == 0 ? 0 : range[1]; p < end; p++)
        {
            values[rows[p]] -= factor * entries[p];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double factor, int* range, int* rows, double* entries, double* values, ulong* bits)
    {
        for (nint p = range[0], end = range[1]; p < end; p++)
        {
            int row = rows[p];
            values[row] -= factor * entries[p];
            bits[row >> 6] |= 1UL << row;
        }
    }
}
