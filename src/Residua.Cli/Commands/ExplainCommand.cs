using System.CommandLine;
using System.Diagnostics;
using Residua.Cli.Reports;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

internal sealed class ExplainCommand(Terminal terminal)
    : Verb("explain", "Name an irreducible set of constraints that contradict each other")
{
    private readonly Argument<string> model = Flags.Model();
    private readonly CorrectionFlags correction =
        new() { TimeLimit = { Description = "The time allowed, after which the set so far is reported" } };
    private readonly OutputFlags output = new(terminal, "the result", "the conflict alone");
    private readonly Option<bool> all = Flags.Switch("--all", "List disjoint conflicts until the rest is feasible");
    private readonly Option<bool> listFixes = Flags.Switch("--fixes", "List every constraint whose move alone makes the model feasible");

    protected override Argument[] Arguments => [model];

    protected override Option[] Options => [.. output.All, all, listFixes, correction.Integers, correction.TimeLimit];

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model);
        (string? modelOut, string? reportOut) = output.Files(parsed, path);
        CorrectionOptions options = correction.Read(parsed, terminal);
        (List<Explanation> findings, Fixes? fixes) = Search(path, options, parsed.Has(all), parsed.Has(listFixes));
        output.Print(
            parsed,
            stream => ConflictJson.Write(stream, findings, parsed.Has(all), fixes, options.WarningsOf(findings[0].Inequalities.Model)),
            (text, isFull) => PlainConflicts.Write(text, findings, fixes, isFull));
        if (modelOut is not null)
        {
            int[] sides = [.. findings.SelectMany(finding => finding.Proof.Sides).Order()];
            output.WriteModel(modelOut, sides.Length == 0 ? null : findings[0].ModelOf(sides), "no conflict was found");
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
}
