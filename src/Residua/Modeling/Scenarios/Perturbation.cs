namespace Residua.Modeling.Scenarios;

/// <summary>Random scenarios around a model. Scenario k depends on the seed and k alone, and any thread may draw it.</summary>
internal sealed class Perturbation
{
    private readonly ulong seed;
    private readonly List<Parameter> parameters = [];
    private readonly List<string> warnings = [];
    private readonly double[] centres;
    private readonly double[] radii;
    private readonly List<(int Start, int End, bool IsNormal)> runs = [];

    // The upper bounds of fixed columns. Each copies the lower bound just before it, so that the column stays fixed.
    private readonly List<int> twins = [];

    /// <summary>Takes the text of <c>--perturb</c>, such as <c>rhs=5%,cost=normal:0.1</c>.</summary>
    /// <exception cref="InputException">The text is malformed.</exception>
    public Perturbation(Model model, string spec, long seed = 0)
    {
        this.seed = (ulong)seed;
        Noises = Noise.ParseAll(spec);
        List<double> values = [], sizes = [];
        foreach (Noise noise in Noises)
        {
            int start = parameters.Count;
            foreach ((Parameter parameter, double value) in Numbers(model.Data, noise.Part))
            {
                if (value != 0 && double.IsFinite(value))
                {
                    Add(parameter, value, values);
                    sizes.Add(noise.IsRelative ? noise.Size * value : noise.Size);
                }
            }
            runs.Add((start, parameters.Count, noise.IsNormal));
            if (start == parameters.Count)
            {
                warnings.Add($"'{noise}' changes nothing: the model has no finite nonzero value of that kind");
            }
        }
        centres = [.. values];
        radii = [.. sizes];
    }

    /// <summary>What is perturbed, in a fixed order whatever the order of the text.</summary>
    public IReadOnlyList<Noise> Noises { get; }

    public IReadOnlyList<Parameter> Parameters => parameters;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Writes a value for each parameter of scenario <paramref name="index"/>, counted from 0.</summary>
    public void Fill(long index, Span<double> scenario)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(scenario.Length, centres.Length, nameof(scenario));
        var random = new ScenarioRandom(seed, (ulong)index);
        foreach ((int start, int end, bool isNormal) in runs)
        {
            for (int p = start; p < end; p++)
            {
                scenario[p] = centres[p] + (radii[p] * (isNormal ? random.Normal() : random.Uniform()));
            }
        }
        foreach (int twin in twins)
        {
            scenario[twin] = scenario[twin - 1];
        }
    }

    private void Add(Parameter parameter, double value, List<double> values)
    {
        if (parameter.Kind == ParameterKind.Upper && values.Count > 0 && values[^1] == value
            && parameters[^1] == Parameter.Lower(parameter.Column!))
        {
            twins.Add(parameters.Count);
        }
        parameters.Add(parameter);
        values.Add(value);
    }

    private static IEnumerable<(Parameter, double)> Numbers(ModelData data, ModelPart part)
    {
        IEnumerable<int> columns = Enumerable.Range(0, data.ColumnNames.Length);
        return part switch
        {
            ModelPart.Rhs => data.RowNames.Select(
                (name, i) => (Parameter.Rhs(name), new Target(ParameterKind.Rhs, i, -1).ValueIn(data))),
            ModelPart.Bounds => columns.SelectMany<int, (Parameter, double)>(j =>
            [
                (Parameter.Lower(data.ColumnNames[j]), data.ColumnLower[j]),
                (Parameter.Upper(data.ColumnNames[j]), data.ColumnUpper[j]),
            ]),
            ModelPart.Cost => columns.Select(j => (Parameter.Cost(data.ColumnNames[j]), data.Cost[j])),
            _ => columns.SelectMany(
                j => Enumerable.Range(data.Matrix.Starts[j], data.Matrix.IndicesOf(j).Length),
                (j, p) =>
                    (Parameter.Coefficient(data.RowNames[data.Matrix.Indices[p]], data.ColumnNames[j]), data.Matrix.Values[p])),
        };
    }
}
