using Residua.Modeling.Scenarios;

namespace Residua;

/// <summary>
/// What one value of a scenario changes in the model. A scenario is a span with one value for each parameter, where NaN changes
/// nothing. A name that the model does not have may be a glob, with <c>*</c> and <c>?</c>; the one value then goes to every match,
/// except where the scenario also gives that match by name.
/// </summary>
public sealed record Parameter
{
    internal Parameter(ParameterKind kind, string? row, string? column, bool isFactor = false) =>
        (Kind, Row, Column, IsFactor) = (kind, kind.HasRow() ? row : null, kind.HasColumn() ? column : null, isFactor);

    internal ParameterKind Kind { get; }

    internal string? Row { get; }

    internal string? Column { get; }

    internal bool IsFactor { get; }

    /// <summary>The right-hand side of a row. A range moves with it.</summary>
    public static Parameter Rhs(string row) => new(ParameterKind.Rhs, row, null);

    /// <summary>The lower side of a row, alone. It may be infinite in the model, unless the row is quadratic.</summary>
    public static Parameter RowLower(string row) => new(ParameterKind.RowLower, row, null);

    /// <summary>The upper side of a row, alone. It may be infinite in the model, unless the row is quadratic.</summary>
    public static Parameter RowUpper(string row) => new(ParameterKind.RowUpper, row, null);

    /// <summary>Whether a row is left out: 1 takes it out of the scenario, and 0 keeps it.</summary>
    public static Parameter Drop(string row) => new(ParameterKind.Drop, row, null);

    /// <summary>The lower bound of a variable.</summary>
    public static Parameter Lower(string column) => new(ParameterKind.Lower, null, column);

    /// <summary>The upper bound of a variable.</summary>
    public static Parameter Upper(string column) => new(ParameterKind.Upper, null, column);

    /// <summary>The linear cost of a variable.</summary>
    public static Parameter Cost(string column) => new(ParameterKind.Cost, null, column);

    /// <summary>
    /// The coefficient of a variable in a row, which may be zero in the model. A glob matches only the entries that the model has.
    /// </summary>
    public static Parameter Coefficient(string row, string column) => new(ParameterKind.Coefficient, row, column);

    /// <summary>
    /// A factor for the numbers of another parameter, applied after any value that the scenario sets. An infinite bound stays as it
    /// is. The factors of several globs multiply.
    /// </summary>
    /// <exception cref="ArgumentException">The parameter is a factor already, or a <see cref="Drop"/>.</exception>
    public static Parameter Scale(Parameter parameter)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        return parameter.IsFactor || parameter.Kind == ParameterKind.Drop
            ? throw new ArgumentException($"'{parameter}' is not a number of the model, so it cannot be scaled.", nameof(parameter))
            : new Parameter(parameter.Kind, parameter.Row, parameter.Column, isFactor: true);
    }

    /// <summary>The parameter's heading in a scenario file, such as <c>rhs:demand</c>.</summary>
    public override string ToString() =>
        Kind == ParameterKind.Coefficient ? $"{this.Keyword()}:{Row}:{Column}" : $"{this.Keyword()}:{Row ?? Column}";
}

internal enum ParameterKind
{
    Rhs,
    Lower,
    Upper,
    Cost,
    Coefficient,
    RowLower,
    RowUpper,
    Drop,
}
