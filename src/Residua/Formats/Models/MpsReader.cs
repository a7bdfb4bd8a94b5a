using System.Text;
using Residua.Formats.Text;

namespace Residua.Formats.Models;

/// <summary>
/// Reads MPS and QPS in one pass. A line is split at blanks; if it makes no sense so but does by position, the file is
/// in fixed format, and from there on position is tried first.
/// </summary>
internal sealed class MpsReader
{
    private readonly LineReader lines;
    private readonly MpsLine line;
    private readonly ModelDraft draft;
    private readonly MpsRows rows;
    private readonly MpsRecords records;
    private MpsSection section;
    private MpsQuadratic? quadratic;
    private (string? What, long Line) unsupported;
    private (byte[] Name, long Line)? namedObjective;
    private bool isFixed;
    private bool hasSense;
    private bool hasSenseComment;
    private bool hasGamsSenseComment;

    private MpsReader(LineReader lines, ModelUse use)
    {
        this.lines = lines;
        line = new MpsLine(lines);
        draft = new ModelDraft(lines, use) { WarnsOfRepeats = true };
        rows = new MpsRows(lines, draft);
        records = new MpsRecords(lines, line, draft, rows);
    }

    /// <summary>Reads from the current line to the end.</summary>
    public static Model Read(LineReader lines, ModelUse use)
    {
        var reader = new MpsReader(lines, use);
        do
        {
            reader.ReadLine();
        }
        while (lines.MoveNext());
        return reader.Finish();
    }

    private void ReadLine()
    {
        if (lines.Current is [(byte)'*', ..])
        {
            ReadOnlySpan<byte> comment = LineReader.Trim(lines.Current[1..]);
            hasSenseComment |= section <= MpsSection.Name && Ascii.EqualsIgnoreCase(comment, "SENSE:Maximize"u8);
            hasGamsSenseComment |= section <= MpsSection.Name && comment.SequenceEqual("original model was maximizing"u8);
            draft.ReadComment(comment);
            return;
        }

        line.SplitFree();
        bool mayBeHeader = !line.IsIndented || line.Count == 1 || section <= MpsSection.Name;
        if (line.Count > 0 && !(mayBeHeader && TryHeader()) && !TryData())
        {
            ReadDataOtherwise();
        }
    }

    private bool TryData()
    {
        if (isFixed && line.TrySplitFixed())
        {
            if (TryFields())
            {
                return true;
            }
            line.SplitFree();
        }
        return TryFields();
    }

    private void ReadDataOtherwise()
    {
        if (!isFixed && line.TrySplitFixed() && TryFields())
        {
            isFixed = true;
            return;
        }

        // A comment may be indented, unless it ends in a number, as the data of a column named *x would.
        line.SplitFree();
        if (line.MayOpenComment(0) && !Numbers.TryParse(line[line.Count - 1], out _))
        {
            return;
        }
        if (!line.IsIndented && line.Count == 1)
        {
            throw lines.Error($"{line.Quote(0)} is not a section of an MPS file");
        }
        if (section is MpsSection.None or MpsSection.Name)
        {
            throw lines.Error($"expected a section such as ROWS, but found {LineReader.Quote(line.From(0))}");
        }
        if (section is MpsSection.Sense)
        {
            throw lines.Error($"the sense must be MIN or MAX, not {LineReader.Quote(line.From(0))}");
        }
        if (lines.Current.IndexOf("\u00A0"u8) >= 0)
        {
            throw lines.Error("the line has a no-break space; use the plain one");
        }

        // Read the line once more in the file's own format, for the fault to be that format's.
        _ = isFixed && line.TrySplitFixed();
        TryFields();
        throw lines.Error(records.Fault());
    }

    private bool TryFields() => section switch
    {
        MpsSection.Columns => records.TryEntries(),
        MpsSection.Rows or MpsSection.ExtraRows => records.TryRow(),
        MpsSection.Rhs or MpsSection.Ranges => records.TryRowValues(areRanges: section == MpsSection.Ranges),
        MpsSection.Bounds => records.TryBound(),
        MpsSection.Triangle or MpsSection.HalvedMatrix or MpsSection.WholeMatrix => records.TryQuadratic(quadratic!),
        MpsSection.Sense => TrySense(0),
        MpsSection.ObjectiveName => NameObjective(0),
        MpsSection.Indicators => Omit() && records.TryIndicator(),
        MpsSection.Unsupported => Omit(),
        MpsSection.End => SkipTrailer(),
        _ => false,
    };

    private bool Omit()
    {
        draft.Omit(unsupported.What!, unsupported.Line);
        return true;
    }

