using Residua.Algebra;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Modeling;

namespace Residua.Correction.Stages;

/// <summary>
/// Crossover for quadratic rows: sequential quadratic programming, with each step d found by pivoting, which resolves
/// multipliers of very different sizes and ends with exact zeros. A row is its tangent plus a column s that stands for
/// ½d'Hd. The objective carries that curvature at the last multipliers, and the tangents at earlier points bound s from
/// below, which holds back a step where those multipliers are zero.
/// </summary>
internal sealed class TangentSteps<T>(StageProgram program, StagePoint point, bool inPlainUnits) where T : unmanaged, ILane<T>
{
    private const int MostCuts = 12;
    private const double Weak = 1e-6, Diverged = 1e40, Reach = 10;

    private readonly List<double[]> earlier = [];

    // Pivoting would follow a slope of round-off any distance, so a step stays within a box around the point.
    private readonly double radius = Reach * Math.Max(1, point.X.Max(Math.Abs));
    private readonly double[] product = new double[program.ColumnCount];

    /// <summary>Moves the point and its multipliers by one step. False if there is none to be had.</summary>
    public bool Advance(bool withoutWeakRows, PivotSettings settings, Deadline deadline)
    {
        if (!point.X.Concat(point.Y).All(value => Math.Abs(value) < Diverged))
        {
            return false;
        }

        double[] before = [.. point.X, .. point.Y];
        int[] weak = withoutWeakRows ? DropWeakMultipliers() : [];
        StageProgram local = Linearise();
        foreach (int row in weak)
        {
            (local.RowLower[row], local.RowUpper[row]) = (double.NegativeInfinity, double.PositiveInfinity);
        }
        if (Solve(local, settings, deadline) is not { } step)
        {
            return false;
        }

        earlier.Insert(0, [.. point.X]);
        for (int j = 0; j < program.ColumnCount; j++)
        {
            point.X[j] = step.X[j] == program.ColumnLower[j] - point.X[j] ? program.ColumnLower[j]
                : step.X[j] == program.ColumnUpper[j] - point.X[j] ? program.ColumnUpper[j]
                : point.X[j] + step.X[j];
        }
        Array.Copy(step.Y, point.Y, program.RowCount);
        return !before.SequenceEqual([.. point.X, .. point.Y]);
    }

    private StagePoint? Solve(StageProgram local, PivotSettings settings, Deadline deadline)
    {
        var step = new StagePoint(local);
        Array.Copy(point.Y, step.Y, program.RowCount);
        var solver = new ActiveSetSolver<T>(local);
        solver.StartFromPoint(step, hasMultipliers: true, deadline);
        if (solver.Solve(settings.Tightened(100), deadline) == StageEnd.Optimal && solver.Sharpen(settings, deadline) == StageEnd.Optimal)
        {
            solver.Write(step, StageEnd.Optimal);
            return step;
        }
        if (deadline.HasPassed)
        {
            return null;
        }
        solver.StartFromSlacks();
        return solver.Solve(step, settings with { IsFar = true }, deadline) == StageEnd.Optimal ? step : null;
    }

    /// <summary>
    /// A quadratic row that only touches the optimal face needs no multiplier, yet one of ε and a slide of √ε along the row
    /// bear each other out to round-off. Starting without it finds the exact face.
    /// </summary>
    private int[] DropWeakMultipliers()
    {
        double largest = 0;
        for (int i = 0; i < program.RowCount; i++)
        {
            largest = Math.Max(largest, Math.Abs(point.Y[i]) / program.Scaling.Rows[i]);
        }
        int[] weak = [.. program.CurvedRows.Select(row => row.Row)
            .Where(i => point.Y[i] != 0 && Math.Abs(point.Y[i]) < Weak * largest * program.Scaling.Rows[i])];
        Array.ForEach(weak, i => point.Y[i] = 0);
        return weak;
    }

