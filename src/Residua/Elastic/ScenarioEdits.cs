using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Elastic;

/// <summary>Where the values of a scenario land in an <see cref="Instance"/>, worked out once for a batch.</summary>
internal sealed class ScenarioEdits
{
    private readonly Problem problem;
    private readonly ParameterMap map;
    private readonly PlainRow[] plainRows = [];
    private readonly RowEdit[] rows = [];
    private readonly (int Target, int ByColumn, int ByRow)[] coefficients = [];

    // Row is the row of the problem that stands for a movable bound, or −1.
    private readonly (int Target, int Row)[] columns = [];

    public ScenarioEdits(Problem problem, ParameterMap map)
    {
        (this.problem, this.map) = (problem, map);
        if (map.Targets.Length == 0)
        {
            return;
        }

        ILookup<(bool IsRow, int Index), int> rowsBySource = Enumerable.Range(0, problem.RowCount)
            .ToLookup(i => (problem.Sources[i].Kind == ConstraintKind.Row, problem.Sources[i].Index));
        var rowEdits = new Dictionary<int, RowEdit>();
        var coefficientEdits = new List<(int, int, int)>();
        var columnEdits = new List<(int, int)>();
        for (int t = 0; t < map.Targets.Length; t++)
        {
            (ParameterKind kind, int row, int column) = map.Targets[t];
            ChangesCosts |= kind == ParameterKind.Cost;
            ChangesMatrix |= kind == ParameterKind.Coefficient;
            ChangesColumnBounds |= kind is ParameterKind.Lower or ParameterKind.Upper;
            if (kind == ParameterKind.Coefficient)
            {
                foreach (int i in rowsBySource[(true, row)])
                {
                    coefficientEdits.Add((t, problem.Base.ByColumn.Find(i, column), problem.Base.ByRow.Find(column, i)));
                }
            }
            else if (row < 0)
            {
                columnEdits.Add((t, rowsBySource[(false, column)].FirstOrDefault(
                    i => kind == (problem.Sources[i].HasLower ? ParameterKind.Lower : ParameterKind.Upper), -1)));
            }
            else
            {
                RowEdit edit = rowEdits.GetValueOrDefault(row) ?? new RowEdit(row, [.. rowsBySource[(true, row)]]);
                rowEdits[row] = kind switch
                {
                    ParameterKind.Rhs => edit with { Rhs = t },
                    ParameterKind.RowLower => edit with { Lower = t },
                    ParameterKind.RowUpper => edit with { Upper = t },
                    _ => edit with { Drop = t },
                };
            }
        }

        (coefficients, columns) = ([.. coefficientEdits], [.. columnEdits]);
        ChangesWeights = problem.Options.Weights == Weighting.Relative
            && (rowEdits.Count > 0 || Array.Exists(columns, edit => edit.Row >= 0));
        plainRows = [.. rowEdits.Values.Where(IsPlain).Select(Plain)];
        rows = [.. rowEdits.Values.Where(edit => !IsPlain(edit))];
        ShapesRows = [.. problem.Parameters.Select(parameter => parameter.Kind is ParameterKind.RowLower or ParameterKind.RowUpper)];
        foreach ((int target, int row) in columns)
        {
            if (row >= 0 && double.IsInfinity(map.Targets[target].ValueIn(problem.Model.Data)))
            {
                ShapesRows[map.Setter(target)] = true;
            }
        }
    }

    /// <summary>For a problem that stands in for another: the same parts vary, but a scenario lands nowhere.</summary>
    public ScenarioEdits(Problem problem, ScenarioEdits original)
    {
        (this.problem, map) = (problem, original.map);
        (ChangesCosts, ChangesMatrix) = (original.ChangesCosts, original.ChangesMatrix);
        (ChangesColumnBounds, ChangesWeights) = (original.ChangesColumnBounds, original.ChangesWeights);
    }

    /// <summary>A scenario that gives the model itself. It is NaN for a glob that sets values, since its matches may differ.</summary>
    public double[] ModelValues => map.ModelValues;

    /// <summary>For each parameter, whether the problem may have other rows without it, even if it is given no value.</summary>
    public bool[] ShapesRows { get; } = [];

    public bool ChangesCosts { get; }

    public bool ChangesMatrix { get; }

    public bool ChangesColumnBounds { get; }

    public bool ChangesWeights { get; }

    /// <exception cref="InputException">A value has no meaning for its parameter.</exception>
    public void Check(ReadOnlySpan<double> scenario) => map.Check(scenario);

