using Residua.Algebra;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Correction.Stages;

/// <summary>
/// The matrix of one stage. Usually it is the instance's own. A level of the ∞-norm adds the column of the largest shift,
/// and a twin for the lower side of each two-sided row. Flattened Hessians turn their rows linear and add the rows of H.
/// </summary>
internal sealed class StageMatrix
{
    private readonly Instance instance;
    private readonly int stage;
    private readonly CurvedRow[] flattened;
    private readonly List<(int Row, int Column, double Value)> entries = [];
    private readonly (int ByColumn, int ByRow)[] places = [];

    public StageMatrix(Instance instance, int stage, CurvedRow[] flattened)
    {
        Problem problem = instance.Problem;
        (this.instance, this.stage, this.flattened) = (instance, stage, flattened);
        HasLargestShift = stage < problem.LevelCount && problem.Options.Norm == Norm.LInfinity;
        Twins = HasLargestShift
            ? [.. Enumerable.Range(0, problem.RowCount)
                .Where(i => problem.RowLevels[i] == stage && problem.Sources[i] is { HasLower: true, HasUpper: true })]
            : [];
        Flat = FlatRows(problem);
        FlatColumns = Flat is null ? [] : [.. Enumerable.Range(0, problem.ColumnCount).Where(j => !Flat.IndicesOf(j).IsEmpty)];
        (ByColumn, ByRow, Scaling) = (instance.ByColumn, instance.ByRow, problem.Scaling);
        if (!HasLargestShift && Flat is null)
        {
            return;
        }

        ListEntries(problem.Base, new double[problem.ColumnCount]);
        var triplets = new Triplets(entries.Count);
        entries.ForEach(entry => triplets.Add(entry.Row, entry.Column, entry.Value));
        ByColumn = triplets.ToMatrix(FirstFlatRow + FlatColumns.Length, problem.ColumnCount + (HasLargestShift ? 1 : 0));
        ByRow = ByColumn.Transpose();
        Scaling = ExtendScaling(problem);
        Varies = flattened.Length > 0 || problem.Edits.ChangesMatrix || (HasLargestShift && problem.Edits.ChangesWeights);
        places = Varies ? [.. entries.Select(entry => (ByColumn.Find(entry.Row, entry.Column), ByRow.Find(entry.Column, entry.Row)))] : [];
    }

    public SparseMatrix ByColumn { get; }

    public SparseMatrix ByRow { get; }

    public Scaling Scaling { get; }

    /// <summary>Whether the last column is the largest weighted shift.</summary>
    public bool HasLargestShift { get; }

    /// <summary>The rows whose lower sides follow the problem's rows.</summary>
    public int[] Twins { get; }

    /// <summary>H, the sum of the flattened Hessians, if there are any.</summary>
    public SparseMatrix? Flat { get; }

    /// <summary>The nonzero rows of H, which come last.</summary>
    public int[] FlatColumns { get; }

    public int FirstFlatRow => instance.Problem.RowCount + Twins.Length;

    /// <summary>Whether this is a copy whose values change from one scenario to the next.</summary>
    public bool Varies { get; }

    /// <summary>Takes the scenario's values, and the tangents of the flattened rows at a point of the face.</summary>
    public void Refresh(double[] x)
    {
        if (!Varies)
        {
            return;
        }

        ListEntries(instance, x);
        Array.Clear(ByColumn.Values);
        Array.Clear(ByRow.Values);
        for (int e = 0; e < places.Length; e++)
        {
            ByColumn.Values[places[e].ByColumn] += entries[e].Value;
            ByRow.Values[places[e].ByRow] += entries[e].Value;
        }
    }

    private SparseMatrix? FlatRows(Problem problem)
    {
        Hessian? objective = problem.StageKind(stage) == Stage.Normal ? problem.Hessian : null;
        if (objective is null && flattened.Length == 0)
        {
            return null;
        }

        var sum = new Triplets();
        foreach (CurvedRow row in flattened.Append(new CurvedRow(-1, objective, null)))
        {
            foreach ((int i, int j, double value) in Hessian.EntriesOf(row.Hessian))
            {
                sum.Add(i, j, row.Sign * value);
                sum.Add(j, i, i == j ? 0 : row.Sign * value);
            }
        }
        return sum.ToMatrix(problem.ColumnCount, problem.ColumnCount);
    }

    private void ListEntries(Instance source, double[] x)
    {
        Problem problem = source.Problem;
        entries.Clear();
        for (int i = 0; i < problem.RowCount; i++)
        {
            ListRow(i, source.ByRow, i);
            if (HasLargestShift && problem.RowLevels[i] == stage)
            {
                entries.Add((i, problem.ColumnCount, (problem.Sources[i].HasUpper ? -1 : 1) / source.Weights[i]));
            }
        }
        for (int twin = 0; twin < Twins.Length; twin++)
        {
            ListRow(problem.RowCount + twin, source.ByRow, Twins[twin]);
            entries.Add((problem.RowCount + twin, problem.ColumnCount, 1 / source.Weights[Twins[twin]]));
        }
        for (int f = 0; f < FlatColumns.Length; f++)
        {
            ListRow(FirstFlatRow + f, Flat!, FlatColumns[f]);
        }
        foreach (CurvedRow row in flattened)
        {
            foreach ((int i, int j, double value) in row.Hessian!.Entries)
            {
                entries.Add((row.Row, i, value * x[j]));
                entries.Add((row.Row, j, i == j ? 0 : value * x[i]));
            }
        }
    }

    private void ListRow(int row, SparseMatrix rows, int sourceRow)
    {
        for (int p = rows.Starts[sourceRow]; p < rows.Starts[sourceRow + 1]; p++)
        {
            entries.Add((row, rows.Indices[p], rows.Values[p]));
        }
    }

    private Scaling ExtendScaling(Problem problem)
    {
        double[] rows = Lanes.Padded(ByColumn.RowCount, 1), columns = Lanes.Padded(ByColumn.ColumnCount, 1);
        Array.Copy(problem.Scaling.Rows, rows, problem.RowCount);
        Array.Copy(problem.Scaling.Columns, columns, problem.ColumnCount);
        for (int twin = 0; twin < Twins.Length; twin++)
        {
            rows[problem.RowCount + twin] = rows[Twins[twin]];
        }
        for (int i = FirstFlatRow; i < ByColumn.RowCount; i++)
        {
            rows[i] = Scaling.Balancing(ByRow, i, columns, geometric: false);
        }
        if (HasLargestShift)
        {
            columns[problem.ColumnCount] = Scaling.Balancing(ByColumn, problem.ColumnCount, rows, geometric: true);
        }
        return new Scaling(rows, columns);
    }
}
