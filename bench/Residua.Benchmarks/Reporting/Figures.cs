using System.Text.Json;

namespace Residua.Benchmarks.Reporting;

/// <summary>Keeps the latest table of each section in artifacts/bench, so that a section or a row can be rerun alone.</summary>
internal static class Figures
{
    public static Table? Load(string section) =>
        File.Exists(PathOf(section)) ? JsonSerializer.Deserialize<Table>(File.ReadAllText(PathOf(section))) : null;

    /// <summary>Stores a table. One that holds only some of the rows is merged into the table that is there.</summary>
    public static void Store(string section, Table table, bool isPartial)
    {
        Table merged = isPartial && Load(section) is { } stored && stored.Columns.SequenceEqual(table.Columns)
            ? stored.With(table.Rows)
            : table;
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(section))!);
        File.WriteAllText(PathOf(section), JsonSerializer.Serialize(merged));
    }

    private static string PathOf(string section) => Path.Combine(Places.Root, "artifacts", "bench", $"{section}.json");
}
