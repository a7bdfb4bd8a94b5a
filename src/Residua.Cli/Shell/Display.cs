using System.Globalization;
using Residua.Modeling;

namespace Residua.Cli.Shell;

/// <summary>Names and numbers as people read them.</summary>
internal static class Display
{
    /// <summary>Spells out control characters and the marks that reorder text, so that a name cannot drive the terminal.</summary>
    public static string Safe(string text) => Printable.Escape(text);

    /// <summary>A phrase with a capital and a full stop, made safe.</summary>
    public static string Sentence(string text) => Safe($"{char.ToUpperInvariant(text[0])}{text[1..]}.");

    /// <summary>A number to so many significant digits, or "none" for NaN.</summary>
    public static string Number(double value, int digits = 8)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "none" : value > 0 ? "inf" : "-inf";
        }

        double rounded = double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        bool plain = rounded == 0 || Math.Abs(rounded) is >= 1e-4 and < 1e12;
        return plain ? (rounded + 0.0).ToString("R", CultureInfo.InvariantCulture)
            : value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
    }

    /// <summary>As <see cref="Number"/>, but from 10,000 on with every whole digit and with commas between the thousands.</summary>
    public static string Grouped(double value, int digits = 8)
    {
        bool isLarge = Math.Abs(value) is >= 1e4 and < 1e12;
        string text = Number(value, isLarge ? Math.Max(digits, (int)Math.Log10(Math.Abs(value)) + 1) : digits);
        return isLarge
            ? double.Parse(text, CultureInfo.InvariantCulture).ToString("#,0.##########", CultureInfo.InvariantCulture)
            : text;
    }

    /// <summary>"1 row" or "1,200 rows".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
