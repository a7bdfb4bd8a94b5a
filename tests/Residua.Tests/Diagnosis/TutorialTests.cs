using System.Text.RegularExpressions;
using Residua.Tests.Cli;

namespace Residua.Tests.Diagnosis;

/// <summary>Runs the commands of docs/tutorial.md, and finds each line that the page shows in their output.</summary>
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

        Assert.Equal(6, steps.Count);
        Assert.Equal(1001, File.ReadLines(scratch.PathOf("days.csv")).Count());
        Assert.Contains("Moves most often", File.ReadAllText(scratch.PathOf("days.html")), StringComparison.Ordinal);

        string Locate(string word) => word.StartsWith("datasets/", StringComparison.Ordinal) ? Paths.InRepository(word)
            : Path.HasExtension(word) ? scratch.PathOf(word) : word;
    }

    [GeneratedRegex(@"^\$ (?<command>.*)\n(?<shown>(?:(?!\$ |```).*\n)+)", RegexOptions.Multiline)]
    private static partial Regex Step();
}
