using Residua.Formats.Tables;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Formats.Scenarios;

/// <summary>What each column of a wide scenario file stands for.</summary>
internal sealed class WideHeader
{
    /// <summary>The role of the column that names the scenarios. A role of 0 or more is the index of a parameter.</summary>
    public const int Names = -1;

    public const int Ignored = -2;

    /// <summary>The role of a column without a heading, which must stay empty.</summary>
    public const int Unheaded = -3;

    private const string Forms = "rhs:ROW, lower:COLUMN, upper:COLUMN, cost:COLUMN or coef:ROW:COLUMN";

    private readonly TableReader table;
    private readonly Model model;
    private readonly Dictionary<string, int>?[] caseless = new Dictionary<string, int>?[2];
    private bool ignoredCase;

    /// <exception cref="InputException">A heading is malformed, repeated or unknown to the model.</exception>
    public WideHeader(TableReader table, Model model)
    {
        (this.table, this.model) = (table, model);
        int names = table.Find(ScenarioFile.NameHeading);
        var columns = new Dictionary<Parameter, int>();
        Roles = new int[table.Headings.Length];
        for (int column = 0; column < Roles.Length; column++)
        {
            if (KindOf(table.Headings[column]) is not { } kind)
            {
                Roles[column] = column == names ? Names : OtherRole(column, mayName: column == 0 && names < 0);
                continue;
            }

            Target target = Resolve(kind, column);
            Parameter parameter = ParameterKeywords.Create(
                kind,
                target.Row < 0 ? "" : model.RowNames[target.Row],
                target.Column < 0 ? "" : model.ColumnNames[target.Column]);
            if (!columns.TryAdd(parameter, column))
            {
                throw Error(column, $"column {columns[parameter] + 1} sets the same value");
            }
            Roles[column] = Parameters.Count;
            Parameters.Add(parameter);
            Targets.Add(target);
        }
        if (Parameters.Count == 0 && Warnings.Count > 0)
        {
            throw new InputException($"no column sets a value; a heading is {Forms}", table.File, table.HeaderLine);
        }
    }

    public int[] Roles { get; }

    public List<Parameter> Parameters { get; } = [];

    public List<Target> Targets { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The kind that stands before the first colon of a heading.</summary>
    public static ParameterKind? KindOf(string heading) =>
        heading.IndexOf(':') is > 0 and int colon ? ParameterKeywords.KindOf(heading.AsSpan(0, colon).TrimEnd()) : null;

    /// <summary>A column of notes is passed over, but not one that was surely meant to set a value.</summary>
    private int OtherRole(int column, bool mayName)
    {
        string heading = table.Headings[column];
        if (heading.IndexOf(':') is > 0 and int colon && colon < heading.Length - 1)
        {
            string suggestion = NameIndex.Suggestion(heading[..colon], ParameterKeywords.Kinds);
            throw Error(
                column,
                $"{Printable.Quote(heading.AsSpan(0, colon))} is not one of rhs, lower, upper, cost and coef{suggestion}");
        }

        int cut = heading.TakeWhile(char.IsLetter).Count();
        string tail = cut < heading.Length && ParameterKeywords.KindOf(heading.AsSpan(0, cut)) is not null
            ? heading[(cut + 1)..].TrimEnd(']', ')')
            : heading;
        if (model.Rows.TryFind(tail, out _) || model.Columns.TryFind(tail, out _))
        {
            throw Error(column, $"the heading must say what to set: {Forms}");
        }

        // An unheaded first column is the index that a data frame writes.
        if (heading.Length == 0 || mayName)
        {
            return mayName ? Names : column == 0 ? Ignored : Unheaded;
        }
        Warn(column, $"is ignored, since its heading is not {Forms}");
        return Ignored;
    }

    private Target Resolve(ParameterKind kind, int column)
    {
        string names = table.Headings[column][(table.Headings[column].IndexOf(':') + 1)..];
        foreach (bool anyCase in (ReadOnlySpan<bool>)[false, true])
        {
            List<Target> readings = [.. Readings(kind, names, anyCase)];
            if (readings.Count > 1)
            {
                throw Error(column, "the colons can be read in two ways; the long form gives row and column a cell each");
            }
            if (readings.Count == 1)
            {
                if (anyCase && !ignoredCase)
                {
                    ignoredCase = true;
                    Warn(column, "matches a name of the model only when letter case is ignored, and is read so");
                }
                return readings[0];
            }
        }
        throw Error(column, Unknown(kind, names));
    }

    /// <summary>Names may hold colons themselves, so each colon is tried as the one between row and column.</summary>
    private IEnumerable<Target> Readings(ParameterKind kind, string names, bool anyCase)
    {
        if (kind != ParameterKind.Coefficient)
        {
            int index = Find(names, kind.HasRow(), anyCase);
            return index < 0 ? [] : [kind.HasRow() ? new Target(kind, index, -1) : new Target(kind, -1, index)];
        }
        return Colons(names)
            .Select(colon => new Target(kind, Find(names[..colon], true, anyCase), Find(names[(colon + 1)..], false, anyCase)))
            .Where(target => target is { Row: >= 0, Column: >= 0 });
    }

    private string Unknown(ParameterKind kind, string names)
    {
        if (kind != ParameterKind.Coefficient)
        {
            return kind.HasRow() ? model.Rows.Unknown(names.Trim()) : model.Columns.Unknown(names.Trim());
        }

        int[] colons = [.. Colons(names)];
        if (colons.Length == 0)
        {
            return "a coefficient needs a row and a column, as in coef:ROW:COLUMN";
        }
        int afterRow = Array.FindLast(colons, colon => Find(names[..colon], isRow: true, anyCase: true) >= 0);
        int beforeColumn = Array.Find(colons, colon => Find(names[(colon + 1)..], isRow: false, anyCase: true) >= 0);
        return afterRow > 0 ? model.Columns.Unknown(names[(afterRow + 1)..])
            : model.Rows.Unknown(names[..(beforeColumn > 0 ? beforeColumn : colons[0])]);
    }

    private static IEnumerable<int> Colons(string names) =>
        Enumerable.Range(0, Math.Min(names.Length, Limits.NameBytes + 1)).Where(place => names[place] == ':');

    /// <summary>
    /// The index of a row or column, or −1. In any case, only a name that has no twin in another case is found.
    /// </summary>
    private int Find(string name, bool isRow, bool anyCase)
    {
        if (!anyCase)
        {
            NameIndex exact = isRow ? model.Rows : model.Columns;
            return exact.TryFind(name, out int index) || exact.TryFind(name.Trim(), out index) ? index : -1;
        }

        ref Dictionary<string, int>? places = ref caseless[isRow ? 0 : 1];
        if (places is null)
        {
            places = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
            foreach ((int index, string other) in (isRow ? model.RowNames : model.ColumnNames).Index())
            {
                places[other] = places.ContainsKey(other) ? -1 : index;
            }
        }
        return places.GetValueOrDefault(name.Trim(), -1);
    }

    private void Warn(int column, string text) =>
        Warnings.Add($"{table.File}:{table.HeaderLine}: {table.Describe(column)} {text}");

    private InputException Error(int column, string cause) => table.Error(table.HeaderLine, column, cause);
}
