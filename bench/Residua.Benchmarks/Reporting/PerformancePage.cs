using Residua.Benchmarks.Sections;

namespace Residua.Benchmarks.Reporting;

/// <summary>
/// Writes the headline figures of bench/results into docs/performance.md and README.md, wherever a page has a pair of comments such as
/// <c>&lt;!-- batches --&gt;</c> and <c>&lt;!-- /batches --&gt;</c>.
/// </summary>
internal static class PerformancePage
{
    private const int LossesNamed = 4;

    private static readonly string[] Pages = ["docs/performance.md", "README.md"];

    public static void Write(Section[] sections)
    {
        (Section Section, Table Table)[] stored =
            [.. from section in sections let table = ResultPages.Read(section) where table is not null select (section, table)];
        Table small = TableOf("library"), large = TableOf("raced");
        Dictionary<string, string> blocks = new()
        {
            ["batches"] = Batches(small, TableOf("command"), large),
            ["sections"] = Lines(
                ["Benchmark", "Result"],
                from entry in stored
                let failures = entry.Table.Failures > 0 ? $"; {entry.Table.Failures} rows did not end" : ""
                select new[] { Link(entry.Section, entry.Section.Description), entry.Section.Summary(entry.Table) + failures }),
            ["losses"] = Lines(["Benchmark", "Figure", "Slower than the peer on"], stored.SelectMany(s => Losses(s.Section, s.Table))),
            ["hardware"] = sections.Select(ResultPages.MachineOf).FirstOrDefault(machine => machine is not null) ?? "",
        };
        foreach (string path in Pages.Select(page => Path.Combine(Places.Root, page)))
        {
            File.WriteAllText(path, blocks.Aggregate(File.ReadAllText(path), Replace));
        }
        string chart = RatioChart.Draw(("Netlib", small), ("applications", large));
        File.WriteAllText(Path.Combine(Places.Root, "docs", "performance.svg"), chart);

        Table TableOf(string name) => stored.FirstOrDefault(entry => entry.Section.Name == name).Table ?? new Table([], []);
    }

    private static string Batches(Table small, Table command, Table large) => Lines(
        ["Models", "Peer", "`l1`", "`l1`, slowest model", "`l2`", "`l2`, slowest model"],
        [
            ["10 small Netlib LPs", "HiGHS", .. Ratios(small, "/ HiGHS")],
            ["The same, command line, CSV to CSV", "HiGHS", .. Ratios(command, "/ HiGHS")],
            ["10 small Netlib LPs", "The quicker of HiGHS and Clp", .. Ratios(small, "ratio")],
            ["15 application models", "The quicker of HiGHS and Clp", .. Ratios(large, "ratio")],
        ]);

    private static string[] Ratios(Table table, string suffix) =>
        [.. new[] { $"l1 {suffix}", $"l2 {suffix}" }.SelectMany(heading => new[] { $"{table.Mean(heading)}", $"{table.Least(heading)}" })];

    private static IEnumerable<string[]> Losses(Section section, Table table) =>
        from column in table.Columns
        where column.IsSpeedRatio
        let losses = table.Numbers(column.Heading).Where(entry => entry.Cell.Value < 1).OrderBy(entry => entry.Cell.Value).ToArray()
        where losses.Length > 0
        let named = string.Join(", ", losses.Take(LossesNamed).Select(loss => $"{loss.Row} ({loss.Cell})"))
        let more = losses.Length > LossesNamed ? $" and {losses.Length - LossesNamed} more" : ""
        select new[] { Link(section, $"`{section.Name}`"), column.Heading, named + more };

    private static string Link(Section section, string text) => $"[{text}](../bench/results/{section.Name}.md)";

    private static string Lines(string[] headings, IEnumerable<string[]> rows) =>
        string.Join('\n', rows.Prepend([.. headings.Select(_ => "---")]).Prepend(headings).Select(Table.Line));

    private static string Replace(string page, KeyValuePair<string, string> block)
    {
        string open = $"<!-- {block.Key} -->", close = $"<!-- /{block.Key} -->";
        int start = page.IndexOf(open, StringComparison.Ordinal), end = page.IndexOf(close, StringComparison.Ordinal);
        return start >= 0 && end > start ? $"{page[..start]}{open}\n{block.Value}\n{page[end..]}" : page;
    }
}
