namespace Residua.Modeling.Scenarios;

/// <summary>
/// Which parameters bear on each number of the model, and what a scenario makes of it. A parameter that names the number beats every
/// glob. Among globs the value is that of the one with the fewest matches, factors multiply, and any 1 drops a row.
/// </summary>
internal sealed class ParameterMap
{
    private readonly ModelData data;
    private readonly IReadOnlyList<Parameter> parameters;
    private readonly ValueRange[] ranges;
    private readonly Setting[] settings;

    // The globs of each target in turn: those that set it, the strongest first, and then those that scale it.
    private readonly int[] globs;

    /// <exception cref="InputException">A parameter is given twice, or does not fit the model.</exception>
    public ParameterMap(Model model, IReadOnlyList<Parameter> parameters)
    {
        (data, this.parameters) = (model.Data, parameters);
        var list = new ParameterList(model);
        Scope[] scopes = Array.ConvertAll([.. parameters], list.Add);
        ranges = [.. list.Ranges];
        ModelValues = Array.ConvertAll(
            scopes, scope => scope.Parameter.IsFactor ? 1 : scope.IsGlob ? double.NaN : scope.Targets[0].ValueIn(data));

        var places = new Dictionary<Target, int>(scopes.Length);
        var targets = new List<Target>(scopes.Length);
        foreach (Scope scope in scopes)
        {
            foreach (Target target in scope.Targets)
            {
                if (places.TryAdd(target, targets.Count))
                {
                    targets.Add(target);
                }
            }
        }
        Targets = [.. targets];
        settings = Array.ConvertAll(Targets, target => new Setting { Own = target.ValueIn(data), Value = -1, Factor = -1 });
        globs = Link(model, scopes, places);
        if (globs.Length > 0)
        {
            WarnOfCrossingGlobs(scopes);
        }
        if (Array.Exists(scopes, scope => scope.Parameter.IsFactor))
        {
            WarnOfIdleFactors(scopes, places);
        }
    }

    /// <summary>Each number that some parameter reaches, once, in the order of the parameters.</summary>
    public Target[] Targets { get; }

