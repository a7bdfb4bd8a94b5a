using System.CommandLine;
using Residua.Cli.Batches;
using Residua.Cli.Shell;
using Residua.Formats;
using Residua.Formats.Scenarios;

namespace Residua.Cli.Commands;

internal sealed class ScenariosCommand(Terminal terminal) : Verb("scenarios", "Write random scenarios of a model as a CSV file")
{
    private readonly Argument<string> model = Flags.Model();
    private readonly PerturbFlags random = new();
    private readonly Option<string> output =
        Flags.Value("--out", "FILE.csv", "Where to write the scenarios [default: standard output]");

    protected override Argument[] Arguments => [model];

    protected override Option[] Options => [.. random.All, output];

    protected override int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model), outPath = parsed.GetValue(output) ?? "-";
        Func<Model, ScenarioInput> draw = random.Read(parsed);
        FileGuard.Check([path], [outPath]);
        ResultPaths.WarnOfFormat(outPath, terminal, hasOthers: false);
        Model read = ModelFile.Read(path, ModelUse.Violation);
        using ScenarioInput input = draw(read);
        terminal.Warn([.. read.Warnings, .. input.Warnings]);

        CancellationToken stop = terminal.CatchSignals();
        if (outPath == "-")
        {
            ScenarioFile.Write(input.Source, terminal.Output, stop);
        }
        else
        {
            AtomicFile.Write(outPath, stream => ScenarioFile.Write(input.Source, stream, stop));
        }
        return ExitCode.Success;
    }
}
