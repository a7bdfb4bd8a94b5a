namespace Residua.Testing.Exact;

/// <summary>A model whose numbers are up to a fifth away from another's, and the scenario that turns it into that other.</summary>
internal sealed class NearbyBase
{
    private readonly Dice dice;

    /// <summary>
    /// Most bases differ in right-hand sides and costs. Some differ in the former alone, or also in bounds and the matrix.
    /// </summary>
    public NearbyBase(SmallModel target, Dice dice)
    {
        (Model, this.dice) = (target.Copy(), dice);
        int reach = dice.Pick(0, 0, 1, 1, 1, 1, 1, 2);
        foreach (SmallRow row in Model.Rows.Where(row => !row.IsRange))
        {
            row.Rhs = Move(Parameter.Rhs(row.Name), row.Rhs);
        }
        foreach (SmallColumn column in reach > 0 || Parameters.Count == 0 ? Model.Columns : [])
        {
            column.Cost = Move(Parameter.Cost(column.Name), column.Cost);
        }
        if (reach > 1)
        {
            foreach (SmallColumn column in Model.Columns.Where(column => column.Lower == 0 && double.IsFinite(column.Upper)))
            {
                column.Upper = Move(Parameter.Upper(column.Name), column.Upper);
            }
            Model.Rows.ForEach(row =>
                row.Entries = row.Entries.ToDictionary(e => e.Key, e => Move(Parameter.Coefficient(row.Name, e.Key), e.Value)));
        }
    }

    public SmallModel Model { get; }

    public List<Parameter> Parameters { get; } = [];

    public List<double> Scenario { get; } = [];

    // With an exponent, no number can be taken for one with a thousands separator.
    public string ScenarioCsv => $"scenario,{string.Join(',', Parameters)}\ns,{string.Join(',', Scenario.Select(v => $"{v:e16}"))}\n";

    private double Move(Parameter parameter, double value)
    {
        Parameters.Add(parameter);
        Scenario.Add(value);
        return value * dice.Uniform(0.8, 1.2);
    }
}
