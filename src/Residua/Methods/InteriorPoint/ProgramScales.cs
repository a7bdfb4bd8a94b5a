using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Methods.InteriorPoint;

/// <summary>The powers of two that scale one stage program: one for each column and then each row, and one for the objective.</summary>
/// <param name="size">The number of columns and rows.</param>
/// <param name="inPlainUnits">
/// Leaves the columns unscaled, and sizes the objective by its largest term. The balanced matrix knows nothing of the
/// Hessians, and a mean says little of rows whose sizes lie far apart.
/// </param>
internal sealed class ProgramScales(int size, bool inPlainUnits)
{
    private readonly double[] scales = new double[size];

    /// <summary>What one unit of the unscaled objective becomes.</summary>
    public double ObjectiveUnit { get; private set; }

    /// <summary>The number of linear and squared terms in the objective.</summary>
    public int CostCount { get; private set; }

    public double this[int node] => scales[node];

    public void Choose(StageProgram program)
    {
        int columns = program.ColumnCount;
        program.Scaling.Columns.AsSpan(0, columns).CopyTo(scales);
        program.Scaling.Rows.AsSpan(0, program.RowCount).CopyTo(scales.AsSpan(columns));
        if (inPlainUnits)
        {
            scales.AsSpan(0, columns).Fill(1);
            for (int i = 0; i < program.RowCount; i++)
            {
                scales[columns + i] = Scaling.Balancing(program.ByRow, i, scales, geometric: false);
            }
        }
        foreach (CurvedRow row in program.CurvedRows)
        {
            scales[columns + row.Row] = 1 / Scaling.PowerOfTwo(LargestTerm(program.ByRow, row));
        }
        ObjectiveUnit = 1 / Scaling.PowerOfTwo(ObjectiveSize(program));
    }

    private double LargestTerm(SparseMatrix rows, CurvedRow row)
    {
        double largest = row.Hessian!.LargestEntry(scales);
        for (int p = rows.Starts[row.Row]; p < rows.Starts[row.Row + 1]; p++)
        {
            largest = Math.Max(largest, Math.Abs(rows.Values[p]) * scales[rows.Indices[p]]);
        }
        return largest;
    }

    // The geometric mean of the costs, prices, stiffnesses and curvatures.
    private double ObjectiveSize(StageProgram program)
    {
        long exponents = 0, count = 0;
        int largest = int.MinValue, columns = program.ColumnCount;
        for (int j = 0; j < columns; j++)
        {
            Include(program.ColumnLower[j] < program.ColumnUpper[j] ? program.Cost[j] * scales[j] : 0);
        }
        foreach ((int i, int j, double value) in Hessian.EntriesOf(program.Hessian))
        {
            Include(i == j ? value * scales[j] * scales[j] : 0);
        }
        CostCount = (int)count;
        for (int j = 0; CostCount == 1 && j < columns; j++)
        {
            // A lone cost is the largest shift's, and any one of its rows may have to pay for it.
            for (int p = program.ByColumn.Starts[j]; program.Cost[j] != 0 && p < program.ByColumn.Starts[j + 1]; p++)
            {
                double price = program.Cost[j] / (program.ByColumn.Values[p] * scales[columns + program.ByColumn.Indices[p]]);
                largest = Math.Max(largest, double.IsNormal(price) ? Math.ILogB(price) : largest);
            }
        }
        for (int i = 0; i < program.RowCount; i++)
        {
            double scale = scales[columns + i];
            if (double.IsFinite(program.RowLower[i]) || double.IsFinite(program.RowUpper[i]))
            {
                Include(program.Compliance[i] > 0 ? 1 / (program.Compliance[i] * scale * scale) : program.Price[i] / scale);
            }
        }
        return count == 0 ? 1 : Math.ScaleB(1, Math.Max((int)(exponents / count), inPlainUnits ? largest - 3 : int.MinValue));

        void Include(double term)
        {
            if (double.IsNormal(term))
            {
                exponents += Math.ILogB(term);
                largest = Math.Max(largest, Math.ILogB(term));
                count++;
            }
        }
    }
}
