using System.Numerics.Tensors;

namespace Residua.Algebra;

/// <summary>
/// LU with partial pivoting of a small symmetric matrix. Unlike <see cref="SparseLdl"/> it is stable however small the
/// diagonal is, at a cost that grows as the cube of the size.
/// </summary>
internal sealed class DenseLu(SparseMatrix edges)
{
    private readonly int size = edges.ColumnCount;
    private readonly double[][] rows = [.. Enumerable.Range(0, edges.ColumnCount).Select(_ => new double[edges.ColumnCount])];
    private readonly double[] scales = new double[edges.ColumnCount];
    private readonly int[] swaps = new int[edges.ColumnCount];

    /// <inheritdoc cref="SparseLdl.Factor" path="/param[@name='entries' or @name='diagonal']"/>
    public void Factor(double[] entries, double[] diagonal)
    {
        Assemble(entries, diagonal);
        for (int k = 0; k < size; k++)
        {
            int best = k;
            for (int i = k + 1; i < size; i++)
            {
                best = Math.Abs(rows[i][k]) > Math.Abs(rows[best][k]) ? i : best;
            }
            (rows[k], rows[best], swaps[k]) = (rows[best], rows[k], best);
            double pivot = rows[k][k] = rows[k][k] == 0 ? double.PositiveInfinity : rows[k][k];
            for (int i = k + 1; i < size; i++)
            {
                if ((rows[i][k] /= pivot) != 0)
                {
                    Span<double> rest = rows[i].AsSpan(k + 1);
                    TensorPrimitives.MultiplyAdd(rows[k].AsSpan(k + 1), -rows[i][k], rest, rest);
                }
            }
        }
    }

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public void Solve(Span<double> vector)
    {
        Span<double> x = vector[..size];
        TensorPrimitives.Multiply(x, scales, x);
        for (int k = 0; k < size; k++)
        {
            (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
            x[k] -= TensorPrimitives.Dot<double>(rows[k].AsSpan(0, k), x[..k]);
        }
        for (int k = size - 1; k >= 0; k--)
        {
            x[k] = (x[k] - TensorPrimitives.Dot<double>(rows[k].AsSpan(k + 1), x[(k + 1)..])) / rows[k][k];
        }
        TensorPrimitives.Multiply(x, scales, x);
    }

    // Large diagonal entries are scaled to one, so that they do not win the pivot search for other columns.
    private void Assemble(double[] entries, double[] diagonal)
    {
        for (int k = 0; k < size; k++)
        {
            Array.Clear(rows[k]);
            scales[k] = 1 / Math.Sqrt(Math.Max(1, Math.Abs(diagonal[k])));
            rows[k][k] = Math.Clamp(diagonal[k], -1, 1);
        }
        for (int j = 0; j < size; j++)
        {
            for (int p = edges.Starts[j]; p < edges.Starts[j + 1]; p++)
            {
                int i = edges.Indices[p];
                rows[i][j] = rows[j][i] = entries[p] * scales[i] * scales[j];
            }
        }
    }
}
