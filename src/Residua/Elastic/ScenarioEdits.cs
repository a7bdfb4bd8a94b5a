using Residua.Modeling;

namespace Residua.Elastic;

/// <summary>Where each parameter of a scenario lands in an <see cref="Instance"/>, worked out once for a batch.</summary>
internal sealed class ScenarioEdits
{
    private readonly Problem problem;
    private readonly RowEdit[] rows;
    private readonly (int Parameter, int ByColumn, int ByRow)[] coefficients;
    private readonly int[] columnParameters;

    public ScenarioEdits(Problem problem)
    {
        this.problem = problem;
        ModelValues = Array.ConvertAll(problem.Targets, target => target.ValueIn(problem.Model.Data));
        var rowEdits = new List<RowEdit>();
        var coefficientEdits = new List<(int, int, int)>();
        var columnEdits = new List<int>();
        ILookup<(bool, int), int>? rowsBySource = null;

        for (int k = 0; k < problem.Targets.Length; k++)
        {
            (ParameterKind kind, int row, int column) = problem.Targets[k];
            ChangesCosts |= kind == ParameterKind.Cost;
            ChangesMatrix |= kind == ParameterKind.Coefficient;
            ChangesColumnBounds |= kind is ParameterKind.Lower or ParameterKind.Upper;
            if (row < 0)
            {
                columnEdits.Add(k);
            }

            rowsBySource ??= Enumerable.Range(0, problem.RowCount)
                .ToLookup(i => (problem.Sources[i].Kind == ConstraintKind.Row, problem.Sources[i].Index));
            foreach (int i in rowsBySource[row < 0 ? (false, column) : (true, row)])
            {
                if (kind == ParameterKind.Coefficient)
                {
                    coefficientEdits.Add((k, problem.Base.ByColumn.Find(i, column), problem.Base.ByRow.Find(column, i)));
                }
                else if (kind == ParameterKind.Rhs)
                {
                    rowEdits.Add(RhsEdit(k, i, row));
                }
                else if (kind == (problem.Sources[i].HasLower ? ParameterKind.Lower : ParameterKind.Upper))
                {
                    rowEdits.Add(Edit(k, i, 0, 0));
                }
            }
        }

        rows = [.. rowEdits];
        coefficients = [.. coefficientEdits];
        columnParameters = [.. columnEdits];
        ChangesWeights = problem.Options.Weights == Weighting.Relative && rows.Length > 0;
    }

    /// <summary>The model's own value of each parameter.</summary>
    public double[] ModelValues { get; }

    public bool ChangesCosts { get; }

    public bool ChangesMatrix { get; }

    public bool ChangesColumnBounds { get; }

    public bool ChangesWeights { get; }

    /// <exception cref="InputException">A value is infinite where that has no meaning.</exception>
    public void Check(ReadOnlySpan<double> scenario)
    {
        for (int parameter = 0; parameter < scenario.Length; parameter++)
        {
            Value(scenario, parameter);
        }
    }

    public void Apply(ReadOnlySpan<double> scenario, Instance instance)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(scenario.Length, ModelValues.Length, nameof(scenario));
        double[] lower = instance.RowLower, upper = instance.RowUpper;
        foreach (ref readonly RowEdit edit in rows.AsSpan())
        {
            double value = scenario[edit.Parameter];
            if (Math.Abs(value) < edit.PlainBelow && value != edit.ModelValue)
            {
                (lower[edit.Row], upper[edit.Row]) = (value - edit.Below, value + edit.Above);
            }
            else
            {
                ApplyInFull(edit, Value(scenario, edit.Parameter), instance);
            }
        }
        foreach ((int parameter, int byColumn, int byRow) in coefficients)
        {
            instance.ByColumn.Values[byColumn] = instance.ByRow.Values[byRow] = Value(scenario, parameter);
        }
        foreach (int parameter in columnParameters)
        {
            (ParameterKind kind, _, int j) = problem.Targets[parameter];
            double value = Value(scenario, parameter);
            if (kind == ParameterKind.Cost)
            {
                instance.Cost[j] = problem.Sense * value;
            }
            else if (kind == ParameterKind.Lower)
            {
                instance.ColumnLower[j] = value - problem.ColumnMargins[2 * j];
            }
            else
            {
                instance.ColumnUpper[j] = value + problem.ColumnMargins[(2 * j) + 1];
            }
        }
    }

    private void ApplyInFull(in RowEdit edit, double value, Instance instance)
    {
        int row = edit.Row;
        if (value != edit.ModelValue)
        {
            // An infinite value frees its own side, and the other side is then open already.
            instance.SetRow(row, Bound(value, -edit.Below), Bound(value, edit.Above));
            return;
        }

        // Adding the range back would round, and the model's own value must give the model's own row.
        instance.RowLower[row] = problem.Base.RowLower[row];
        instance.RowUpper[row] = problem.Base.RowUpper[row];
        if (ChangesWeights)
        {
            instance.Weights[row] = problem.Base.Weights[row];
        }

        static double Bound(double value, double offset) => double.IsFinite(offset) ? value + offset : offset;
    }

    private double Value(ReadOnlySpan<double> scenario, int parameter)
    {
        double value = scenario[parameter];
        return Math.Abs(value) < Target.InfiniteBound ? value : Exceptional(value, parameter);
    }

    private double Exceptional(double value, int parameter) =>
        double.IsNaN(value) ? ModelValues[parameter]
        : problem.Targets[parameter].Admits(problem.Model.Data, value) ? value * double.PositiveInfinity
        : throw new InputException($"'{problem.Parameters[parameter]}' cannot be {(value < 0 ? "minus " : "")}infinity");

    private RowEdit RhsEdit(int parameter, int row, int modelRow)
    {
        ModelData data = problem.Model.Data;
        double range = data.RowUpper[modelRow] - data.RowLower[modelRow];
        return data.RhsSides[modelRow] == Side.Lower ? Edit(parameter, row, 0, range) : Edit(parameter, row, range, 0);
    }

    private RowEdit Edit(int parameter, int row, double below, double above)
    {
        RowSource source = problem.Sources[row];
        bool isPlain = source.Margin == 0 && problem.Options.Weights != Weighting.Relative;
        below = source.HasLower ? below : double.PositiveInfinity;
        above = source.HasUpper ? above : double.PositiveInfinity;
        return new RowEdit(parameter, row, below, above, ModelValues[parameter], isPlain ? Target.InfiniteBound : 0);
    }

    /// <summary>
    /// The source of the row gets the bounds value − Below and value + Above. For a value smaller than PlainBelow, that is all.
    /// </summary>
    private readonly record struct RowEdit(int Parameter, int Row, double Below, double Above, double ModelValue, double PlainBelow);
}
