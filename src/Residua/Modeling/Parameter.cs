namespace Residua;

/// <summary>
/// A number in the model that scenarios replace. A scenario is a span with one value for each parameter, where NaN keeps
/// the model's own.
/// </summary>
public sealed record Parameter
{
    private Parameter(ParameterKind kind, string? row, string? column) => (Kind, Row, Column) = (kind, row, column);

    internal ParameterKind Kind { get; }

    internal string? Row { get; }

    internal string? Column { get; }

    /// <summary>The right-hand side of a row. A range moves with it.</summary>
    public static Parameter Rhs(string row) => new(ParameterKind.Rhs, row, null);

    /// <summary>The lower bound of a variable.</summary>
    public static Parameter Lower(string column) => new(ParameterKind.Lower, null, column);

    /// <summary>The upper bound of a variable.</summary>
    public static Parameter Upper(string column) => new(ParameterKind.Upper, null, column);

    /// <summary>The linear cost of a variable.</summary>
    public static Parameter Cost(string column) => new(ParameterKind.Cost, null, column);

    /// <summary>The coefficient of a variable in a row, which may be zero in the model.</summary>
    public static Parameter Coefficient(string row, string column) => new(ParameterKind.Coefficient, row, column);

    /// <summary>The parameter's heading in a scenario file, such as <c>rhs:demand</c>.</summary>
    public override string ToString() => Kind switch
    {
        ParameterKind.Rhs => $"rhs:{Row}",
        ParameterKind.Lower => $"lower:{Column}",
        ParameterKind.Upper => $"upper:{Column}",
        ParameterKind.Cost => $"cost:{Column}",
        _ => $"coef:{Row}:{Column}",
    };
}

internal enum ParameterKind
{
    Rhs,
    Lower,
    Upper,
    Cost,
    Coefficient,
}
