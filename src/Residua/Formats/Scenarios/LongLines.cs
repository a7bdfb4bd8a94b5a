using Residua.Formats.Tables;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Formats.Scenarios;

/// <summary>One line of a long scenario file. A parameter of −1 marks a line whose value is malformed.</summary>
internal readonly record struct LongEntry(long Line, int Parameter, double Value);

/// <summary>Reads the lines of a long scenario file, and collects the parameters that they set.</summary>
internal sealed class LongLines
{
    private const int MostNamesCompared = 1 << 14;

    private readonly TableReader table;
    private readonly Model model;
    private readonly (int Name, int Kind, int Row, int Column, int Value) at;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly ParameterList parameters;
    private readonly HeadingReader headings;
    private readonly Dictionary<string, string> namesByLooks = [];
    private readonly Arena<char> key = new();
    private readonly HashSet<Doubt> doubts = [];
    private InputException? firstBadValue;

    /// <exception cref="InputException">A column is missing.</exception>
    public LongLines(TableReader table, Model model)
    {
        (this.table, this.model, parameters, headings) = (table, model, new ParameterList(model), new HeadingReader(model));
        at = (Require(ScenarioFile.NameHeading), Require("kind"), table.Find("row"), table.Find("column"), Require("value"));
        for (int column = table.IndexColumns; column < table.Headings.Length; column++)
        {
            if (table.Headings[column] is not "" and var heading && !TableReader.Is(heading, LongScenarios.Headings))
            {
                table.Warn(column, "is ignored");
            }
        }
    }

    /// <summary>Each is warned of once.</summary>
    private enum Doubt
    {
        IdleDrop,
        UnheadedCell,
        LooseName,
        LookAlike,
    }

    public IReadOnlyList<Parameter> Parameters => parameters.Items;

    public IEnumerable<string> Warnings => table.Warnings;

    /// <summary>The scenario of the table's current line. A no-break space must not make two scenarios of one.</summary>
    public ReadOnlySpan<char> Name => table[at.Name] switch
    {
        [] => throw table.Error(at.Name, "each line needs the name of its scenario"),
        { Length: > Limits.NameBytes } => throw table.Error(at.Name, Limits.Exceeded(Limits.NameBytes, "characters in a name")),
        var name => name.Contains('\u00A0') ? name.ToString().Replace('\u00A0', ' ') : name,
    };

    /// <summary>
    /// What the current line sets, if anything. A malformed value fails only when its scenario is reached, so that those before
    /// it are run, as in the wide form.
    /// </summary>
    /// <exception cref="InputException">The line names no parameter of the model.</exception>
    public LongEntry? Read()
    {
        WarnOfUnheadedCells();
        ReadOnlySpan<char> word = table.Value(at.Kind), cell = table.Value(at.Value);
        if (word.IsEmpty && cell.IsEmpty && table.Value(at.Row).IsEmpty && table.Value(at.Column).IsEmpty)
        {
            return null;
        }

        (ParameterKind kind, bool isFactor) = ParameterKeywords.Read(word) ?? throw table.Error(
            at.Kind, word.IsEmpty ? "the line needs a kind, such as rhs" : ParameterKeywords.Unknown(word.ToString()));
        int parameter = ParameterOf(kind, isFactor);
        if (kind == ParameterKind.Drop && cell.IsEmpty && IsFirst(Doubt.IdleDrop))
        {
            table.Warn(table.Line, "a drop without a value keeps its row; write 1 to take it out");
        }
        double value = double.NaN;
        string? fault = table.CellCount <= at.Value ? "the row ends before this column"
            : ValueCell.Read(parameters.Ranges[parameter], cell, table.Numbers, out value);
        if (fault is not null)
        {
            firstBadValue ??= table.Error(at.Value, fault);
            return new LongEntry(table.Line, -1, 0);
        }
        return double.IsNaN(value) ? null : new LongEntry(table.Line, parameter, value);
    }

