using System.CommandLine;
using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Formats;

namespace Residua.Cli.Commands;

/// <summary>The forms of an answer about one model: text or JSON, a model file, and a report.</summary>
internal sealed class OutputFlags(Terminal terminal, string jsonHolds, string modelHolds)
{
    private readonly Option<bool> json = Flags.Switch("--json", $"Print {jsonHolds} as JSON");
    private readonly Option<bool> full = Flags.Switch(FamilyTable.FullFlag, "List every constraint, where a long list would be summarised");
    private readonly Option<string> model = Flags.Value("--write-model", "FILE", $"Write {modelHolds}, as .mps or .lp");
    private readonly Option<string> report = Flags.Value("--report", "FILE.html", "Write a self-contained page about the result");

    public Option[] All => [json, full, model, report];

    /// <summary>The files to write, once it is known that they can be written and replace no input.</summary>
    public (string? Model, string? Report) Files(ParseResult parsed, params string?[] inputs)
    {
        (string? modelOut, string? reportOut) = (parsed.FileName(model), parsed.FileName(report));
        FileGuard.Check(inputs, [modelOut, reportOut]);
        if (modelOut is not null)
        {
            ModelFile.RequireWritable(modelOut);
        }
        return (modelOut, reportOut);
    }

    /// <summary>Prints in the form that was asked for. The text is told whether to list every constraint.</summary>
    public void Print(ParseResult parsed, Action<Stream> asJson, Action<TextWriter, bool> asText)
    {
        try
        {
            if (parsed.Has(json))
            {
                asJson(terminal.Output);
                return;
            }
            asText(terminal.Out, parsed.Has(full));
            terminal.Out.Flush();
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            // Nobody reads on, but the files and the exit code are still wanted.
        }
    }

    /// <summary>Writes a model. Without one, an earlier file of that name is removed, since it would pass for this run's.</summary>
    public void WriteModel(string path, Model? written, string whyNone)
    {
        if (written is null)
        {
            terminal.Warn($"{path} is not written, since {whyNone}{(AtomicFile.HasContent(path) ? "; the earlier file is removed" : "")}");
            AtomicFile.Remove(path);
            return;
        }
        ModelFile.Write(written, path);
        terminal.Warn(ModelFile.WarningsOnWriting(written, path));
    }
}
