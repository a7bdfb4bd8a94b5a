using System.Text.RegularExpressions;

namespace Residua.Tests.Docs;

/// <summary>The C# of the README is compiled here, line for line, and run.</summary>
public sealed partial class ExampleTests : IDisposable
{
    // Stands in for the real console in the examples.
    private StringWriter Console { get; } = new() { NewLine = "\n" };

    public void Dispose() => Console.Dispose();

    [Fact]
    public void Each_example_is_the_code_that_runs_here()
    {
        string source = Unindented(File.ReadAllText(Paths.InRepository("tests/Residua.Tests/Docs/ExampleTests.cs")));
        string[] examples = Blocks("README.md", "csharp");
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Unindented(example.Replace("using Residua;", "")), source));
    }

    [Fact]
    public void The_readme_example_has_ten_lines_and_prints_what_the_readme_shows()
    {
        var builder = new ModelBuilder();
        Variable coal = builder.AddVariable("coal", upper: 60), gas = builder.AddVariable("gas", upper: 40);
        builder.AddConstraint("demand", coal + gas >= 130);
        builder.AddConstraint("emissions", (2 * coal) + gas <= 140);
        builder.Minimize((3 * coal) + (5 * gas));
#pragma warning disable xUnit1051 // The examples take no cancellation token.
        CorrectionResult result = new Corrector(builder.Build()).Correct();
        Console.WriteLine($"{result.Status}, at a cost of {result.Objective:G6}");
        Console.WriteLine(string.Join('\n', result.Shifts.Select(shift => $"{shift.Name}: {shift.From} to {shift.To:G6}")));

        Assert.Equal(10, Blocks("README.md", "csharp")[0].Count('\n'));
        Assert.Equal(Blocks("README.md", "text")[0], Console.ToString());
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file()
    {
        string[] pages = ["README.md", "datasets/README.md", .. Directory.GetFiles(Paths.InRepository("docs"), "*.md")];
        Assert.All(pages.Select(Paths.InRepository), page => Assert.All(
            LocalLink().Matches(File.ReadAllText(page)),
            link => Assert.True(File.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)), link.Value)));
    }

    private static string[] Blocks(string page, string language) =>
    [
        .. File.ReadAllText(Paths.InRepository(page)).Split($"```{language}\n").Skip(1)
            .Select(rest => rest[..rest.IndexOf("```", StringComparison.Ordinal)]),
    ];

    private static string Unindented(string code) =>
        string.Join('\n', code.Split('\n').Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..])));

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex LocalLink();
}