    /// <summary>Warns if the current scenario's name looks like an earlier one, since a slip would cut one scenario in two.</summary>
    public void CompareName()
    {
        if (namesByLooks.Count == MostNamesCompared)
        {
            return;
        }
        string name = Name.ToString(), looks = Spellings.Loose(name).TrimEnd('.', ',', '\0');
        if (!namesByLooks.TryAdd(looks, name) && namesByLooks[looks] != name && IsFirst(Doubt.LookAlike))
        {
            table.Warn(table.Line, $"{Printable.Quote(name)} is a scenario of its own, apart from {Printable.Quote(namesByLooks[looks])}");
        }
    }

    /// <summary>Sets one value of a scenario. Any thread may call this.</summary>
    public void Apply(LongEntry entry, Span<double> values)
    {
        if (entry.Parameter < 0)
        {
            throw new InputException(firstBadValue!.Cause, firstBadValue.File, firstBadValue.Line);
        }
        if (!double.IsNaN(values[entry.Parameter]) && values[entry.Parameter] != entry.Value)
        {
            throw table.Error(
                entry.Line,
                at.Value,
                "an earlier line gives this scenario another value of "
                + Printable.Quote(Parameters[entry.Parameter].ToString()));
        }
        values[entry.Parameter] = entry.Value;
    }

    private bool IsFirst(Doubt doubt) => doubts.Add(doubt);

    private int Require(string heading) => table.Find(heading) is >= 0 and int column ? column : throw new InputException(
        $"the column '{heading}' is missing; the long form has the header {string.Join(',', LongScenarios.Headings)}",
        table.File,
        table.HeaderLine);

    /// <summary>Two cells under one heading may be a number that was cut at its decimal comma.</summary>
    private void WarnOfUnheadedCells()
    {
        if (table.FirstUnheadedValue() is >= 0 and int column && IsFirst(Doubt.UnheadedCell))
        {
            table.Warn(table.Line, $"{table.Describe(column)} has no heading, so {Printable.Quote(table[column])} is ignored");
        }
    }

    private int ParameterOf(ParameterKind kind, bool isFactor)
    {
        ReadOnlySpan<char> row = NameIn(at.Row, "row", kind.HasRow(), kind), column = NameIn(at.Column, "column", kind.HasColumn(), kind);
        key.Clear();
        key.Add([(char)kind, isFactor ? '*' : '=', (char)Math.Min(row.Length, char.MaxValue)]);
        key.Add(row);
        key.Add(column);
        if (!known.TryGetValue(key.Written, out int parameter))
        {
            var named = new Parameter(kind, Respelt(row, isRow: true), Respelt(column, isRow: false), isFactor);
            try
            {
                if (parameters.IndexOf(named) < 0)
                {
                    parameters.Add(named);
                }
                known[key.Written] = parameter = parameters.IndexOf(named);
            }
            catch (InputException fault)
            {
                bool blamesRow = kind.HasRow() && (!kind.HasColumn() || model.Rows.Match(named.Row!).Length == 0);
                throw table.Error(blamesRow ? at.Row : at.Column, fault.Cause);
            }
        }
        return parameter;
    }

    private string Respelt(ReadOnlySpan<char> cell, bool isRow)
    {
        string name = cell.ToString();
        if (name.Length == 0 || (isRow ? model.Rows : model.Columns).TryFind(name, out _) || Glob.HasWildcards(name)
            || headings.FindLoosely(name, isRow) is not { } own)
        {
            return name;
        }
        if (IsFirst(Doubt.LooseName))
        {
            table.Warn(table.Line, $"{Printable.Quote(name)} {ScenarioFile.LooseMatch}");
        }
        return own;
    }

    /// <summary>
    /// A name where the kind takes none may be a slip of the kind, so it is refused; a cost may name the objective.
    /// </summary>
    private ReadOnlySpan<char> NameIn(int column, string heading, bool isTaken, ParameterKind kind)
    {
        if (isTaken)
        {
            return table[column < 0 ? Require(heading) : column] is { IsEmpty: false } name
                ? name
                : throw table.Error(column, $"this kind needs the name of a {heading}");
        }
        return table.Value(column).IsEmpty || (kind == ParameterKind.Cost && table[column].SequenceEqual(model.Data.ObjectiveName))
            ? []
            : throw table.Error(column, $"this cell must be empty for the kind '{ParameterKeywords.Kinds[(int)kind]}'");
    }
}
