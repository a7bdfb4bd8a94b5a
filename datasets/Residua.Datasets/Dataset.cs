using nietras.SeparatedValues;

namespace Residua.Datasets;

/// <summary>An infeasible model with invented data, its scenarios and its rules.</summary>
internal abstract class Dataset(string name, int seed)
{
    private readonly Random random = new(seed);

    public string Name => name;

    public Model Model => field ??= Builder.Build();

    protected ModelBuilder Builder { get; } = new(name);

    protected abstract int ScenarioCount { get; }

    /// <summary>The text of the rule file.</summary>
    protected abstract string Rules { get; }

    public static Dataset[] All(int size = 1, int seed = 0) =>
        [new Dispatch(size, seed), new Supply(size, seed), new Portfolio(size, seed), new Commitment(size, seed)];

    public void Write(string folder, int? scenarioCount = null)
    {
        string stem = Path.Combine(folder, name);
        ModelFile.Write(Model, $"{stem}.mps");
        File.WriteAllText($"{stem}-rules.csv", Rules + "\n");

        using var text = new StreamWriter($"{stem}-scenarios.csv") { NewLine = "\n" };
        using SepWriter table = Sep.New(',').Writer(options => options with { Escape = true }).To(text);
        for (int k = 1; k <= (scenarioCount ?? ScenarioCount); k++)
        {
            using SepWriter.Row row = table.NewRow();
            row["scenario"].Set(ScenarioName(k));
            foreach ((Parameter parameter, double value) in DrawScenario())
            {
                row[parameter.ToString()].Format(value);
            }
        }
    }

    protected abstract string ScenarioName(int number);

    /// <summary>New values for the same parameters, in the same order, at each call.</summary>
    protected abstract IEnumerable<(Parameter Parameter, double Value)> DrawScenario();

    protected double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>A value within a share of the given one, rounded as a person would enter it.</summary>
    protected double Near(double value, double share, int decimals = 0) =>
        Math.Round(value * Between(1 - share, 1 + share), decimals);
}
