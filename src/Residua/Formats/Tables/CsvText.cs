using System.Buffers;
using System.Globalization;
using System.Text;

namespace Residua.Formats.Tables;

/// <summary>
/// The cells of the CSV that Residua writes, in UTF-8. Nothing is allocated, and any thread may format its own rows.
/// </summary>
internal static class CsvText
{
    private const int LongestNumber = 32;
    private const NumberStyles SignedNumber =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowThousands | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    // A spreadsheet in another locale cuts at semicolons, which would give the rest of a name a cell of its own.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@\uFF1D\uFF0B\uFF0D\uFF20");
    private static readonly SearchValues<char> NumberParts = SearchValues.Create("0123456789.");
    private static readonly SearchValues<char> PrintableAscii =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Select(c => (char)c)]);

    /// <summary>
    /// A name that stays text on one line: an apostrophe disarms a formula, and control characters are spelt out.
    /// </summary>
    public static void AddName(Arena<byte> text, ReadOnlySpan<char> name)
    {
        bool isQuoted = name.ContainsAny(NeedQuotes);
        text.Add(isQuoted ? "\""u8 : []);
        text.Add(LooksLikeFormula(name) && !IsSignedNumber(name) ? "'"u8 : []);
        if (!isQuoted && !name.ContainsAnyExcept(PrintableAscii))
        {
            Encoding.UTF8.GetBytes(name, text);
            return;
        }

        foreach (Rune rune in name.EnumerateRunes())
        {
            if (Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069))
            {
                text.Add("\\u"u8);
                rune.Value.TryFormat(text.GetSpan(4), out int length, "x4", CultureInfo.InvariantCulture);
                text.Advance(length);
                continue;
            }
            text.Add(rune.Value == '"' ? "\""u8 : []);
            text.Advance(rune.EncodeToUtf8(text.GetSpan(4)));
        }
        text.Add(isQuoted ? "\""u8 : []);
    }

    /// <summary>Appends a name without the quotes and the apostrophe of <see cref="AddName"/>.</summary>
    public static void ReadName(ReadOnlySpan<byte> cell, Arena<char> name)
    {
        bool isQuoted = cell is [(byte)'"', .., (byte)'"'];
        Span<char> text = name.GetSpan(cell.Length);
        int length = Encoding.UTF8.GetChars(isQuoted ? cell[1..^1] : cell, text), kept = 0;
        for (int place = text[0] == '\'' && LooksLikeFormula(text[..length]) ? 1 : 0; place < length; place++)
        {
            text[kept++] = text[place];
            place += isQuoted && text[place..length] is ['"', '"', ..] ? 1 : 0;
        }
        name.Advance(kept);
    }

    /// <summary>Any text, exactly, in quotes where it needs them.</summary>
    public static void AddQuoted(Arena<byte> text, string cell) => Encoding.UTF8.GetBytes(
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell, text);

    /// <summary>The shortest text that reads back as the same number; nothing for one that is not finite.</summary>
    public static void AddNumber(Arena<byte> text, double value)
    {
        if (double.IsFinite(value))
        {
            (value + 0.0).TryFormat(text.GetSpan(LongestNumber), out int length, default, CultureInfo.InvariantCulture);
            text.Advance(length);
        }
    }

    /// <summary>A name such as +10% or -1.5e3 runs nothing in a spreadsheet, and an apostrophe would break a join on it.</summary>
    private static bool IsSignedNumber(ReadOnlySpan<char> name) =>
        name is ['+' or '-', (>= '0' and <= '9') or '.', ..]
        && double.TryParse(name[^1] == '%' ? name[..^1].TrimEnd(' ') : name, SignedNumber, CultureInfo.InvariantCulture, out _)
        && !name.Contains('\0');

    // Apostrophes already there are looked past, so that adding one can be undone. Stored files rely on this very test.
    private static bool LooksLikeFormula(ReadOnlySpan<char> name) =>
        name.TrimStart('\'') is [char first, .. var rest] && FormulaStarts.Contains(first)
        && (first != '-' || rest.ContainsAnyExcept(NumberParts));
}
