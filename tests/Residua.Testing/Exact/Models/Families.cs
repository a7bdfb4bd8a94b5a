using static Residua.Testing.Exact.Dice;
using static Residua.Testing.Exact.Shapes;
using static Residua.Testing.Exact.SmallModel;

namespace Residua.Testing.Exact;

/// <summary>Seeded small models, each family with one habit of modellers that strains a proof in floating point.</summary>
internal static class Families
{
    private const int MostColumnsForNormal = 40;

    private static readonly OrderedDictionary<string, Func<Dice, SmallModel>> All = new()
    {
        ["ordinary"] = Ordinary,
        ["big-m-rows"] = dice => BigMRows(dice, Ordinary(dice)),
        ["big-m-logic"] = BigMLogic,
        ["big-m-bounds"] = dice => BigMBounds(dice, Ordinary(dice)),
        ["units"] = dice => Units(dice, Ordinary(dice)),
        ["penalties"] = dice => Penalties(dice, Ordinary(dice)),
        ["weights"] = dice => WideWeights(dice, Ordinary(dice)),
        ["mild-weights"] = dice => MildWeights(dice, Ordinary(dice)),
        ["priorities"] = dice => Priorities(dice, Ordinary(dice)),
        ["storage"] = dice => Inventory(dice, dice.Pick(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99), dice.Pick(1, 1, 0.95)),
        ["growth"] = dice => Inventory(dice, dice.Pick(1.02, 1.05, 1.1, 1.25, 1.5), dice.Pick(1, 0.95, 0.9, 0.7)),
        ["long-chain"] = Lag,
        ["near-parallel"] = NearParallel,
        ["tiny"] = BarelyInfeasible,
        ["constants"] = dice => Constants(dice, Ordinary(dice)),
        ["free"] = Free,
        ["unbounded"] = Unbounded,
        ["quadratic"] = dice => Squares(dice, Strained(dice)),
        ["geometric"] = Geometric,
        ["network"] = Network,
        ["offsets"] = dice => Offsets(dice, Ordinary(dice)),
        ["movable-bounds"] = dice => MovableBounds(dice, Ordinary(dice)),
        ["ranges"] = dice => Ranges(dice, Ordinary(dice)),
        ["maximise"] = dice => Maximise(dice.Chance(0.3) ? Squares(dice, Strained(dice)) : Strained(dice)),
        ["mixed"] = Mixed,
    };

    public static IReadOnlyList<string> Names => All.Keys;

    /// <summary>One model. The norms take turns, and every fourth model of few columns goes on to the normal solution.</summary>
    public static SmallModel Draw(string family, int seed, int number)
    {
        SmallModel model = All[family](new Dice($"{family} {seed} {number}"));
        model.Norm = new[] { Norm.L2, Norm.L1, Norm.LInfinity }[number % 3];
        model.Stage = number % 4 == 3 && model.Columns.Count <= MostColumnsForNormal ? Stage.Normal : Stage.Objective;
        return model;
    }

    private static SmallModel Strained(Dice dice) =>
        All[dice.Pick("ordinary", "units", "penalties", "big-m-bounds", "unbounded")](dice);

    /// <summary>Two habits in one model.</summary>
    private static SmallModel Mixed(Dice dice)
    {
        Func<Dice, SmallModel, SmallModel>[] numbers = [BigMRows, BigMBounds, Units, Penalties, Constants, Squares];
        Func<Dice, SmallModel, SmallModel>[] rules = [MildWeights, Priorities, MovableBounds, Ranges];
        return dice.Pick(rules)(dice, dice.Pick(numbers)(dice, Ordinary(dice)));
    }

    private static SmallModel BigMRows(Dice dice, SmallModel model)
    {
        double big = dice.PowerOfTen(6, 12);
        var switches = new List<(string, double)>();
        foreach (SmallColumn column in dice.Sample(model.Columns, dice.Whole(1, 5)))
        {
            string on = model.AddColumn($"on_{column.Name}", dice.Number(100, 5000), 1);
            switches.Add((on, 1));
            model.AddRow($"link_{column.Name}", [(column.Name, 1), (on, -big)], "<=", 0);
            if (dice.Chance(0.3))
            {
                model.AddRow($"least_{column.Name}", [(column.Name, 1), (on, -big)], ">=", dice.Whole(1, 20) - big);
            }
        }
        if (dice.Chance(0.5))
        {
            model.AddRow("open", switches, "<=", dice.Whole(1, switches.Count));
        }
        return model;
    }

