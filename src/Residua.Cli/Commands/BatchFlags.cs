using System.CommandLine;
using Residua.Batching;
using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

/// <summary>All that decides the records of a batch: the model, the scenarios, how to correct them, and how much to record.</summary>
internal sealed class BatchFlags(Terminal terminal, Argument<string> model)
{
    private readonly PerturbFlags random = new();
    private readonly Option<string> file = Flags.Value("--scenarios", "FILE", "A table of scenarios, wide or long: CSV, Parquet or .xlsx");
    private readonly Option<bool> detail = Flags.Switch("--detail", "Write JSON Lines with the shifts, the solution and the proof");
    private readonly Option<string[]> keep = new("--keep")
    {
        HelpName = "KIND:GLOB",
        Description = "Add a column for each match, as in 'x:gen*'. KIND is x, shift, boundshift or price; may be repeated",
    };

    public Argument<string> Model => model;

    public CorrectionFlags Correction { get; } = new();

    public Option[] All => [file, .. random.All, detail, keep, .. Correction.All];

    public string?[] Inputs(ParseResult parsed) => [parsed.GetValue(model), parsed.GetValue(file), parsed.GetValue(Correction.Rules)];

    /// <summary>Checks the options, reads the model, opens the scenarios, and gives the warnings of all three.</summary>
    public BatchJob Open(ParseResult parsed, string? outPath, bool needsWhole)
    {
        Func<Model, ScenarioInput> openScenarios = Scenarios(parsed, needsWhole);
        Flags.Require(
            outPath is null || !parsed.Has(detail) || ResultPaths.FormatOf(outPath) == RecordFormat.JsonLines,
            "--detail writes JSON Lines, so --out must end in .jsonl");
        ResultPaths.WarnOfFormat(outPath, terminal);
        CorrectionOptions options = Correction.Read(parsed, terminal);
        KeptPattern[] patterns = Array.ConvertAll(parsed.GetValue(keep) ?? [], KeptPattern.Parse);
        Flags.Require(
            options.Stage != Stage.Violation || !Array.Exists(patterns, pattern => pattern.Kind == KeptKind.Price),
            "--keep price: needs the objective, which --stage violation leaves out");

        // A line that is redrawn would run over what a person types.
        bool isTyped = Inputs(parsed).Contains("-") && !Console.IsInputRedirected;
        StatusLine status = isTyped ? new StatusLine(terminal, isShown: false) : StatusLine.For(terminal, options);
        ScenarioInput? input = null;
        try
        {
            status.Show("reading the model and the scenarios");
            Model read = ModelFile.Read(parsed.GetRequiredValue(model), options.Stage);
            input = openScenarios(read);
            var corrector = new Corrector(read, status.Watching(options), input.Source.Parameters);
            status.Warn([.. corrector.Problem.Warnings, .. input.NewWarnings()]);
            return new BatchJob(terminal, status, corrector, input)
            {
                IsDetailed = parsed.Has(detail),
                Kept = patterns.Length == 0 ? null : new KeptColumns(corrector.Problem, patterns),
            };
        }
        catch
        {
            status.Dispose();
            input?.Dispose();
            throw;
        }
    }

    private Func<Model, ScenarioInput> Scenarios(ParseResult parsed, bool needsWhole)
    {
        Flags.Require(parsed.Has(file) != parsed.Has(random.Perturb), "give either --scenarios FILE or --perturb SPEC --count N");
        if (parsed.GetValue(file) is not { } path)
        {
            return random.Read(parsed);
        }
        Flags.Require(!Array.Exists(random.All, parsed.Has), "--count and --seed go with --perturb, not with --scenarios");
        return read => new ScenarioInput(read, path, needsWhole);
    }
}
