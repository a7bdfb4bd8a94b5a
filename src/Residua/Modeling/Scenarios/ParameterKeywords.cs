namespace Residua.Modeling.Scenarios;

/// <summary>How files spell the kinds of parameter.</summary>
internal static class ParameterKeywords
{
    /// <summary>In the order of <see cref="ParameterKind"/>.</summary>
    public static readonly string[] Kinds = ["rhs", "lower", "upper", "cost", "coef"];

    /// <summary>The kind that a word names, in any letter case.</summary>
    public static ParameterKind? KindOf(ReadOnlySpan<char> word)
    {
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            if (word.Equals(Kinds[kind], StringComparison.OrdinalIgnoreCase))
            {
                return (ParameterKind)kind;
            }
        }
        return null;
    }

    public static bool HasRow(this ParameterKind kind) => kind is ParameterKind.Rhs or ParameterKind.Coefficient;

    public static bool HasColumn(this ParameterKind kind) => kind != ParameterKind.Rhs;

    /// <summary>A name that the kind does not take is left out.</summary>
    public static Parameter Create(ParameterKind kind, string row, string column) => kind switch
    {
        ParameterKind.Rhs => Parameter.Rhs(row),
        ParameterKind.Lower => Parameter.Lower(column),
        ParameterKind.Upper => Parameter.Upper(column),
        ParameterKind.Cost => Parameter.Cost(column),
        _ => Parameter.Coefficient(row, column),
    };
}