    /// <summary>Hard rules keep the first plant shut, so whatever it ships has leaked through its big-M link.</summary>
    private static SmallModel BigMLogic(Dice dice)
    {
        SmallModel model = Transport(dice);
        double big = dice.PowerOfTen(6, 12);
        model.Rows.ForEach(row => row.MoveOn(dice.Chance(0.4) ? SideRule.Hard : new SideRule()));
        foreach ((int plant, SmallRow supply) in model.Rows.FindAll(row => row.Sense == "<=").Index())
        {
            string open = model.AddColumn($"open{plant}", dice.Number(100, 5000), 1);
            model.AddRow($"link{plant}", [.. supply.Entries.Select(e => (e.Key, e.Value)), (open, -big)], "<=", 0, SideRule.Hard);
        }
        model.AddRow("either", [("open0", 1), ("open1", 1)], "<=", 1, SideRule.Hard);
        model.AddRow("contract", [("open1", 1)], ">=", 1, SideRule.Hard);
        return model;
    }

    private static SmallModel BigMBounds(Dice dice, SmallModel model)
    {
        double big = dice.PowerOfTen(6, 12);
        model.Columns.ForEach(c => (c.Lower, c.Upper) = dice.Pick((0, big), (0, big), (-big, big), (c.Lower, c.Upper)));
        return model;
    }

    private static SmallModel Units(Dice dice, SmallModel model)
    {
        Dictionary<string, double> units = model.Columns.ToDictionary(c => c.Name, _ => dice.Chance(0.5) ? dice.PowerOfTen(-6, 3) : 1);
        model.Columns.ForEach(c => (c.Cost, c.Upper) = (Round(c.Cost * units[c.Name]), Round(c.Upper / units[c.Name])));
        foreach (SmallRow row in model.Rows)
        {
            double scale = dice.Chance(0.5) ? dice.PowerOfTen(-6, 9) : 1;
            row.Entries = row.Entries.ToDictionary(entry => entry.Key, entry => Round(entry.Value * scale * units[entry.Key]));
            row.Rhs = Round(row.Rhs * scale);
        }
        return model;
    }

    /// <summary>Shortfalls at a huge price, beside margins of a thousandth.</summary>
    private static SmallModel Penalties(Dice dice, SmallModel model)
    {
        (double price, double volume) = (dice.PowerOfTen(6, 9), dice.PowerOfTen(0, 4));
        model.Columns.ForEach(c => (c.Cost, c.Upper) = (Round(c.Cost * dice.Pick(1e-3, 1e-3, 1)), c.Upper * volume));
        model.Rows.ForEach(row => row.Rhs = Round(row.Rhs * volume));
        foreach (SmallRow row in model.Rows.Where(row => row.Sense != "<=" && dice.Chance(0.5)))
        {
            row.Entries[model.AddColumn($"short_{row.Name}", price)] = 1;
        }
        return model;
    }

    private static SmallModel WideWeights(Dice dice, SmallModel model) =>
        WithRules(model, () => new SideRule(dice.Chance(0.6) ? dice.PowerOfTen(-3, 9) : 1));

    private static SmallModel MildWeights(Dice dice, SmallModel model) =>
        WithRules(model, () => new SideRule(dice.Pick(1, 1, 10, 1e3, 1e6)));

    private static SmallModel Priorities(Dice dice, SmallModel model) => WithRules(model, () => dice.Chance(1 / 6.0)
        ? SideRule.Hard
        : new SideRule(dice.Pick(1, 1, 10, 100, 1000), dice.Chance(0.3) ? dice.Number(0.5, 30) : Infinity, dice.Whole(0, 2)));

    private static SmallModel WithRules(SmallModel model, Func<SideRule> draw)
    {
        model.Rows.ForEach(row => row.MoveOn(draw()));
        return model;
    }

    /// <summary>Two rows get an opposed twin at a slight angle, so that the two meet far away or not at all.</summary>
    private static SmallModel NearParallel(Dice dice)
    {
        SmallModel model = Scattered(dice);
        double angle = dice.PowerOfTen(-10, -4);
        model.Columns.ForEach(column => column.Upper = dice.Pick(column.Upper, 1e6, Infinity));
        foreach (SmallRow row in dice.Sample(model.Rows, 2))
        {
            (string sense, int outward) = row.Sense == "<=" ? (">=", 1) : ("<=", -1);
            IEnumerable<(string, double)> tilted = row.Entries.Select(e => (e.Key, Round(e.Value * (1 + dice.Uniform(-angle, angle)), 12)));
            model.AddRow($"{row.Name}_twin", tilted, sense, row.Rhs + (outward * dice.Pick(0, 0.01, 1)));
        }
        return model;
    }