    private bool TryHeader()
    {
        (MpsSection opened, string? holds) = MpsSections.Of(line[0]);
        bool isQuadratic = opened is MpsSection.Triangle or MpsSection.HalvedMatrix or MpsSection.WholeMatrix;

        // Free format need not indent its data, so "RHS LIMIT 4" is no header. Some writers put Q after the first ENDATA.
        bool isData = line.IsIndented
            ? section == MpsSection.ObjectiveName && namedObjective is null
            : line.Count > 2 && line.Has(1) && opened is (>= MpsSection.Rows and <= MpsSection.Bounds) or MpsSection.End;
        bool isMisplaced = section == MpsSection.End ? !isQuadratic : opened == MpsSection.Name && section >= MpsSection.Rows;
        if (opened == MpsSection.None || isData || isMisplaced)
        {
            return false;
        }

        quadratic?.Finish();
        (section, unsupported) = (opened, (holds, lines.Number));
        if (opened >= MpsSection.Columns)
        {
            ChooseObjective();
        }
        quadratic = isQuadratic ? new MpsQuadratic(draft, opened, QuadraticOwner()) : null;
        ReadHeaderFields();
        return true;
    }

    private void ReadHeaderFields()
    {
        bool hasArgument = line.Has(1);
        if (hasArgument && section is (>= MpsSection.Rows and <= MpsSection.Bounds) or MpsSection.End && draft.IsFirst("header"))
        {
            draft.WarnHere($"{line.Quote(1)} after {line.Quote(0)} is ignored");
        }
        switch (section)
        {
            case MpsSection.Name:
                draft.Name = draft.Title(line.From(1));
                break;
            case MpsSection.Sense when hasArgument && !TrySense(1):
                throw lines.Error($"the sense must be MIN or MAX, not {line.Quote(1)}");
            // A name may look like a comment, as Xpress's *OBJ* does.
            case MpsSection.ObjectiveName when hasArgument || line.Count == 2:
                NameObjective(1);
                break;
            case MpsSection.ExtraRows:
                draft.WarnOfExtraRows();
                break;
        }
    }

    private int QuadraticOwner()
    {
        if (line.Count == 1 || line.Is(0, "QUADOBJ"u8) || line.Is(0, "QMATRIX"u8))
        {
            return section != MpsSection.WholeMatrix ? ModelDraft.Objective : throw lines.Error("QCMATRIX must name a row");
        }
        int row = FindRow(line.From(1));
        return row >= 0 ? rows.PlaceOf(row) : throw lines.Error(records.UnknownName(line.From(1), draft.RowNames));
    }

    /// <summary>The row that the rest of a line names: all of it, as fixed format allows, or else its first word.</summary>
    private int FindRow(ReadOnlySpan<byte> rest)
    {
        int row = draft.RowNames.Find(rest), blank = rest.IndexOfAny(" \t"u8);
        return row >= 0 || blank < 0 ? row : draft.RowNames.Find(rest[..blank]);
    }

    private bool TrySense(int field)
    {
        bool isMax = line.Is(field, "MAX"u8) || line.Is(field, "MAXIMIZE"u8) || line.Is(field, "MAXIMISE"u8);
        if (!isMax && !line.Is(field, "MIN"u8) && !line.Is(field, "MINIMIZE"u8) && !line.Is(field, "MINIMISE"u8))
        {
            return false;
        }
        if (hasSense && draft.Maximize != isMax && draft.IsFirst("sense"))
        {
            draft.WarnHere("the objective has a second sense; the last one counts");
        }
        (draft.Maximize, hasSense) = (isMax, true);
        return true;
    }

    private bool NameObjective(int field)
    {
        namedObjective = draft.Columns.Count > 0
            ? throw lines.Error("OBJNAME must come before COLUMNS")
            : (line.From(field).ToArray(), lines.Number);
        return true;
    }

    private void ChooseObjective()
    {
        if (namedObjective is (byte[] name, long number) && !rows.TryMakeObjective(FindRow(name)))
        {
            throw new InputException($"OBJNAME names {LineReader.Quote(name)}, which is not an N row", lines.Name, number);
        }
    }

    private bool SkipTrailer()
    {
        if (!line.Is(0, "NAME"u8) && !line.Is(0, "ENDATA"u8) && draft.IsFirst("trailer"))
        {
            draft.WarnHere("the text after ENDATA is ignored");
        }
        return true;
    }

    private Model Finish()
    {
        if (section != MpsSection.End)
        {
            throw lines.Error("the file ends without ENDATA, so it may be cut off");
        }
        if (hasSenseComment && !hasSense)
        {
            draft.Maximize = true;
            draft.Warn("the objective is maximised, as the comment *SENSE:Maximize says; most solvers ignore it and minimise");
        }
        else if (hasGamsSenseComment && !hasSense)
        {
            draft.Warn("a comment says that the original model was maximised; this file minimises, so the objective has the opposite sign");
        }

        draft.WarnOfColumns(FreeLowerBound, "a negative upper bound with no lower bound makes the lower bound -infinity");
        draft.WarnOfColumns(BoundMarkedColumn, "an integer MARKER with no BOUNDS line gives the bounds [0, 1]");
        rows.Finish();
        return draft.ToModel();
    }

    private static bool FreeLowerBound(ref DraftColumn column)
    {
        bool applies = column is { HasLower: false, Upper: < 0 };
        column.Lower = applies ? double.NegativeInfinity : column.Lower;
        return applies;
    }

    private static bool BoundMarkedColumn(ref DraftColumn column)
    {
        bool applies = column is { IsInteger: true, IsSemiContinuous: false, HasLower: false, HasUpper: false };
        column.Upper = applies ? 1 : column.Upper;
        return applies;
    }
}
