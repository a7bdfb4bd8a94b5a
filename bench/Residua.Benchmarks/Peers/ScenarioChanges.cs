using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>Hands a scenario's right-hand sides, costs and coefficients to a peer, in as few calls as it allows.</summary>
internal sealed class ScenarioChanges
{
    private readonly Model model;
    private readonly (int Place, int Row, int Column)[] sides, prices, coefficients;
    private readonly int[] rows, columns;
    private readonly double[] lower, upper, costs;
    private double[] values = [];

    public ScenarioChanges(Model model, IReadOnlyList<Parameter> parameters)
    {
        this.model = model;
        (sides, prices, coefficients) = (Of(ParameterKind.Rhs), Of(ParameterKind.Cost), Of(ParameterKind.Coefficient));
        ArgumentOutOfRangeException.ThrowIfNotEqual(sides.Length + prices.Length + coefficients.Length, parameters.Count);
        (rows, columns) = ([.. sides.Select(side => side.Row)], [.. prices.Select(price => price.Column)]);
        (lower, upper, costs) = (new double[rows.Length], new double[rows.Length], new double[columns.Length]);

        (int, int, int)[] Of(ParameterKind kind) =>
        [
            .. from parameter in parameters.Index()
               where parameter.Item.Kind == kind
               let place = model.PlaceOf(parameter.Item)
               select (parameter.Index, place.Row, place.Column),
        ];
    }

    public bool TouchMatrix => coefficients.Length > 0;

    public void Load(double[] scenario)
    {
        values = scenario;
        for (int k = 0; k < sides.Length; k++)
        {
            (lower[k], upper[k]) = model.RowBoundsAt(rows[k], scenario[sides[k].Place]);
        }
        for (int k = 0; k < prices.Length; k++)
        {
            costs[k] = (model.Data.Maximize ? -1 : 1) * scenario[prices[k].Place];
        }
    }

    public void ApplyConstraints(IPeer peer)
    {
        if (rows.Length > 0)
        {
            peer.ChangeRowBounds(rows, lower, upper);
        }
        foreach ((int place, int row, int column) in coefficients)
        {
            peer.ChangeCoefficient(row, column, values[place]);
        }
    }

    public void ApplyCosts(IPeer peer)
    {
        if (columns.Length > 0)
        {
            peer.ChangeCosts(columns, costs);
        }
    }
}
