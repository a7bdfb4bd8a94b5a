using System.Globalization;
using System.Text;

namespace Residua.Modeling;

/// <summary>Makes text that came from a file safe to show on a terminal.</summary>
internal static class Printable
{
    private const int LongestQuote = 120;

    /// <summary>A name or a cell as a message cites it: escaped, in quotes, and cut short if it is very long.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote ? $"'{Escape(text)}'" : $"'{Escape(text[..LongestQuote])}...'";

    /// <summary>"column 'x'" or "3 columns ('x', ...)".</summary>
    public static string Several(string noun, int count, string first) =>
        count == 1 ? $"{noun} {first}" : $"{count} {noun}s ({first}, ...)";

    /// <summary>Whether a character is a control, is invisible, or reorders the text around it.</summary>
    public static bool IsHidden(char c) => char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    /// <summary>Spells out hidden characters as <c>\u001b</c>.</summary>
    public static string Escape(ReadOnlySpan<char> text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (IsHidden(c))
            {
                shown.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                shown.Append(c);
            }
        }
        return shown.ToString();
    }
}
