using System.Text;
using Residua.Algebra;
using Residua.Formats.Text;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua.Formats.Models;

/// <summary>
/// The part of reading a model that no format changes: rows, columns, entries, warnings, limits and the final checks.
/// </summary>
internal sealed class ModelDraft(LineReader lines, ModelUse use)
{
    /// <summary>Stands for the objective where a row's number is expected.</summary>
    public const int Objective = -1;

    private readonly Triplets entries = new();
    private readonly List<string> warnings = [];
    private readonly HashSet<string> warnedOf = [];
    private readonly List<Omission> omissions = [];
    private QuadraticParts? quadratics;
    private WriterNotes? notes;

    public NameTable RowNames { get; } = new(lines, "rows", Limits.Rows);

    public NameTable ColumnNames { get; } = new(lines, "columns", Limits.Columns);

    public Arena<DraftRow> Rows { get; } = new();

    public Arena<DraftColumn> Columns { get; } = new();

    public string Name { get; set; } = "";

    public string ObjectiveName { get; set; } = ModelData.DefaultObjectiveName;

    public bool Maximize { get; set; }

    public double Constant { get; set; }

    /// <summary>Whether an entry given twice deserves a warning, as it does in MPS.</summary>
    public bool WarnsOfRepeats { get; init; }

    public QuadraticParts Quadratics => quadratics ??= new QuadraticParts(lines);

    /// <summary>One name that is not UTF-8 puts all of them in the legacy code page, so that no two become one.</summary>
    public bool IsUtf8 => RowNames.IsUtf8 && ColumnNames.IsUtf8;

    public bool HasOmissions => omissions.Count > 0;

    /// <summary>The number of a column. A new one has the bounds [0, ∞).</summary>
    public int Intern(ReadOnlySpan<byte> name)
    {
        int column = ColumnNames.Intern(name);
        if (column == Columns.Count)
        {
            Columns.Add(new DraftColumn { Upper = double.PositiveInfinity });
        }
        return column;
    }

    /// <summary>Adds a row with no bounds yet, and returns its number.</summary>
    public int AddRow(int name)
    {
        Rows.Add(new DraftRow { Name = name, Lower = double.NegativeInfinity, Upper = double.PositiveInfinity });
        return Rows.Count <= Limits.Rows ? Rows.Count - 1 : throw lines.Error(Limits.Exceeded(Limits.Rows, "rows"));
    }

    /// <summary>The name of the model or of its objective.</summary>
    public string Title(ReadOnlySpan<byte> text) =>
        text.Length <= Limits.NameBytes ? LegacyText.Guess(text) : throw lines.Error(Limits.LongName);

    public void ReadComment(ReadOnlySpan<byte> comment)
    {
        if (comment.StartsWith(WriterNotes.Mark))
        {
            (notes ??= new WriterNotes()).Add(comment);
        }
    }

    public void RequireFinite(double coefficient, int column)
    {
        if (!double.IsFinite(coefficient))
        {
            throw lines.Error($"the coefficient of {QuoteColumn(column)} is infinite");
        }
    }

    public void Add(int row, int column, double value)
    {
        RequireFinite(value, column);
        if (row == Objective)
        {
            Columns[column].Cost += value;
        }
        else if (entries.Count < Limits.Entries)
        {
            entries.Add(row, column, value);
        }
        else
        {
            throw lines.Error(Limits.Exceeded(Limits.Entries, "entries in the matrix"));
        }
    }

    public void SetLower(int column, double value)
    {
        WarnIfReplaced(column, Columns[column].HasLower, Columns[column].Lower, value);
        Columns[column].HasLower = true;
        Columns[column].Lower = value < Limits.Infinity
            ? Validation.AsBound(value)
            : throw lines.Error($"the lower bound of {QuoteColumn(column)} is +infinity, which no value can meet");
    }

    public void SetUpper(int column, double value)
    {
        WarnIfReplaced(column, Columns[column].HasUpper, Columns[column].Upper, value);
        Columns[column].HasUpper = true;
        Columns[column].Upper = value > -Limits.Infinity
            ? Validation.AsBound(value)
            : throw lines.Error($"the upper bound of {QuoteColumn(column)} is -infinity, which no value can meet");
    }

    /// <summary>Goes on without a kind of part, one of <see cref="Unsupported"/>, if the use can. Otherwise refuses the file.</summary>
    public void Omit(string what, long line)
    {
        if (IsFirst(what))
        {
            bool isObjective = Unsupported.IsObjective(what);
            var omission = new Omission(what, Unsupported.Cause(what), isObjective, lines.Name, line);
            omissions.Add(omission.AllowedFor(what == Unsupported.Scenarios ? ModelUse.Any : use));
            Warn($"line {line}: " + (isObjective ? $"{omission.Cause}, so the objective is taken as 0"
                : what == Unsupported.SemiContinuous ? $"{what} may take any value between 0 and their bounds, so a conflict may be missed"
                : $"{what} are left out, so a conflict may be missed"));
        }
    }

    public string QuoteColumn(int column) => LineReader.Quote(ColumnNames[column]);

    /// <summary>True only the first time for each topic, so that a habit of a file gives one warning and not thousands.</summary>
    public bool IsFirst(string topic) => warnedOf.Add(topic);

    public void Warn(string warning) => warnings.Add(warning);