    /// <summary>A scenario that gives the model itself: its own values, 1 for a factor, and NaN for any other glob.</summary>
    public double[] ModelValues { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Whether any parameter gives a target a value, as opposed to a factor.</summary>
    public bool IsSet(int target) => Setter(target) >= 0;

    /// <summary>The strongest parameter that gives a target a value, or −1.</summary>
    public int Setter(int target) =>
        settings[target] is { Value: < 0 } setting && setting.FirstFactor > setting.First ? globs[setting.First] : settings[target].Value;

    /// <summary>The parameter that alone decides a target and is its value, or −1.</summary>
    public int SoleParameter(int target) => settings[target] switch
    {
        { Factor: >= 0 } => -1,
        var setting when setting.End == setting.First => setting.Value,
        { Value: < 0 } setting when setting.End == setting.First + 1 && setting.FirstFactor == setting.End => globs[setting.First],
        _ => -1,
    };

    /// <exception cref="InputException">A value has no meaning for its parameter.</exception>
    public void Check(ReadOnlySpan<double> scenario)
    {
        for (int parameter = 0; parameter < scenario.Length; parameter++)
        {
            Checked(scenario, parameter);
        }
    }

    /// <summary>A target's number in a scenario: the value that is set or else the model's, times its factor.</summary>
    public double Number(int target, ReadOnlySpan<double> scenario)
    {
        double value = Value(target, scenario);
        return Scaled(target, double.IsNaN(value) ? settings[target].Own : value, scenario);
    }

    /// <summary>The value that a scenario sets, or NaN.</summary>
    public double Value(int target, ReadOnlySpan<double> scenario)
    {
        ref readonly Setting setting = ref settings[target];
        double value = setting.Value < 0 ? double.NaN : Checked(scenario, setting.Value);
        for (int p = setting.First; p < setting.FirstFactor && double.IsNaN(value); p++)
        {
            value = Checked(scenario, globs[p]);
            value = value == 0 && ranges[globs[p]].IsSwitch ? double.NaN : value;
        }
        return value;
    }

    /// <summary>Whether a scenario sets a target by its name.</summary>
    public bool IsNamed(int target, ReadOnlySpan<double> scenario) =>
        settings[target].Value is >= 0 and int k && !double.IsNaN(scenario[k]);

    /// <summary>A number times the factor that a scenario has for a target. An infinite bound is no bound, and stays none.</summary>
    public double Scaled(int target, double number, ReadOnlySpan<double> scenario)
    {
        ref readonly Setting setting = ref settings[target];
        bool isNamed = setting.Factor >= 0 && !double.IsNaN(scenario[setting.Factor]);
        double factor = isNamed ? Checked(scenario, setting.Factor) : 1;
        for (int p = setting.FirstFactor; p < setting.End && !isNamed; p++)
        {
            factor *= double.IsNaN(scenario[globs[p]]) ? 1 : Checked(scenario, globs[p]);
        }
        if (factor == 1 || double.IsInfinity(number) || number == 0)
        {
            return number;
        }

        double product = (number * factor) + 0.0;
        return Math.Abs(product) < Target.InfiniteBound ? product
            : Targets[target].AdmitsInfinity(data, product > 0 ? Side.Upper : Side.Lower) && !double.IsNaN(product)
                ? product * double.PositiveInfinity
            : throw new InputException($"the factors make '{Targets[target].ToParameter(data)}' infinite");
    }

    private double Checked(ReadOnlySpan<double> scenario, int parameter)
    {
        double value = scenario[parameter];
        return !ranges[parameter].Admits(value) ? throw Refusal(parameter, value)
            : Math.Abs(value) >= Target.InfiniteBound ? value * double.PositiveInfinity
            : value;
    }

    private InputException Refusal(int parameter, double value) => new(ranges[parameter].IsSwitch
        ? $"'{parameters[parameter]}' must be 0 or 1"
        : $"'{parameters[parameter]}' cannot be {(value < 0 ? "minus " : "")}infinity");

    /// <summary>Enters the parameters in the settings, and gives the globs of all targets.</summary>
    private int[] Link(Model model, Scope[] scopes, Dictionary<Target, int> places)
    {
        var order = new List<int>();
        for (int k = 0; k < scopes.Length; k++)
        {
            if (scopes[k].IsGlob)
            {
                order.Add(k);
                continue;
            }
            ref Setting setting = ref settings[places[scopes[k].Targets[0]]];
            (parameters[k].IsFactor ? ref setting.Factor : ref setting.Value) = k;
        }
        if (order.Count == 0)
        {
            return [];
        }

        Target[] added = Array.FindAll(
            Targets, target => target.Kind == ParameterKind.Coefficient && data.Matrix.Find(target.Row, target.Column) < 0);
        (int Target, int Parameter)[] links =
        [
            .. order.OrderBy(k => parameters[k].IsFactor ? int.MaxValue : scopes[k].Targets.Length).ThenByDescending(k => k)
                .SelectMany(k => scopes[k].Targets.Concat(Among(added, model, parameters[k])), (k, target) => (places[target], k))
                .OrderBy(link => link.Item1),
        ];
        for (int target = 0, p = 0; target < settings.Length; target++)
        {
            ref Setting setting = ref settings[target];
            for (setting.First = setting.FirstFactor = p; p < links.Length && links[p].Target == target; p++)
            {
                setting.FirstFactor += parameters[links[p].Parameter].IsFactor ? 0 : 1;
            }
            setting.End = p;
        }
        return Array.ConvertAll(links, link => link.Parameter);
    }

    /// <summary>A factor applies after any value, so its glob also reaches the entries that scenarios add to the matrix.</summary>
    private static IEnumerable<Target> Among(Target[] added, Model model, Parameter glob)
    {
        if (glob is not { IsFactor: true, Kind: ParameterKind.Coefficient } || added.Length == 0)
        {
            return [];
        }
        int[] rows = model.Rows.Match(glob.Row!), columns = model.Columns.Match(glob.Column!);
        return added.Where(entry => Array.BinarySearch(rows, entry.Row) >= 0 && Array.BinarySearch(columns, entry.Column) >= 0);
    }

    /// <summary>A glob within a wider one is an exception to it. Any other overlap may not have been meant.</summary>
    private void WarnOfCrossingGlobs(Scope[] scopes)
    {
        var shared = new Dictionary<(int Winner, int Loser), (int Count, int Example)>();
        for (int target = 0; target < settings.Length; target++)
        {
            for (int p = settings[target].First + 1; p < settings[target].FirstFactor && Targets[target].Kind != ParameterKind.Drop; p++)
            {
                (int count, int example) = shared.GetValueOrDefault((globs[p - 1], globs[p]), (0, target));
                shared[(globs[p - 1], globs[p])] = (count + 1, example);
            }
        }
        foreach (((int winner, int loser), (int count, int example)) in shared)
        {
            if (count == scopes[loser].Targets.Length || scopes[winner].Targets.Except(scopes[loser].Targets).Any())
            {
                Warnings.Add($"{Quote(parameters[winner])} and {Quote(parameters[loser])} both match "
                    + $"{Quote(Targets[example].ToParameter(data))}; in a scenario that gives both, the first of these sets it");
                return;
            }
        }
    }

    private void WarnOfIdleFactors(Scope[] scopes, Dictionary<Target, int> places)
    {
        // A value for a row may reach any of its sides.
        HashSet<int> setRows = [.. Targets.Where((target, t) => target.Column < 0 && IsSet(t)).Select(target => target.Row)];
        foreach (Scope scope in scopes)
        {
            if (scope.Parameter.IsFactor && Array.TrueForAll(scope.Targets, IsIdle))
            {
                Warnings.Add($"{Quote(scope.Parameter)} changes nothing: every number that it matches is zero or infinite");
            }
        }

        bool IsIdle(Target target) => settings[places[target]].Own is 0 or double.PositiveInfinity or double.NegativeInfinity
            && !(target.Column < 0 ? setRows.Contains(target.Row) : IsSet(places[target]));
    }

    private static string Quote(Parameter parameter) => Printable.Quote(parameter.ToString());

    /// <summary>A target's number in the model, the parameters that name it or −1, and its stretch of the globs.</summary>
    private struct Setting
    {
        public double Own;
        public int Value;
        public int Factor;
        public int First;
        public int FirstFactor;
        public int End;
    }
}
