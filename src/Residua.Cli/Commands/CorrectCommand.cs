using System.CommandLine;
using Residua.Answers;
using Residua.Cli.Reports;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Commands;

internal sealed class CorrectCommand(Terminal terminal) : Verb("correct", "Find the least correction of a model and its best solution")
{
    private readonly Argument<string> model = Flags.Model();
    private readonly CorrectionFlags correction = new();
    private readonly OutputFlags output = new(terminal, "the result, the solution and the proof", "the corrected model");

    protected override Argument[] Arguments => [model];

    protected override Option[] Options => [.. output.All, .. correction.All];

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model);
        (string? modelOut, string? reportOut) = output.Files(parsed, path, parsed.GetValue(correction.Rules));
        Answer answer = Solve(path, correction.Read(parsed, terminal));
        terminal.Warn(answer.Notes);
        output.Print(parsed, stream => ResultJson.Write(stream, answer), (text, isFull) => PlainResult.Write(text, answer, isFull));
        if (modelOut is not null)
        {
            output.WriteModel(modelOut, answer.HasPoint ? answer.CorrectedModel() : null, "there is no corrected model");
            if (answer.HasPoint && !answer.Outcome.IsProved)
            {
                terminal.Warn($"{modelOut} holds the shifts of the best point found, which are not proved");
            }
        }
        if (reportOut is not null)
        {
            ModelReport.Write(reportOut, path, answer);
        }
        return answer.Outcome.HasOptimum ? ExitCode.Success : ExitCode.NotProved;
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
}
