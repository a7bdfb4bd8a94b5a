namespace Residua.Datasets;

/// <summary>
/// Unit commitment for a day in steps of three hours, in MW. A unit is off, or runs between its least and its full output. The night's
/// demand is below the coal unit's least, yet once stopped it cannot be back for the morning. A unit that may be partly on hides this,
/// so the relaxation is feasible. A larger size adds days.
/// </summary>
internal sealed class Commitment : Dataset
{
    private const int Hours = 3;

    private static readonly double[] Demand = [260, 150, 430, 520, 480, 500, 610, 380];

    private static readonly Unit[] Units =
    [
        new("coal", Least: 180, Full: 400, Price: 30, StartCost: 9000, StepsOff: 3),
        new("gas", Least: 60, Full: 200, Price: 65, StartCost: 2500, StepsOff: 2),
        new("peaker", Least: 20, Full: 80, Price: 140, StartCost: 300, StepsOff: 1),
    ];

    private readonly List<(string Row, double Value)> demands = [];
    private readonly List<Expression> costs = [];

    public Commitment(int size, int seed) : base("commitment", seed)
    {
        int steps = size * Demand.Length;
        Variable[][] outputs = Array.ConvertAll(Units, unit => AddUnit(unit, steps));
        for (int step = 0; step < steps; step++)
        {
            demands.Add(($"demand[{Time(step)}]", Near(Demand[step % Demand.Length], 0.03)));
            Builder.AddConstraint(demands[^1].Row, Expression.Sum(outputs.Select(output => 1 * output[step])).EqualTo(demands[^1].Value));
        }
        Builder.Minimize(Expression.Sum(costs));
    }

    protected override int ScenarioCount => 50;

    protected override string Rules => """
        pattern,weight
        *,hard
        demand[*],1
        """;

    protected override string ScenarioName(int number) => $"day{number:00}";

    protected override IEnumerable<(Parameter, double)> DrawScenario()
    {
        double weather = Between(0.95, 1.25);
        return demands.Select(demand => (Parameter.Rhs(demand.Row), Near(weather * demand.Value, 0.05)));
    }

    private static string Time(int step) => $"h{Hours * step:00}";

    // Before the day, the coal unit alone is running.
    private Variable[] AddUnit(Unit unit, int steps)
    {
        var outputs = new Variable[steps];
        var starts = new List<Expression>();
        List<Expression> states = [unit == Units[0] ? 1 : 0];
        for (int step = 0; step < steps; step++)
        {
            string index = $"[{unit.Name},{Time(step)}]";
            Variable on = Builder.AddIntegerVariable($"on{index}", 0, 1), start = Builder.AddVariable($"start{index}");
            Variable output = outputs[step] = Builder.AddVariable($"output{index}");
            Builder.AddConstraint($"least{index}", output - (unit.Least * on) >= 0);
            Builder.AddConstraint($"full{index}", output - (unit.Full * on) <= 0);
            Builder.AddConstraint($"switch{index}", start - on + states[^1] >= 0);
            starts.Add(start);

            // A unit that ran within its time off cannot have stopped and started again since.
            int first = Math.Max(0, step + 1 - unit.StepsOff);
            Builder.AddConstraint($"rest{index}", Expression.Sum(starts[first..]) + states[first] <= 1);
            states.Add(on);
            costs.Add((Hours * unit.Price * output) + (unit.StartCost * start));
        }
        return outputs;
    }

    private sealed record Unit(string Name, double Least, double Full, double Price, double StartCost, int StepsOff);
}
