using System.Buffers;
using System.Globalization;
using csFastFloat;
using Residua.Modeling;

namespace Residua.Formats.Tables;

/// <summary>The decimal marks that a table has been seen to use beyond doubt.</summary>
[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
}

/// <summary>
/// Reads numbers as spreadsheets write them, whatever the machine's locale. Most cells show their own decimal mark. One such as
/// <c>1,250</c> does not: it follows the other cells and the separator, and is refused where they leave a doubt.
/// </summary>
internal readonly record struct NumberStyle(char Separator, DecimalMarks Marks)
{
    private const int LongestNumber = 400;

    // A sign, 17 digits, a mark and an exponent. Longer numbers go to the runtime's parser.
    private const int LongestPlainNumber = 24;

    private const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const string GroupSpaces = " \u00A0\u202F\u2009'\u2019";

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");

    /// <summary>The mark that means a decimal in every cell, or the null character.</summary>
    public char PlainMark => IsDecimal(',') == true ? ',' : IsDecimal('.') == true ? '.' : '\0';

    /// <summary>The decimal mark that a cell shows by itself.</summary>
    public static DecimalMarks Evidence(ReadOnlySpan<char> cell) =>
        !cell.ContainsAny('.', ',') || IsLoneGroup(cell, out _) || !default(NumberStyle).TryParse(cell, out _) ? DecimalMarks.None
        : OwnMark(cell) == '.' ? DecimalMarks.Point : DecimalMarks.Comma;

    /// <summary>The fast path: reads a bare number from the start of a text, and gives its length, or 0.</summary>
    public static int ParsePlain(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = 0;
        return text.Length > 0
            && (char.IsAsciiDigit(text[0]) || (text[0] == '-' && text.Length > 1 && char.IsAsciiDigit(text[1])))
            && FastDoubleParser.TryParseDouble(text, out int length, out value, NumberStyles.Float, mark)
            && length <= LongestPlainNumber && char.IsAsciiDigit(text[length - 1]) ? length : 0;
    }

    private bool IsAmbiguous(ReadOnlySpan<char> cell) => IsLoneGroup(cell, out char mark) && IsDecimal(mark) is null;

    /// <summary>Reads a trimmed cell. Infinity is a number and NaN is not.</summary>
    public bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        if (ParsePlain(cell, PlainMark, out value) == cell.Length && !cell.IsEmpty)
        {
            return true;
        }
        if (cell.IsEmpty || cell.Length > LongestNumber || IsAmbiguous(cell))
        {
            return false;
        }

        ReadOnlySpan<char> size = WithoutSign(cell);
        double sign = cell[0] is '-' or '\u2212' ? -1 : 1;
        if (size.Equals("inf", StringComparison.OrdinalIgnoreCase) || size.Equals("infinity", StringComparison.OrdinalIgnoreCase)
            || size is "\u221E")
        {
            value = sign * double.PositiveInfinity;
            return true;
        }

        char mark = IsLoneGroup(cell, out char lone) && IsDecimal(lone) == false ? Other(lone) : OwnMark(cell);
        Span<char> plain = stackalloc char[size.Length];
        bool isNumber = Ungroup(size, mark, plain) is > 0 and int length && (char.IsAsciiDigit(plain[0]) || plain[0] == '.')
            && double.TryParse(plain[..length], Unsigned, CultureInfo.InvariantCulture, out value);
        value *= sign;
        return isNumber;
    }

    /// <summary>Why <see cref="TryParse"/> refused a cell.</summary>
    public string Fault(ReadOnlySpan<char> cell) => IsAmbiguous(cell)
        ? $"'{cell}' is ambiguous: write {cell[..^4]}{cell[^3..]} if the mark separates thousands, "
            + $"or {cell}0 if it is a decimal mark"
        : $"{Printable.Quote(cell)} is not a number";

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> cell) =>
        cell is ['-' or '+' or '\u2212', .. var rest] ? rest : cell;

    /// <summary>The last mark, unless it repeats and so separates thousands.</summary>
    private static char OwnMark(ReadOnlySpan<char> cell) =>
        cell.LastIndexOfAny('.', ',') is >= 0 and int last ? cell.Count(cell[last]) == 1 ? cell[last] : Other(cell[last]) : '.';

    /// <summary>Whether a cell is one to three digits, a mark and three digits, which reads both ways.</summary>
    public static bool IsLoneGroup(ReadOnlySpan<char> cell, out char mark)
    {
        ReadOnlySpan<char> size = WithoutSign(cell);
        mark = size.Length is >= 5 and <= 7 ? size[^4] : '\0';
        return mark is '.' or ',' && size[0] != '0'
            && !size[..^4].ContainsAnyExcept(Digits) && !size[^3..].ContainsAnyExcept(Digits);
    }

    /// <summary>
    /// Copies a number without its thousands separators and with a point; gives −1 if the groups are not of three.
    /// </summary>
    private static int Ungroup(ReadOnlySpan<char> size, char mark, Span<char> plain)
    {
        int length = 0, digits = 0, place = 0;
        bool isGrouped = false;
        for (; place < size.Length && size[place] != mark && size[place] is not ('e' or 'E'); place++)
        {
            if (size[place] != Other(mark) && !GroupSpaces.Contains(size[place]))
            {
                plain[length++] = size[place];
                digits++;
                continue;
            }
            if (isGrouped ? digits != 3 : digits is 0 or > 3)
            {
                return -1;
            }
            (isGrouped, digits) = (true, 0);
        }
        if (isGrouped && digits != 3)
        {
            return -1;
        }

        foreach (char c in size[place..])
        {
            plain[length++] = c == mark ? '.' : c == '.' ? ',' : c == '\u2212' ? '-' : c;
        }
        return length;
    }

    /// <summary>
    /// Whether the mark in a cell that reads both ways is a decimal mark; null if the table does not settle it.
    /// </summary>
    private bool? IsDecimal(char mark) => (mark, Marks) switch
    {
        ('.', DecimalMarks.Point) or (',', DecimalMarks.Comma) => true,
        ('.', DecimalMarks.Comma) => Separator == ',' ? null : false,
        (',', DecimalMarks.Point) => Separator == ';' ? null : false,
        (_, DecimalMarks.None) => (mark == ',') == (Separator == ';') ? true : null,
        _ => null,
    };
}
