using System.CommandLine;
using System.Diagnostics;
using Residua.Batching;
using Residua.Cli.Batches;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Formats;

namespace Residua.Cli.Commands;

/// <summary><c>residua submit</c>: a batch as a Slurm job array, and the merge that waits for it.</summary>
internal sealed class SubmitCommand(Terminal terminal)
{
    private const int MostShards = 10_000;

    private readonly Argument<string> model = new("MODEL") { Description = "An MPS, QPS or LP file that every node can read" };
    private readonly CorrectionFlags correction = new();
    private readonly ScenarioFlags scenarios = new();
    private readonly KeepFlag keep = new();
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

    private Option[] BatchOptions => [.. scenarios.All, keep.Option, .. correction.All];

    public static Command Create(Terminal terminal)
    {
        var self = new SubmitCommand(terminal);
        var command = new Command("submit", "Run a batch on Slurm, as a job array and a merge")
        {
            self.model, self.output, self.shards, self.maxRunning, self.sbatch, self.dryRun, self.resume, self.report,
        };
        Array.ForEach(self.BatchOptions, command.Add);
        command.SetAction(self.Run);
        return command;
    }

    /// <summary>The words that start this program again, whether it runs through its own launcher or through dotnet.</summary>
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SubmitCommand).Assembly.Location]
        : [Environment.ProcessPath!];

    private int Run(ParseResult parsed)
    {
        var script = new SlurmScript
        {
            Program = ThisProgram(),
            Folder = Environment.CurrentDirectory,
            Batch = [parsed.GetRequiredValue(model), .. GivenBatchOptions(parsed)],
            HasThreads = parsed.Has(correction.Threads),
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

    private IEnumerable<string> GivenBatchOptions(ParseResult parsed) => BatchOptions.Where(parsed.Has)
        .SelectMany(option => parsed.GetResult(option)!.Tokens
            .SelectMany(token => new[] { option.Name, token.Value }).DefaultIfEmpty(option.Name));

    /// <summary>Finds now what every task would otherwise find after its wait in the queue.</summary>
    private void Check(ParseResult parsed, SlurmScript script)
    {
        string?[] inputs = [parsed.GetRequiredValue(model), parsed.GetValue(scenarios.File), parsed.GetValue(correction.Rules)];
        Require(script.Shards > 0, "--shards N is required");
        Require(!inputs.Contains("-"), "a task cannot read standard input; give a file");
        Require(!AtomicFile.IsStream(script.Out), "--out must name a file, since the parts are kept beside it");
        Require(
            !Array.Exists(script.Sbatch, SlurmScript.IsOwnOption),
            "submit sets the --array and --wrap of sbatch itself; --shards N gives the tasks, and --max-running N how many run at once");
        FileGuard.Check(inputs, [.. ResultPaths.All(script.Out), script.Report]);
        if (!parsed.Has(resume) && Directory.Exists(script.Parts) && Directory.EnumerateFiles(script.Parts, "part-*").Any())
        {
            throw new InputException("this holds the parts of an earlier submission; give --resume, or delete it", script.Parts);
        }

        CorrectionOptions options = correction.Read(parsed, terminal);
        Func<Problem, KeptColumns?> findKept = keep.Read(parsed, options);
        Func<Model, ScenarioInput> open = scenarios.Read(parsed, script.Out, needsWhole: false);
        Model loaded = ModelFile.Read(parsed.GetRequiredValue(model), options.Stage);
        using ScenarioInput input = open(loaded);
        Problem problem = new Corrector(loaded, options, input.Source.Parameters).Problem;
        findKept(problem);
        terminal.Warn([.. problem.Warnings, .. input.Warnings]);
        ResultPaths.WarnOfFormat(script.Out, terminal);
    }

    private static void Require(bool holds, string cause)
    {
        if (!holds)
        {
            throw new InputException(cause);
        }
    }

    private int Submit(string script)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(':') ?? [];
        Require(folders.Any(folder => File.Exists(Path.Combine(folder, "sbatch"))), "sbatch is not on PATH; try --dry-run");

        using Process shell = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", script]) { RedirectStandardOutput = true })!;
        terminal.Out.Write(shell.StandardOutput.ReadToEnd());
        shell.WaitForExit();
        return shell.ExitCode == 0 ? ExitCode.Success : ExitCode.BadInput;
    }
}
