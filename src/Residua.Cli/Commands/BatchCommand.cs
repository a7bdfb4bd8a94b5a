using System.CommandLine;
using Residua.Cli.Batches;
using Residua.Cli.Reports;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

internal sealed class BatchCommand(Terminal terminal) : Verb("batch", "Correct many scenarios of a model")
{
    private readonly BatchFlags batch = new(terminal, Flags.Model());
    private readonly Option<string> output =
        Flags.Value("--out", "FILE", "Write the records as .csv, .jsonl or .parquet [default: standard output]");
    private readonly Option<string> shard =
        Flags.Value("--shard", "I/N", "Run every Nth scenario, starting from number I, counted from 0");
    private readonly Option<bool> resume = Flags.Switch("--resume", "Keep the records already in --out and carry on after them");
    private readonly Option<string> report = Flags.Value("--report", "FILE.html", "Write a self-contained page about the batch");
    private readonly Option<bool> exitZero = Flags.Switch("--exit-zero", "Exit 0 once every record is written, whatever the statuses");

    protected override Argument[] Arguments => [batch.Model];

    protected override Option[] Options => [output, shard, resume, report, exitZero, .. batch.All];

    protected override int Run(ParseResult parsed)
    {
        string? outPath = parsed.GetValue(output) is not "-" and var named ? named : null, reportPath = parsed.FileName(report);
        Shard part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : Shard.Whole;
        FileGuard.Check(batch.Inputs(parsed), [.. ResultPaths.All(outPath), reportPath]);
        Flags.Require(outPath is not null || !parsed.Has(resume), "--resume needs --out FILE");
        if (outPath is null && part.Count > 1)
        {
            terminal.Warn("merge takes only shards that were written with --out");
        }

        // A resumed run and a shard must show that their scenarios are the right ones before they write a record.
        using BatchJob job = batch.Open(parsed, outPath, needsWhole: parsed.Has(resume) || parsed.Has(shard));
        (job.Shard, job.ReportPath) = (part, reportPath);
        bool isComplete = job.Run(outPath, parsed.Has(resume));
        SummaryText.Write(terminal.Error, job.Summary);
        Wording.Caveats(job.Problem).ForEach(terminal.Say);
        if (!isComplete)
        {
            terminal.Say(outPath is null ? "Stopped early." : "Stopped early. Run the same command with --resume to carry on.");
            return terminal.SignalExitCode ?? ExitCode.NotProved;
        }
        if (reportPath is not null)
        {
            BatchReport.Write(reportPath, parsed.GetRequiredValue(batch.Model), job.Problem, job.Summary, part);
        }
        long solved = job.Summary.CountOf(Status.Feasible) + job.Summary.CountOf(Status.Corrected);
        return parsed.Has(exitZero) || solved == job.Summary.Count ? ExitCode.Success : ExitCode.NotProved;
    }
}
