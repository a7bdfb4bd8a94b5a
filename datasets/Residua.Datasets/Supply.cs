namespace Residua.Datasets;

/// <summary>
/// A week of a dairy network, in tonnes: plants ship to nearby depots, and depots to nearby stores. The plants have 6% fewer
/// hours than the orders need.
/// </summary>
internal sealed class Supply : Dataset
{
    private static readonly (string Name, double Order, double Hours)[] Products =
        [("milk", 40, 0.2), ("yogurt", 15, 0.6), ("cheese", 8, 1.5)];

    private readonly List<(string Row, double Value)> orders = [], capacities = [];
    private readonly List<Route> inbound = [], outbound = [];

    public Supply(int size, int seed) : base("supply", seed)
    {
        int plants = 3 * size, depots = 4 * size, stores = 12 * size;
        for (int d = 0; d < depots; d++)
        {
            int nearest = d * plants / depots;
            inbound.AddRange(Routes(Site("plant", nearest), Site("depot", d), price: 30));
            inbound.AddRange(Routes(Site("plant", (nearest + 1) % plants), Site("depot", d), price: 45));
        }
        for (int s = 0; s < stores; s++)
        {
            int nearest = s * depots / stores;
            outbound.AddRange(Routes(Site("depot", nearest), Site("store", s), price: 12));
            outbound.AddRange(Routes(Site("depot", (nearest + 1) % depots), Site("store", s), price: 22));
        }

        double hours = AddOrders();
        AddDepots();
        foreach (IGrouping<string, Route> plant in inbound.GroupBy(route => route.From))
        {
            capacities.Add(($"hours[{plant.Key}]", Near(0.94 * hours / plants, 0.04)));
            Expression worked = Expression.Sum(plant.Select(route => Products[route.Product].Hours * route.Tonnes));
            Builder.AddConstraint(capacities[^1].Row, worked <= capacities[^1].Value);
        }
        Builder.Minimize(Expression.Sum(inbound.Concat(outbound).Select(route => route.Price * route.Tonnes)));
    }

    protected override int ScenarioCount => 200;

    protected override string Rules => """
        pattern,weight,cap,priority
        balance[*],hard,,
        hours[*],1,8,
        throughput[*],2,20,
        order[*],3,,
        "order[*,milk]",3,,1
        """;

    protected override string ScenarioName(int number) => $"week{number:000}";

    protected override IEnumerable<(Parameter, double)> DrawScenario()
    {
        double season = Between(0.85, 1.1), fuel = Between(0.9, 1.3);
        return
        [
            .. orders.Select(order => (Parameter.Rhs(order.Row), Near(season * order.Value, 0.15, decimals: 1))),
            .. capacities.Select(plant => (Parameter.Rhs(plant.Row), Near(plant.Value, 0.05))),
            .. inbound.Select(route => (Parameter.Cost(route.Tonnes.Name), Math.Round(fuel * route.Price))),
        ];
    }

    private static string Site(string kind, int index) => $"{kind}{index + 1:00}";

    private static Expression Total(IEnumerable<Route> routes) => Expression.Sum(routes.Select(route => route.Tonnes));

    private Route[] Routes(string from, string to, double price) =>
        [.. Products.Select(
            (product, p) => new Route(from, to, p, Builder.AddVariable($"ship[{from},{to},{product.Name}]"), Near(price, 0.25)))];

    /// <summary>Returns the plant hours that the orders need.</summary>
    private double AddOrders()
    {
        double hours = 0;
        foreach (IGrouping<(string To, int Product), Route> routes in outbound.GroupBy(route => (route.To, route.Product)))
        {
            (string product, double usual, double hoursPerTonne) = Products[routes.Key.Product];
            orders.Add(($"order[{routes.Key.To},{product}]", Near(usual, 0.3)));
            Builder.AddConstraint(orders[^1].Row, Total(routes) >= orders[^1].Value);
            hours += hoursPerTonne * orders[^1].Value;
        }
        return hours;
    }

    private void AddDepots()
    {
        ILookup<(string, int), Route> arriving = inbound.ToLookup(route => (route.To, route.Product));
        foreach (IGrouping<string, Route> depot in outbound.GroupBy(route => route.From))
        {
            foreach (IGrouping<int, Route> leaving in depot.GroupBy(route => route.Product))
            {
                Expression stock = Total(arriving[(depot.Key, leaving.Key)]) - Total(leaving);
                Builder.AddConstraint($"balance[{depot.Key},{Products[leaving.Key].Name}]", stock.EqualTo(0));
            }
            Builder.AddConstraint($"throughput[{depot.Key}]", Total(depot) <= Near(200, 0.1));
        }
    }

    private sealed record Route(string From, string To, int Product, Variable Tonnes, double Price);
}
