using System.Text;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>Respells the names that a format cannot hold, or that some common solver would misread in it.</summary>
internal static class LegalNames
{
    /// <summary>CPLEX, Gurobi and GLPK stop at 255 bytes. The rest is left for the number that makes a name unique.</summary>
    private const int LongestName = 255;
    private const int LongestStem = 240;

    private const string LpSymbols = "!\"#$%&(),.;?@_`'{}|~";

    public static string ForModel(string name) => Shorten(Printable.Escape(name));

    public static string ForMps(string name, ConstraintKind kind)
    {
        string legal = Respell(name, c => c);

        // HiGHS takes these words for section headers even where they are indented.
        bool isKeyword = kind == ConstraintKind.Column
            ? legal.ToUpperInvariant() is "NAME" or "OBJSENSE" or "QSECTION" or "QCMATRIX" or "CSECTION"
            : legal.Equals("'MARKER'", StringComparison.OrdinalIgnoreCase);
        return Shorten(isKeyword || legal is "" or ['$' or '*', ..] ? "_" + legal : legal);
    }

    public static string ForLp(string name)
    {
        string legal = Respell(name, c => c switch
        {
            '[' => '(',
            ']' => ')',
            _ => char.IsLetterOrDigit(c) || LpSymbols.Contains(c) ? c : '_',
        });

        // A reader that calls strtod takes the start of "inflow" and "nano" for a number.
        string word = legal.ToLowerInvariant();
        bool isMisread = word is "" or "free" or "lazy" or "user" or "multi"
            or ['.' or ';' or (>= '0' and <= '9'), ..] or ['i', 'n', 'f', ..] or ['n', 'a', 'n', ..]
            || LpSections.Of(word).Section != LpSection.None;
        return Shorten(isMisread ? "_" + legal : legal);
    }

    private static string Respell(string name, Func<char, char> map) =>
        string.Create(name.Length, (name, map), static (legal, from) =>
        {
            for (int k = 0; k < legal.Length; k++)
            {
                char c = from.name[k];
                legal[k] = char.IsWhiteSpace(c) || Printable.IsHidden(c) ? '_' : from.map(c);
            }
        });

    private static string Shorten(string name)
    {
        if (Encoding.UTF8.GetByteCount(name) <= LongestName)
        {
            return name;
        }
        int length = 0, bytes = 0;
        foreach (Rune rune in name.EnumerateRunes())
        {
            bytes += rune.Utf8SequenceLength;
            length += bytes <= LongestStem ? rune.Utf16SequenceLength : 0;
        }
        return name[..length];
    }
}
