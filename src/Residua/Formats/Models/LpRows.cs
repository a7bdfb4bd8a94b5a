using Residua.Formats.Text;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua.Formats.Models;

/// <summary>The rows of an LP file, which need not have names, or different ones.</summary>
internal sealed class LpRows(LineReader lines, ModelDraft draft)
{
    private Row[] rows = new Row[32];

    public int Count { get; private set; }

    /// <summary>Opens a row, with no name if the label is empty, and returns its number.</summary>
    public int Open(ReadOnlySpan<byte> label)
    {
        if (Count == rows.Length)
        {
            Array.Resize(ref rows, Count < Limits.Rows
                ? Math.Min(2 * Count, Limits.Rows)
                : throw lines.Error(Limits.Exceeded(Limits.Rows, "rows")));
        }
        rows[Count] = new Row
        {
            Name = label.IsEmpty ? -1 : draft.RowNames.Intern(label),
            Lower = double.NegativeInfinity,
            Upper = double.PositiveInfinity,
        };
        return Count++;
    }

    /// <summary>Bounds the open row. The last finite bound is its right-hand side.</summary>
    public void Bound(LpToken comparison, double value, long line)
    {
        ref Row row = ref rows[Count - 1];
        value = Validation.AsBound(value);
        if (double.IsNaN(value) || (double.IsInfinity(value) && comparison != (value > 0 ? LpToken.AtMost : LpToken.AtLeast)))
        {
            throw new InputException("the row has an infinite bound that no point can meet", lines.Name, line);
        }
        if (double.IsFinite(value) || (double.IsInfinity(row.Lower) && double.IsInfinity(row.Upper)))
        {
            row.RhsSide = comparison == LpToken.AtMost ? Side.Upper : Side.Lower;
        }
        row.Lower = comparison == LpToken.AtMost ? row.Lower : value;
        row.Upper = comparison == LpToken.AtLeast ? row.Upper : value;
    }

    /// <summary>A row with no name is called R and its number from 1. A name that is taken gets a number at its end.</summary>
    public DraftRows Finish()
    {
        var finished = new DraftRows(Count);
        bool[] isUsed = new bool[draft.RowNames.Count];
        for (int i = 0; i < Count; i++)
        {
            (finished.Lower[i], finished.Upper[i], finished.RhsSides[i]) = (rows[i].Lower, rows[i].Upper, rows[i].RhsSide);
            if (rows[i].Name >= 0 && !isUsed[rows[i].Name])
            {
                isUsed[rows[i].Name] = true;
                finished.Names[i] = draft.RowNames.Text(rows[i].Name, draft.IsUtf8);
            }
        }

        UniqueNames? taken = null;
        for (int i = 0; i < Count; i++)
        {
            if (finished.Names[i] is null)
            {
                string wanted = rows[i].Name < 0 ? $"R{i + 1}" : draft.RowNames.Text(rows[i].Name, draft.IsUtf8);
                finished.Names[i] = (taken ??= new UniqueNames(finished.Names)).Take(wanted);
                if (rows[i].Name >= 0 && draft.IsFirst("row name"))
                {
                    draft.Warn($"two rows are named {Printable.Quote(wanted)}; a repeated name is numbered, "
                        + $"as in {Printable.Quote(finished.Names[i])}");
                }
            }
        }
        return finished;
    }

    private struct Row
    {
        public double Lower;
        public double Upper;
        public int Name;
        public Side RhsSide;
    }
}
