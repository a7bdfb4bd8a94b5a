using System.IO.Enumeration;

namespace Residua.Modeling;

/// <summary>A pattern for names, in which <c>*</c> stands for any text and <c>?</c> for one character. Letter case counts.</summary>
internal readonly struct Glob(string pattern)
{
    // A backslash is an ordinary character in a name, but an escape to the matcher.
    private readonly string expression = pattern.Replace("\\", "\\\\", StringComparison.Ordinal);

    // The longest piece without a wildcard rules out most names far more quickly than the matcher does.
    private readonly string landmark = pattern.Split('*', '?').MaxBy(piece => piece.Length)!;

    public static bool HasWildcards(ReadOnlySpan<char> text) => text.ContainsAny('*', '?');

    public bool Matches(string name) =>
        name.Contains(landmark, StringComparison.Ordinal) && FileSystemName.MatchesSimpleExpression(expression, name, ignoreCase: false);
}
