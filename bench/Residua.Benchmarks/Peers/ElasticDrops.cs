using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>
/// Has HiGHS say whether an LP is feasible without one of its constraints, by minimising the sum of the rows' violations from the last
/// basis. Unlike <see cref="DropEach"/> it has an objective to guide it, and most drops leave its basis optimal.
/// </summary>
internal sealed class ElasticDrops : IDisposable
{
    // HiGHS's own feasibility tolerance.
    private const double Negligible = 1e-7;

    private readonly Model model;
    private readonly QuadraticProgram program;
    private readonly Highs highs;

    public ElasticDrops(Model model)
    {
        var elastic = new ElasticProgram(model, new CorrectionOptions());
        elastic.SetViolation(Norm.L1, elastic.Shifts);
        (this.model, program) = (model, elastic.Program);
        highs = new Highs().Set("presolve", "off").Pass(program);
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
        bool? repairs = highs.Run() == HighsStatus.Optimal ? highs.Objective <= Negligible : null;
        change([index], [lower], [upper]);
        return repairs;
    }

    public void Dispose() => highs.Dispose();
}
