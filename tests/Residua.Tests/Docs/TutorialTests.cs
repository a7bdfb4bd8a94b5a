using System.Text.RegularExpressions;
using DuckDB.NET.Data;
using Residua.Tests.Cli;

namespace Residua.Tests.Docs;

/// <summary>Runs the commands and queries of docs/tutorial.md, and finds each line that the page shows in their output.</summary>
public sealed partial class TutorialTests
{
    [Fact]
    public void The_commands_print_what_the_page_shows()
    {
        using var scratch = new Scratch();
        string page = File.ReadAllText(Paths.InRepository("docs/tutorial.md")).ReplaceLineEndings("\n").Replace("\\\n", "");
        MatchCollection steps = Step().Matches(page);
        foreach (Match step in steps)
        {
            string[] words = [.. step.Groups["command"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Locate)];
            string output = words switch
            {
                ["cat", string file] => File.ReadAllText(file),
                ["residua", .. string[] arguments] => Tool.Run(arguments).Expect(0) is var run ? run.Output + run.Error : "",
                _ => throw new InvalidOperationException($"The tutorial runs {words[0]}."),
            };

            // Shifts of equal size may come in either order.
            foreach (string line in step.Groups["shown"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                Assert.Matches($"(?m)^{string.Join(".*", line.Split("...").Select(Regex.Escape))}\r?$", output);
            }
        }

        Assert.Equal(9, steps.Count);
        Assert.Equal(1001, File.ReadLines(scratch.PathOf("days.csv")).Count());
        Assert.Contains("Moves most often", File.ReadAllText(scratch.PathOf("days.html")), StringComparison.Ordinal);

        MatchCollection queries = Query().Matches(page);
        Assert.Equal(2, queries.Count);
        Assert.All(queries, query => Assert.Equal(
            query.Groups["table"].Value.Split('\n').Where(line => line is not ("" or ['|', ' ', '-', '-', ..])),
            Answer(query.Groups["sql"].Value.Replace("outages.parquet", scratch.PathOf("outages.parquet")))));

        string Locate(string word) => word.StartsWith("datasets/", StringComparison.Ordinal) ? Paths.InRepository(word)
            : Path.HasExtension(word) ? scratch.PathOf(word) : word.Trim('\'');
    }

    /// <summary>The result of a query, as the lines of a Markdown table.</summary>
    private static List<string> Answer(string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:;threads=1;autoinstall_known_extensions=false");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<string> lines = [Line(reader.GetName)];
        while (reader.Read())
        {
            lines.Add(Line(reader.GetValue));
        }
        return lines;

        string Line(Func<int, object> cell) => $"| {string.Join(" | ", Enumerable.Range(0, reader.FieldCount).Select(cell))} |";
    }

    [GeneratedRegex(@"```sql\n(?<sql>[^`]*)```\n\n(?<table>(?:\|.*\n)+)")]
    private static partial Regex Query();

    [GeneratedRegex(@"^\$ (?<command>.*)\n(?<shown>(?:(?!\$ |```).*\n)+)", RegexOptions.Multiline)]
    private static partial Regex Step();
}