    private StageProgram Linearise()
    {
        int rows = program.RowCount, columns = program.ColumnCount;
        double[] activity = new double[rows];
        List<double> cuts = [];
        Triplets entries = Tangents(activity);
        AddCuts(entries, cuts);
        SparseMatrix byColumn = entries.ToMatrix(rows + cuts.Count, columns + program.CurvedRows.Length),
            byRow = byColumn.Transpose();
        var local = new StageProgram(byColumn, byRow, Balance(byColumn, byRow)) { Hessian = Curvature() };

        Array.Copy(program.Cost, local.Cost, columns);
        program.Hessian?.AddProduct(1, point.X, local.Cost);
        for (int j = 0; j < local.ColumnCount; j++)
        {
            local.ColumnLower[j] = j < columns ? Math.Max(program.ColumnLower[j] - point.X[j], -radius) : 0;
            local.ColumnUpper[j] = j < columns ? Math.Min(program.ColumnUpper[j] - point.X[j], radius) : double.PositiveInfinity;
        }
        for (int i = 0; i < rows; i++)
        {
            (local.RowLower[i], local.RowUpper[i]) = (program.RowLower[i] - activity[i], program.RowUpper[i] - activity[i]);
            (local.Price[i], local.Compliance[i]) = (program.Price[i], program.Compliance[i]);
        }
        cuts.CopyTo(local.RowUpper, rows);
        return local;
    }

    private Triplets Tangents(double[] activity)
    {
        SparseMatrix matrix = program.ByColumn;
        var entries = new Triplets(matrix.EntryCount);
        for (int j = 0; j < program.ColumnCount; j++)
        {
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                entries.Add(matrix.Indices[p], j, matrix.Values[p]);
                activity[matrix.Indices[p]] += matrix.Values[p] * point.X[j];
            }
        }
        foreach ((int k, CurvedRow row) in program.CurvedRows.Index())
        {
            activity[row.Row] += AddGradient(entries, row.Row, row.Hessian!, 1, point.X);
            entries.Add(row.Row, program.ColumnCount + k, row.Sign);
        }
        return entries;
    }

    // With e the way to an earlier point, ½d'Hd ≥ e'Hd − ½e'He. A cut too near to differ from the tangent is left out.
    private void AddCuts(Triplets entries, List<double> bounds)
    {
        foreach (double[] other in earlier.Take(MostCuts))
        {
            double[] way = [.. other.Zip(point.X, (there, here) => there - here)];
            foreach ((int k, CurvedRow row) in program.CurvedRows.Index())
            {
                double size = row.Sign * (row.Hessian!.Value(point.X) + row.Hessian.Entries[0].Value);
                if (row.Sign * row.Hessian.Value(way) > 1e-8 * size)
                {
                    entries.Add(program.RowCount + bounds.Count, program.ColumnCount + k, -1);
                    bounds.Add(AddGradient(entries, program.RowCount + bounds.Count, row.Hessian, row.Sign, way));
                }
            }
        }
    }

    /// <summary>Adds factor·Hx to a row, and returns factor·½x'Hx.</summary>
    private double AddGradient(Triplets entries, int row, Hessian hessian, double factor, double[] x)
    {
        hessian.AddProduct(factor, x, product);
        foreach ((int i, int j, _) in hessian.Entries)
        {
            if (i == j && product[j] != 0)
            {
                entries.Add(row, j, product[j]);
                product[j] = 0;
            }
        }
        return factor * hessian.Value(x);
    }

    private Scaling Balance(SparseMatrix byColumn, SparseMatrix byRow)
    {
        double[] rows = Lanes.Padded(byColumn.RowCount, 1), columns = Lanes.Padded(byColumn.ColumnCount, 1);
        for (int j = 0; j < byColumn.ColumnCount; j++)
        {
            columns[j] = j >= program.ColumnCount ? 0 : inPlainUnits ? 1 : program.Scaling.Columns[j];
        }
        for (int i = 0; i < byColumn.RowCount; i++)
        {
            rows[i] = Scaling.Balancing(byRow, i, columns, geometric: false);
        }
        foreach ((int k, CurvedRow row) in program.CurvedRows.Index())
        {
            columns[program.ColumnCount + k] = 1 / rows[row.Row];
        }
        for (int i = program.RowCount; i < byColumn.RowCount; i++)
        {
            rows[i] = Scaling.Balancing(byRow, i, columns, geometric: false);
        }
        return new Scaling(rows, columns);
    }

    // The Hessian of the Lagrangian.
    private Hessian? Curvature()
    {
        List<(int, int, double)> terms = [];
        Add(program.Hessian, 1);
        foreach (CurvedRow row in program.CurvedRows)
        {
            Add(row.Hessian, row.Sign * Math.Max(0, row.Sign * point.Y[row.Row]));
        }
        return Hessian.OfTerms(terms);

        void Add(Hessian? hessian, double factor)
        {
            foreach ((int i, int j, double value) in factor == 0 ? [] : hessian?.Terms() ?? [])
            {
                terms.Add((i, j, factor * value));
            }
        }
    }
}
