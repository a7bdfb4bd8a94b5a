using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// The hard rows of a program alone, each at a price. That always has an optimum: either a feasible point, or one whose
/// multipliers add the rows up to a contradiction.
/// </summary>
internal sealed class FeasibilityProgram
{
    private readonly StageProgram original, relaxed;
    private readonly OptimumSearch<Lane1> search;

    public FeasibilityProgram(StageProgram original, KktPattern pattern, int threads)
    {
        this.original = original;
        relaxed = new StageProgram(original.ByColumn, original.ByRow, original.Scaling) { CurvedRows = original.CurvedRows };
        search = pattern.CreateSearch(relaxed, threads);
    }

    /// <returns>Optimal for a feasible point.</returns>
    public StageEnd Solve(StagePoint point, Deadline deadline)
    {
        original.ColumnLower.CopyTo(relaxed.ColumnLower, 0);
        original.ColumnUpper.CopyTo(relaxed.ColumnUpper, 0);
        for (int i = 0; i < original.RowCount; i++)
        {
            bool hard = original.Compliance[i] == 0 && double.IsPositiveInfinity(original.Price[i]);
            relaxed.RowLower[i] = hard ? original.RowLower[i] : double.NegativeInfinity;
            relaxed.RowUpper[i] = hard ? original.RowUpper[i] : double.PositiveInfinity;
            relaxed.Price[i] = original.Scaling.Rows[i];
        }
        return search.Run([relaxed], [point], deadline) == 0 ? StageEnd.Stopped : search.LeavesRowsUnmet() ? StageEnd.Infeasible
            : StageEnd.Optimal;
    }
}
