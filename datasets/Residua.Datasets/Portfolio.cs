namespace Residua.Datasets;

/// <summary>
/// A fund that maximises its dividend yield. Holdings are shares of the fund, returns are in percent, and risk is the variance
/// of the return. The return that is asked for needs more risk than is allowed.
/// </summary>
internal sealed class Portfolio : Dataset
{
    private const double MarketVariance = 196, SectorVariance = 36, LeastReturn = 8.5, MostRisk = 144;

    private static readonly (string Name, double Beta, double Yield)[] Sectors =
        [("utilities", 0.55, 4.5), ("health", 0.8, 2.5), ("banks", 1.1, 3.8), ("software", 1.35, 0.8)];

    private readonly Asset[] assets;

    public Portfolio(int size, int seed) : base("portfolio", seed)
    {
        assets = [.. from sector in Sectors from number in Enumerable.Range(1, 3 * size) select DrawAsset(sector, number)];
        Builder.AddConstraint("budget", Total(assets, _ => 1).EqualTo(1));
        Builder.AddConstraint("return", Total(assets, asset => asset.Return) >= LeastReturn);
        Builder.AddConstraint(
            "risk", Expression.Sum(from a in assets from b in assets select Covariance(a, b) * a.Holding * b.Holding) <= MostRisk);
        foreach (IGrouping<string, Asset> sector in assets.GroupBy(asset => asset.Sector))
        {
            Builder.AddConstraint($"sector[{sector.Key}]", Total(sector, _ => 1).Between(0.125, 0.375));
        }
        Builder.Maximize(Total(assets, asset => asset.Yield));
    }

    protected override int ScenarioCount => 100;

    protected override string Rules => """
        pattern,weight,cap
        budget,hard,
        return,1,
        risk,0.04,
        sector[*],20,0.05
        """;

    protected override string ScenarioName(int number) => $"outlook{number:000}";

    protected override IEnumerable<(Parameter, double)> DrawScenario()
    {
        double market = Between(0.85, 1.35);
        return
        [
            (Parameter.Rhs("risk"), Near(MostRisk, 0.2)),
            .. assets.Select(
                asset => (Parameter.Coefficient("return", asset.Holding.Name), Near(market * asset.Return, 0.1, decimals: 2))),
        ];
    }

    private static Expression Total(IEnumerable<Asset> held, Func<Asset, double> each) =>
        Expression.Sum(held.Select(a => each(a) * a.Holding));

    // One market factor, one factor for each sector, and each asset's own variance. Betas have two decimals, so rounding is exact.
    private static double Covariance(Asset a, Asset b) =>
        Math.Round(
            (MarketVariance * a.Beta * b.Beta) + (a.Sector == b.Sector ? SectorVariance : 0) + (a == b ? a.OwnVariance : 0), 4);

    private Asset DrawAsset((string Name, double Beta, double Yield) sector, int number)
    {
        double beta = Near(sector.Beta, 0.15, decimals: 2);
        Variable holding = Builder.AddVariable($"hold[{sector.Name}{number:00}]", 0, 0.2);
        double expected = Near(2 + (6 * beta), 0.05, decimals: 2), dividend = Near(sector.Yield, 0.3, decimals: 2);
        return new Asset(sector.Name, holding, beta, expected, dividend, OwnVariance: Near(120, 0.5));
    }

    private sealed record Asset(string Sector, Variable Holding, double Beta, double Return, double Yield, double OwnVariance);
}
