using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Formats.Text;
using Residua.Modeling;

namespace Residua;

/// <summary>
/// Reads a table of rules: <c>pattern</c>, then any of <c>kind</c>, <c>side</c>, <c>weight</c>, <c>cap</c> and <c>priority</c>.
/// </summary>
public static class RuleFile
{
    private static readonly string[] Headings = ["pattern", "kind", "side", "weight", "cap", "priority"];

    /// <summary>
    /// Columns for people, and the row labels of pandas and R. Any other heading is refused, since a misspelt one would drop its rules
    /// unseen.
    /// </summary>
    private static readonly string[] Remarks =
        ["note", "notes", "comment", "comments", "description", "reason", "remark", "remarks", "index", "X", "row.names"];

    internal static readonly TableSchema Schema = new(
        "pattern,weight",
        heading => Headings.Contains(heading, StringComparer.OrdinalIgnoreCase),
        heading => heading.ToLowerInvariant() is "weight" or "cap");

    /// <summary>Reads the rules of a file, in order, for <see cref="CorrectionOptions.Rules"/>.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <exception cref="InputException">The file cannot be read, or has a bad heading or cell.</exception>
    public static IReadOnlyList<Rule> Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using TextInput input = TextInput.Open(path);
        return Read(input);
    }

    internal static IReadOnlyList<Rule> Read(TextInput input)
    {
        using var table = new TableReader(input, Schema);
        int[] columns = Array.ConvertAll(Headings, table.Find);
        CheckHeader(table, hasPattern: columns[0] >= 0);

        var rules = new List<Rule>();
        long characters = 0;
        while (table.MoveNext())
        {
            if ((characters += table[columns[0]].Length) > Limits.AllPatternCharacters)
            {
                throw table.Error(Limits.Exceeded(Limits.AllPatternCharacters, "characters in all patterns"));
            }
            if (rules.Count == Limits.Rules)
            {
                throw table.Error(Limits.Exceeded(Limits.Rules, "rules"));
            }
            if (table.FirstUnheadedValue() is >= 0 and int stray)
            {
                throw table.Error(stray, $"{Printable.Quote(table[stray])} has no heading above it");
            }
            if (Array.Exists(columns, column => !table.Value(column).IsEmpty))
            {
                rules.Add(new Rule(Pattern(table, columns[0]))
                {
                    Kind = KindOf(table, columns[1]),
                    Side = SideOf(table, columns[2]),
                    Weight = Weight(table, columns[3]),
                    Cap = Cap(table, columns[4]),
                    Priority = Priority(table, columns[5]),
                    Origin = $"{input.Name}:{table.Line}",
                });
            }
        }
        if (rules.Count > 0 && table.Warnings.ToArray() is { Length: > 0 } warnings)
        {
            rules[0] = rules[0] with { FileWarnings = string.Join('\n', warnings) };
        }
        return rules;
    }

    private static void CheckHeader(TableReader table, bool hasPattern)
    {
        foreach (string heading in table.Headings)
        {
            bool isRemark = heading is "" or ['#', ..] || TableReader.IsUnnamed(heading)
                || Remarks.Contains(heading, StringComparer.OrdinalIgnoreCase);
            if (!isRemark && !Schema.IsHeading(heading))
            {
                string suggestion = NameIndex.Suggestion(heading, Headings);
                throw table.Error($"unknown heading {Printable.Quote(heading)}"
                    + (suggestion.Length > 0 ? suggestion : $"; the headings are {string.Join(", ", Headings)} and note"));
            }
        }
        if (!hasPattern)
        {
            throw table.Error("the header has no column 'pattern'");
        }
    }

    private static string Pattern(TableReader table, int column) => table[column].Length switch
    {
        0 => throw table.Error(column, "the pattern is empty; write * to match everything"),
        > Limits.NameBytes => throw table.Error(column, Limits.Exceeded(Limits.NameBytes, "characters in a pattern")),
        _ => table[column].ToString(),
    };

    private static ConstraintKind? KindOf(TableReader table, int column) => table.Value(column) switch
    {
        var cell when IsEither(cell) => null,
        var cell when TableReader.Is(cell, "row", "rows") => ConstraintKind.Row,
        var cell when TableReader.Is(cell, "column", "columns") => ConstraintKind.Column,
        var cell => throw table.Error(column, $"the kind must be row, column or empty, not {Printable.Quote(cell)}"),
    };

    private static Side? SideOf(TableReader table, int column) => table.Value(column) switch
    {
        var cell when IsEither(cell) => null,
        var cell when TableReader.Is(cell, "lower") => Side.Lower,
        var cell when TableReader.Is(cell, "upper") => Side.Upper,
        var cell => throw table.Error(column, $"the side must be lower, upper or empty, not {Printable.Quote(cell)}"),
    };

    private static double? Weight(TableReader table, int column) =>
        table.Value(column).IsEmpty ? null
        : TableReader.Is(table[column], "hard") ? Rule.Hard
        : table.Number(column) is > 0 and double weight ? weight
        : throw table.Error(column, $"the weight must be a positive number or hard, not {Printable.Quote(table[column])}");

    private static double? Cap(TableReader table, int column) =>
        table.Value(column).IsEmpty ? null
        : table.Number(column) is >= 0 and double cap ? (cap < Limits.Infinity ? cap + 0.0 : double.PositiveInfinity)
        : throw table.Error(column, $"the cap must not be negative, as {Printable.Quote(table[column])} is");

    private static int? Priority(TableReader table, int column) =>
        table.Value(column).IsEmpty ? null
        : table.Number(column) is >= int.MinValue and <= int.MaxValue and double level && double.IsInteger(level) ? (int)level
        : throw table.Error(column, $"the priority must be a whole number, not {Printable.Quote(table[column])}");

    private static bool IsEither(ReadOnlySpan<char> cell) => cell.IsEmpty || TableReader.Is(cell, "both", "*");
}
