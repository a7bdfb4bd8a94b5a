namespace Residua.Testing;

/// <summary>Has HiGHS say whether an LP is feasible without one of its constraints, each time from the last basis.</summary>
internal sealed class DropEach : IDisposable
{
    private readonly Model model;
    private readonly QuadraticProgram program;
    private readonly Highs highs;

    public DropEach(Model model)
    {
        (this.model, program) = (model, QuadraticProgram.ConstraintsOf(model));

        // Without an objective the simplex method can stall for ever.
        highs = new Highs().Set("presolve", "off").Set("simplex_iteration_limit", 20 * (model.RowCount + model.ColumnCount)).Pass(program);
    }

    /// <summary>The same question from the start, with presolve and a tolerance of 1e-9.</summary>
    public static bool? RepairsStrictly(Model model, ConstraintSide side)
    {
        using var fresh = new DropEach(model);
        fresh.highs.Set("presolve", "on").Tolerance(1e-9);
        return fresh.Repairs(side);
    }

    /// <summary>Null where HiGHS decides nothing.</summary>
    public bool? Repairs(ConstraintSide side)
    {
        int index = ConflictAudit.IndexOf(model, side);
        bool isRow = side.Kind == ConstraintKind.Row, isUpper = side.Side == Side.Upper;
        double lower = (isRow ? program.RowLower : program.ColumnLower)[index];
        double upper = (isRow ? program.RowUpper : program.ColumnUpper)[index];
        Action<int[], double[], double[]> change = isRow ? highs.ChangeRowBounds : highs.ChangeColumnBounds;
        change([index], [isUpper ? lower : double.NegativeInfinity], [isUpper ? double.PositiveInfinity : upper]);
        HighsStatus status = highs.Run();
        change([index], [lower], [upper]);
        return status is HighsStatus.Optimal or HighsStatus.Infeasible ? status == HighsStatus.Optimal : null;
    }

    public void Dispose() => highs.Dispose();
}
