using Residua.Formats.Text;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua.Formats.Models;

/// <summary>
/// Reads the data lines of an MPS file. A method that returns false has changed nothing, so that the line can be split
/// another way and tried again; <see cref="Fault"/> then says what was wrong.
/// </summary>
internal sealed class MpsRecords(LineReader lines, MpsLine line, ModelDraft draft, MpsRows rows)
{
    private readonly SetFilter rhsSet = new("RHS");
    private readonly SetFilter rangeSet = new("RANGES");
    private readonly SetFilter boundSet = new("BOUNDS");
    private int column = -1;
    private bool inIntegerBlock;
    private string? faultShape;
    private NameTable? faultTable;
    private int faultField;

    /// <summary>Why the last line was not read. It is worded only on demand, since a suggestion takes a search.</summary>
    public string Fault()
    {
        if (faultShape is not null)
        {
            return $"expected {faultShape}, but found {LineReader.Quote(line.From(0))}";
        }
        if (faultTable is null)
        {
            return Numbers.IsNaN(line[faultField]) ? Numbers.NaNCause : $"{line.Quote(faultField)} is not a number";
        }
        return UnknownName(line[faultField], faultTable);
    }

    public string UnknownName(ReadOnlySpan<byte> name, NameTable names)
    {
        if (name.Length > Limits.NameBytes)
        {
            return Limits.LongName;
        }
        (string noun, string section) = names == draft.RowNames ? ("row", "ROWS") : ("column", "COLUMNS");
        string suggestion = NameIndex.Suggestion(LegacyText.Guess(name), names.Texts());
        return $"the {noun} {LineReader.Quote(name)} is not declared in {section}{suggestion}";
    }

    public bool TryRow()
    {
        DropComment(2, null);
        char type = line[0] is [byte letter] ? char.ToUpperInvariant((char)letter) : '?';

        // An objective among several has a priority, a weight and two tolerances.
        if (type == 'N' && line.Count == 6 && Numbers.TryParse(line[2], out _) && Numbers.TryParse(line[5], out _))
        {
            draft.Omit(Unsupported.SeveralObjectives, lines.Number);
            line.DropFrom(2);
        }
        if (line.Count != 2 || type is not ('N' or 'L' or 'G' or 'E'))
        {
            return Misshapen("a row type (N, L, G or E) and a name");
        }
        rows.Add(type, line[1]);
        return true;
    }

    public bool TryEntries()
    {
        DropComment(1, draft.RowNames);
        if (TryMarker())
        {
            return true;
        }

        // Fixed format may leave out the name of the column that it has just used.
        bool continues = line.Count % 2 == 0 && line.SkipsName && column >= 0;
        if (!TryPairs(continues ? 0 : 1, "a column and one or two pairs of row and value", out Pair first, out Pair second))
        {
            return false;
        }
        if (!continues && (column < 0 || !draft.ColumnNames[column].SequenceEqual(line[0])))
        {
            column = draft.Intern(line[0]);
        }
        draft.Column(column).IsInteger |= inIntegerBlock;
        AddEntry(first);
        if (second.Row >= 0)
        {
            AddEntry(second);
        }
        return true;
    }

    public bool TryRowValues(bool areRanges)
    {
        DropComment(1, draft.RowNames);
        int from = line.Count % 2;
        if (!TryPairs(from, "a set name and one or two pairs of row and value", out Pair first, out Pair second))
        {
            return false;
        }
        if ((areRanges ? rangeSet : rhsSet).Admits(from == 1 ? line[0] : [], draft))
        {
            SetRowValue(first, areRanges);
            SetRowValue(second, areRanges);
        }
        return true;
    }

