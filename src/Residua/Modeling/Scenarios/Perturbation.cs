namespace Residua.Modeling.Scenarios;

/// <summary>Random scenarios around a model. Scenario k depends on the seed and k alone, and any thread may draw it.</summary>
internal sealed class Perturbation
{
    private readonly ModelData data;
    private readonly ulong seed;
    private readonly List<Parameter> parameters = [];
    private readonly List<string> warnings = [];
    private readonly List<(double Centre, double Radius)> spreads = [];
    private readonly List<(int Start, int End, Law Law)> runs = [];

    // Each copies the value just before it: the upper bound of a fixed column, and the factor of upper bounds.
    private readonly List<int> twins = [];

    /// <summary>Takes the text of <c>--perturb</c>, such as <c>rhs=5%,cost=normal:0.1</c>.</summary>
    /// <exception cref="InputException">The text is malformed, or names something that the model lacks.</exception>
    public Perturbation(Model model, string spec, long seed = 0)
    {
        (data, this.seed) = (model.Data, (ulong)seed);
        Noises = Noise.ParseAll(spec);
        var headings = new HeadingReader(model);
        Scope[][] scopes = [.. Noises.Select(noise => ScopesOf(noise, model, headings))];
        Target[][] drawn = Shares(scopes);
        foreach ((int n, Noise noise) in Noises.Index())
        {
            int start = parameters.Count;
            if (noise.IsFactor)
            {
                AddFactor(noise, scopes[n]);
            }
            else
            {
                AddValues(noise, drawn[n]);
            }
            Law law = noise.Kinds is [ParameterKind.Drop] ? Law.Chance : noise.IsNormal ? Law.Normal : Law.Uniform;
            runs.Add((start, parameters.Count, law));
            if (start == parameters.Count)
            {
                warnings.Add($"{Printable.Quote(noise.ToString())} changes nothing: " + (drawn[n].Length == 0 && scopes[n].Length > 0
                    ? "other terms draw all that it matches"
                    : $"the model has no finite nonzero value {(noise.Names is null ? "of that kind" : "there")}"));
            }
        }
    }

    private enum Law
    {
        Uniform,
        Normal,
        Chance,
    }

    /// <summary>What is perturbed, in a fixed order whatever the order of the text.</summary>
    public IReadOnlyList<Noise> Noises { get; }

    public IReadOnlyList<Parameter> Parameters => parameters;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Writes a value for each parameter of scenario <paramref name="index"/>, counted from 0.</summary>
    public void Fill(long index, Span<double> scenario)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(scenario.Length, spreads.Count, nameof(scenario));
        var random = new ScenarioRandom(seed, (ulong)index);
        foreach ((int start, int end, Law law) in runs)
        {
            for (int p = start; p < end; p++)
            {
                (double centre, double radius) = spreads[p];
                scenario[p] = law == Law.Chance ? (random.Uniform() + 1 < 2 * radius ? 1 : 0)
                    : centre + (radius * (law == Law.Normal ? random.Normal() : random.Uniform()));
            }
        }
        foreach (int twin in twins)
        {
            scenario[twin] = scenario[twin - 1];
        }
    }

    /// <summary>What a term reaches, for each of its kinds. A term without names may find nothing, as in a model without rows.</summary>
    private static Scope[] ScopesOf(Noise noise, Model model, HeadingReader headings)
    {
        try
        {
            return noise.Names is null
                ? [.. noise.Kinds.Select(kind => Scope.OfAll(model, kind, noise.IsFactor)).Where(scope => scope.Targets.Length > 0)]
                : Array.ConvertAll(noise.Kinds, kind => Scope.Of(model, headings.Read(kind, noise.IsFactor, noise.Names).Parameter));
        }
        catch (InputException fault)
        {
            throw new InputException($"{Printable.Quote(noise.ToString())}: {fault.Cause}", inner: fault);
        }
    }

    /// <summary>The numbers that each term draws, column by column. Where terms overlap, the one with the fewest matches draws.</summary>
    private Target[][] Shares(Scope[][] scopes)
    {
        var shares = new Target[scopes.Length][];
        var taken = new HashSet<Target>();
        foreach (int n in Enumerable.Range(0, scopes.Length)
            .OrderBy(n => (scopes[n] is [Scope first, ..] ? first.Targets.Length : 0, scopes[n].Length, -n)))
        {
            shares[n] = Noises[n].IsFactor ? []
                : [.. scopes[n].SelectMany(scope => scope.Targets).Where(taken.Add).OrderBy(target => target.Column)];
        }
        return shares;
    }

    private void AddFactor(Noise noise, Scope[] scopes)
    {
        foreach ((int place, Scope scope) in scopes.Index())
        {
            Add(scope.Parameter, (1, noise.Size), isTwin: place > 0);
        }
    }

    private void AddValues(Noise noise, Target[] targets)
    {
        foreach ((int place, Target target) in targets.Index())
        {
            double value = target.ValueIn(data);
            if (target.Kind == ParameterKind.Drop)
            {
                Add(target.ToParameter(data), (0, noise.Size), isTwin: false);
            }
            else if (value != 0 && double.IsFinite(value))
            {
                bool isFixed = target.Kind == ParameterKind.Upper && place > 0 && targets[place - 1].Column == target.Column
                    && data.ColumnLower[target.Column] == value;
                Add(target.ToParameter(data), (value, noise.IsRelative ? noise.Size * value : noise.Size), isFixed);
            }
        }
    }

    private void Add(Parameter parameter, (double Centre, double Radius) spread, bool isTwin)
    {
        if (isTwin)
        {
            twins.Add(parameters.Count);
        }
        parameters.Add(parameter);
        spreads.Add(spread);
    }
}
