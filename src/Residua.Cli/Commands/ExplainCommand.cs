using System.CommandLine;
using System.Diagnostics;
using Residua.Cli.Reports;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

/// <summary><c>residua explain</c>: the constraints that make a model infeasible.</summary>
internal sealed class ExplainCommand(Terminal terminal)
{
    private readonly Argument<string> model = Flags.Model();
    private readonly CorrectionFlags correction = new();
    private readonly Option<bool> json = Flags.Switch("--json", "Print the result as JSON");
    private readonly Option<bool> full = Flags.Full();
    private readonly Option<bool> all = Flags.Switch("--all", "List disjoint conflicts until the rest is feasible");
    private readonly Option<bool> listFixes = Flags.Switch("--fixes", "List every constraint whose move alone makes the model feasible");
    private readonly Option<string> writeModel = Flags.Value("--write-model", "FILE", "Write the conflict alone, as .mps or .lp");
    private readonly Option<string> report = Flags.Report();

    public static Command Create(Terminal terminal)
    {
        var self = new ExplainCommand(terminal);
        self.correction.TimeLimit.Description = "The time allowed, after which the set so far is reported";
        var command = new Command("explain", "Name an irreducible set of constraints that contradict each other")
        {
            self.model, self.json, self.full, self.all, self.listFixes, self.writeModel, self.report,
            self.correction.Integers, self.correction.TimeLimit,
        };
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model);
        string? modelOut = parsed.FileName(writeModel), reportOut = parsed.FileName(report);
        FileGuard.Check([path], [modelOut, reportOut]);
        if (modelOut is not null)
        {
            ModelFile.RequireWritable(modelOut);
        }

        CorrectionOptions options = correction.Read(parsed, terminal);
        (List<Explanation> findings, Fixes? fixes) = Search(path, options, parsed.Has(all), parsed.Has(listFixes));
        Print(parsed, options, findings, fixes);
        if (modelOut is not null)
        {
            WriteModel(findings, modelOut);
        }
        if (reportOut is not null)
        {
            ConflictReport.Write(reportOut, path, findings, fixes);
        }
        return findings.TrueForAll(finding => finding.Reason is null) && fixes?.Reason is null ? ExitCode.Success : ExitCode.NotProved;
    }

    private (List<Explanation> Findings, Fixes? Fixes) Search(string path, CorrectionOptions options, bool listsAll, bool listsFixes)
    {
        using StatusLine status = StatusLine.For(terminal, options);
        status.Show("reading the model");

        // A conflict stands with constraints left out, but a fix does not.
        Model read = ModelFile.Read(path, listsFixes ? ModelUse.Violation : ModelUse.Explanation);
        status.Warn(options.WarningsOf(read));
        status.Show("looking for a conflict");
        (long started, CancellationToken stop) = (Stopwatch.GetTimestamp(), terminal.CatchSignals());
        var findings = new List<Explanation>();
        foreach (Explanation finding in Explainer.ExplainAll(read, options.Integers, options.TimeLimit, stop))
        {
            findings.Add(finding);
            if (!listsAll)
            {
                break;
            }
            status.Show($"{Display.Count(findings.Count, "conflict")} found; looking for another");
        }
        if (!listsFixes)
        {
            return (findings, null);
        }

        status.Show($"looking for single fixes among {Display.Count(findings[0].Conflict.Count, "constraint")}");
        TimeSpan? left = options.TimeLimit - Stopwatch.GetElapsedTime(started);
        return (findings, findings[0].FindFixes(left < TimeSpan.Zero ? TimeSpan.Zero : left, stop));
    }

    private void Print(ParseResult parsed, CorrectionOptions options, List<Explanation> findings, Fixes? fixes)
    {
        try
        {
            if (parsed.Has(json))
            {
                ConflictJson.Write(terminal.Output, findings, parsed.Has(all), fixes, options.WarningsOf(findings[0].Inequalities.Model));
                return;
            }
            PlainConflicts.Write(terminal.Out, findings, parsed.Has(full));
            if (fixes is not null && findings[0].Status == Status.Conflict)
            {
                PlainConflicts.Write(terminal.Out, fixes, findings[0], parsed.Has(full));
            }
            terminal.Out.Flush();
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            // Nobody reads on, but the files and the exit code are still wanted.
        }
    }

    private void WriteModel(List<Explanation> findings, string path)
    {
        int[] sides = [.. findings.SelectMany(finding => finding.Proof.Sides).Order()];
        if (sides.Length == 0)
        {
            terminal.Warn($"{path} is not written, since no conflict was found");
            return;
        }

        Model conflict = findings[0].ModelOf(sides);
        ModelFile.Write(conflict, path);
        terminal.Warn(ModelFile.WarningsOnWriting(conflict, path));
    }
}
