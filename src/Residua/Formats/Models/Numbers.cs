using System.Globalization;
using System.Text;

namespace Residua.Formats.Models;

/// <summary>Reads decimal numbers from bytes, correctly rounded and in no locale.</summary>
internal static class Numbers
{
    public const string NaNCause = "NaN is not a valid number";

    private const int LargestExactPower = 22;
    private const ulong LargestExactInteger = 1UL << 53;

    private static readonly double[] PowersOfTen =
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
        1e21, 1e22,
    ];

    /// <summary>A whole MPS field: a signed number, with E or D before its exponent, or a word for infinity. Never NaN.</summary>
    public static bool TryParse(ReadOnlySpan<byte> field, out double value)
    {
        bool negative = field is [(byte)'-', ..];
        ReadOnlySpan<byte> digits = negative || field is [(byte)'+', ..] ? field[1..] : field;
        int length = Scan(digits, fortran: true, out value);
        if (length == 0 && IsInfinity(digits))
        {
            (value, length) = (double.PositiveInfinity, digits.Length);
        }
        value = negative ? 0 - value : value;
        return length > 0 && length == digits.Length;
    }

    public static bool IsInfinity(ReadOnlySpan<byte> word) =>
        Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);

    public static bool IsNaN(ReadOnlySpan<byte> word) => Ascii.EqualsIgnoreCase(word.TrimStart("+-"u8), "nan"u8);

    /// <summary>
    /// Reads the longest unsigned number that the text starts with, and returns its length, which is 0 for none.
    /// </summary>
    public static int Scan(ReadOnlySpan<byte> text, bool fortran, out double value)
    {
        ulong mantissa = 0;
        int at = 0, point = -1;
        for (; at < text.Length; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                mantissa = mantissa > LargestExactInteger ? mantissa : (10 * mantissa) + digit;
            }
            else if (text[at] == '.' && point < 0)
            {
                point = at;
            }
            else
            {
                break;
            }
        }
        if (at == (point < 0 ? 0 : 1))
        {
            value = 0;
            return 0;
        }

        int digitsEnd = at, power = point < 0 ? 0 : point + 1 - at;
        if (at < text.Length && ((text[at] | 0x20) == 'e' || (fortran && (text[at] | 0x20) == 'd')))
        {
            power += Exponent(text, ref at);
        }

        // One operation on two exact doubles rounds correctly (Clinger's fast path).
        value = mantissa > LargestExactInteger || power is > LargestExactPower or < -LargestExactPower
            ? ParseLong(text[..at], digitsEnd)
            : power < 0 ? (long)mantissa / PowersOfTen[-power] : (long)mantissa * PowersOfTen[power];
        return at;
    }

    /// <summary>Moves past the exponent whose letter is at <paramref name="at"/>, unless no digit follows the letter.</summary>
    private static int Exponent(ReadOnlySpan<byte> text, ref int at)
    {
        int next = at + 1, exponent = 0;
        bool negative = next < text.Length && text[next] == '-';
        next += negative || (next < text.Length && text[next] == '+') ? 1 : 0;
        while (next < text.Length && (uint)(text[next] - '0') <= 9)
        {
            exponent = Math.Min((10 * exponent) + (text[next] - '0'), 2 * Limits.LineBytes);
            at = ++next;
        }
        return negative ? -exponent : exponent;
    }

    private static double ParseLong(ReadOnlySpan<byte> number, int digitsEnd)
    {
        if (digitsEnd < number.Length && (number[digitsEnd] | 0x20) == 'd')
        {
            byte[] copy = number.ToArray();
            copy[digitsEnd] = (byte)'e';
            number = copy;
        }
        return double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);
    }
}
