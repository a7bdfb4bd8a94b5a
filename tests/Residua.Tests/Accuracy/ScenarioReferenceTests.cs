using System.Globalization;
using Residua.Testing;
using Residua.Tests.Cli;

namespace Residua.Tests.Accuracy;

/// <summary>The public scenario files, through <c>residua batch</c>.</summary>
public sealed class ScenarioReferenceTests
{
    [Fact]
    public void Every_scenario_matches_its_reference()
    {
        Reference[] references = Reference.Read(Paths.Shared("scenarios/reference.tsv"));
        string[] faults = [.. references.GroupBy(row => (row.ScenarioFile, row.NormName)).SelectMany(batch => Faults([.. batch]))];
        Assert.NotEmpty(references);
        Assert.True(faults.Length == 0, $"{faults.Length} of {references.Length} differ:\n{string.Join('\n', faults)}");
    }

    private static IEnumerable<string> Faults(Reference[] batch)
    {
        (string model, string norm, _, string scenarios, _) = batch[0];
        ToolRun run = Tool.Run(
            "batch", Paths.Shared($"models/{model}"), "--scenarios", Paths.Shared($"scenarios/{scenarios}"),
            "--norm", norm, "--time-limit", "60");
        Dictionary<string, string[]> records =
            run.Output.Split('\n').Select(line => line.Split(',')).ToDictionary(cells => cells[0]);
        return
            from reference in batch
            let fault = records.TryGetValue(reference.Scenario, out string[]? cells)
                ? Fault(reference, cells)
                : $"no record: {run.Error}"
            where fault is not null
            select $"{reference}: {fault}";
    }

    private static string? Fault(Reference reference, string[] cells)
    {
        if (cells[1] != (reference.Expected.Violation > 0 ? "corrected" : "feasible"))
        {
            return $"status {cells[1]}";
        }

        // A record has no x to recompute the violation from, so one that is too low must fail as well.
        double violation = double.Parse(cells[2], CultureInfo.InvariantCulture);
        return violation < (reference.Expected.Violation * (1 - 1e-6)) - 1e-7
            ? $"violation {violation:R} is below the reference"
            : reference.Mismatch(violation, double.Parse(cells[3], CultureInfo.InvariantCulture));
    }
}
