using System.CommandLine;
using Residua.Batching;
using Residua.Cli.Shell;
using Residua.Elastic;

namespace Residua.Cli.Commands;

/// <summary>The option that adds columns to the records of a batch.</summary>
internal sealed class KeepFlag
{
    public Option<string[]> Option { get; } = new("--keep")
    {
        HelpName = "KIND:GLOB",
        Description = "Add a column for each match, as in 'x:gen*'. KIND is x, shift, boundshift or price; may be repeated",
    };

    /// <summary>Checks the option before the model is read, and gives what finds the columns of a problem: null for none.</summary>
    public Func<Problem, KeptColumns?> Read(ParseResult parsed, CorrectionOptions options)
    {
        if (!parsed.Has(Option))
        {
            return _ => null;
        }

        KeptPattern[] patterns = Array.ConvertAll(parsed.GetRequiredValue(Option), KeptPattern.Parse);
        return options.Stage == Stage.Violation && Array.Exists(patterns, pattern => pattern.Kind == KeptKind.Price)
            ? throw new InputException("--keep price: needs the objective, which --stage violation leaves out")
            : problem => new KeptColumns(problem, patterns);
    }
}
