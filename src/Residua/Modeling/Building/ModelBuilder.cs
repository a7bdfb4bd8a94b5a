using Residua.Algebra;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua;

/// <summary>
/// Builds a <see cref="Model"/> in code. A bound of size 1e20 or more is infinite. A call that is refused throws an
/// <see cref="InputException"/> and changes nothing.
/// </summary>
/// <param name="name">The name of the model.</param>
public sealed class ModelBuilder(string name = "")
{
    private readonly BoundedNames columns = new("variable");
    private readonly BoundedNames rows = new("constraint");
    private readonly List<Side> rhsSides = [];
    private readonly List<CurvedRow> curvedRows = [];
    private readonly List<int> integers = [];
    private readonly Triplets entries = new();
    private Polynomial objective = new();
    private ConvexFunction? objectiveFunction;
    private bool maximize;

    /// <summary>Adds a variable, which by default may take any value from 0 up.</summary>
    public Variable AddVariable(string name, double lower = 0, double upper = double.PositiveInfinity) =>
        new(this, columns.Add(name, lower, upper), name);

    /// <summary>Adds a variable that takes whole values. A job that does not ask to keep integers treats it as continuous.</summary>
    public Variable AddIntegerVariable(string name, double lower = 0, double upper = double.PositiveInfinity)
    {
        Variable variable = AddVariable(name, lower, upper);
        integers.Add(variable.Index);
        return variable;
    }

    /// <summary>Adds a linear or convex quadratic constraint, such as <c>x + y &lt;= 4</c>. Constants move to its bounds.</summary>
    public void AddConstraint(string name, Relation relation)
    {
        ArgumentNullException.ThrowIfNull(relation);
        AddRow(name, Expand(relation.Body, name), relation.Lower, relation.Upper, relation.RhsSide);
    }

    /// <summary>Adds the constraint function(x) ≤ upper. That the function is convex is taken on trust.</summary>
    public void AddConstraint(string name, ConvexFunction function, double upper = 0)
    {
        ArgumentNullException.ThrowIfNull(function);
        curvedRows.Add(new CurvedRow(rows.Add(name, double.NegativeInfinity, upper), null, function));
        rhsSides.Add(Side.Upper);
    }

    /// <summary>Sets the objective to a linear or convex quadratic expression. Without one, the objective is 0.</summary>
    public void Minimize(Expression objective) => SetObjective(Expand(objective), null, isMaximized: false);

    /// <summary>Sets the objective to a function. That it is convex is taken on trust.</summary>
    public void Minimize(ConvexFunction objective) =>
        SetObjective(new Polynomial(), objective ?? throw new ArgumentNullException(nameof(objective)), isMaximized: false);

    /// <summary>Sets the objective to a linear or concave quadratic expression, to be maximised.</summary>
    public void Maximize(Expression objective) => SetObjective(Expand(objective), null, isMaximized: true);

    /// <summary>The model so far. Later calls to the builder do not change it.</summary>
    /// <exception cref="InputException">The objective or a constraint is not convex.</exception>
    public Model Build()
    {
        double[] cost = new double[columns.Names.Count];
        foreach ((int column, double coefficient) in objective.Linear)
        {
            cost[column] += coefficient;
        }

        var data = new ModelData
        {
            Name = name ?? "",
            Maximize = maximize,
            RowNames = [.. rows.Names],
            RowLower = [.. rows.Lower],
            RowUpper = [.. rows.Upper],
            RhsSides = [.. rhsSides],
            ColumnNames = [.. columns.Names],
            ColumnLower = [.. columns.Lower],
            ColumnUpper = [.. columns.Upper],
            Matrix = entries.ToMatrix(rows.Names.Count, cost.Length, keepsZeros: false),
            Cost = cost,
            Constant = objective.Constant,
            Hessian = objective.ToHessian(),
            ObjectiveFunction = objectiveFunction,
            CurvedRows = [.. curvedRows],
            IntegerColumns = [.. integers],
        };
        return Validation.Checked(data, file: null);
    }

    /// <summary>The right-hand side is the side preferred, unless the upper side is the only one.</summary>
    internal void AddRow(string name, Polynomial body, double lower, double upper, Side preferred)
    {
        int row = rows.Add(name, lower - body.Constant, upper - body.Constant);
        rhsSides.Add(double.IsInfinity(rows.Lower[row]) && double.IsFinite(rows.Upper[row]) ? Side.Upper : preferred);
        foreach ((int column, double coefficient) in body.Linear)
        {
            entries.Add(row, column, coefficient);
        }
        if (body.ToHessian() is { } hessian)
        {
            curvedRows.Add(new CurvedRow(row, hessian, null));
        }
    }

    internal void SetObjective(Polynomial terms, ConvexFunction? function, bool isMaximized) =>
        (objective, objectiveFunction, maximize) = (terms, function, isMaximized);

    private Polynomial Expand(Expression expression, string? constraint = null)
    {
        ArgumentNullException.ThrowIfNull(expression);
        var polynomial = new Polynomial(expression, this);
        if (!polynomial.IsFinite)
        {
            string owner = constraint is null ? "the objective" : $"the constraint {Printable.Quote(constraint)}";
            throw new InputException($"{owner} has a coefficient that is NaN or infinite");
        }
        return polynomial;
    }
}
