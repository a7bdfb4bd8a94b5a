namespace Residua.Methods.InteriorPoint;

/// <summary>
/// The inequality Sign·(v − Bound) ≥ 0 on one variable, which is a column or a filler. On the path tz = Weight·μ.
/// </summary>
internal readonly record struct Side(int Variable, double Sign, double Bound, double Weight);

/// <summary>A variable of one row alone: its slack, or the priced excess over one of its bounds.</summary>
internal readonly record struct Filler(int Node, double Coefficient, double Cost);

/// <summary>
/// A program as equations and simple bounds: each row that is not free reads r(x) − κy + Σ coefficient·filler = target.
/// Variables are numbered as the nodes, and then the fillers.
/// </summary>
internal sealed class BarrierForm(ScaledProgram program)
{
    private readonly Side[] sides = new Side[(2 * program.ColumnCount) + (4 * (program.Size - program.ColumnCount))];
    private readonly Filler[] fillers = new Filler[3 * (program.Size - program.ColumnCount)];
    private int sideCount, fillerCount;
    private double fillerWeight;

    public int MaxSides => sides.Length;

    public int MaxVariables => program.Size + fillers.Length;

    public int VariableCount => program.Size + fillerCount;

    public ReadOnlySpan<Side> Sides => sides.AsSpan(0, sideCount);

    public ReadOnlySpan<Filler> Fillers => fillers.AsSpan(0, fillerCount);

    /// <summary>The response that each node must have: zero for a column.</summary>
    public double[] Targets { get; } = new double[program.Size];

    public double TotalWeight { get; private set; }

    public void Build()
    {
        sideCount = fillerCount = 0;
        for (int node = 0; node < program.Size; node++)
        {
            Targets[node] = 0;
            if (node == program.ColumnCount)
            {
                // Far more columns than rows would pull the path so far that each row gives way in a sharp turn of its own.
                fillerWeight = Math.Max(1, (double)sideCount / (program.Size - node));
            }
            if (program.IsSettled(node))
            {
                continue;
            }
            if (node < program.ColumnCount)
            {
                AddSides(node, program.Lower[node], program.Upper[node]);
            }
            else
            {
                AddRow(node, program.Lower[node], program.Upper[node], program.Price[node]);
            }
        }
        TotalWeight = 0;
        foreach (Side side in Sides)
        {
            TotalWeight += side.Weight;
        }
    }

    private void AddRow(int node, double lower, double upper, double price)
    {
        double target = Targets[node] = Math.Abs(lower) < Math.Abs(upper) ? lower : upper;
        if (lower < upper)
        {
            AddFiller(new Filler(node, -1, 0), lower - target, upper - target);
        }
        if (double.IsFinite(price) && double.IsFinite(upper))
        {
            AddFiller(new Filler(node, -1, price), 0, double.PositiveInfinity);
        }
        if (double.IsFinite(price) && double.IsFinite(lower))
        {
            AddFiller(new Filler(node, 1, price), 0, double.PositiveInfinity);
        }
    }

    private void AddFiller(Filler filler, double lower, double upper)
    {
        AddSides(VariableCount, lower, upper);
        fillers[fillerCount++] = filler;
    }

    private void AddSides(int variable, double lower, double upper)
    {
        double weight = variable < program.Size ? 1 : fillerWeight;
        if (double.IsFinite(lower))
        {
            sides[sideCount++] = new Side(variable, 1, lower, weight);
        }
        if (double.IsFinite(upper))
        {
            sides[sideCount++] = new Side(variable, -1, upper, weight);
        }
    }
}
