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
    /// <summary>Whether a figure below 1 is a loss to a peer.</summary>
    public bool IsSpeedRatio { get; private init; }

    public static Column Speed(string heading) => Ratio(heading) with { IsSpeedRatio = true };

    public static Column Ratio(string heading) => new(heading, Total.GeometricMean);

    public static Column Count(string heading) => new(heading, Total.Sum);

    public static implicit operator Column(string heading) => new(heading);
}

internal sealed record Row(string Name, params Cell[] Cells);

/// <summary>The figures of one section. The first column holds the names of the rows.</summary>
internal sealed record Table(Column[] Columns, Row[] Rows)
{
    /// <summary>The first cell of a row that did not end.</summary>
    public const string Crashed = "crashed", Hung = "did not end";

    public int Failures => Rows.Count(row => row.Cells[0].Text is Crashed or Hung);

    /// <summary>Reads what <see cref="ToMarkdown"/> wrote. A heading that is not among the known columns gets no total.</summary>
    public static Table Parse(IEnumerable<string> page, Column[] known)
    {
        string[][] lines = [.. page.Where(line => line.StartsWith('|')).Select(line => line[2..^2].Split(" | "))];
        return new Table(
            Array.ConvertAll(lines[0], heading => Array.Find(known, column => column.Heading == heading) ?? heading),
            [.. lines.Skip(2).Where(line => !line[0].StartsWith('*')).Select(line => new Row(line[0], [.. line[1..].Select(Cell.Parse)]))]);
    }

    public static string Line(IEnumerable<object> cells) => $"| {string.Join(" | ", cells)} |";

    public static string Line(Row row) => Line([row.Name, .. row.Cells]);

    public string Header() => $"{Line(Columns.Select(c => c.Heading))}\n{Line(Columns.Select((_, k) => k == 0 ? "---" : "---:"))}";

    /// <summary>The geometric mean of each ratio and the sum of each count, or null where the table has no use for them.</summary>
    public Row? Totals() => Rows.Length < 2 || Columns.All(column => column.Total == Total.None) ? null : new Row(
        Columns.Any(column => column.Total == Total.GeometricMean) ? "Geometric mean, or sum" : "Sum",
        [.. Columns.Skip(1).Select(column => column.Total switch
        {
            Total.Sum => Sum(column.Heading),
            Total.GeometricMean => Mean(column.Heading),
            _ => "",
        })]);

    /// <summary>The cells with a number under the given headings.</summary>
    public (string Row, Cell Cell)[] Numbers(params string[] headings) =>
    [
        .. from row in Rows
           from entry in Columns.Skip(1).Zip(row.Cells)
           where headings.Contains(entry.First.Heading) && entry.Second.Value is not null
           select (row.Name, entry.Second),
    ];

    public Cell Sum(string heading) => Numbers(heading).Sum(entry => entry.Cell.Value!.Value);

    public Cell Mean(string heading) => Cell.GeometricMean(Array.ConvertAll(Numbers(heading), entry => entry.Cell));

    public Cell Least(params string[] headings) => Numbers(headings).Select(entry => entry.Cell).MinBy(cell => cell.Value) ?? Cell.None;

    public Cell Largest(params string[] headings) => Numbers(headings).Select(entry => entry.Cell).MaxBy(cell => cell.Value) ?? Cell.None;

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
}
