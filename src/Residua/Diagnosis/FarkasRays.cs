using Residua.Algebra;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Diagnosis;

/// <summary>
/// Runs the dual simplex method on the linear sides with no objective, until a row of the tableau shows that they have no
/// point. That row combines independent constraints and one more, so its set is irreducible, though it may be large.
/// </summary>
internal sealed class FarkasRays
{
    // A solve that takes more steps than this for each row and column has stalled.
    private const int StepsPerRowOrColumn = 10;

    private readonly Inequalities system;
    private readonly Submatrix part;
    private readonly StageProgram program;
    private readonly RepeatedLp lp;

    /// <param name="system">The sides that have not been removed.</param>
    /// <param name="rows">Those to search, in rising order. All are linear, and no side of them or their columns is crossed.</param>
    public FarkasRays(Inequalities system, int[] rows)
    {
        this.system = system;
        part = new Submatrix(system, rows);
        program = new StageProgram(part.ByColumn, part.ByRow, Scaling.Of(part.ByColumn, part.ByRow));
        lp = new RepeatedLp(program, program.RowCount + program.ColumnCount + 1);
    }

    /// <summary>The steps of all solves so far, times the rows and columns.</summary>
    public long Work => lp.Work;

    public int WorkPerStep => lp.WorkPerStep;

    /// <summary>Finds a conflict from the last basis, or null if there is none or the work or the time run out.</summary>
    /// <param name="avoided">Sides to leave out, beside those that have been removed.</param>
    /// <param name="incumbent">The best conflict so far.</param>
    /// <param name="mostWork">When to give up.</param>
    /// <param name="deadline">Likewise.</param>
    public Conflict? Find(HashSet<int> avoided, Conflict? incumbent, long mostWork, Deadline deadline)
    {
        for (int i = 0; i < part.Rows.Length; i++)
        {
            (program.RowLower[i], program.RowUpper[i]) = (Bound(2 * part.Rows[i]), Bound((2 * part.Rows[i]) + 1));
        }
        for (int j = 0; j < part.Columns.Length; j++)
        {
            int lower = system.ColumnSide(part.Columns[j], -1);
            (program.ColumnLower[j], program.ColumnUpper[j]) = (Bound(lower), Bound(lower + 1));
        }

        int size = lp.WorkPerStep;
        var settings = new PivotSettings { IsFar = true, MostSteps = Math.Min(mostWork / size, StepsPerRowOrColumn * (size + 100L)) };
        StageEnd end = lp.Solve(settings, deadline);
        return end == StageEnd.Infeasible ? RowSum.Prove(system, part.Rows, lp.Point.Y, deadline, incumbent) : null;

        double Bound(int side) => avoided.Contains(side) ? Inequalities.Sign(side) * double.PositiveInfinity : system[side];
    }
}
