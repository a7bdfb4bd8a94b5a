using System.CommandLine;
using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

/// <summary>The options that say which scenarios a batch has, and how much it records of each.</summary>
internal sealed class ScenarioFlags
{
    private readonly PerturbFlags random = new();

    public Option<string> File { get; } = Flags.Value("--scenarios", "FILE", "A table of scenarios, wide or long: CSV, Parquet or .xlsx");

    public Option<bool> Detail { get; } = Flags.Switch("--detail", "Write JSON Lines with the shifts, the solution and the proof");

    public Option[] All => [File, random.Perturb, random.Count, random.Seed, Detail];

    /// <summary>Checks the options before the model is read, and gives what opens the scenarios of a model.</summary>
    public Func<Model, ScenarioInput> Read(ParseResult parsed, string? outPath, bool needsWhole)
    {
        if (parsed.Has(File) == parsed.Has(random.Perturb))
        {
            throw new InputException("give either --scenarios FILE or --perturb SPEC --count N");
        }
        if (outPath is not null && parsed.Has(Detail)
            && (ResultPaths.IsParquet(outPath) || ResultPaths.FormatOf(outPath) == RecordFormat.Csv))
        {
            throw new InputException("--detail writes JSON Lines, so --out must end in .jsonl");
        }
        if (parsed.GetValue(File) is not { } path)
        {
            return random.Read(parsed);
        }
        return parsed.Has(random.Count) || parsed.Has(random.Seed)
            ? throw new InputException("--count and --seed go with --perturb, not with --scenarios")
            : read => new ScenarioInput(read, path, needsWhole);
    }
}
