using Residua.Testing;

namespace Residua.Benchmarks.Checks;

/// <summary>Runs the rows of <c>reference.tsv</c> and prints the score, each miss and the times.</summary>
internal static class CorpusScore
{
    private const int SlowestShown = 10;

    /// <summary>The exit code: 1 for any miss or wrong row. The large models run only when a filter names their folder.</summary>
    public static int Run(Settings settings)
    {
        var runner = new CorpusRunner(Places.Models) { Options = new CorrectionOptions { TimeLimit = settings.CapOr(60) } };
        bool withLarge = settings.Filter?.Contains("large", StringComparison.Ordinal) ?? false;
        var results = new List<CorpusResult>();
        foreach (Reference reference in runner.References.Where(r => (withLarge || !r.IsLarge) && settings.Selects($"{r}")))
        {
            results.Add(runner.Run(reference));
            Console.WriteLine(results[^1]);
        }

        Print("Slowest", results.OrderByDescending(result => result.Time).Take(SlowestShown));
        Print("Not matched", results.Where(result => result.Verdict != Verdict.Match));
        string score = string.Join(", ", Enum.GetValues<Verdict>().Select(v => $"{v} {results.Count(result => result.Verdict == v)}"));
        Console.WriteLine($"\n{results.Count} rows in {results.Sum(result => result.Time.TotalSeconds):F1} s: {score}");
        return results.Any(result => result.Verdict is Verdict.Miss or Verdict.Wrong) ? 1 : 0;
    }

    private static void Print(string heading, IEnumerable<CorpusResult> results) =>
        Console.WriteLine($"\n{heading}:\n{string.Join('\n', results.Select(result => result.ToString()).DefaultIfEmpty("none"))}");
}
