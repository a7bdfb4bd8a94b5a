using Residua.Tests.Cli;

namespace Residua.Tests.Docs;

/// <summary>The tables of docs/scenarios.md are valid, and the two forms of a scenario agree.</summary>
public sealed class ScenarioPageTests
{
    [Fact]
    public void The_examples_run_without_a_warning()
    {
        using var scratch = new Scratch();
        string[] tables =
        [
            .. File.ReadAllText(Paths.InRepository("docs/scenarios.md")).Split("```csv\n").Skip(1)
                .Select((rest, k) => scratch.Write($"{k}.csv", rest.Split("```")[0])),
        ];
        string model = scratch.Write("m.lp", "min\n2 X1 + 3 X2\nst\nDEMAND: X1 + X2 >= 100\nLIMIT: X1 <= 70\nend\n");
        ToolRun[] runs = Array.ConvertAll(tables[..2], table => Tool.Run("batch", model, "--scenarios", table, "--rules", tables[2]));

        Assert.All(runs, run => Assert.DoesNotContain("warning", run.Expect(0).Error));
        Assert.All(runs, run => Assert.Equal(
            [Math.Round(140 + (3 * 70 / 0.97), 6), 250],
            run.Output.Split('\n')[1..3].Select(line => Math.Round(double.Parse(line.Split(',')[3], null), 6))));
    }
}
