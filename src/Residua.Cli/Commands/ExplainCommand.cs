using System.CommandLine;
using System.Text.Json;
using Residua.Cli.Reports;
using Residua.Cli.Shell;
using Residua.Diagnosis;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary><c>residua explain</c>: the constraints that make a model infeasible.</summary>
internal sealed class ExplainCommand(Terminal terminal)
{
    private readonly Argument<string> model = Flags.Model();
    private readonly CorrectionFlags correction = new();
    private readonly Option<bool> json = Flags.Switch("--json", "Print the result as JSON");
    private readonly Option<bool> all = Flags.Switch("--all", "List disjoint conflicts until the rest is feasible");
    private readonly Option<string> writeModel = Flags.Value("--write-model", "FILE", "Write the conflict alone, as .mps or .lp");
    private readonly Option<string> report = Flags.Report();
    private readonly Option<bool> full = Flags.Full();

    public static Command Create(Terminal terminal)
    {
        var self = new ExplainCommand(terminal);
        self.correction.TimeLimit.Description = "The time allowed, after which the set so far is reported";
        var command = new Command("explain", "Name an irreducible set of constraints that contradict each other")
        {
            self.model, self.json, self.full, self.all, self.writeModel, self.report, self.correction.TimeLimit,
        };
        command.SetAction(self.Run);
        return command;
    }

    private static void WriteJson(Stream stream, List<Explanation> findings, bool listsAll)
    {
        using (var writer = new Utf8JsonWriter(stream, ResultJson.WriterOptions(indented: true)))
        {
            writer.WriteStartObject();
            writer.WriteNumber("format", ResultJson.Format);
            writer.WriteString("status", findings[0].Status.Word());
            WriteSet(writer, findings[0]);
            if (listsAll)
            {
                writer.WriteStartArray("conflicts");
                foreach (Explanation finding in findings[..^1])
                {
                    writer.WriteStartObject();
                    WriteSet(writer, finding);
                    writer.WriteEndObject();
                }
                writer.WriteEndArray();
                writer.WriteBoolean("complete", findings[^1].Status == Status.Feasible);
            }
            writer.WriteString("reason", findings.Find(finding => finding.Reason is not null)?.Reason);
            writer.WriteStartArray("warnings");
            Array.ForEach([.. findings[0].Inequalities.Model.Warnings], writer.WriteStringValue);
            writer.WriteEndArray();
            writer.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    private static void WriteSet(Utf8JsonWriter writer, Explanation finding)
    {
        writer.WriteStartArray("conflict");
        foreach (ConstraintSide member in finding.Conflict)
        {
            writer.WriteStartObject();
            writer.WriteString("kind", member.Kind.Word());
            writer.WriteString("name", member.Name);
            writer.WriteString("side", member.Side.Word());
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
        writer.WriteBoolean("irreducible", finding.IsIrreducible);
        writer.WriteStartArray("multipliers");
        Array.ForEach(finding.Proof.Multipliers, writer.WriteNumberValue);
        writer.WriteEndArray();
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

        List<Explanation> findings = Search(path, correction.Read(parsed, terminal), parsed.Has(all));
        Print(findings, parsed.Has(json), parsed.Has(all), parsed.Has(full));
        if (modelOut is not null)
        {
            WriteModel(findings, modelOut);
        }
        if (reportOut is not null)
        {
            ConflictReport.Write(reportOut, path, findings);
        }
        return findings.TrueForAll(finding => finding.Reason is null) ? ExitCode.Success : ExitCode.NotProved;
    }

    private List<Explanation> Search(string path, CorrectionOptions options, bool listsAll)
    {
        using StatusLine status = StatusLine.For(terminal, options);
        status.Show("reading the model");
        Model read = ModelFile.Read(path, ModelUse.Explanation);
        status.Warn(read.Warnings);
        status.Show("looking for a conflict");
        var findings = new List<Explanation>();
        foreach (Explanation finding in Explainer.ExplainAll(read, options.TimeLimit, terminal.CatchSignals()))
        {
            findings.Add(finding);
            if (!listsAll)
            {
                break;
            }
            status.Show($"{Display.Count(findings.Count, "conflict")} found; looking for another");
        }
        return findings;
    }

    private void Print(List<Explanation> findings, bool asJson, bool listsAll, bool isFull)
    {
        try
        {
            if (asJson)
            {
                WriteJson(terminal.Output, findings, listsAll);
                return;
            }
            PlainConflicts.Write(terminal.Out, findings, isFull);
            terminal.Out.Flush();
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            // Nobody reads on, but the file and the exit code are still wanted.
        }
    }

    private void WriteModel(List<Explanation> findings, string path)
    {
        var sides = new List<int>();
        findings.ForEach(finding => sides.AddRange(finding.Proof.Sides));
        if (sides.Count == 0)
        {
            terminal.Warn($"{path} is not written, since no conflict was found");
            return;
        }
        sides.Sort();
        Model conflict = new Submodel(findings[0].Inequalities, sides).Model;
        ModelFile.Write(conflict, path);
        terminal.Warn(ModelFile.WarningsOnWriting(conflict, path));
    }
}
