namespace Residua.Testing;

/// <summary>Has HiGHS say whether an LP is feasible without one of its constraints, each time from the last basis.</summary>
internal sealed class DropEach : IDisposable
{
    // HiGHS's own feasibility tolerance.
    private const double Negligible = 1e-7;

    private readonly Model model;
    private readonly QuadraticProgram program;
    private readonly Highs highs = new Highs().Set("presolve", "off");

    /// <param name="model">The LP.</param>
    /// <param name="isElastic">Minimises the sum of the rows' violations. That guides HiGHS, and most drops leave its basis
    /// optimal.</param>
    public DropEach(Model model, bool isElastic = false)
    {
        this.model = model;
        if (isElastic)
        {
            var elastic = new ElasticProgram(model, new CorrectionOptions());
            elastic.SetViolation(Norm.L1, elastic.Shifts);
            program = elastic.Program;
        }
        else
        {
            // Without an objective the simplex method can stall for ever.
            highs.Set("simplex_iteration_limit", 20 * (model.RowCount + model.ColumnCount));
            program = QuadraticProgram.ConstraintsOf(model);
        }
        highs.Pass(program);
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
        bool? repairs = highs.Run() switch
        {
            HighsStatus.Optimal => highs.Objective <= Negligible,
            HighsStatus.Infeasible => false,
            _ => null,
        };
        change([index], [lower], [upper]);
        return repairs;
    }

    public void Dispose() => highs.Dispose();
}
