namespace Residua.Cli.Reports;

/// <summary>All that the template shows. Every string is plain text, which the template escapes.</summary>
/// <param name="Title">The model's file name.</param>
/// <param name="Badge">The status, or the word for a batch.</param>
/// <param name="Tone">The status whose colour the badge takes.</param>
/// <param name="Verdict">The one sentence to read.</param>
internal sealed record Page(string Title, string Badge, string Tone, string Verdict)
{
    public string Footer { get; init; } = "";

    public List<Figure> Figures { get; } = [];

    public List<string> Notes { get; } = [];

    public List<Section> Sections { get; } = [];
}

internal sealed record Figure(string Label, string Value, string Remark);

/// <summary>One chart or table. A narrow section shares its line with another where the window allows.</summary>
internal sealed record Section(string Id, string Title, string Caption)
{
    public bool Narrow { get; init; }

    public Bar[]? Bars { get; init; }

    public Histogram? Histogram { get; init; }

    public Table? Table { get; init; }
}

/// <summary>A bar whose <paramref name="Percent"/> is a CSS length, and whose <paramref name="Tone"/> is a CSS class.</summary>
internal sealed record Bar(string Label, string Value, string Percent, string Tone);

internal sealed record Histogram(Bar[] Bins, string Peak, string[] Ticks);

internal sealed record Table(Cell[] Headings, Cell[][] Rows);

/// <summary>The text of a cell and, for a number, the full value by which it sorts.</summary>
internal sealed record Cell(string Text, string? Key = null)
{
    /// <summary>Shown in small type under the text. A cell that has one wraps.</summary>
    public string? Detail { get; init; }
}
