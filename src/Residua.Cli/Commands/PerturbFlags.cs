using System.CommandLine;
using Residua.Cli.Batches;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

/// <summary>The options that describe random scenarios.</summary>
internal sealed class PerturbFlags
{
    private const long MostScenarios = 1_000_000_000_000;

    private readonly Option<string> count = Flags.Value("--count", "N", "How many scenarios to draw");
    private readonly Option<string> seed = Flags.Value("--seed", "S", "The seed of the draws [default: 0]");

    public Option<string> Perturb { get; } =
        Flags.Value("--perturb", "SPEC", "Draw scenarios, as in rhs=5%,cost=normal:1%,matrix=0.01 or scale:rhs:demand*=10%,drop:line*=1%");

    public Option[] All => [Perturb, count, seed];

    /// <summary>Checks the options before the model is read, and gives what draws the scenarios of a model.</summary>
    public Func<Model, ScenarioInput> Read(ParseResult parsed)
    {
        string spec = parsed.GetValue(Perturb) ?? throw new InputException("--perturb SPEC is required");
        Flags.Require(parsed.Has(count), "--perturb needs --count N");
        long draws = parsed.Integer(count, 0, MostScenarios, absent: 0);
        long start = parsed.Integer(seed, long.MinValue, long.MaxValue, absent: 0);
        Modeling.Scenarios.Noise.ParseAll(spec);
        return model => new ScenarioInput(model, spec, draws, start);
    }
}