    public void WarnHere(string warning) => warnings.Add($"line {lines.Number}: {warning}");

    public void WarnOfExtraRows()
    {
        if (IsFirst("lazy"))
        {
            WarnHere("lazy constraints and user cuts are read as ordinary rows");
        }
    }

    /// <summary>Warns of the columns that a rule picks, if any. The text follows "column 'x'" or "3 columns ('x', ...)".</summary>
    public void WarnOfColumns(ColumnRule picks, string warning)
    {
        int count = 0, first = -1;
        for (int j = ColumnNames.Count - 1; j >= 0; j--)
        {
            if (picks(ref Columns[j]))
            {
                (count, first) = (count + 1, j);
            }
        }
        if (count > 0)
        {
            Warn($"{Printable.Several("column", count, QuoteColumn(first))}: {warning}");
        }
    }

    public Model ToModel()
    {
        string[] rowNames = NameRows();
        double[] rowLower = new double[Rows.Count], rowUpper = new double[Rows.Count];
        var sides = new Side[Rows.Count];
        for (int i = 0; i < Rows.Count; i++)
        {
            rowLower[i] = Rows[i].IsOmitted ? double.NegativeInfinity : Rows[i].Lower;
            rowUpper[i] = Rows[i].IsOmitted ? double.PositiveInfinity : Rows[i].Upper;
            sides[i] = Rows[i].RhsSide;
        }

        int count = Columns.Count;
        string[] names = new string[count];
        double[] lower = new double[count], upper = new double[count], cost = new double[count];
        var integers = new List<int>();
        for (int j = 0; j < count; j++)
        {
            names[j] = ColumnNames.Text(j, IsUtf8);
            (lower[j], upper[j], cost[j]) = (Columns[j].Lower, Columns[j].Upper, Columns[j].Cost);
            if (Columns[j].IsSemiContinuous)
            {
                (lower[j], upper[j]) = (Math.Min(lower[j], 0), Math.Max(upper[j], 0));
            }
            if (Columns[j].IsInteger)
            {
                integers.Add(j);
            }
        }

        SparseMatrix matrix = entries.ToMatrix(Rows.Count, count, keepsZeros: false);
        if (WarnsOfRepeats && entries.FirstRepeat is ( >= 0 and int row, int column))
        {
            Warn($"column {QuoteColumn(column)} has duplicate entries in row {Printable.Quote(rowNames[row])}; duplicates are added");
        }
        if (!ColumnNames.IsAscii && Array.Find(names, HasTwin) is { } apart)
        {
            Warn($"the columns {Printable.Quote(Spellings.JoinAccents(apart))} and {Printable.Quote(apart)} are different columns: "
                + "the second has its accent as a separate character");
        }

        bool hasObjective = !omissions.Exists(part => part.IsObjective);
        var data = new ModelData
        {
            Name = Name,
            ObjectiveName = ObjectiveName,
            Maximize = Maximize,
            RowNames = rowNames,
            RowLower = rowLower,
            RowUpper = rowUpper,
            RhsSides = sides,
            ColumnNames = names,
            ColumnLower = lower,
            ColumnUpper = upper,
            Cost = hasObjective ? cost : new double[count],
            Constant = hasObjective ? Constant : 0,
            Matrix = matrix,
            Hessian = hasObjective ? quadratics?.HessianOf(Objective) : null,
            CurvedRows = quadratics?.CurvedRows(Rows) ?? [],
            IntegerColumns = [.. integers],
            Omissions = [.. omissions],
            Warnings = [.. warnings],
        };
        return Validation.Checked(DefinedObjective.Substituted(notes?.Restore(data) ?? data), lines.Name, use);
    }

    /// <summary>A row with no name is called R and its number from 1. A name that is taken gets a number at its end.</summary>
    private string[] NameRows()
    {
        string[] names = new string[Rows.Count];
        bool[] isUsed = new bool[RowNames.Count];
        for (int i = 0; i < names.Length; i++)
        {
            if (Rows[i].Name is >= 0 and int name && !isUsed[name])
            {
                (isUsed[name], names[i]) = (true, RowNames.Text(name, IsUtf8));
            }
        }

        UniqueNames? taken = null;
        for (int i = 0; i < names.Length; i++)
        {
            if (names[i] is null)
            {
                string wanted = Rows[i].Name < 0 ? $"R{i + 1}" : RowNames.Text(Rows[i].Name, IsUtf8);
                names[i] = (taken ??= new UniqueNames(names)).Take(wanted);
                if (Rows[i].Name >= 0 && IsFirst("row name"))
                {
                    Warn($"two rows are named {Printable.Quote(wanted)}; a repeated name is numbered, as in {Printable.Quote(names[i])}");
                }
            }
        }
        return names;
    }

    /// <summary>Whether a name has a combining accent, and another column looks the same without one.</summary>
    private bool HasTwin(string name) =>
        Spellings.JoinAccents(name) is var joined && joined != name && ColumnNames.Find(Encoding.UTF8.GetBytes(joined)) >= 0;

    private void WarnIfReplaced(int column, bool isSet, double bound, double value)
    {
        if (isSet && double.IsFinite(bound) && bound != value && !Columns[column].IsBinary && IsFirst("bound"))
        {
            WarnHere($"column {QuoteColumn(column)} has a second bound on the same side; the last one counts");
        }
    }
}
