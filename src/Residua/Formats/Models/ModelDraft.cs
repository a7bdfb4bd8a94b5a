using Residua.Algebra;
using Residua.Formats.Text;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua.Formats.Models;

/// <summary>What is known of a column while its file is read.</summary>
internal struct DraftColumn
{
    public double Lower;
    public double Upper;
    public double Cost;
    public bool HasLower;
    public bool HasUpper;
    public bool IsInteger;
    public bool IsBinary;

    /// <summary>It is listed under a word that Xpress takes for a default upper bound of 1.</summary>
    public bool IsXpressInteger;

    /// <summary>It may be 0 as well as within its bounds.</summary>
    public bool IsSemiContinuous;

    /// <summary>A row or the objective of an LP file names it.</summary>
    public bool IsInSum;
}

/// <summary>The rows of a model, as a reader finishes them.</summary>
internal sealed class DraftRows(int count)
{
    public string[] Names { get; } = new string[count];

    public double[] Lower { get; } = new double[count];

    public double[] Upper { get; } = new double[count];

    public Side[] RhsSides { get; } = new Side[count];
}

/// <summary>
/// The part of reading a model that no format changes: columns, entries, warnings, limits and the final checks.
/// </summary>
internal sealed class ModelDraft(LineReader lines, ModelUse use)
{
    /// <summary>Stands for the objective where a row's number is expected.</summary>
    public const int Objective = -1;

    private readonly CoefficientStore entries = new();
    private readonly List<string> warnings = [];
    private readonly List<string> warnedOf = [];
    private readonly List<Omission> omissions = [];
    private readonly HashSet<int> omittedRows = [];
    private DraftColumn[] columns = new DraftColumn[32];
    private QuadraticParts? quadratics;
    private WriterNotes? notes;
    private string name = "";

    public NameTable RowNames { get; } = new(lines, "rows", Limits.Rows);

    public NameTable ColumnNames { get; } = new(lines, "columns", Limits.Columns);

    public string? ObjectiveName { get; set; }

    public bool Maximize { get; set; }

    public double Constant { get; set; }

    /// <summary>Whether an entry given twice deserves a warning, as it does in MPS.</summary>
    public bool WarnsOfRepeats { get; init; }

    public QuadraticParts Quadratics => quadratics ??= new QuadraticParts(lines);

    /// <summary>One name that is not UTF-8 puts all of them in the legacy code page, so that no two become one.</summary>
    public bool IsUtf8 => RowNames.IsUtf8 && ColumnNames.IsUtf8;

    public bool HasOmissions => omissions.Count > 0;

    public ref DraftColumn Column(int column) => ref columns[column];

    /// <summary>The number of a column. A new one has the bounds [0, ∞).</summary>
    public int Intern(ReadOnlySpan<byte> name)
    {
        int count = ColumnNames.Count, column = ColumnNames.Intern(name);
        if (column == count)
        {
            if (column == columns.Length)
            {
                Array.Resize(ref columns, Math.Min(2 * column, Limits.Columns));
            }
            columns[column].Upper = double.PositiveInfinity;
        }
        return column;
    }

