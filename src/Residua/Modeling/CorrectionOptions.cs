namespace Residua;

/// <summary>What to correct, how to measure it, and how hard to try.</summary>
public sealed record CorrectionOptions
{
    internal const string UncheckedBounds = "the bounds over the integers are HiGHS's, and are not checked";

    /// <summary>How the weighted shifts add up. The default is Euclidean.</summary>
    public Norm Norm { get; init; } = Norm.L2;

    /// <summary>The last stage to run. The default is the objective.</summary>
    public Stage Stage { get; init; } = Stage.Objective;

    /// <summary>What may move where no rule gives a weight. The default is rows.</summary>
    public Relax Relax { get; init; } = Relax.Rows;

    /// <summary>Weights, hard constraints, caps and priorities, by name.</summary>
    public IReadOnlyList<Rule> Rules { get; init; } = [];

    /// <summary>What a shift is measured against. The default is its own units.</summary>
    public Weighting Weights { get; init; } = Weighting.Absolute;

    /// <summary>Whether integer columns stay whole. The default relaxes them.</summary>
    public Integrality Integers { get; init; } = Integrality.Relax;

    /// <summary>How the correction is found.</summary>
    public Method Method { get; init; } = Method.Auto;

    /// <summary>The relative tolerance of the proof, on the unscaled model. The default is 1e-7.</summary>
    public double Tolerance { get; init; } = 1e-7;

    /// <summary>How far each function of the model may be from the truth. It stops the schedule of <see cref="Method.Residual"/>.</summary>
    public double DataError { get; init; }

    /// <summary>The time allowed for each scenario, or null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most threads that one call uses. The default is all cores. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Receives a line of text for each outer step of a method.</summary>
    internal Action<string>? Trace { get; init; }

    /// <summary>Told when the model itself, or the base of a batch, starts on a stage or a route. Called on the solving thread.</summary>
    internal Action<StageProgress>? Progress { get; init; }

    /// <summary>Forces a lane width, for tests and benchmarks.</summary>
    internal int? LaneWidth { get; init; }

    internal bool KeepsIntegersOf(Model model) => Integers == Integrality.Keep && model.Data.IntegerColumns.Length > 0;

    /// <summary>The warnings of a model, with what becomes of its integer columns.</summary>
    internal IReadOnlyList<string> WarningsOf(Model model) =>
        KeepsIntegersOf(model) ? [.. model.Data.Warnings, UncheckedBounds] : model.Warnings;

    internal void Validate()
    {
        Require(Enum.IsDefined(Norm) && Enum.IsDefined(Stage) && Enum.IsDefined(Relax), "unknown norm, stage or relax option");
        Require(Enum.IsDefined(Weights) && Enum.IsDefined(Method) && Enum.IsDefined(Integers), "unknown weighting, method or integrality");
        Require(Norm != Norm.Count || Method == Method.Auto, "the norm 'count' does not work with the residual method");
        Require(Tolerance is > 0 and < 1, "the tolerance must lie between 0 and 1");
        Require(DataError >= 0 && double.IsFinite(DataError), "the data error must be finite and not negative");
        Require(DataError == 0 || Method == Method.Residual, "a data error needs the residual method");
        Require(TimeLimit is not { Ticks: < 0 }, "the time limit must not be negative");
        Require(Threads > 0, "the number of threads must be positive");
        foreach (Rule rule in Rules)
        {
            Require(rule.Weight is null or > 0, $"the weight of rule '{rule.Pattern}' must be positive");
            Require(rule.Cap is null or >= 0, $"the cap of rule '{rule.Pattern}' must not be negative");
        }
    }

    private static void Require(bool holds, string cause)
    {
        if (!holds)
        {
            throw new InputException(cause);
        }
    }
}
