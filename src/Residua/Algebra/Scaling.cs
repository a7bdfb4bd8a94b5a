using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// Factors R and C that bring the entries of RAC near one. They are powers of two, so scaling adds no round-off.
/// Both arrays are padded.
/// </summary>
internal sealed record Scaling(double[] Rows, double[] Columns)
{
    private const int GeometricPasses = 4;

    // An entry this far below the largest of its line is treated as noise, and does not drag the geometric mean down.
    private const double SmallestRatio = 1e-8;

    public static Scaling Of(SparseMatrix byColumn, SparseMatrix byRow)
    {
        var scaling = new Scaling(Lanes.Padded(byColumn.RowCount, 1), Lanes.Padded(byColumn.ColumnCount, 1));
        for (int pass = 0; pass < GeometricPasses; pass++)
        {
            Balance(byRow, scaling.Columns, scaling.Rows, geometric: true);
            Balance(byColumn, scaling.Rows, scaling.Columns, geometric: true);
        }
        Balance(byRow, scaling.Columns, scaling.Rows, geometric: false);
        return scaling;
    }

    /// <summary>
    /// The factor that balances one column, given those of the rows: by the mean of its extremes, or by its largest entry.
    /// </summary>
    public static double Balancing(SparseMatrix lines, int line, double[] across, bool geometric)
    {
        double largest = 0, smallest = double.PositiveInfinity;
        for (int p = lines.Starts[line]; p < lines.Starts[line + 1]; p++)
        {
            double size = Math.Abs(lines.Values[p]) * across[lines.Indices[p]];
            if (size > 0)
            {
                largest = double.MaxNative(largest, size);
                smallest = double.MinNative(smallest, size);
            }
        }
        return largest == 0 ? 1
            : 1 / PowerOfTwo(geometric ? Math.Sqrt(largest) * Math.Sqrt(Math.Max(smallest, SmallestRatio * largest)) : largest);
    }

    /// <summary>The power of two nearest a positive number, kept well inside the range of a double.</summary>
    public static double PowerOfTwo(double value) => Math.ScaleB(1, Math.Clamp(Math.ILogB(value * Math.Sqrt(2)), -200, 200));

    private static void Balance(SparseMatrix lines, double[] across, double[] factors, bool geometric)
    {
        for (int k = 0; k < lines.ColumnCount; k++)
        {
            factors[k] = Balancing(lines, k, across, geometric);
        }
    }
}
