namespace Residua.Cli.Reports;

/// <summary>All that the template shows. Every string is plain text, which the template escapes.</summary>
/// <param name="Badge">The status, or the word for a batch.</param>
/// <param name="Tone">The status whose colour the badge takes.</param>
/// <param name="Verdict">The one sentence to read.</param>
internal sealed record Page(string Badge, string Tone, string Verdict)
{
    public required Figure[] Figures { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required Section[] Sections { get; init; }
}

internal sealed record Figure(string Label, string Value, string Remark);

/// <summary>One chart or table. A narrow section shares its line with another where the window allows.</summary>
internal sealed record Section(string Id, string Title, string Caption)
{
    public bool Narrow { get; init; }

    public Bar[]? Bars { get; init; }

    public Histogram? Histogram { get; init; }

    public Grid? Grid { get; init; }
}

/// <summary>A bar whose <paramref name="Percent"/> is a CSS length, and whose <paramref name="Tone"/> is a CSS class.</summary>
internal sealed record Bar(string Label, string Value, string Percent, string Tone);

internal sealed record Histogram(Bar[] Bins, string Peak, string[] Ticks);

internal sealed record Grid(GridCell[] Headings, GridCell[][] Rows)
{
    public bool IsSearchable => Array.Exists(Headings, heading => heading.Key is null);
}

/// <summary>A <paramref name="Key"/> is the full value by which a number sorts. A cell with a <paramref name="Detail"/> wraps.</summary>
internal sealed record GridCell(string Text, string? Key, string? Detail);
