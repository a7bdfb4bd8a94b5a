using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>
/// Algebraic modelling systems export "minimise f(x)" as "minimise t subject to t = f(x)". A quadratic equality is not
/// convex, so f is put back in the objective, and t and its row go. Where t has a bound that limits f, as t ≥ 0 does a
/// maximised profit, both stay, and the row loses the side that the optimum keeps to of itself.
/// </summary>
internal sealed class DefinedObjective
{
    /// <summary>The share of its constant by which a sum of squares, once multiplied out, may dip below 0.</summary>
    private const double Rounding = 1e-14;

    private readonly ModelData data;
    private readonly SparseMatrix byRow;
    private readonly bool[] isQuadratic;
    private readonly double[] cost;
    private readonly List<(int First, int Second, double Coefficient)> terms;
    private readonly HashSet<int> goneRows = [];
    private readonly List<int> goneColumns = [];
    private readonly List<int> loosened = [];
    private double constant;

    private DefinedObjective(ModelData data)
    {
        this.data = data with { RowLower = [.. data.RowLower], RowUpper = [.. data.RowUpper], RhsSides = [.. data.RhsSides] };
        (byRow, isQuadratic) = (data.Matrix.Transpose(), data.QuadraticColumns());
        (cost, constant, terms) = ([.. data.Cost], data.Constant, [.. data.Hessian?.Terms() ?? []]);
    }

    public static ModelData Substituted(ModelData data)
    {
        CurvedRow[] equalities = Array.FindAll(data.CurvedRows, row => data.RowLower[row.Row] == data.RowUpper[row.Row]);
        return equalities.Length == 0 ? data : new DefinedObjective(data).Substitute(equalities);
    }

    private ModelData Substitute(CurvedRow[] equalities)
    {
        // The objective's own row may be linear, and add up variables that the quadratic rows define.
        HashSet<int> curved = [.. data.CurvedRows.Select(row => row.Row)];
        HashSet<int> parts = [.. equalities.SelectMany(row => byRow.IndicesOf(row.Row).ToArray()).Where(IsContinuousAndLinear)];
        for (int i = 0; i < data.RowNames.Length; i++)
        {
            if (data.RowLower[i] == data.RowUpper[i] && !curved.Contains(i) && byRow.IndicesOf(i).ToArray().Any(parts.Contains))
            {
                Substitute(i, null);
            }
        }
        Array.ForEach(equalities, row => Substitute(row.Row, row.Hessian));
        string[] warnings = loosened.Count == 0
            ? data.Warnings
            : [.. data.Warnings, $"{Rows(loosened)}: the objective's definition is read as an inequality, which the optimum meets exactly"];
        if (!Array.Exists(equalities, row => goneRows.Contains(row.Row)))
        {
            return data with { Warnings = warnings };
        }

        string columns = Printable.Several("column", goneColumns.Count, Printable.Quote(data.ColumnNames[goneColumns[0]]));
        ModelData whole = data with
        {
            Cost = cost,
            Constant = constant,
            Hessian = Hessian.OfTerms(terms),
            Warnings = [.. warnings, $"the objective is read from its definition, which takes the place of {columns} and {Rows(goneRows)}"],
        };
        return whole.Without(goneRows, goneColumns);
    }

    private string Rows(ICollection<int> rows) => Printable.Several("row", rows.Count, Printable.Quote(data.RowNames[rows.Min()]));

    private bool IsContinuousAndLinear(int column) => !isQuadratic[column] && Array.BinarySearch(data.IntegerColumns, column) < 0;

