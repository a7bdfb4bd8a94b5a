using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// The steepest ray of a program, as a linear program: minimise c'd over the d in a unit box that leave no bound or row,
/// and have Hd = 0 for the sum H of the Hessians. They are semidefinite, so each of them then vanishes on d.
/// </summary>
internal static class RayProgram
{
    private const double LeastSlope = 1e-7;

    public static bool TryFind(StageProgram original, int threads, double[] ray, Deadline deadline)
    {
        StageProgram cone = Build(original);
        var direction = new StagePoint(cone);
        bool solved = KktPattern.Analyse(cone, deadline)?.CreateSearch(cone, threads).Run([cone], [direction], deadline) > 0;
        double slope = 0, size = 0, length = 0;
        for (int j = 0; j < original.ColumnCount; j++)
        {
            double reach = Math.Abs(direction.X[j]) / original.Scaling.Columns[j];
            ray[j] = reach < 1e-15 ? 0 : direction.X[j];
            slope += original.Cost[j] * ray[j];
            size += Math.Abs(original.Cost[j] * ray[j]);
            length = Math.Max(length, original.Cost[j] == 0 ? 0 : reach);
        }
        return solved && length > 1e-9 && slope < -LeastSlope * size;
    }

    private static StageProgram Build(StageProgram original)
    {
        int rows = original.RowCount, columns = original.ColumnCount;
        var entries = new Triplets(original.ByColumn.EntryCount);
        for (int j = 0; j < columns; j++)
        {
            for (int p = original.ByColumn.Starts[j]; p < original.ByColumn.Starts[j + 1]; p++)
            {
                entries.Add(original.ByColumn.Indices[p], j, original.ByColumn.Values[p]);
            }
        }
        AddHessian(entries, rows, original.Hessian);
        foreach (CurvedRow row in original.CurvedRows)
        {
            bool free = double.IsInfinity(original.RowLower[row.Row]) && double.IsInfinity(original.RowUpper[row.Row]);
            AddHessian(entries, rows, free ? null : row.Hessian);
        }

        SparseMatrix byColumn = entries.ToMatrix(rows + columns, columns), byRow = byColumn.Transpose();
        var cone = new StageProgram(byColumn, byRow, Scaling.Of(byColumn, byRow));
        for (int i = 0; i < rows + columns; i++)
        {
            cone.RowLower[i] = i < rows && double.IsInfinity(original.RowLower[i]) ? double.NegativeInfinity : 0;
            cone.RowUpper[i] = i < rows && double.IsInfinity(original.RowUpper[i]) ? double.PositiveInfinity : 0;
        }
        for (int j = 0; j < columns; j++)
        {
            cone.Cost[j] = original.Cost[j];
            cone.ColumnLower[j] = double.IsInfinity(original.ColumnLower[j]) ? -original.Scaling.Columns[j] : 0;
            cone.ColumnUpper[j] = double.IsInfinity(original.ColumnUpper[j]) ? original.Scaling.Columns[j] : 0;
        }
        return cone;
    }

    // Dividing by the trace gives every Hessian the same sign and about the same size.
    private static void AddHessian(Triplets entries, int firstRow, Hessian? hessian)
    {
        ReadOnlySpan<(int Row, int Column, double Value)> terms = Hessian.EntriesOf(hessian);
        double trace = 0;
        foreach ((int row, int column, double value) in terms)
        {
            trace += row == column ? value : 0;
        }
        foreach ((int row, int column, double value) in terms)
        {
            entries.Add(firstRow + row, column, value / trace);
            if (row != column)
            {
                entries.Add(firstRow + column, row, value / trace);
            }
        }
    }
}
