using System.CommandLine;
using Residua.Answers;
using Residua.Cli.Reports;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary><c>residua correct</c>: one model, its least correction and the proof.</summary>
internal sealed class CorrectCommand(Terminal terminal)
{
    private readonly Argument<string> model = Flags.Model();
    private readonly CorrectionFlags correction = new();
    private readonly Option<bool> json = Flags.Switch("--json", "Print the result, the solution and the proof as JSON");
    private readonly Option<string> writeModel = Flags.Value("--write-model", "FILE", "Write the corrected model, as .mps or .lp");
    private readonly Option<string> report = Flags.Report();
    private readonly Option<bool> full = Flags.Full();

    public static Command Create(Terminal terminal)
    {
        var self = new CorrectCommand(terminal);
        var command = new Command("correct", "Find the least correction of a model and its best solution")
        {
            self.model, self.json, self.full, self.writeModel, self.report,
        };
        self.correction.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model);
        string? modelOut = parsed.FileName(writeModel), reportOut = parsed.FileName(report);
        FileGuard.Check([path, parsed.GetValue(correction.Rules)], [modelOut, reportOut]);
        if (modelOut is not null)
        {
            ModelFile.RequireWritable(modelOut);
        }

        CorrectionOptions options = correction.Read(parsed, terminal);
        Answer answer = Solve(path, options);
        terminal.Warn(answer.Notes);
        Print(answer, parsed.Has(json), parsed.Has(full));
        if (modelOut is not null)
        {
            WriteModel(answer, modelOut);
        }
        if (reportOut is not null)
        {
            ModelReport.Write(reportOut, path, answer);
        }
        return ExitCode.Of(answer.Outcome.Status);
    }

    private Answer Solve(string path, CorrectionOptions options)
    {
        using StatusLine status = StatusLine.For(terminal, options);
        status.Show("reading the model");
        var corrector = new Corrector(ModelFile.Read(path, options.Stage), status.Watching(options));
        status.Warn(corrector.Problem.Warnings);
        status.Show("correcting");
        return corrector.Correct(cancellation: terminal.CatchSignals()).Answer;
    }

    private void Print(Answer answer, bool asJson, bool isFull)
    {
        try
        {
            if (asJson)
            {
                ResultJson.Write(terminal.Output, answer);
                return;
            }
            PlainResult.Write(terminal.Out, answer, isFull);
            terminal.Out.Flush();
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            // Nobody reads on, but the files and the exit code are still wanted.
        }
    }

    private void WriteModel(Answer answer, string path)
    {
        if (!ResultJson.HasPoint(answer))
        {
            terminal.Warn($"{path} is not written, since there is no corrected model");
            return;
        }

        Model corrected = answer.CorrectedModel();
        ModelFile.Write(corrected, path);
        terminal.Warn(ModelFile.WarningsOnWriting(corrected, path));
        if (!answer.Outcome.IsProved)
        {
            terminal.Warn($"{path} holds the shifts of the best point found, which are not proved");
        }
    }
}
