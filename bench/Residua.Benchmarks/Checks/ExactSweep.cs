using System.CommandLine;
using Residua.Testing.Exact;

namespace Residua.Benchmarks.Checks;

/// <summary>
/// Compares <c>correct</c>, <c>batch</c>, <c>explain</c> and <c>verify</c> with rational arithmetic on seeded small models.
/// </summary>
internal static class ExactSweep
{
    private const string Legend = """
        models      those that the oracle finished
        wrong       proved and off by more than the widest gap, though the exact answer stays when every number moves by 1e-15; or a crash
        limit       not proved
        fragile     proved and off, but the exact answer itself moves with the data (correct and batch)
        dust        the violation is too low, by no more than the rows' tolerances (correct and batch)
        b-, e-      the same for a batch from a nearby base model, and for the status of explain
        differ      correct and batch are both proved, and disagree
        rejected    proved results that verify rejects
        certs       stated certificates; 'hold' give their bound with round-off taken as zero, and 'exact' without
        """;

    private static readonly (string Heading, Func<Trial, int> Count)[] Columns =
    [
        ("models", _ => 1),
        ("wrong", trial => Count(Grade.Wrong, trial.Alone)),
        ("limit", trial => Count(Grade.Limit, trial.Alone)),
        ("fragile", trial => Count(Grade.Fragile, trial.Alone, trial.InBatch)),
        ("dust", trial => Count(Grade.Dust, trial.Alone, trial.InBatch)),
        ("b-wrong", trial => Count(Grade.Wrong, trial.InBatch)),
        ("b-limit", trial => Count(Grade.Limit, trial.InBatch)),
        ("differ", trial => trial.Differ ? 1 : 0),
        ("e-wrong", trial => Count(Grade.Wrong, trial.Explained)),
        ("e-limit", trial => Count(Grade.Limit, trial.Explained)),
        ("rejected", trial => trial.Rejected),
        ("certs", trial => trial.CertificateHolds is null ? 0 : 1),
        ("hold", trial => trial.CertificateHolds is true ? 1 : 0),
        ("exact", trial => trial.CertificateIsExact ? 1 : 0),
    ];

    public static Command Create()
    {
        var seed = new Argument<int>("SEED");
        var count = new Argument<int>("COUNT") { Description = $"Models of each of the {Families.Names.Count} families" };
        var family = new Option<string[]>("--family") { Description = "Only these families", AllowMultipleArgumentsPerToken = true };
        family.AcceptOnlyFromAmong([.. Families.Names]);
        var from = new Option<int>("--from") { Description = "The number of the first model" };
        var method = new Option<Method>("--method") { Description = "As on the command line" };
        var keep = new Option<string>("--keep") { Description = "A folder for each model with a fault, and for the list faults.txt" };
        var cache = new Option<string>("--cache")
        {
            Description = "A folder for the exact answers",
            DefaultValueFactory = _ => Path.Combine(Places.Artifacts, "exact"),
        };
        var command = new Command("exact", "Judge small models against rational arithmetic; exits 1 if any answer is wrong")
        {
            seed, count, family, from, method, keep, cache,
        };
        command.SetAction(parsed => Run(
            parsed.GetValue(family) is { Length: > 0 } chosen ? chosen : Families.Names,
            (name, number) =>
                Trial.Run(name, parsed.GetValue(seed), number, new ExactAnswers(parsed.GetValue(cache)), parsed.GetValue(method)),
            Enumerable.Range(parsed.GetValue(from), Math.Max(0, parsed.GetValue(count))),
            parsed.GetValue(keep)));
        return command;
    }

    private static int Count(Grade grade, params Finding[] findings) => findings.Count(finding => finding.Grade == grade);

    private static int Run(IEnumerable<string> families, Func<string, int, Trial?> run, IEnumerable<int> numbers, string? keep)
    {
        using TextWriter faults =
            keep is null ? TextWriter.Null : File.CreateText(Path.Combine(Directory.CreateDirectory(keep).FullName, "faults.txt"));
        Console.WriteLine($"{Legend}\n\n{"family",-14}{string.Concat(Columns.Select(column => $"{column.Heading,9}"))}    cpu s");
        var all = new List<Trial>();
        foreach (string family in families)
        {
            (int first, TimeSpan start) = (all.Count, Environment.CpuUsage.TotalTime);
            foreach (Trial trial in numbers.Select(number => run(family, number)).OfType<Trial>())
            {
                all.Add(trial);
                if (keep is not null && !trial.IsFlawless)
                {
                    trial.Keep(keep);
                    faults.WriteLine(trial.Summary);
                    faults.Flush();
                }
            }
            Print(family, all[first..], start);
        }
        Print("all", all, TimeSpan.Zero);
        int limits = all.Sum(trial => Count(Grade.Limit, trial.Alone, trial.InBatch));
        Console.WriteLine($"\n{limits / (2.0 * all.Count):P2} of the runs of correct and batch end in limit.");
        return all.Exists(trial => trial.IsWrong) ? 1 : 0;
    }

    private static void Print(string name, List<Trial> trials, TimeSpan start) => Console.WriteLine(
        $"{name,-14}{string.Concat(Columns.Select(c => $"{trials.Sum(c.Count),9}"))}"
        + $"{(Environment.CpuUsage.TotalTime - start).TotalSeconds,9:F1}");
}
