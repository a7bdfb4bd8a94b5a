using Residua.Algebra;
using Residua.Certificates;
using Terms = System.Collections.Generic.Dictionary<int, Residua.Methods.Precise.BigFloat>;

namespace Residua.Methods.Precise;

/// <summary>
/// Solves a stage program with linear rows in <see cref="BigFloat"/>s. Row i becomes the variable aᵢ'x − (its excess over the upper
/// bound) + (its shortfall from the lower), which stays within the row's bounds; the multiplier is minus its reduced gradient.
/// </summary>
internal sealed class PreciseSolver
{
    // A multiplication in 448 bits, in the units of a budget.
    private const long WorkPerProduct = 1000;

    private readonly StageProgram program;
    private readonly PreciseTableau tableau = new();
    private readonly Terms costs = [], artificials = [];
    private readonly List<(int, int, BigFloat)> curvature = [];
    private readonly int[] rows;

    /// <param name="program">The stage.</param>
    /// <param name="start">
    /// For a later stage, the point of the earlier ones. It is on the face by definition, so a hard row that it misses by round-off
    /// moves to it.
    /// </param>
    public PreciseSolver(StageProgram program, BigFloat[]? start)
    {
        this.program = program;
        for (int j = 0; j < program.ColumnCount; j++)
        {
            (BigFloat? lower, BigFloat? upper) = (Finite(program.ColumnLower[j]), Finite(program.ColumnUpper[j]));
            tableau.AddVariable(Clamp(j < start?.Length ? start[j] : default, lower, upper), lower, upper, 1 / program.Scaling.Columns[j]);
            costs[j] = BigFloat.Of(program.Cost[j]);
        }
        foreach ((int i, int j, double value) in Hessian.EntriesOf(program.Hessian))
        {
            curvature.AddRange(i == j ? [(i, j, BigFloat.Of(value))] : [(i, j, BigFloat.Of(value)), (j, i, BigFloat.Of(value))]);
        }
        rows = [.. Enumerable.Range(0, program.RowCount).Select(row => AddRow(row, start?.Length ?? -1))];
    }

    public BigFloat[] X => [.. tableau.Values.Take(program.ColumnCount)];

    public long Work => WorkPerProduct * tableau.Work;

    public StageEnd Solve(StagePoint point, Deadline deadline)
    {
        var method = new ReducedGradient(tableau, artificials, []);
        StageEnd end = method.Minimise(deadline);
        if (end == StageEnd.Optimal && IsInfeasible(method.Slopes))
        {
            end = StageEnd.Infeasible;
        }
        else if (end == StageEnd.Optimal)
        {
            foreach (int artificial in artificials.Keys)
            {
                tableau.Bounds[artificial] = (tableau.Values[artificial], tableau.Values[artificial]);
            }
            end = (method = new ReducedGradient(tableau, costs, curvature)).Minimise(deadline);
        }

        for (int j = 0; j < program.ColumnCount; j++)
        {
            point.X[j] = Math.Min(Math.Max(tableau.Values[j].ToDouble(), program.ColumnLower[j]), program.ColumnUpper[j]);
            point.Ray[j] = method.Direction.GetValueOrDefault(j).ToDouble();
        }
        for (int i = 0; i < program.RowCount; i++)
        {
            point.Y[i] = -method.Slopes.GetValueOrDefault(rows[i]).ToDouble() + 0.0;
        }
        return end;
    }

    private static BigFloat? Finite(double bound) => double.IsFinite(bound) ? BigFloat.Of(bound) : null;

    private static BigFloat Clamp(BigFloat value, BigFloat? lower, BigFloat? upper) =>
        lower?.CompareTo(value) > 0 ? lower.Value : upper?.CompareTo(value) < 0 ? upper.Value : value;

    // A contradiction within the round-off of its own terms is none.
    private bool IsInfeasible(Terms slopes) => artificials.Sum(artificial => (artificial.Value * tableau.Values[artificial.Key]).ToDouble())
        > RoundOff.OfData * slopes.Sum(slope => Math.Abs((slope.Value * tableau.Values[slope.Key]).ToDouble()));

    private int AddRow(int row, int knownColumns)
    {
        Terms terms = [];
        BigFloat value = default;
        for (int p = program.ByRow.Starts[row]; p < program.ByRow.Starts[row + 1]; p++)
        {
            if (program.ByRow.Values[p] != 0)
            {
                int j = program.ByRow.Indices[p];
                value += (terms[j] = BigFloat.Of(program.ByRow.Values[p])) * tableau.Values[j];
            }
        }

        (BigFloat? lower, BigFloat? upper) = (Finite(program.RowLower[row]), Finite(program.RowUpper[row]));
        BigFloat excess = value - Clamp(value, lower, upper);
        bool isHard = program.Compliance[row] == 0 && double.IsInfinity(program.Price[row]);
        if (isHard && knownColumns >= 0 && terms.Keys.All(j => j < knownColumns))
        {
            bool isEquality = program.RowLower[row] == program.RowUpper[row];
            (lower, upper, excess) =
                (isEquality || excess.Sign < 0 ? value : lower, isEquality || excess.Sign > 0 ? value : upper, default);
        }
        foreach (int side in (int[])[1, -1])
        {
            if (isHard ? excess.Sign == side : (side > 0 ? upper : lower) is not null)
            {
                int shift =
                    tableau.AddVariable(excess.Sign == side ? excess.Abs : default, default(BigFloat), null, program.Scaling.Rows[row]);
                terms[shift] = BigFloat.Of(-side);
                Charge(shift, row, isHard);
            }
        }

        int variable = tableau.AddVariable(value - excess, lower, upper, program.Scaling.Rows[row]);
        tableau.Basics[variable] = terms;
        return variable;
    }

    private void Charge(int shift, int row, bool isHard)
    {
        if (isHard)
        {
            artificials[shift] = BigFloat.Of(program.Scaling.Rows[row]);
        }
        else if (program.Compliance[row] > 0)
        {
            curvature.Add((shift, shift, BigFloat.One / BigFloat.Of(program.Compliance[row])));
        }
        else
        {
            costs[shift] = BigFloat.Of(program.Price[row]);
        }
    }
}
