using Residua.Benchmarks.Measuring;
using Residua.Results;
using Residua.Testing;

namespace Residua.Benchmarks.Checks;

/// <summary>Perturbed batches of the infeasible QPs, whose objectives hang on the last digits of the violation.</summary>
internal static class ShiftedBatches
{
    private const int Scenarios = 10;

    // Its objective is so sensitive that a limit is often the only true answer.
    private const string MostSensitive = "qgrow7-shifted";

    /// <summary>The exit code: 1 if a proved scenario differs from the same model solved alone.</summary>
    public static int Run(Settings settings)
    {
        var audits = new List<(string Model, BatchAudit Audit)>();
        foreach ((string name, Workload workload, Norm norm) in Cases().Where(row => settings.Selects(row.Name)))
        {
            var options = new CorrectionOptions { Norm = norm, Threads = 1, TimeLimit = settings.CapOr(20) };
            BatchAudit[] run = [.. BatchAudit.Of(workload.Model, options, workload.Perturbation, settings.Scaled(Scenarios))];
            audits.AddRange(run.Select(audit => (workload.ModelName, audit)));
            Console.WriteLine($"{name,-32} {Totals(run)}");
            Array.ForEach(Array.FindAll(run, audit => audit.Differs), audit => Console.WriteLine($"    {audit}"));
        }

        Console.WriteLine();
        foreach (IGrouping<bool, BatchAudit> group in audits.GroupBy(entry => entry.Model == MostSensitive, entry => entry.Audit))
        {
            Console.WriteLine($"{(group.Key ? MostSensitive : "all other models"),-32} {Totals([.. group])}");
        }
        return audits.Exists(entry => entry.Audit.Differs) ? 1 : 0;
    }

    private static IEnumerable<(string Name, Workload Workload, Norm Norm)> Cases() =>
        from file in Directory.GetFiles(Path.Combine(Places.Models, "shifted-qp")).Order()
        let workload = new Workload(file, "rhs=5%")
        from norm in Norms.Convex
        select ($"{Places.NameOf(file)} {norm.Word()}", workload, norm);

    private static string Totals(BatchAudit[] audits) =>
        $"{audits.Length} scenarios, {audits.Count(audit => audit.Differs)} differ, "
        + $"limit {audits.Average(a => a.InBatch.IsProved ? 0 : 1):P1} in the batch "
        + $"and {audits.Average(a => a.Alone.IsProved ? 0 : 1):P1} alone";
}
