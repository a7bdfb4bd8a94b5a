namespace Residua.Modeling.Scenarios;

/// <summary>How files spell the kinds of parameter: a word such as <c>rhs</c>, with <c>scale:</c> before it for a factor.</summary>
internal static class ParameterKeywords
{
    public const string Scale = "scale";

    /// <summary>In the order of <see cref="ParameterKind"/>.</summary>
    public static readonly string[] Kinds = ["rhs", "lower", "upper", "cost", "coef", "rowlower", "rowupper", "drop"];

    private static readonly string[] FactorKinds = Array.ConvertAll(Kinds, kind => $"{Scale}:{kind}");

    public static string Keyword(this Parameter parameter) => (parameter.IsFactor ? FactorKinds : Kinds)[(int)parameter.Kind];

    public static bool HasRow(this ParameterKind kind) => kind is not (ParameterKind.Lower or ParameterKind.Upper or ParameterKind.Cost);

    public static bool HasColumn(this ParameterKind kind) => !kind.HasRow() || kind == ParameterKind.Coefficient;

    /// <summary>The kind that a keyword names, in any letter case; or null.</summary>
    public static (ParameterKind Kind, bool IsFactor)? Read(ReadOnlySpan<char> keyword)
    {
        bool isFactor = TrimScale(ref keyword);
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            if (keyword.Trim().Equals(Kinds[kind], StringComparison.OrdinalIgnoreCase))
            {
                return isFactor && kind == (int)ParameterKind.Drop ? null : ((ParameterKind)kind, isFactor);
            }
        }
        return null;
    }

    /// <summary>Cuts a heading into its keyword and its names, which are null if no colon follows the keyword.</summary>
    public static (string Keyword, string? Names) Split(string heading)
    {
        ReadOnlySpan<char> rest = heading;
        TrimScale(ref rest);
        return heading.IndexOf(':', heading.Length - rest.Length) is >= 0 and int colon
            ? (heading[..colon], heading[(colon + 1)..])
            : (heading, null);
    }

    /// <summary>Takes <c>scale:</c> off the front of a text, and says whether it was there.</summary>
    public static bool TrimScale(ref ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        bool isFactor = colon > 0 && text[..colon].Trim().Equals(Scale, StringComparison.OrdinalIgnoreCase);
        text = isFactor ? text[(colon + 1)..] : text;
        return isFactor;
    }

    /// <summary>The cause to report for a keyword that <see cref="Read"/> does not know.</summary>
    public static string Unknown(string keyword)
    {
        ReadOnlySpan<char> word = keyword;
        return TrimScale(ref word) || keyword.Equals(Scale, StringComparison.OrdinalIgnoreCase)
            ? $"{Printable.Quote(keyword)} is no factor: after scale: comes one of {string.Join(", ", Kinds[..^1])}"
                + NameIndex.Suggestion(word.ToString(), Kinds[..^1])
            : $"{Printable.Quote(keyword)} is not one of {string.Join(", ", Kinds)} and scale:KIND"
                + NameIndex.Suggestion(keyword, [.. Kinds, Scale, .. FactorKinds[..^1]]);
    }
}