    public bool TryBound()
    {
        DropComment(2, draft.ColumnNames);
        BoundType type = TypeOfBound(line[0]);
        if (type == BoundType.SemiContinuous)
        {
            draft.Omit(Unsupported.SemiContinuous, lines.Number);
        }
        bool needsValue = type >= BoundType.Lower;
        if (type == BoundType.Unknown || line.Count < (needsValue ? 3 : 2) || line.Count > 4)
        {
            return Misshapen("a bound type (UP, LO, FX, FR, MI, PL, BV, LI or UI), a set name, a column and a value");
        }

        // Three fields lack either the set name or the value; a type that needs no value may still be given one.
        bool endsInValue = line.Count == 4 || needsValue
            || (line.Count == 3 && draft.ColumnNames.Find(line[2]) < 0 && Numbers.TryParse(line[2], out _));
        int at = line.Count - (endsInValue ? 2 : 1);
        double value = 0;
        if ((endsInValue && !TryNumber(at + 1, out value)) || !TryName(at, draft.ColumnNames, out int bounded))
        {
            return false;
        }
        if (boundSet.Admits(at == 2 ? line[1] : [], draft))
        {
            SetBound(type, bounded, value);
        }
        return true;
    }

    /// <summary>Frees the row of <c>IF row column value</c>, which holds only for that value.</summary>
    public bool TryIndicator()
    {
        DropComment(4, null);
        if (line.Count != 4)
        {
            return Misshapen("IF, a row, a column and a value");
        }
        bool isKnown = TryName(1, draft.RowNames, out int row);
        if (isKnown && rows.PlaceOf(row) >= 0)
        {
            draft.OmitRow(rows.PlaceOf(row));
        }
        return isKnown;
    }

    public bool TryQuadratic(MpsQuadratic section)
    {
        DropComment(1, draft.ColumnNames);
        const string Shape = "two columns and a value";
        if (!TryPairs(1, Shape, out Pair first, out Pair second, draft.ColumnNames)
            || !TryName(0, draft.ColumnNames, out int own))
        {
            return false;
        }
        section.Add(own, first.Row, first.Value);
        if (second.Row >= 0)
        {
            section.Add(own, second.Row, second.Value);
        }
        return true;
    }

    private static BoundType TypeOfBound(ReadOnlySpan<byte> word) =>
        word.Length != 2 ? BoundType.Unknown : ((char)(word[0] & ~0x20), (char)(word[1] & ~0x20)) switch
        {
            ('U', 'P') => BoundType.Upper,
            ('L', 'O') => BoundType.Lower,
            ('F', 'X') => BoundType.Fixed,
            ('F', 'R') => BoundType.Free,
            ('M', 'I') => BoundType.NoLower,
            ('P', 'L') => BoundType.NoUpper,
            ('B', 'V') => BoundType.Binary,
            ('L', 'I') => BoundType.IntegerLower,
            ('U', 'I') => BoundType.IntegerUpper,
            ('S', 'C' or 'I') => BoundType.SemiContinuous,
            _ => BoundType.Unknown,
        };

    private void SetBound(BoundType type, int bounded, double value)
    {
        ref DraftColumn held = ref draft.Column(bounded);
        held.IsBinary |= type == BoundType.Binary;
        held.IsInteger |= type is BoundType.Binary or BoundType.IntegerLower or BoundType.IntegerUpper;
        if (type == BoundType.SemiContinuous)
        {
            // The value is the upper bound, and 0 stands for none. Beside an UP, the wider of the two is safe.
            double upper = value > 0 ? Validation.AsBound(value) : double.PositiveInfinity;
            (held.IsSemiContinuous, held.Upper) = (true, held.HasUpper ? Math.Max(held.Upper, upper) : upper);
        }
        if (type is BoundType.Lower or BoundType.IntegerLower or BoundType.Fixed or BoundType.Binary)
        {
            draft.SetLower(bounded, type == BoundType.Binary ? 0 : value);
        }
        if (type is BoundType.Upper or BoundType.IntegerUpper or BoundType.Fixed or BoundType.Binary)
        {
            draft.SetUpper(bounded, type == BoundType.Binary ? 1 : value);
        }
        if (type is BoundType.Free or BoundType.NoLower)
        {
            draft.SetLower(bounded, double.NegativeInfinity);
        }
        if (type is BoundType.Free or BoundType.NoUpper)
        {
            draft.SetUpper(bounded, double.PositiveInfinity);
        }
    }

    private void SetRowValue(Pair pair, bool isRange)
    {
        if (pair.Row >= 0 && isRange)
        {
            rows.SetRange(pair.Row, pair.Value);
        }
        else if (pair.Row >= 0)
        {
            rows.SetRhs(pair.Row, pair.Value);
        }
    }

