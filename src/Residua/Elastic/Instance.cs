using Residua.Algebra;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Elastic;

/// <summary>
/// The numbers of one scenario in the elastic form of its <see cref="Problem"/>, unscaled. Arrays are padded with free
/// hard rows and with columns fixed at zero. What no parameter changes is shared with the base instance.
/// </summary>
internal sealed class Instance
{
    /// <summary>The base instance.</summary>
    public Instance(Problem problem, SparseMatrix byColumn, SparseMatrix byRow)
    {
        ModelData data = problem.Model.Data;
        Problem = problem;
        ByColumn = byColumn;
        ByRow = byRow;
        RowLower = Lanes.Padded(problem.RowCount, double.NegativeInfinity);
        RowUpper = Lanes.Padded(problem.RowCount, double.PositiveInfinity);
        Weights = Lanes.Padded(problem.RowCount, Rule.Hard);
        ColumnLower = Lanes.Padded(problem.ColumnCount);
        ColumnUpper = Lanes.Padded(problem.ColumnCount);
        Cost = Lanes.Padded(problem.ColumnCount);

        for (int i = 0; i < problem.RowCount; i++)
        {
            (ConstraintKind kind, int index, _, _, _, _) = problem.Sources[i];
            bool isRow = kind == ConstraintKind.Row;
            SetRow(i, (isRow ? data.RowLower : data.ColumnLower)[index], (isRow ? data.RowUpper : data.ColumnUpper)[index]);
        }
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            ColumnLower[j] = data.ColumnLower[j] - problem.ColumnMargins[2 * j];
            ColumnUpper[j] = data.ColumnUpper[j] + problem.ColumnMargins[(2 * j) + 1];
            Cost[j] = problem.Sense * data.Cost[j];
        }
    }

    /// <summary>A private instance that starts as the base, ready for <see cref="Load"/>.</summary>
    public Instance(Problem problem)
    {
        Instance shared = problem.Base;
        ScenarioEdits edits = problem.Edits;
        Problem = problem;
        ByColumn = edits.ChangesMatrix ? shared.ByColumn.Copy() : shared.ByColumn;
        ByRow = edits.ChangesMatrix ? shared.ByRow.Copy() : shared.ByRow;
        RowLower = [.. shared.RowLower];
        RowUpper = [.. shared.RowUpper];
        Weights = edits.ChangesWeights ? [.. shared.Weights] : shared.Weights;
        ColumnLower = edits.ChangesColumnBounds ? [.. shared.ColumnLower] : shared.ColumnLower;
        ColumnUpper = edits.ChangesColumnBounds ? [.. shared.ColumnUpper] : shared.ColumnUpper;
        Cost = edits.ChangesCosts ? [.. shared.Cost] : shared.Cost;
    }

    public Problem Problem { get; }

    public SparseMatrix ByColumn { get; }

    /// <summary>The transpose of <see cref="ByColumn"/>.</summary>
    public SparseMatrix ByRow { get; }

    /// <summary>Never above <see cref="RowUpper"/>: sides that may cross are separate rows. A dropped row is free.</summary>
    public double[] RowLower { get; }

    public double[] RowUpper { get; }

    /// <summary>The weight of each row; infinite for a hard one.</summary>
    public double[] Weights { get; }

    /// <summary>May lie above <see cref="ColumnUpper"/>, which is a conflict.</summary>
    public double[] ColumnLower { get; }

    public double[] ColumnUpper { get; }

    /// <summary>The linear part of the minimised objective.</summary>
    public double[] Cost { get; }

    /// <summary>Takes a value for each parameter; NaN stands for the model's own. Nothing of the last scenario remains.</summary>
    /// <exception cref="InputException">A value has no meaning for its parameter.</exception>
    public void Load(ReadOnlySpan<double> scenario) => Problem.Edits.Apply(scenario, this);

    /// <summary>Sets a row from the bounds of its source.</summary>
    public void SetRow(int row, double lower, double upper)
    {
        ref readonly RowSource source = ref Problem.Sources[row];
        RowLower[row] = source.HasLower ? lower - source.Margin : double.NegativeInfinity;
        RowUpper[row] = source.HasUpper ? upper + source.Margin : double.PositiveInfinity;
        if (Problem.Base is null || Problem.Options.Weights == Weighting.Relative)
        {
            double size = Problem.Options.Weights == Weighting.Relative ? Math.Abs(source.HasLower ? lower : upper) : 1;
            Weights[row] = source.Terms.IsHard ? Rule.Hard : source.Terms.Weight / (size > 0 && double.IsFinite(size) ? size : 1);
        }
    }

    /// <summary>The first column whose hard bounds cross, or −1.</summary>
    public int CrossedColumn()
    {
        for (int j = 0; j < Problem.ColumnCount; j++)
        {
            if (ColumnLower[j] > ColumnUpper[j])
            {
                return j;
            }
        }
        return -1;
    }
}
