using Residua.Modeling.Scenarios;
using Residua.Testing;

namespace Residua.Benchmarks.Measuring;

/// <summary>A model and the perturbation that makes its scenarios.</summary>
internal sealed class Workload(string file, string spec)
{
    public const int Seed = 1;

    private const int MostScenarios = 20_000, MostValues = 8_000_000;

    /// <summary>The models of the headline figure.</summary>
    public static string[] Ten { get; } =
        ["bgprtr", "forest6", "bgdbg1", "chemcom", "mondou2", "refinery", "pilot4i", "ceria3d", "agg", "ship04l"];

    public string File => file;

    public string Spec => spec;

    public string ModelName => Places.NameOf(file);

    public string Name => $"{ModelName} {spec}";

    public Model Model => field ??= ModelFile.Read(file);

    public Perturbation Perturbation => field ??= new Perturbation(Model, spec, Seed);

    public static Workload[] Public(string spec, params string[] names) =>
        [.. names.Select(name => new Workload(Places.ModelFile(name), spec))];

    public static Workload[] Own(string spec, params string[] names) =>
        [.. names.Select(name => new Workload(Path.Combine(Places.Root, "datasets", $"{name}.mps"), spec))];

    /// <summary>The first scenarios: more than a peer solves in its time, but few enough to hold in memory.</summary>
    public double[][] Scenarios => field ??=
        ArrayFeed.Draw(Perturbation, Math.Min(MostScenarios, MostValues / Math.Max(1, Perturbation.Parameters.Count)));

    public Corrector Prepare(CorrectionOptions options) => new(Model, options, Perturbation.Parameters);
}