    private void AddEntry(Pair pair)
    {
        int row = rows.PlaceOf(pair.Row);
        if (row == ModelDraft.Objective && draft.Column(column).Cost != 0 && draft.IsFirst("cost"))
        {
            draft.WarnHere($"column {draft.QuoteColumn(column)} has duplicate entries in the objective; duplicates are added");
        }
        if (row != MpsRows.Dropped)
        {
            draft.Add(row, column, pair.Value);
        }
    }

    /// <summary>The kind of marker comes last, after <c>'MARKER'</c>; some writers leave out the quotes.</summary>
    private bool TryMarker()
    {
        int last = line.Count - 1;
        if (last < 1 || line[last].Length is not (6 or 8) || !IsWord(last - 1, "'MARKER'"u8))
        {
            return false;
        }
        if (IsWord(last, "'SOSORG'"u8) || IsWord(last, "'SOSEND'"u8))
        {
            draft.Omit(Unsupported.Sos, lines.Number);
            return true;
        }
        bool opens = IsWord(last, "'INTORG'"u8), closes = IsWord(last, "'INTEND'"u8);
        inIntegerBlock = opens || (inIntegerBlock && !closes);
        return opens || closes;
    }

    private bool IsWord(int field, ReadOnlySpan<byte> quoted) => line.Is(field, quoted) || line.Is(field, quoted[1..^1]);

    private bool TryPairs(int from, string shape, out Pair first, out Pair second, NameTable? names = null)
    {
        first = second = new Pair { Row = -1 };
        names ??= draft.RowNames;
        int fields = line.Count - from;
        return fields is not (2 or 4)
            ? Misshapen(shape)
            : TryName(from, names, out first.Row) && TryNumber(from + 1, out first.Value)
                && (fields == 2 || (TryName(from + 2, names, out second.Row) && TryNumber(from + 3, out second.Value)));
    }

    private bool TryName(int field, NameTable names, out int number) =>
        (number = names.Find(line[field])) >= 0 || Fail(field, names);

    private bool TryNumber(int field, out double value) => Numbers.TryParse(line[field], out value) || Fail(field, null);

    private bool Fail(int field, NameTable? names)
    {
        (faultShape, faultField, faultTable) = (null, field, names);
        return false;
    }

    private bool Misshapen(string shape)
    {
        faultShape = shape;
        return false;
    }

    /// <summary>A field that starts with <c>$</c> or <c>*</c> opens a comment, unless it is a declared name.</summary>
    private void DropComment(int from, NameTable? names)
    {
        for (int field = line.HasCommentMark ? from : line.Count; field < line.Count; field++)
        {
            if (line.MayOpenComment(field) && !(names?.Find(line[field]) >= 0))
            {
                // No standard allows this comment, and "2 * 3" may have been meant as a product.
                if (line[field][0] == '*' && draft.IsFirst("star"))
                {
                    draft.WarnHere($"{LineReader.Quote(line.From(field))} is read as a comment");
                }
                line.DropFrom(field);
            }
        }
    }

    /// <summary>The types from <see cref="Lower"/> on need a value.</summary>
    private enum BoundType
    {
        Unknown,
        SemiContinuous,
        Free,
        NoLower,
        NoUpper,
        Binary,
        Lower,
        Upper,
        Fixed,
        IntegerLower,
        IntegerUpper,
    }

    private struct Pair
    {
        public int Row;
        public double Value;
    }

    /// <summary>
    /// Admits the lines of the first named set of a section. A line with no set name belongs with the one before.
    /// </summary>
    private sealed class SetFilter(string section)
    {
        private byte[]? first;
        private bool admits = true;

        public bool Admits(ReadOnlySpan<byte> name, ModelDraft draft)
        {
            if (first is null || !name.IsEmpty)
            {
                first ??= name.ToArray();
                admits = name.SequenceEqual(first);
            }
            if (!admits && draft.IsFirst(section))
            {
                draft.WarnHere(
                    $"only the first {section} set is used; the set {LineReader.Quote(name)} and any others are ignored");
            }
            return admits;
        }
    }
}
