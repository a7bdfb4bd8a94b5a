using System.CommandLine;
using Residua.Cli.Batches;
using Residua.Cli.Shell;
using Residua.Formats;
using Residua.Formats.Scenarios;

namespace Residua.Cli.Commands;

/// <summary><c>residua scenarios</c>: the scenarios that <c>batch --perturb</c> would run, as a file.</summary>
internal sealed class ScenariosCommand(Terminal terminal)
{
    private readonly Argument<string> model = Flags.Model();
    private readonly PerturbFlags random = new();
    private readonly Option<string> output =
        Flags.Value("--out", "FILE.csv", "Where to write the scenarios [default: standard output]");

    public static Command Create(Terminal terminal)
    {
        var self = new ScenariosCommand(terminal);
        var command = new Command("scenarios", "Write random scenarios of a model as a CSV file")
        {
            self.model, self.random.Perturb, self.random.Count, self.random.Seed, self.output,
        };
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(model), outPath = parsed.GetValue(output) ?? "-";
        Func<Model, ScenarioInput> draw = random.Read(parsed);
        FileGuard.Check([path], [outPath]);
        Model read = ModelFile.Read(path);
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
