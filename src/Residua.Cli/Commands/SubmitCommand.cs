using System.CommandLine;
using System.Diagnostics;
using Residua.Cli.Batches;
using Residua.Cli.Shell;
using Residua.Formats;

namespace Residua.Cli.Commands;

internal sealed class SubmitCommand(Terminal terminal) : Verb("submit", "Run a batch on Slurm, as a job array and a merge")
{
    private const int MostShards = 10_000;

    private readonly BatchFlags batch = new(terminal, new("MODEL") { Description = "An MPS, QPS or LP file that every node can read" });
    private readonly Option<string> output = Flags.Value("--out", "FILE", "Write the merged records as .csv, .jsonl or .parquet");
    private readonly Option<string> shards = Flags.Value("--shards", "N", "How many tasks the array has");
    private readonly Option<string> maxRunning = Flags.Value("--max-running", "N", "The most tasks that run at once [default: all]");
    private readonly Option<bool> resume = Flags.Switch("--resume", "Carry on from the parts that an earlier submission left");
    private readonly Option<string> report = Flags.Value("--report", "FILE.html", "Write a page about the merged records");
    private readonly Option<bool> dryRun = Flags.Switch("--dry-run", "Print the script that would submit the jobs");
    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        HelpName = "OPTION",
        Description = "One more argument for sbatch, as in --sbatch=--time=30; may be repeated",
    };

    protected override Argument[] Arguments => [batch.Model];

    protected override Option[] Options => [output, shards, maxRunning, sbatch, dryRun, resume, report, .. batch.All];

    /// <summary>The words that start this program again, whether it runs through its own launcher or through dotnet.</summary>
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SubmitCommand).Assembly.Location]
        : [Environment.ProcessPath!];

    protected override int Run(ParseResult parsed)
    {
        var script = new SlurmScript
        {
            Program = ThisProgram(),
            Folder = Environment.CurrentDirectory,
            Batch = [parsed.GetRequiredValue(batch.Model), .. GivenBatchOptions(parsed)],
            HasThreads = parsed.Has(batch.Correction.Threads),
            Shards = (int)parsed.Integer(shards, 1, MostShards, absent: 0),
            MostRunning = (int)parsed.Integer(maxRunning, 1, MostShards, absent: 0),
            Out = parsed.FileName(output) ?? throw new InputException("--out FILE is required"),
            Report = parsed.FileName(report),
            Sbatch = parsed.GetValue(sbatch) ?? [],
        };
        Check(parsed, script);
        if (parsed.Has(dryRun))
        {
            terminal.Out.Write(script.Text());
            return ExitCode.Success;
        }
        return Submit(script.Text());
    }

    private IEnumerable<string> GivenBatchOptions(ParseResult parsed) => batch.All.Where(parsed.Has)
        .SelectMany(option => parsed.GetResult(option)!.Tokens
            .SelectMany(token => new[] { option.Name, token.Value }).DefaultIfEmpty(option.Name));

    /// <summary>Finds now what every task would otherwise find after its wait in the queue.</summary>
    private void Check(ParseResult parsed, SlurmScript script)
    {
        string?[] inputs = batch.Inputs(parsed);
        Flags.Require(script.Shards > 0, "--shards N is required");
        Flags.Require(!inputs.Contains("-"), "a task cannot read standard input; give a file");
        Flags.Require(!AtomicFile.IsStream(script.Out), "--out must name a file, since the parts are kept beside it");
        Flags.Require(
            !Array.Exists(script.Sbatch, SlurmScript.IsOwnOption),
            "submit sets the --array and --wrap of sbatch itself; --shards N gives the tasks, and --max-running N how many run at once");
        FileGuard.Check(inputs, [.. ResultPaths.All(script.Out), script.Report]);
        if (!parsed.Has(resume) && Directory.Exists(script.Parts) && Directory.EnumerateFiles(script.Parts, "part-*").Any())
        {
            throw new InputException("this holds the parts of an earlier submission; give --resume, or delete it", script.Parts);
        }
        batch.Open(parsed, script.Out, needsWhole: false).Dispose();
    }

    private int Submit(string script)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(':') ?? [];
        Flags.Require(folders.Any(folder => File.Exists(Path.Combine(folder, "sbatch"))), "sbatch is not on PATH; try --dry-run");

        using Process shell = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", script]) { RedirectStandardOutput = true })!;
        terminal.Out.Write(shell.StandardOutput.ReadToEnd());
        shell.WaitForExit();
        return shell.ExitCode == 0 ? ExitCode.Success : ExitCode.BadInput;
    }
}