    /// <summary>A feasible model gets a budget a hair below its least cost, and another objective.</summary>
    private static SmallModel BarelyInfeasible(Dice dice)
    {
        SmallModel model = Ordinary(dice);
        model.Norm = Norm.L1;
        if (ExactSolver.Solve(model) is not { Status: Status.Feasible, Objective: { } least })
        {
            return BarelyInfeasible(dice);
        }
        model.AddRow("budget", model.Columns.Select(column => (column.Name, column.Cost)), "<=", least - dice.PowerOfTen(-9, -4));
        model.Columns.ForEach(column => column.Cost = dice.Number(1, 9));
        return model;
    }

    /// <summary>A huge constant in the objective, which a column cancels in half of the models.</summary>
    private static SmallModel Constants(Dice dice, SmallModel model)
    {
        model.Constant = dice.PowerOfTen(6, 12);
        if (dice.Chance(0.5))
        {
            model.AddColumn("rebate", -model.Constant, 1);
        }
        return model;
    }

    private static SmallModel Free(Dice dice)
    {
        SmallModel model = Scattered(dice);
        model.Columns.ForEach(c => (c.Lower, c.Upper) = dice.Chance(2 / 3.0) ? (-Infinity, Infinity) : (c.Lower, c.Upper));
        return model;
    }

    /// <summary>Most upper bounds are missing, and costs of either sign span up to twelve decades.</summary>
    private static SmallModel Unbounded(Dice dice)
    {
        SmallModel model = Scattered(dice);
        foreach (SmallColumn column in model.Columns)
        {
            column.Cost = Round(dice.Pick(1, -1) * column.Cost * dice.Pick(1e-3, 1, 1, 1e3));
            column.Upper = dice.Pick(Infinity, Infinity, column.Upper);
        }
        foreach (SmallRow row in dice.Sample(model.Rows, 2))
        {
            row.Entries[model.AddColumn($"slack_{row.Name}", dice.PowerOfTen(6, 9))] = row.Sense == "<=" ? -1 : 1;
        }
        return model;
    }

    private static SmallModel Squares(Dice dice, SmallModel model)
    {
        model.Columns.ForEach(column => column.Square = dice.Chance(0.5) ? Round(dice.Number(1, 9) * dice.PowerOfTen(-6, 0)) : 0);
        return model;
    }

    /// <summary>Some variables count from a distant origin, as dates and coordinates do.</summary>
    private static SmallModel Offsets(Dice dice, SmallModel model)
    {
        double origin = dice.PowerOfTen(4, 9);
        foreach (SmallColumn column in dice.Sample(model.Columns, dice.Whole(1, 3)))
        {
            (column.Lower, column.Upper) = (column.Lower + origin, column.Upper + origin);
            model.Rows.ForEach(row => row.Rhs = Round(row.Rhs + (origin * row.Entries.GetValueOrDefault(column.Name)), 15));
        }
        return model;
    }

    /// <summary>Bounds move, with or without the rows. Some are weighted, capped, hard on one side, fixed or crossed.</summary>
    private static SmallModel MovableBounds(Dice dice, SmallModel model)
    {
        model.Relax = dice.Pick(Relax.All, Relax.All, Relax.Bounds, Relax.Rows);
        foreach (SmallColumn column in model.Columns)
        {
            if (dice.Chance(0.2))
            {
                column.Lower = dice.Whole(1, 30);
                column.Upper = column.Lower + dice.Pick(0, 0, 5, -2);
            }
            column.LowerRule = dice.Pick(null, null, SideRule.Hard, new SideRule(dice.PowerOfTen(-2, 4)));
            column.UpperRule = dice.Pick(null, null, column.LowerRule, new SideRule(dice.PowerOfTen(-2, 4), dice.Number(1, 20)));
        }
        return model;
    }

    /// <summary>Ranges from wide to a sliver, whose two sides may move on different terms.</summary>
    private static SmallModel Ranges(Dice dice, SmallModel model)
    {
        foreach (SmallRow row in model.Rows.Where(_ => dice.Chance(0.6)))
        {
            double width = dice.Number(1, 9) * dice.PowerOfTen(-6, 1);
            (row.Lower, row.Upper) = row.Sense == "<=" ? (row.Rhs - width, row.Rhs) : (row.Rhs, row.Rhs + width);
            row.UpperRule = dice.Pick(null, null, SideRule.Hard, new SideRule(dice.PowerOfTen(-2, 4)), new SideRule(Priority: 1));
        }
        return model;
    }

    private static SmallModel Maximise(SmallModel model)
    {
        model.Maximize = true;
        model.Columns.ForEach(column => (column.Cost, column.Square) = (-column.Cost, -column.Square));
        return model;
    }
}
