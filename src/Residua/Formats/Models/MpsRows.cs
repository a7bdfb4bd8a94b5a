using Residua.Formats.Text;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua.Formats.Models;

/// <summary>The rows that an MPS file declares, N rows among them, with their right-hand sides and ranges.</summary>
internal sealed class MpsRows(LineReader lines, ModelDraft draft)
{
    /// <summary>The place of an N row that is not the objective.</summary>
    public const int Dropped = -2;

    private readonly Arena<Row> rows = new();
    private int objective = -1;

    /// <summary>The row's number in the model, <see cref="ModelDraft.Objective"/> or <see cref="Dropped"/>.</summary>
    public int PlaceOf(int row) => rows[row].Place;

    /// <summary>Declares a row of type N, L, G or E.</summary>
    public void Add(char type, ReadOnlySpan<byte> name)
    {
        int row = draft.RowNames.Count;
        if (draft.RowNames.Intern(name) != row)
        {
            throw lines.Error($"the row {LineReader.Quote(name)} is declared twice");
        }
        rows.Add(new Row { Type = type, Place = type == 'N' ? Dropped : draft.AddRow(row), Range = double.NaN });
        if (type == 'N' && objective < 0)
        {
            TryMakeObjective(row);
        }
    }

    public bool TryMakeObjective(int row)
    {
        if (row < 0 || rows[row].Type != 'N')
        {
            return false;
        }
        if (objective >= 0)
        {
            rows[objective].Place = Dropped;
        }
        rows[objective = row].Place = ModelDraft.Objective;
        return true;
    }

    public void SetRhs(int row, double value)
    {
        ref Row held = ref rows[row];
        if (held.HasRhs && held.Rhs != value && draft.IsFirst("rhs"))
        {
            draft.WarnHere($"the row {Quote(row)} has a second right-hand side; the last one counts");
        }
        bool isOpen = held.Type == (value > 0 ? 'L' : 'G') || held.Place == Dropped;
        if (!isOpen && (held.Type == 'N' ? double.IsInfinity(value) : Math.Abs(value) >= Limits.Infinity))
        {
            throw lines.Error($"the right-hand side of {Quote(row)} is infinite, which no point can meet");
        }
        (held.Rhs, held.HasRhs) = (value, true);
    }

    public void SetRange(int row, double value)
    {
        if (rows[row].Type == 'N' && draft.IsFirst("free range"))
        {
            draft.WarnHere($"the range of the N row {Quote(row)} is ignored");
        }
        else if (!double.IsNaN(rows[row].Range) && draft.IsFirst("range"))
        {
            draft.WarnHere($"the row {Quote(row)} has a second range; the last one counts");
        }
        rows[row].Range = value;
    }

    public void Finish()
    {
        (int dropped, int first) = (0, -1);
        for (int row = rows.Count - 1; row >= 0; row--)
        {
            if (rows[row].Place >= 0)
            {
                ref DraftRow constraint = ref draft.Rows[rows[row].Place];
                (constraint.Lower, constraint.Upper, constraint.RhsSide) = Bounds(rows[row]);
            }
            else if (rows[row].Place == Dropped)
            {
                (dropped, first) = (dropped + 1, row);
            }
        }
        if (dropped > 0)
        {
            draft.Warn($"{Printable.Several("N row", dropped, Quote(first))}: ignored, since the objective is {Quote(objective)}");
        }
        if (objective >= 0)
        {
            draft.ObjectiveName = draft.RowNames.Text(objective, draft.IsUtf8);
            draft.Constant = 0 - rows[objective].Rhs;
        }
    }

    private static (double Lower, double Upper, Side RhsSide) Bounds(in Row row)
    {
        double rhs = Validation.AsBound(row.Rhs);
        double width = double.IsNaN(row.Range) ? (row.Type == 'E' ? 0 : double.PositiveInfinity) : Math.Abs(row.Range);
        bool isOpen = width >= Limits.Infinity || double.IsInfinity(rhs);
        return row.Type == 'L' || (row.Type == 'E' && row.Range < 0)
            ? (isOpen ? double.NegativeInfinity : rhs - width, rhs, Side.Upper)
            : (rhs, isOpen ? double.PositiveInfinity : rhs + width, Side.Lower);
    }

    private string Quote(int row) => LineReader.Quote(draft.RowNames[row]);

    private struct Row
    {
        public double Rhs;
        public double Range;
        public int Place;
        public char Type;
        public bool HasRhs;
    }
}
