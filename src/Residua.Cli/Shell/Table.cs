namespace Residua.Cli.Shell;

/// <summary>A text, or a number with the value by which it sorts.</summary>
internal sealed record Cell(string Text, double? Value = null)
{
    /// <summary>The text in a report, which groups the thousands of a large number.</summary>
    public string Grouped { get; private init; } = Text;

    /// <summary>Shown in small type under the text, in a report alone.</summary>
    public string? Detail { get; init; }

    public static implicit operator Cell(string text) => new(text);

    public static implicit operator Cell(long count) => new($"{count:N0}", count);

    public static Cell Number(double value, int digits = 10) => Of("", value, digits);

    /// <summary>A change, with its sign.</summary>
    public static Cell Signed(double value) => Of(value > 0 ? "+" : "", value, digits: 6);

    private static Cell Of(string sign, double value, int digits) =>
        new(sign + Display.Number(value, digits), value) { Grouped = sign + Display.Grouped(value, Math.Min(digits, 8)) };
}

/// <summary>Rows under headings, for the terminal or a report. A column whose heading is null is left out.</summary>
internal sealed class Table(string?[] headings, IEnumerable<Cell[]> rows)
{
    /// <summary>One very long name does not widen every line.</summary>
    private const int WidestColumn = 64;

    public string[] Headings { get; } = [.. headings.OfType<string>()];

    public Cell[][] Rows { get; } = [.. rows.Select(row => row.Where((_, column) => headings[column] is not null).ToArray())];

    /// <summary>Writes safe text, with the numbers aligned right. A table without rows is not written.</summary>
    public void Write(TextWriter writer)
    {
        string[][] lines = [Headings, .. Rows.Select(row => Array.ConvertAll(row, cell => Display.Safe(cell.Text)))];
        int[] widths = [.. Headings.Select((_, column) => Math.Min(lines.Max(line => line[column].Length), WidestColumn))];
        foreach (string[] line in Rows.Length > 0 ? lines : [])
        {
            writer.WriteLine($"  {string.Join("  ", line.Select(Pad))}".TrimEnd());
        }

        string Pad(string text, int c) => Rows[0][c].Value is null ? text.PadRight(widths[c]) : text.PadLeft(widths[c]);
    }
}