    public void Apply(ReadOnlySpan<double> scenario, Instance instance)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(scenario.Length, ModelValues.Length, nameof(scenario));
        double[] lower = instance.RowLower, upper = instance.RowUpper;
        foreach (ref readonly PlainRow edit in plainRows.AsSpan())
        {
            double value = scenario[edit.Parameter];
            if (Math.Abs(value) < Target.InfiniteBound && value != edit.ModelValue)
            {
                (lower[edit.Row], upper[edit.Row]) = (value - edit.Below, value + edit.Above);
            }
            else if (double.IsNaN(value))
            {
                (lower[edit.Row], upper[edit.Row]) = (problem.Base.RowLower[edit.Row], problem.Base.RowUpper[edit.Row]);
            }
            else
            {
                Apply(edit.InFull, scenario, instance);
            }
        }
        foreach (RowEdit edit in rows)
        {
            Apply(edit, scenario, instance);
        }
        foreach ((int target, int byColumn, int byRow) in coefficients)
        {
            instance.ByColumn.Values[byColumn] = instance.ByRow.Values[byRow] = map.Number(target, scenario);
        }
        foreach ((int target, int row) in columns)
        {
            SetColumn(map.Targets[target], row, map.Number(target, scenario), instance);
        }
    }

    private void SetColumn(Target target, int row, double value, Instance instance)
    {
        int j = target.Column;
        if (target.Kind == ParameterKind.Cost)
        {
            instance.Cost[j] = problem.Sense * value;
        }
        else if (target.Kind == ParameterKind.Lower)
        {
            instance.ColumnLower[j] = value - problem.ColumnMargins[2 * j];
        }
        else
        {
            instance.ColumnUpper[j] = value + problem.ColumnMargins[(2 * j) + 1];
        }
        if (row >= 0)
        {
            instance.SetRow(row, value, value);
        }
    }

    private void Apply(RowEdit edit, ReadOnlySpan<double> scenario, Instance instance)
    {
        (double lower, double upper) = edit.Drop >= 0 && map.Value(edit.Drop, scenario) == 1
            ? (double.NegativeInfinity, double.PositiveInfinity)
            : Sides(edit, scenario);
        foreach (int row in edit.Rows)
        {
            instance.SetRow(row, lower, upper);
        }
    }

    /// <summary>The right-hand side is set first and then each side, and their factors follow in the same order.</summary>
    private (double Lower, double Upper) Sides(RowEdit edit, ReadOnlySpan<double> scenario)
    {
        ModelData data = problem.Model.Data;
        (double Lower, double Upper) sides = (data.RowLower[edit.Row], data.RowUpper[edit.Row]);
        bool rhsIsLower = data.RhsSides[edit.Row] == Side.Lower, isEquality = sides.Lower == sides.Upper;
        bool rhsIsNamed = edit.Rhs >= 0 && map.IsNamed(edit.Rhs, scenario);
        if (edit.Rhs >= 0)
        {
            sides = Moved(sides, rhsIsLower, map.Value(edit.Rhs, scenario));
        }
        sides.Lower = SideValue(edit.Lower, sides.Lower, rhsIsNamed && (rhsIsLower || isEquality), scenario);
        sides.Upper = SideValue(edit.Upper, sides.Upper, rhsIsNamed && (!rhsIsLower || isEquality), scenario);
        if (edit.Rhs >= 0)
        {
            sides = Moved(sides, rhsIsLower, map.Scaled(edit.Rhs, rhsIsLower ? sides.Lower : sides.Upper, scenario));
        }
        return (edit.Lower < 0 ? sides.Lower : map.Scaled(edit.Lower, sides.Lower, scenario),
            edit.Upper < 0 ? sides.Upper : map.Scaled(edit.Upper, sides.Upper, scenario));
    }

    /// <summary>A glob gives way where the scenario has set the same side by name, as a right-hand side.</summary>
    private double SideValue(int target, double current, bool isNamedRhs, ReadOnlySpan<double> scenario) =>
        target < 0 || (isNamedRhs && !map.IsNamed(target, scenario)) ? current
        : map.Value(target, scenario) is not double.NaN and double value ? value
        : current;

    /// <summary>The sides of a row with a new right-hand side, or the same for NaN. A range keeps its width.</summary>
    private static (double, double) Moved((double Lower, double Upper) sides, bool rhsIsLower, double rhs)
    {
        // Adding the width back would round, and the model's own value must give the model's own row.
        if (double.IsNaN(rhs) || rhs == (rhsIsLower ? sides.Lower : sides.Upper))
        {
            return sides;
        }
        double width = sides.Upper - sides.Lower;
        bool isRange = double.IsFinite(width) && double.IsFinite(rhs);
        return rhsIsLower ? (rhs, isRange ? rhs + width : sides.Upper) : (isRange ? rhs - width : sides.Lower, rhs);
    }

    private bool IsPlain(RowEdit edit) =>
        edit is { Rows.Length: 1, Lower: < 0, Upper: < 0, Drop: < 0 } && !ChangesWeights && map.SoleParameter(edit.Rhs) >= 0;

    private PlainRow Plain(RowEdit edit)
    {
        ModelData data = problem.Model.Data;
        double width = data.RowUpper[edit.Row] - data.RowLower[edit.Row];
        (double below, double above) = data.RhsSides[edit.Row] == Side.Lower ? (0.0, width) : (width, 0.0);
        return new PlainRow(map.SoleParameter(edit.Rhs), edit.Row, below, above, map.Targets[edit.Rhs].ValueIn(data), edit);
    }

    /// <summary>The usual case: one parameter is the right-hand side of one row, which gets value − Below and value + Above.</summary>
    private readonly record struct PlainRow(int Parameter, int Row, double Below, double Above, double ModelValue, RowEdit InFull);

    /// <summary>A row of the model, the rows of the problem that stand for it, and its target of each kind or −1.</summary>
    private sealed record RowEdit(int Row, int[] Rows, int Rhs = -1, int Lower = -1, int Upper = -1, int Drop = -1);
}
