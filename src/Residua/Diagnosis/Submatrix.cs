using Residua.Algebra;

namespace Residua.Diagnosis;

/// <summary>Some rows of a model's matrix, without zeros, over the columns that they use.</summary>
internal sealed class Submatrix
{
    /// <param name="system">The whole model.</param>
    /// <param name="rows">In rising order.</param>
    public Submatrix(Inequalities system, int[] rows)
    {
        SparseMatrix whole = system.ByRow;
        int[] starts = new int[rows.Length + 1], places = new int[whole.RowCount];
        int[] indices = new int[rows.Sum(row => whole.IndicesOf(row).Length)];
        double[] values = new double[indices.Length];
        int count = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            for (int p = whole.Starts[rows[i]]; p < whole.Starts[rows[i] + 1]; p++)
            {
                if (whole.Values[p] != 0)
                {
                    places[whole.Indices[p]] = 1;
                    (indices[count], values[count]) = (whole.Indices[p], whole.Values[p]);
                    count++;
                }
            }
            starts[i + 1] = count;
        }

        var columns = new List<int>();
        for (int j = 0; j < places.Length; j++)
        {
            if (places[j] != 0)
            {
                places[j] = columns.Count;
                columns.Add(j);
            }
        }
        foreach (ref int index in indices.AsSpan(0, count))
        {
            index = places[index];
        }
        (Rows, Columns, ByRow) = (rows, [.. columns], new SparseMatrix(columns.Count, starts, indices, values));
    }

    /// <summary>The number of each row in the whole model, in rising order.</summary>
    public int[] Rows { get; }

    /// <summary>The number of each column in the whole model, in rising order.</summary>
    public int[] Columns { get; }

    public SparseMatrix ByRow { get; }

    public SparseMatrix ByColumn => field ??= ByRow.Transpose();
}
