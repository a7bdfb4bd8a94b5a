using System.CommandLine;
using Residua.Batching;
using Residua.Cli.Batches;
using Residua.Cli.Reports;
using Residua.Cli.Shell;
using Residua.Elastic;

namespace Residua.Cli.Commands;

/// <summary><c>residua batch</c>: many scenarios of one model, and a record for each.</summary>
internal sealed class BatchCommand(Terminal terminal)
{
    private readonly Argument<string> model = Flags.Model();
    private readonly CorrectionFlags correction = new();
    private readonly ScenarioFlags scenarios = new();
    private readonly KeepFlag keep = new();
    private readonly Option<string> output =
        Flags.Value("--out", "FILE", "Write the records as .csv, .jsonl or .parquet [default: standard output]");
    private readonly Option<string> shard =
        Flags.Value("--shard", "I/N", "Run every Nth scenario, starting from number I, counted from 0");
    private readonly Option<bool> resume = Flags.Switch("--resume", "Keep the records already in --out and carry on after them");
    private readonly Option<string> report = Flags.Value("--report", "FILE.html", "Write a self-contained page about the batch");
    private readonly Option<bool> exitZero = Flags.Switch("--exit-zero", "Exit 0 once every record is written, whatever the statuses");

    public static Command Create(Terminal terminal)
    {
        var self = new BatchCommand(terminal);
        var command = new Command("batch", "Correct many scenarios of a model")
        {
            self.model, self.output, self.keep.Option, self.shard, self.resume, self.report, self.exitZero,
        };
        Array.ForEach([.. self.scenarios.All, .. self.correction.All], command.Add);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model);
        string? outPath = parsed.GetValue(output) is not "-" and var named ? named : null, reportPath = parsed.FileName(report);
        Shard part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : Shard.Whole;

        // A resumed run and a shard must show that their scenarios are the right ones before they write a record.
        Func<Model, ScenarioInput> openScenarios = scenarios.Read(parsed, outPath, parsed.Has(resume) || parsed.Has(shard));
        FileGuard.Check(
            [path, parsed.GetValue(scenarios.File), parsed.GetValue(correction.Rules)], [.. ResultPaths.All(outPath), reportPath]);
        CheckOutputFlags(parsed, outPath, part);
        CorrectionOptions options = correction.Read(parsed, terminal);
        Func<Problem, KeptColumns?> findKept = keep.Read(parsed, options);

        // A line that is redrawn would run over what a person types.
        bool isTyped = !Console.IsInputRedirected && (path == "-" || parsed.GetValue(scenarios.File) == "-");
        using StatusLine status = isTyped ? new StatusLine(terminal, isShown: false) : StatusLine.For(terminal, options);
        status.Show("reading the model and the scenarios");
        Model read = ModelFile.Read(path, options.Stage);
        using ScenarioInput input = openScenarios(read);
        var corrector = new Corrector(read, status.Watching(options), input.Source.Parameters);
        string[] early = [.. input.Warnings];
        status.Warn([.. corrector.Problem.Warnings, .. early]);

        var job = new BatchJob(terminal, status, corrector, input, part)
        {
            IsDetailed = parsed.Has(scenarios.Detail),
            Kept = findKept(corrector.Problem),
            ReportPath = reportPath,
        };
        bool isComplete = outPath is null ? job.WriteToOutput() : job.WriteTo(outPath, parsed.Has(resume));
        status.Dispose();
        terminal.Warn(input.Warnings.Except(early));
        SummaryText.Write(terminal.Error, job.Summary);
        Wording.Caveats(read, options).ForEach(terminal.Say);
        if (!isComplete)
        {
            terminal.Say(outPath is null ? "Stopped early." : "Stopped early. Run the same command with --resume to carry on.");
            return terminal.SignalExitCode ?? ExitCode.NotProved;
        }
        if (reportPath is not null)
        {
            BatchReport.Write(reportPath, path, corrector.Problem, job.Summary, part);
        }
        return parsed.Has(exitZero) ? ExitCode.Success : HighestCode(job.Summary);
    }

    private static int HighestCode(BatchSummary summary)
    {
        int code = ExitCode.Success;
        for (Status status = 0; status <= Status.Limit; status++)
        {
            code = summary.CountOf(status) > 0 ? Math.Max(code, ExitCode.Of(status)) : code;
        }
        return code;
    }

    private void CheckOutputFlags(ParseResult parsed, string? outPath, Shard part)
    {
        if (outPath is null && parsed.Has(resume))
        {
            throw new InputException("--resume needs --out FILE");
        }
        if (outPath is null && part.Count > 1)
        {
            terminal.Warn("merge takes only shards that were written with --out");
        }
        ResultPaths.WarnOfFormat(outPath, terminal);
    }
}
