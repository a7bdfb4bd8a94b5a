using System.CommandLine;
using Residua.Answers;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Formats.Text;
using Residua.Results;
using Residua.Verification;

namespace Residua.Cli.Commands;

internal sealed class VerifyCommand(Terminal terminal) : Verb("verify", "Check the proof and every number of a stored result")
{
    private readonly Argument<string> model = Flags.Model();
    private readonly Argument<string> result =
        new("RESULT.json") { Description = "The output of correct --json; - reads standard input" };
    private readonly Option<string> tolerance =
        Flags.Value("--tolerance", "T", "The tolerance that the proof must meet [default: the one it states, up to 1e-3]");

    protected override Argument[] Arguments => [model, result];

    protected override Option[] Options => [tolerance];

    private static string ReadText(string path)
    {
        // The reader follows a byte-order mark, which PowerShell's redirection writes.
        using var reader = new StreamReader(TextInput.OpenBytes(path));
        return reader.ReadToEnd();
    }

    protected override int Run(ParseResult parsed)
    {
        string modelPath = parsed.GetRequiredValue(model), resultPath = parsed.GetRequiredValue(result);
        FileGuard.Check([modelPath, resultPath], []);
        var usual = new CorrectionOptions();
        double? demanded = parsed.Has(tolerance) ? parsed.Number(tolerance, 0) : null;
        (usual with { Tolerance = demanded ?? usual.Tolerance }).Validate();

        (Answer? answer, string? rejection) =
            ResultJsonVerifier.Verify(ModelFile.Read(modelPath, ModelUse.Violation), ReadText(resultPath), resultPath, demanded);
        if (answer is null)
        {
            terminal.Say($"{resultPath}: rejected: {rejection}");
            return ExitCode.NotProved;
        }

        Problem problem = answer.Instance.Problem;
        CorrectionOptions options = problem.Options;
        terminal.Warn(problem.Warnings);
        if (demanded is null && options.Tolerance > usual.Tolerance)
        {
            terminal.Warn($"the result states a tolerance of {Display.Number(options.Tolerance)}, looser than the default; "
                + "--tolerance demands one");
        }
        if (options.DataError > 0)
        {
            terminal.Warn("error bounds for a data error rest on the method's theory, and are not checked");
        }
        terminal.Out.WriteLine($"verified: {answer.Outcome.Status.Word()}, with {Wording.Terms(options)}");
        if (problem.KeepsIntegers() && answer.HasPoint)
        {
            terminal.Out.WriteLine("The point is whole, and optimal with its integers fixed. That no other integers do better is HiGHS's "
                + "bound, which is not checked.");
        }
        if (problem.Parameters.Count is > 0 and int changes)
        {
            terminal.Out.WriteLine($"This is a scenario, with {Display.Count(changes, "change")} to the model.");
        }
        PlainResult.WriteTotals(terminal.Out, answer);
        return ExitCode.Success;
    }
}
