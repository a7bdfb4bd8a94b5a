using System.CommandLine;
using Residua.Cli.Batches;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

/// <summary><c>residua merge</c>: the shards of a batch as one file.</summary>
internal sealed class MergeCommand(Terminal terminal)
{
    private readonly Argument<string[]> parts = new("PART")
    {
        Description = "The output of each shard, in any order",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = Flags.Value("--out", "FILE", "Write the records as .csv, .jsonl or .parquet");

    public static Command Create(Terminal terminal)
    {
        var self = new MergeCommand(terminal);
        var command =
            new Command("merge", "Join the shards of a batch, checking that they are all there") { self.parts, self.output };
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string outPath = parsed.FileName(output) ?? throw new InputException("--out FILE is required");
        string[] given = parsed.GetRequiredValue(parts);

        // A pattern such as part* also matches the state beside each part.
        HashSet<string> states = [.. given.Select(RunState.PathFor)];
        string[] paths = Array.FindAll(given, path => !states.Contains(path));
        FileGuard.Check([.. paths, .. states], ResultPaths.All(outPath));

        List<string> faults = PartMerger.Check(paths, out (string, RunState)[] ordered);
        if (faults.Count > 0)
        {
            faults.ForEach(terminal.Say);
            return ExitCode.BadInput;
        }

        long count = PartMerger.Merge(ordered, outPath, terminal.CatchSignals());
        terminal.Say($"Merged {Display.Count(count, "scenario")} from {Display.Count(ordered.Length, "part")} into {outPath}.");
        return ExitCode.Success;
    }
}
