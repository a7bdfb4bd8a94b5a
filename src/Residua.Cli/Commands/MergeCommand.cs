using System.CommandLine;
using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

internal sealed class MergeCommand(Terminal terminal) : Verb("merge", "Join the shards of a batch, checking that they are all there")
{
    private readonly Argument<string[]> parts = new("PART")
    {
        Description = "The output of each shard, in any order; * and ? are expanded",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = Flags.Value("--out", "FILE", "Write the records as .csv, .jsonl or .parquet");

    protected override Argument[] Arguments => [parts];

    protected override Option[] Options => [output];

    protected override int Run(ParseResult parsed)
    {
        string outPath = parsed.FileName(output) ?? throw new InputException("--out FILE is required");
        string[] given = [.. parsed.GetRequiredValue(parts).SelectMany(Wildcards.Expand)];

        // A pattern such as part* also matches the files beside each part, which may be all that there is of an unfinished one.
        string[] own = Array.FindAll(given, path => ResultPaths.OwnerOf(path) == path);
        string[] paths = [.. own, .. given.Select(ResultPaths.OwnerOf).Except(own)];
        FileGuard.Check([.. paths, .. paths.Select(RunState.PathFor)], ResultPaths.All(outPath));

        List<string> faults = PartMerger.Check(paths, out StoredPart[] ordered);
        if (faults.Count > 0)
        {
            faults.ForEach(terminal.Say);
            return ExitCode.BadInput;
        }

        if (Fingerprints.IsDetailed(ordered[0].State.Options) && ResultPaths.FormatOf(outPath) != RecordFormat.JsonLines)
        {
            terminal.Warn($"the parts were written with --detail, which {outPath} leaves out; a .jsonl file would keep it");
        }
        ResultPaths.WarnOfFormat(outPath, terminal);
        long count = PartMerger.Merge(ordered, outPath, terminal.CatchSignals());
        terminal.Say($"Merged {Display.Count(count, "scenario")} from {Display.Count(ordered.Length, "part")} into {outPath}.");
        return ExitCode.Success;
    }
}