    public void SetName(ReadOnlySpan<byte> text) =>
        name = text.Length <= Limits.NameBytes ? LegacyText.Guess(text) : throw lines.Error(Limits.LongName);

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
            columns[column].Cost += value;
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
        WarnIfReplaced(column, columns[column].HasLower, columns[column].Lower, value);
        columns[column].HasLower = true;
        columns[column].Lower = value < Limits.Infinity
            ? Validation.AsBound(value)
            : throw lines.Error($"the lower bound of {QuoteColumn(column)} is +infinity, which no value can meet");
    }

    public void SetUpper(int column, double value)
    {
        WarnIfReplaced(column, columns[column].HasUpper, columns[column].Upper, value);
        columns[column].HasUpper = true;
        columns[column].Upper = value > -Limits.Infinity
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

    /// <summary>Frees a row that does not always hold, or that is no constraint.</summary>
    public void OmitRow(int row) => omittedRows.Add(row);

    public string QuoteColumn(int column) => LineReader.Quote(ColumnNames[column]);

    /// <summary>True only the first time for each topic, so that a habit of a file gives one warning and not thousands.</summary>
    public bool IsFirst(string topic)
    {
        if (warnedOf.Contains(topic))
        {
            return false;
        }
        warnedOf.Add(topic);
        return true;
    }

    public void Warn(string warning) => warnings.Add(warning);

    public void WarnHere(string warning) => warnings.Add($"line {lines.Number}: {warning}");

    public void WarnOfExtraRows()
    {
        if (IsFirst("lazy"))
        {
            WarnHere("lazy constraints and user cuts are read as ordinary rows");
        }
    }

    /// <summary>
    /// Warns of the columns that a test picks, if any. The text follows "column 'x'" or "3 columns ('x', ...)".
    /// </summary>
    public void WarnOfColumns(Predicate<int> picks, string warning)
    {
        int count = 0, first = -1;
        for (int j = ColumnNames.Count - 1; j >= 0; j--)
        {
            if (picks(j))
            {
                (count, first) = (count + 1, j);
            }
        }
        if (count > 0)
        {
            Warn($"{Printable.Several("column", count, QuoteColumn(first))}: {warning}");
        }
    }

    public Model ToModel(DraftRows rows)
    {
        int count = ColumnNames.Count;
        string[] names = new string[count];
        double[] lower = new double[count], upper = new double[count], cost = new double[count];
        var integers = new List<int>();
        for (int j = 0; j < count; j++)
        {
            names[j] = ColumnNames.Text(j, IsUtf8);
            (lower[j], upper[j], cost[j]) = (columns[j].Lower, columns[j].Upper, columns[j].Cost);
            if (columns[j].IsSemiContinuous)
            {
                (lower[j], upper[j]) = (Math.Min(lower[j], 0), Math.Max(upper[j], 0));
            }
            if (columns[j].IsInteger)
            {
                integers.Add(j);
            }
        }

        SparseMatrix matrix = entries.ToMatrix(rows.Names.Length, count);
        if (WarnsOfRepeats && entries.FirstRepeat is ( >= 0 and int row, int column))
        {
            Warn($"column {QuoteColumn(column)} has duplicate entries in row {Printable.Quote(rows.Names[row])}; "
                + "duplicates are added");
        }
        if (!ColumnNames.IsAscii && Accents.FindTwins(names) is (string joined, string apart))
        {
            Warn($"the columns {Printable.Quote(joined)} and {Printable.Quote(apart)} are different columns: "
                + "the second has its accent as a separate character");
        }

        var data = new ModelData
        {
            Name = name,
            Maximize = Maximize,
            RowNames = rows.Names,
            RowLower = rows.Lower,
            RowUpper = rows.Upper,
            RhsSides = rows.RhsSides,
            ColumnNames = names,
            ColumnLower = lower,
            ColumnUpper = upper,
            Cost = cost,
            Constant = Constant,
            Matrix = matrix,
            Hessian = quadratics?.ObjectiveHessian(),
            CurvedRows = quadratics?.CurvedRows() ?? [],
            IntegerColumns = [.. integers],
            Omissions = [.. omissions],
            Warnings = [.. warnings],
        };
        data = ObjectiveName is null ? data : data with { ObjectiveName = ObjectiveName };
        data = HasOmissions ? WithoutOmissions(data) : data;
        return Validation.Checked(DefinedObjective.Substituted(notes?.Restore(data) ?? data), lines.Name, use);
    }

    private ModelData WithoutOmissions(ModelData data)
    {
        foreach (int row in omittedRows)
        {
            (data.RowLower[row], data.RowUpper[row]) = (double.NegativeInfinity, double.PositiveInfinity);
        }
        data = data with { CurvedRows = Array.FindAll(data.CurvedRows, row => !omittedRows.Contains(row.Row)) };
        return omissions.Exists(part => part.IsObjective)
            ? data with { Cost = new double[data.Cost.Length], Constant = 0, Hessian = null }
            : data;
    }

    private void WarnIfReplaced(int column, bool isSet, double bound, double value)
    {
        if (isSet && double.IsFinite(bound) && bound != value && !columns[column].IsBinary && IsFirst("bound"))
        {
            WarnHere($"column {QuoteColumn(column)} has a second bound on the same side; the last one counts");
        }
    }
}
