using System.Runtime.InteropServices;

namespace Residua.Presolve;

internal enum StepKind
{
    /// <summary>The column was fixed at its lower bound, which the step gives.</summary>
    Fix,

    /// <summary>The column served only as a slack of the first row, whose range took it in.</summary>
    Slack,

    /// <summary>The first row lost a side, because moving the column can meet that side at no cost.</summary>
    Lift,

    /// <summary>The column only linked the two rows, and a multiple of the second was added to the first to cancel it.</summary>
    Merge,

    /// <summary>The second row was a multiple of the first. Each coefficient is its row's part of their joint multiplier.</summary>
    Join,
}

/// <summary>A row as it stood at a step.</summary>
/// <param name="Index">The original row that it descends from, which holds its multipliers.</param>
/// <param name="Start">Where its entries begin in the <see cref="History"/>. Columns that left before the step may be among them.</param>
/// <param name="Length">The number of those entries.</param>
/// <param name="Sides">Its range.</param>
/// <param name="Level">Its level, as in a problem.</param>
/// <param name="Weight">Its weight, or NaN where scenarios change it.</param>
internal readonly record struct Row(int Index, int Start, int Length, Sides Sides, int Level, double Weight);

/// <summary>The entry of a column in a row.</summary>
internal readonly record struct Link(Row Row, double Coefficient);

/// <summary>A reduction that must be undone. Its rows follow one another in <see cref="History.Links"/>.</summary>
internal readonly record struct Step(StepKind Kind, int Column, double Lower, double Upper, int FirstLink);

/// <summary>What presolve did, in order, with every row that a step has read.</summary>
internal sealed class History
{
    public List<Step> Steps { get; } = [];

    public List<Link> Links { get; } = [];

    /// <summary>Rows are only ever appended, each in rising order of columns. A value that scenarios change is NaN.</summary>
    public List<(int Column, double Value)> Entries { get; } = [];

    public SideFormulas Formulas { get; } = new();

    public ReadOnlySpan<(int Column, double Value)> EntriesOf(in Row row) =>
        CollectionsMarshal.AsSpan(Entries).Slice(row.Start, row.Length);

    public void Record(StepKind kind, int column, Sides bounds, params ReadOnlySpan<Link> links)
    {
        Steps.Add(new Step(kind, column, bounds.Lower, bounds.Upper, Links.Count));
        Links.AddRange(links);
    }
}
