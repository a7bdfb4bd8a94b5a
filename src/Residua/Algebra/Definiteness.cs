using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>Tells a convex quadratic form from an indefinite one, whatever the units of its variables.</summary>
internal static class Definiteness
{
    // Rounding to six digits moves the eigenvalues of a matrix with unit diagonal by less than this times the length of a row.
    private const double Rounding = 1e-5;

    // Up to this size a plain Cholesky factorisation is over before the sparse one has been compiled.
    private const int LargestDense = 100;

    /// <summary>Whether H is positive semidefinite but for what printing its entries to six digits can do.</summary>
    public static bool IsPositiveSemidefinite(Hessian hessian)
    {
        if (ScaleToUnitDiagonal(hessian) is not { } lower)
        {
            return false;
        }

        int size = lower.ColumnCount;
        double[] sums = new double[size], diagonal = new double[size];
        for (int j = 0; j < size; j++)
        {
            for (int p = lower.Starts[j]; p < lower.Starts[j + 1]; p++)
            {
                double entry = Math.Abs(lower.Values[p]);
                sums[j] += entry;
                sums[lower.Indices[p]] += entry;
                diagonal[j] += entry * entry;
                diagonal[lower.Indices[p]] += entry * entry;
            }
        }

        bool dominant = true;
        for (int j = 0; j < size; j++)
        {
            diagonal[j] = 1 + (Rounding * Math.Sqrt(1 + diagonal[j]));
            dominant &= sums[j] < diagonal[j];
        }
        return dominant || (size <= LargestDense ? HasDenseCholesky(lower, diagonal) : HasSparseCholesky(lower, diagonal));
    }

    // The strict lower triangle on the variables that appear, or null where one or two of them already show indefiniteness.
    private static SparseMatrix? ScaleToUnitDiagonal(Hessian hessian)
    {
        ReadOnlySpan<(int Row, int Column, double Value)> entries = hessian.Entries;
        int[] variables = new int[entries.Length], rows = new int[entries.Length], starts = new int[entries.Length + 1];
        double[] roots = new double[entries.Length], values = new double[entries.Length];
        int size = 0, count = 0, current = -1;
        foreach ((int row, int column, double value) in entries)
        {
            if (row == column)
            {
                if (!(value > 0))
                {
                    return null;
                }
                variables[size] = row;
                roots[size++] = Math.Sqrt(value);
            }
        }
        foreach ((int row, int column, double value) in entries)
        {
            if (row == column)
            {
                starts[++current + 1] = count;
                continue;
            }
            int place = Array.BinarySearch(variables, 0, size, row);
            if (place < 0 || current < 0 || variables[current] != column || !(Math.Abs(value) < 2 * roots[place] * roots[current]))
            {
                return null;
            }
            rows[count] = place;
            values[count] = value / roots[place] / roots[current];
            starts[current + 1] = ++count;
        }
        return new SparseMatrix(size, starts[..(size + 1)], rows, values);
    }

    private static bool HasDenseCholesky(SparseMatrix lower, double[] diagonal)
    {
        int size = diagonal.Length;
        double[] columns = new double[size * size];
        for (int j = 0; j < size; j++)
        {
            double pivot = diagonal[j] + columns[(j * size) + j];
            if (!(pivot > 0))
            {
                return false;
            }
            for (int p = lower.Starts[j]; p < lower.Starts[j + 1]; p++)
            {
                columns[(j * size) + lower.Indices[p]] += lower.Values[p];
            }
            for (int k = j + 1; k < size; k++)
            {
                double multiple = columns[(j * size) + k] / pivot;
                for (int i = k; i < size; i++)
                {
                    columns[(k * size) + i] -= multiple * columns[(j * size) + i];
                }
            }
        }
        return true;
    }

    private static bool HasSparseCholesky(SparseMatrix lower, double[] diagonal) =>
        SparseLdl.Create(new LdlPattern(lower, Lanes.Widest), threads: 1).Factor(lower.Values, diagonal, 1e-6 * Rounding) == 0;
}
