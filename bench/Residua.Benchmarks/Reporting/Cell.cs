using System.Globalization;

namespace Residua.Benchmarks.Reporting;

/// <summary>A number, a word, or a number that is only a bound because a run was stopped.</summary>
/// <param name="Value">The number, if there is one.</param>
/// <param name="Text">The word; or before a number, the sign that makes it a bound.</param>
internal sealed record Cell(double? Value, string? Text = null)
{
    private const string Above = "> ", Below = "< ", Dash = "–";

    public static Cell None { get; } = new(null, null);

    public static implicit operator Cell(double value) => new(double.IsFinite(value) ? value : null);

    public static implicit operator Cell(string text) => new(null, text);

    public static Cell AtLeast(double value, bool isBound) => Bound(value, isBound ? Above : null);

    public static Cell AtMost(double value, bool isBound) => Bound(value, isBound ? Below : null);

    /// <summary>The geometric mean of the numbers, which is a bound if any of them is. An upper bound, the less flattering, wins.</summary>
    public static Cell GeometricMean(Cell[] cells) => cells.Length == 0 ? None : Bound(
        Math.Exp(cells.Average(cell => Math.Log(cell.Value!.Value))),
        new[] { Below, Above }.FirstOrDefault(sign => cells.Any(cell => cell.Text == sign)));

    public static Cell Parse(string text)
    {
        string? sign = new[] { Above, Below }.FirstOrDefault(sign => text.StartsWith(sign, StringComparison.Ordinal));
        return double.TryParse(text.AsSpan(sign?.Length ?? 0), CultureInfo.InvariantCulture, out double value) ? Bound(value, sign)
            : text == Dash ? None
            : text;
    }

    /// <summary>Three significant digits, but all digits before the point.</summary>
    public override string ToString()
    {
        if (Value is not { } value)
        {
            return Text ?? Dash;
        }
        int decimals = double.IsInteger(value) ? 0 : Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
        return Text + value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }

    private static Cell Bound(double value, string? sign) => double.IsFinite(value) ? new(value, sign) : None;
}
