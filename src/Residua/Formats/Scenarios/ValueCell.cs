using Residua.Formats.Tables;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Formats.Scenarios;

/// <summary>A cell of a scenario file that gives a parameter its value.</summary>
internal static class ValueCell
{
    /// <summary>Reads a trimmed cell, where an empty one is NaN. Gives the fault, if there is one.</summary>
    public static string? Read(ValueRange range, ReadOnlySpan<char> cell, NumberStyle numbers, out double value)
    {
        value = double.NaN;
        if (TableReader.IsMissing(cell))
        {
            return null;
        }
        if (range.IsSwitch)
        {
            value = Truth(cell) ?? (numbers.TryParse(cell, out double number) ? number : -1);
            return range.Admits(value) ? null : $"{Printable.Quote(cell)} must be 1 to take the row out, or 0 or empty to keep it";
        }

        // A sign suggests a change by so much, which a spreadsheet's 110% does not mean.
        bool isPercentage = cell is [>= '0' and <= '9', .., '%'] && range.IsFactor;
        if (!numbers.TryParse(isPercentage ? cell[..^1].TrimEnd() : cell, out value))
        {
            return numbers.Fault(isPercentage ? cell[..^1].TrimEnd() : cell)
                + (cell is [.., '%'] && !isPercentage ? "; for 10% more, write 1.1 under a heading that starts with scale:" : "");
        }
        value /= isPercentage ? 100 : 1;
        return range.Admits(value) ? null
            : $"{Printable.Quote(cell)} counts as infinite, which only a bound may be, and only on the side that frees it";
    }

    private static double? Truth(ReadOnlySpan<char> cell) =>
        TableReader.Is(cell, "true", "yes") ? 1 : TableReader.Is(cell, "false", "no") ? 0 : null;
}
