using static Residua.Testing.Exact.Dice;
using static Residua.Testing.Exact.SmallModel;

namespace Residua.Testing.Exact;

/// <summary>Well-scaled models of the shapes that modellers write. Most of them are infeasible.</summary>
internal static class Shapes
{
    public static SmallModel Ordinary(Dice dice) => dice.Chance(0.5) ? Scattered(dice) : Transport(dice);

    /// <summary>Sparse rows whose bounds lie on either side of one hidden point.</summary>
    public static SmallModel Scattered(Dice dice)
    {
        var model = new SmallModel();
        Dictionary<string, double> point = Enumerable.Range(0, dice.Whole(2, 10))
            .ToDictionary(j => model.AddColumn($"x{j}", dice.Number(-3, 9), dice.Pick(20, 50, 100)), _ => dice.Uniform(0, 20));
        for (int i = 0, count = dice.Whole(2, point.Count + 4); i < count; i++)
        {
            (string Column, double Value)[] entries =
                Array.ConvertAll(dice.Sample(point.Keys, dice.Whole(1, 4)), name => (name, dice.Pick(1, 1, -1) * dice.Number(0.2, 5)));
            double rhs = entries.Sum(entry => entry.Value * point[entry.Column]) + dice.Uniform(-30, 30);
            model.AddRow($"r{i}", entries, dice.Pick("<=", "<=", ">=", ">=", "="), Round(rhs));
        }
        return model;
    }

    /// <summary>Plants ship to markets, and lose some on the way.</summary>
    public static SmallModel Transport(Dice dice)
    {
        var model = new SmallModel();
        int[] plants = [.. Enumerable.Range(0, dice.Whole(2, 4))], markets = [.. Enumerable.Range(0, dice.Whole(2, 4))];
        foreach (int i in plants)
        {
            IEnumerable<(string, double)> flows = markets.Select(j => (model.AddColumn($"f{i}_{j}", dice.Number(1, 20)), 1.0));
            model.AddRow($"supply{i}", flows, "<=", dice.Whole(30, 300) / plants.Length);
        }
        foreach (int j in markets)
        {
            model.AddRow($"demand{j}", plants.Select(i => ($"f{i}_{j}", dice.Number(0.85, 1))), ">=", dice.Whole(50, 350) / markets.Length);
        }
        return model;
    }

    /// <summary>A stock that is multiplied by a factor in each period, with a reserve to hold in a late one.</summary>
    public static SmallModel Inventory(Dice dice, double factor, double discount)
    {
        var model = new SmallModel();
        int periods = dice.Pick(20, 24, 30, 36, 48, 60), mostBought = dice.Whole(8, 20);
        double room = dice.Pick(200, 1000, Infinity);
        SideRule? balance = dice.Chance(0.5) ? SideRule.Hard : null;
        for (int t = 0; t < periods; t++)
        {
            string buy = model.AddColumn($"buy{t}", Round(dice.Number(5, 15) * Math.Pow(discount, t)), mostBought);
            string stock = model.AddColumn($"stock{t}", Round(0.1 * Math.Pow(discount, t)), room);
            model.AddRow($"balance{t}", [(buy, 1), (stock, -1), .. Before(t, "stock", factor)], "=", dice.Whole(2, 12), balance);
        }
        model.AddRow("reserve", [($"stock{dice.Whole(periods / 2, periods - 1)}", 1)], ">=", dice.Pick(50, 300, 2000));
        return model;
    }

    /// <summary>A room that cools between heatings, and a last temperature that it can often not reach.</summary>
    public static SmallModel Lag(Dice dice)
    {
        var model = new SmallModel();
        (int periods, double kept) = (dice.Pick(50, 96, 120, 168, 200), dice.Pick(0.75, 0.875, 0.9375));
        for (int t = 0; t < periods; t++)
        {
            (string heat, string level) = (model.AddColumn($"heat{t}", dice.Number(5, 15), 10), model.AddColumn($"level{t}", 0));
            model.AddRow($"lag{t}", [(heat, 1), (level, -1), .. Before(t, "level", kept)], "=", 0, SideRule.Hard);
        }
        model.AddRow("target", [($"level{periods - 1}", 1)], ">=", Round(dice.Uniform(0.8, 1.5) * 10 / (1 - kept)));
        return model;
    }

    /// <summary>Each variable is at least a multiple of the one before, so that the solution is huge or tiny beside the data.</summary>
    public static SmallModel Geometric(Dice dice)
    {
        var model = new SmallModel();
        double factor = dice.Pick(2, 2, 3, 10, 0.5, 0.1), span = dice.Whole(6, 14);
        int last = (int)(span / Math.Abs(Math.Log10(factor)));
        SideRule? link = dice.Chance(0.5) ? SideRule.Hard : null;
        string sense = dice.Pick(">=", "=");
        for (int t = 0; t <= last; t++)
        {
            string x = model.AddColumn($"x{t}", t == last ? 1 : 0);
            model.AddRow($"step{t}", [(x, 1), .. Before(t, "x", -factor)], sense, t == 0 ? dice.Whole(1, 9) : 0, t == 0 ? null : link);
        }
        if (dice.Chance(0.5))
        {
            model.AddRow("ceiling", [($"x{last}", 1)], "<=", Round(dice.Uniform(0.2, 8) * Math.Pow(factor, last)));
        }
        return model;
    }

    /// <summary>Balances of flows with whole numbers and equal costs, full of ties. Its supplies often just meet its demands.</summary>
    public static SmallModel Network(Dice dice)
    {
        var model = new SmallModel();
        int nodes = dice.Whole(3, 7);
        double unit = dice.Pick(1, 1, 0.1);
        int[] needs = [.. Enumerable.Range(0, nodes).Select(_ => dice.Whole(-5, 5))];
        needs[0] -= needs.Sum() + dice.Pick(0, 0, 1);
        SmallRow[] balances = [.. needs.Select((need, i) => model.AddRow($"node{i}", [], "=", Round(need * unit)))];
        for (int k = 0, arcs = nodes + dice.Whole(1, 8); k < arcs; k++)
        {
            int from = k % nodes, to = (from + dice.Whole(1, nodes - 1)) % nodes;
            string arc = model.AddColumn($"arc{k}", dice.Whole(0, 2), dice.Pick(Round(3 * unit), Round(6 * unit), Infinity));
            (balances[from].Entries[arc], balances[to].Entries[arc]) = (-1, 1);
        }
        return model;
    }

    private static (string, double)[] Before(int period, string stem, double factor) =>
        period == 0 ? [] : [($"{stem}{period - 1}", factor)];
}
