using System.CommandLine;
using Residua.Cli.Batches;
using Residua.Cli.Shell;

namespace Residua.Cli.Commands;

/// <summary>The options that describe random scenarios.</summary>
internal sealed class PerturbFlags
{
    private const long MostScenarios = 1_000_000_000_000;

    public Option<string> Perturb { get; } =
        Flags.Value("--perturb", "SPEC", "Draw scenarios, as in rhs=5%,cost=normal:1%,matrix=0.01 or scale:rhs:demand*=10%,drop:line*=1%");

    public Option<string> Count { get; } = Flags.Value("--count", "N", "How many scenarios to draw");

    public Option<string> Seed { get; } = Flags.Value("--seed", "S", "The seed of the draws [default: 0]");

    /// <summary>Checks the options before the model is read, and gives what draws the scenarios of a model.</summary>
    public Func<Model, ScenarioInput> Read(ParseResult parsed)
    {
        string spec = parsed.GetValue(Perturb) ?? throw new InputException("--perturb SPEC is required");
        long count = parsed.Has(Count)
            ? parsed.Integer(Count, 0, MostScenarios, 0)
            : throw new InputException("--perturb needs --count N");
        long seed = parsed.Integer(Seed, long.MinValue, long.MaxValue, absent: 0);
        Modeling.Scenarios.Noise.ParseAll(spec);
        return model => new ScenarioInput(model, spec, count, seed);
    }
}
