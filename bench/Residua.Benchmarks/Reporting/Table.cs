using System.Globalization;
using System.Text;

namespace Residua.Benchmarks.Reporting;

/// <summary>What the last line of a table says about a column.</summary>
internal enum Total
{
    None,
    GeometricMean,
    Sum,
}

internal sealed record Column(string Heading, Total Total = Total.None)
{
    public static Column Ratio(string heading) => new(heading, Total.GeometricMean);

    public static Column Count(string heading) => new(heading, Total.Sum);

    public static implicit operator Column(string heading) => new(heading);
}

/// <summary>A number, a word, or a number that is only a lower bound because a run was stopped.</summary>
internal sealed record Cell(double? Value, string? Text = null, bool IsLowerBound = false)
{
    public static implicit operator Cell(double value) => new(double.IsFinite(value) ? value : null);

    public static implicit operator Cell(string text) => new(null, text);

    public static Cell AtLeast(double value, bool isLowerBound = true) => (Cell)value with { IsLowerBound = isLowerBound };

    /// <summary>Three significant digits, but all digits before the point.</summary>
    public override string ToString()
    {
        if (Value is not { } value)
        {
            return Text ?? "–";
        }
        int decimals = double.IsInteger(value) ? 0 : Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
        return (IsLowerBound ? "> " : "") + value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }
}

internal sealed record Row(string Name, params Cell[] Cells);

/// <summary>The figures of one section. The first column holds the names of the rows.</summary>
internal sealed record Table(Column[] Columns, Row[] Rows)
{
    public static string Line(IEnumerable<object> cells) => $"| {string.Join(" | ", cells)} |";

    public static string Line(Row row) => Line([row.Name, .. row.Cells]);

    public string Header() => $"{Line(Columns.Select(c => c.Heading))}\n{Line(Columns.Select((_, k) => k == 0 ? "---" : "---:"))}";

    /// <summary>The geometric mean of each ratio and the sum of each count, or null where the table has no use for them.</summary>
    public Row? Totals() => Rows.Length < 2 || Columns.All(column => column.Total == Total.None) ? null : new Row(
        Columns.Any(column => column.Total == Total.GeometricMean) ? "Geometric mean, or sum" : "Sum",
        [.. Columns.Skip(1)
            .Select((column, k) => TotalOf(column.Total, [.. Rows.Select(row => row.Cells[k]).Where(c => c.Value is not null)]))]);

    public string ToMarkdown()
    {
        var text = new StringBuilder(Header()).Append('\n').AppendJoin('\n', Rows.Select(Line));
        if (Totals() is { } totals)
        {
            text.Append('\n').Append(
                Line(totals.Cells.Select(cell => cell.ToString()).Prepend(totals.Name).Select(s => s is "" ? s : $"**{s}**")));
        }
        return text.ToString();
    }

    /// <summary>This table with the given rows in place of those of the same name.</summary>
    public Table With(Row[] newer) => this with
    {
        Rows = [.. Rows.Concat(newer).GroupBy(row => row.Name).Select(versions => versions.Last())],
    };

    private static Cell TotalOf(Total total, Cell[] cells) => total switch
    {
        Total.Sum => cells.Sum(cell => cell.Value!.Value),
        Total.GeometricMean when cells.Length > 0 =>
            Cell.AtLeast(Math.Exp(cells.Average(cell => Math.Log(cell.Value!.Value))), cells.Any(cell => cell.IsLowerBound)),
        _ => "",
    };
}
