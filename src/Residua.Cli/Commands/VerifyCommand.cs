using System.CommandLine;
using Residua.Answers;
using Residua.Cli.Shell;
using Residua.Formats.Text;
using Residua.Results;
using Residua.Verification;

namespace Residua.Cli.Commands;

/// <summary><c>residua verify</c>: judges a stored result against its model.</summary>
internal sealed class VerifyCommand(Terminal terminal)
{
    private readonly Argument<string> model = Flags.Model();
    private readonly Argument<string> result =
        new("RESULT.json") { Description = "The output of correct --json; - reads standard input" };
    private readonly Option<string> tolerance =
        Flags.Value("--tolerance", "T", "The tolerance that the proof must meet [default: the one it states, up to 1e-3]");

    public static Command Create(Terminal terminal)
    {
        var self = new VerifyCommand(terminal);
        var command = new Command("verify", "Check the proof and every number of a stored result")
        {
            self.model, self.result, self.tolerance,
        };
        command.SetAction(self.Run);
        return command;
    }

    private static string ReadText(string path)
    {
        if (path != "-" && !File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? "this is a folder, not a file" : "no such file", path);
        }

        // The reader follows a byte-order mark, which PowerShell's redirection writes.
        using var reader = new StreamReader(path == "-" ? new StandardInput() : File.OpenRead(path));
        return reader.ReadToEnd();
    }

    private int Run(ParseResult parsed)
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

        CorrectionOptions options = answer.Instance.Problem.Options;
        terminal.Warn(answer.Instance.Problem.Warnings);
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
        if (answer.Instance.Problem.KeepsIntegers() && ResultJson.HasPoint(answer))
        {
            terminal.Out.WriteLine("The point is whole, and optimal with its integers fixed. That no other integers do better is HiGHS's "
                + "bound, which is not checked.");
        }
        if (answer.Instance.Problem.Parameters.Count is > 0 and int changes)
        {
            terminal.Out.WriteLine($"This is a scenario: it replaces {Display.Count(changes, "value")} of the model.");
        }
        PlainResult.WriteTotals(terminal.Out, answer);
        return ExitCode.Success;
    }
}
