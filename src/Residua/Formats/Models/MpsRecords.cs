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
    /// <summary>Stands in a <see cref="BoundType"/> for the value on the line.</summary>
    private const double Given = double.NaN;

    private readonly Pair[] pairs = new Pair[2];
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
        if (!TryPairs(continues ? 0 : 1, draft.RowNames, "a column and one or two pairs of row and value", out ReadOnlySpan<Pair> found))
        {
            return false;
        }
        if (!continues && (column < 0 || !draft.ColumnNames[column].SequenceEqual(line[0])))
        {
            column = draft.Intern(line[0]);
        }
        draft.Columns[column].IsInteger |= inIntegerBlock;
        foreach (Pair pair in found)
        {
            AddEntry(rows.PlaceOf(pair.Name), pair.Value);
        }
        return true;
    }

    public bool TryRowValues(bool areRanges)
    {
        DropComment(1, draft.RowNames);
        int from = line.Count % 2;
        if (!TryPairs(from, draft.RowNames, "a set name and one or two pairs of row and value", out ReadOnlySpan<Pair> found))
        {
            return false;
        }
        foreach (Pair pair in (areRanges ? rangeSet : rhsSet).Admits(from == 1 ? line[0] : [], draft) ? found : [])
        {
            if (areRanges)
            {
                rows.SetRange(pair.Name, pair.Value);
            }
            else
            {
                rows.SetRhs(pair.Name, pair.Value);
            }
        }
        return true;
    }

    public bool TryBound()
    {
        DropComment(2, draft.ColumnNames);
        BoundType type = TypeOfBound(line[0]);
        bool needsValue = type.Lower is Given || type.Upper is Given;
        if (type is { Lower: null, Upper: null, Holds: null } || line.Count < (needsValue ? 3 : 2) || line.Count > 4)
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
            draft.Rows[rows.PlaceOf(row)].IsOmitted = true;
        }
        return isKnown;
    }

    public bool TryQuadratic(MpsQuadratic section)
    {
        DropComment(1, draft.ColumnNames);
        if (!TryPairs(1, draft.ColumnNames, "two columns and a value", out ReadOnlySpan<Pair> found)
            || !TryName(0, draft.ColumnNames, out int own))
        {
            return false;
        }
        foreach (Pair pair in found)
        {
            section.Add(own, pair.Name, pair.Value);
        }
        return true;
    }

    private static BoundType TypeOfBound(ReadOnlySpan<byte> word) =>
        word.Length != 2 ? default : ((char)(word[0] & ~0x20), (char)(word[1] & ~0x20)) switch
        {
            ('U', 'P') => new(null, Given),
            ('L', 'O') => new(Given, null),
            ('F', 'X') => new(Given, Given),
            ('F', 'R') => new(double.NegativeInfinity, double.PositiveInfinity),
            ('M', 'I') => new(double.NegativeInfinity, null),
            ('P', 'L') => new(null, double.PositiveInfinity),
            ('B', 'V') => new(0, 1, IsInteger: true),
            ('L', 'I') => new(Given, null, IsInteger: true),
            ('U', 'I') => new(null, Given, IsInteger: true),
            ('S', 'C' or 'I') => new(null, null, Holds: Unsupported.SemiContinuous),
            ('P', 'I') => new(null, null, Holds: Unsupported.PartialIntegers),
            _ => default,
        };

    private void SetBound(BoundType type, int bounded, double value)
    {
        ref DraftColumn held = ref draft.Columns[bounded];
        held.IsBinary |= type is { Lower: 0, Upper: 1 };
        held.IsInteger |= type.IsInteger;
        if (type.Holds is not null)
        {
            draft.Omit(type.Holds, lines.Number);
        }
        if (type.Holds == Unsupported.SemiContinuous)
        {
            // The value is the upper bound, and 0 stands for none. Beside an UP, the wider of the two is safe.
            double widest = value > 0 ? Validation.AsBound(value) : double.PositiveInfinity;
            (held.IsSemiContinuous, held.Upper) = (true, held.HasUpper ? Math.Max(held.Upper, widest) : widest);
        }
        if (type.Lower is double lower)
        {
            draft.SetLower(bounded, lower is Given ? value : lower);
        }
        if (type.Upper is double upper)
        {
            draft.SetUpper(bounded, upper is Given ? value : upper);
        }
    }

    private void AddEntry(int row, double value)
    {
        if (row == ModelDraft.Objective && draft.Columns[column].Cost != 0 && draft.IsFirst("cost"))
        {
            draft.WarnHere($"column {draft.QuoteColumn(column)} has duplicate entries in the objective; duplicates are added");
        }
        if (row != MpsRows.Dropped)
        {
            draft.Add(row, column, value);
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

    private bool TryPairs(int from, NameTable names, string shape, out ReadOnlySpan<Pair> found)
    {
        int fields = line.Count - from;
        found = new ReadOnlySpan<Pair>(pairs, 0, fields == 4 ? 2 : 1);
        return fields is not (2 or 4)
            ? Misshapen(shape)
            : TryName(from, names, out pairs[0].Name) && TryNumber(from + 1, out pairs[0].Value)
                && (fields == 2 || (TryName(from + 2, names, out pairs[1].Name) && TryNumber(from + 3, out pairs[1].Value)));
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

    /// <summary>The sides that a bound sets, or else what it holds that is not supported.</summary>
    private readonly record struct BoundType(double? Lower, double? Upper, bool IsInteger = false, string? Holds = null);

    private struct Pair
    {
        public int Name;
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
