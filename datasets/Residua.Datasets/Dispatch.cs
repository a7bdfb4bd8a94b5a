namespace Residua.Datasets;

/// <summary>
/// A day of power dispatch, in MW. The north has coal, hydro and wind; the south has gas and solar, and imports the rest.
/// After sunset its gas plant and the line from the north together fall short of its peak. A larger size chains more such pairs.
/// </summary>
internal sealed class Dispatch : Dataset
{
    private const double Coal = 700, Hydro = 400, Gas = 500, Line = 350, TieLine = 10, Reserve = 120;

    private static readonly double[] Load =
        [.58, .55, .53, .53, .55, .61, .70, .79, .83, .82, .80, .79, .78, .77, .77, .79, .84, .91, .98, 1, .91, .83, .73, .64];

    private static readonly double[] Sun = [0, 0, 0, 0, 0, 0, 0, .1, .3, .55, .78, .93, 1, .95, .8, .58, .32, .1, 0, 0, 0, 0, 0, 0];

    private readonly List<(string Row, double Value)> demands = [];
    private readonly List<Expression> costs = [], emissions = [];

    public Dispatch(int size, int seed) : base("dispatch", seed)
    {
        Expression[] imports = [.. Load.Select(_ => (Expression)0)];
        for (int area = 1; area <= size; area++)
        {
            Expression[] exports = area < size
                ? Flows($"{Region("south", area)}-{Region("north", area + 1)}", TieLine)
                : [.. Load.Select(_ => (Expression)0)];
            AddArea(area, imports, exports);
            imports = exports;
        }
        Builder.AddConstraint("emissions", Expression.Sum(emissions) <= 14000 * size);
        Builder.Minimize(Expression.Sum(costs));
    }

    protected override int ScenarioCount => 1000;

    protected override string Rules => """
        pattern,weight,cap,priority
        line[*],hard,,
        ramp[*],hard,,
        water[*],hard,,
        demand[*],1,,1
        reserve[*],1,60,
        emissions,0.1,,
        """;

    protected override string ScenarioName(int number) => $"day{number:0000}";

    protected override IEnumerable<(Parameter, double)> DrawScenario()
    {
        double weather = Between(0.88, 1.08);
        return demands.Select(demand => (Parameter.Rhs(demand.Row), Near(weather * demand.Value, 0.03)));
    }

    private static string Region(string side, int area) => area == 1 ? side : $"{side}{area}";

    private void AddArea(int area, Expression[] imports, Expression[] exports)
    {
        string north = Region("north", area), south = Region("south", area);
        Variable[] coal = Plant($"{north}-coal", _ => Coal, price: 38, emission: 0.9, ramp: 120);
        Variable[] hydro = Plant($"{north}-hydro", _ => Hydro, price: 6);
        Variable[] wind = Plant($"{north}-wind", _ => Near(100, 0.4), price: 1);
        Variable[] gas = Plant($"{south}-gas", _ => Gas, price: 64, emission: 0.4, ramp: 250);
        Variable[] solar = Plant($"{south}-solar", hour => Math.Round(300 * Sun[hour]), price: 0);
        Expression[] flow = Flows($"{north}-{south}", Line);
        for (int h = 0; h < Load.Length; h++)
        {
            AddDemand(north, h, coal[h] + hydro[h] + wind[h] + imports[h] - flow[h], peak: 600);
            AddDemand(south, h, gas[h] + solar[h] + flow[h] - exports[h], peak: 900);
            Builder.AddConstraint($"reserve[{north}-{south},h{h:00}]", coal[h] + hydro[h] + gas[h] <= Coal + Hydro + Gas - Reserve);
        }
        Builder.AddConstraint($"water[{north}]", Expression.Sum(hydro) <= 3000);
    }

    private Variable[] Plant(string plant, Func<int, double> capacity, double price, double emission = 0, double? ramp = null)
    {
        Variable[] output = [.. Load.Select((_, h) => Builder.AddVariable($"output[{plant},h{h:00}]", 0, capacity(h)))];
        costs.Add(Near(price, 0.05, decimals: 1) * Expression.Sum(output));
        emissions.Add(emission * Expression.Sum(output));
        for (int h = 1; h < output.Length && ramp is { } step; h++)
        {
            Builder.AddConstraint($"ramp[{plant},h{h:00}]", (output[h] - output[h - 1]).Between(-step, step));
        }
        return output;
    }

    private Expression[] Flows(string line, double limit)
    {
        var flows = new Expression[Load.Length];
        for (int h = 0; h < flows.Length; h++)
        {
            flows[h] = Builder.AddVariable($"flow[{line},h{h:00}]", double.NegativeInfinity);
            Builder.AddConstraint($"line[{line},h{h:00}]", flows[h].Between(-limit, limit));
        }
        return flows;
    }

    private void AddDemand(string region, int hour, Expression supply, double peak)
    {
        demands.Add(($"demand[{region},h{hour:00}]", Near(peak * Load[hour], 0.01)));
        Builder.AddConstraint(demands[^1].Row, supply >= demands[^1].Value);
    }
}
