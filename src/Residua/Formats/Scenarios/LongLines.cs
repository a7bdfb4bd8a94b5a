using Residua.Formats.Tables;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Formats.Scenarios;

/// <summary>One line of a long scenario file. A parameter of −1 marks a line whose value is malformed.</summary>
internal readonly record struct LongEntry(long Line, int Parameter, double Value);

/// <summary>Reads the lines of a long scenario file, and collects the parameters that they set.</summary>
internal sealed class LongLines
{
    private readonly TableReader table;
    private readonly Model model;
    private readonly (int Name, int Kind, int Row, int Column, int Value) at;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<Target> targets = [];
    private readonly Arena<char> key = new();
    private InputException? firstBadValue;

    /// <exception cref="InputException">A column is missing.</exception>
    public LongLines(TableReader table, Model model)
    {
        (this.table, this.model) = (table, model);
        at = (Require(ScenarioFile.NameHeading), Require("kind"), table.Find("row"), table.Find("column"), Require("value"));
        foreach (string heading in table.Headings)
        {
            if (heading.Length > 0 && !LongScenarios.Headings.Contains(heading, StringComparer.OrdinalIgnoreCase))
            {
                Warnings.Add($"{table.File}:{table.HeaderLine}: the column {Printable.Quote(heading)} is ignored");
            }
        }
    }

    public List<Parameter> Parameters { get; } = [];

    public List<string> Warnings { get; } = [];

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
        ReadOnlySpan<char> word = table[at.Kind], cell = table[at.Value];
        if (word.IsEmpty && cell.IsEmpty && table[at.Row].IsEmpty && table[at.Column].IsEmpty)
        {
            return null;
        }

        int parameter = ParameterOf(ParameterKeywords.KindOf(word) ?? throw table.Error(
            at.Kind,
            $"{Printable.Quote(word.ToString())} is not one of rhs, lower, upper, cost and coef"
            + NameIndex.Suggestion(word.ToString(), ParameterKeywords.Kinds)));
        double value = double.NaN;
        string? fault = table.CellCount <= at.Value ? "the row ends before this column"
            : ScenarioFile.ReadValue(cell, table.Numbers, model.Data, targets[parameter], out value);
        if (fault is not null)
        {
            firstBadValue ??= table.Error(at.Value, fault);
            return new LongEntry(table.Line, -1, 0);
        }
        return double.IsNaN(value) ? null : new LongEntry(table.Line, parameter, value);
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

    private int Require(string heading) => table.Find(heading) is >= 0 and int column ? column : throw new InputException(
        $"the column '{heading}' is missing; the long form has the header {string.Join(',', LongScenarios.Headings)}",
        table.File,
        table.HeaderLine);

    private int ParameterOf(ParameterKind kind)
    {
        ReadOnlySpan<char> row = NameIn(at.Row, kind.HasRow(), kind), column = NameIn(at.Column, kind.HasColumn(), kind);
        key.Clear();
        key.Add([(char)kind, (char)row.Length]);
        key.Add(row);
        key.Add(column);
        if (!known.TryGetValue(key.Written, out int parameter))
        {
            known[key.Written] = parameter = Parameters.Count;
            targets.Add(new Target(
                kind,
                kind.HasRow() ? Find(model.Rows, at.Row, "row") : -1,
                kind.HasColumn() ? Find(model.Columns, at.Column, "column") : -1));
            Parameters.Add(ParameterKeywords.Create(kind, row.ToString(), column.ToString()));
        }
        return parameter;
    }

    /// <summary>
    /// A name where the kind takes none may be a slip of the kind, so it is refused; a cost may name the objective.
    /// </summary>
    private ReadOnlySpan<char> NameIn(int column, bool isTaken, ParameterKind kind) =>
        isTaken ? table[column]
        : table[column].IsEmpty || (kind == ParameterKind.Cost && table[column].SequenceEqual(model.Data.ObjectiveName)) ? []
        : throw table.Error(column, $"this cell must be empty for the kind '{ParameterKeywords.Kinds[(int)kind]}'");

    private int Find(NameIndex names, int column, string heading)
    {
        string name = table[column < 0 ? Require(heading) : column].ToString();
        return names.TryFind(name, out int index)
            ? index
            : throw table.Error(column, name.Length == 0 ? $"this kind needs the name of a {heading}" : names.Unknown(name));
    }
}