    /// <summary>Adds λ·(b − a'x − ½x'Hx), which is 0, to the objective, with the λ that cancels the cost of the defined column.</summary>
    private void Substitute(int row, Hessian? hessian)
    {
        int defined = DefinedBy(row);
        if (defined < 0)
        {
            return;
        }
        if (!IsIdle(Side.Lower, defined, row, hessian) || !IsIdle(Side.Upper, defined, row, hessian))
        {
            Loosen(row, defined, hessian);
            return;
        }

        double lambda = cost[defined] / byRow.Values[byRow.Find(defined, row)];
        constant += lambda * data.RowLower[row];
        for (int p = byRow.Starts[row]; p < byRow.Starts[row + 1]; p++)
        {
            cost[byRow.Indices[p]] -= lambda * byRow.Values[p];
        }
        terms.AddRange(hessian?.Times(-lambda).Terms() ?? []);
        goneRows.Add(row);
        goneColumns.Add(defined);
    }

    /// <summary>Reads t = f(x) as t ≥ f(x), if t is pressed down, f is convex and no bound stops t above it; or the mirror image.</summary>
    private void Loosen(int row, int column, Hessian? hessian)
    {
        Side pressed = cost[column] > 0 != data.Maximize ? Side.Lower : Side.Upper;
        double factor = Factor(pressed, column, row);
        if (hessian is not null && IsIdle(pressed, column, row, hessian) && Definiteness.IsPositiveSemidefinite(hessian.Times(-factor)))
        {
            (factor > 0 ? data.RowUpper : data.RowLower)[row] = factor * double.PositiveInfinity;
            data.RhsSides[row] = factor > 0 ? Side.Lower : Side.Upper;
            loosened.Add(row);
        }
    }

    /// <summary>A column with a cost that no other row holds, and a free one if there is any; or −1.</summary>
    private int DefinedBy(int row) => byRow.IndicesOf(row).ToArray()
        .Where(j => cost[j] != 0 && IsContinuousAndLinear(j) && IsOnlyIn(j, row))
        .OrderBy(j => double.IsFinite(data.ColumnLower[j]) || double.IsFinite(data.ColumnUpper[j]))
        .FirstOrDefault(-1);

    private bool IsOnlyIn(int column, int row)
    {
        foreach (int i in data.Matrix.IndicesOf(column))
        {
            if (i != row && !goneRows.Contains(i))
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>The multiple of a row in which a column has the coefficient 1 for its lower side, or −1 for its upper.</summary>
    private double Factor(Side side, int column, int row) => (side == Side.Lower ? 1 : -1) / byRow.Values[byRow.Find(column, row)];

    /// <summary>Whether a bound of t is absent or follows from its definition, as t ≥ 0 does from t = (x − 3)² + y.</summary>
    private bool IsIdle(Side side, int column, int row, Hessian? hessian)
    {
        double bound = side == Side.Lower ? data.ColumnLower[column] : -data.ColumnUpper[column], factor = Factor(side, column, row);
        if (double.IsInfinity(bound) || hessian is null)
        {
            return double.IsInfinity(bound);
        }

        Hessian curve = hessian.Times(-factor);
        Dictionary<int, double> loneSquares = LoneSquares(curve);
        double atZero = factor * data.RowLower[row], least = atZero + (Rounding * Math.Abs(atZero));
        for (int p = byRow.Starts[row]; p < byRow.Starts[row + 1]; p++)
        {
            // ax + qx² is no less than ax at a bound, nor than −a²/4q.
            (int j, double slope) = (byRow.Indices[p], -factor * byRow.Values[p]);
            least += j == column ? 0 : Math.Max(
                slope * (slope > 0 ? data.ColumnLower : data.ColumnUpper)[j], -slope * slope / (4 * loneSquares.GetValueOrDefault(j)));
        }
        return least >= bound && Definiteness.IsPositiveSemidefinite(curve);
    }

    /// <summary>The coefficient of x² for each x that is in no product.</summary>
    private static Dictionary<int, double> LoneSquares(Hessian hessian)
    {
        var isSquare = hessian.Terms().ToLookup(term => term.First == term.Second);
        HashSet<int> inProducts = [.. isSquare[false].SelectMany(term => new[] { term.First, term.Second })];
        return isSquare[true].Where(term => !inProducts.Contains(term.First)).ToDictionary(term => term.First, term => term.Coefficient);
    }
}
