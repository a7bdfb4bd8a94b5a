using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>
/// Algebraic modelling systems export "minimise f(x)" as "minimise t subject to t = f(x)". A quadratic equality is not
/// convex, so f is put back in the objective, and t and its row go.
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
    private double constant;

    private DefinedObjective(ModelData data)
    {
        (this.data, byRow, isQuadratic) = (data, data.Matrix.Transpose(), data.QuadraticColumns());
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
        if (!Array.Exists(equalities, row => goneRows.Contains(row.Row)))
        {
            return data;
        }

        string columns = Printable.Several("column", goneColumns.Count, Printable.Quote(data.ColumnNames[goneColumns[0]]));
        string rows = Printable.Several("row", goneRows.Count, Printable.Quote(data.RowNames[goneRows.Min()]));
        ModelData whole = data with
        {
            Cost = cost,
            Constant = constant,
            Hessian = Hessian.OfTerms(terms),
            Warnings = [.. data.Warnings, $"the objective is read from its definition, which takes the place of {columns} and {rows}"],
        };
        return whole.Without(goneRows, goneColumns);
    }

    private bool IsContinuousAndLinear(int column) => !isQuadratic[column] && Array.BinarySearch(data.IntegerColumns, column) < 0;

    /// <summary>Adds λ·(b − a'x − ½x'Hx), which is 0, to the objective, with the λ that cancels the cost of the defined column.</summary>
    private void Substitute(int row, Hessian? hessian)
    {
        int defined = DefinedBy(row, hessian);
        if (defined < 0)
        {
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

    /// <summary>A column with a cost that no other row holds and that no bound restrains, or −1.</summary>
    private int DefinedBy(int row, Hessian? hessian)
    {
        // Only one column is tried against its bounds, since that takes a pass over the row.
        int bounded = -1;
        foreach (int j in byRow.IndicesOf(row))
        {
            if (cost[j] != 0 && IsContinuousAndLinear(j) && IsOnlyIn(j, row))
            {
                if (double.IsInfinity(data.ColumnLower[j]) && double.IsInfinity(data.ColumnUpper[j]))
                {
                    return j;
                }
                bounded = bounded < 0 ? j : bounded;
            }
        }
        return bounded >= 0 && hessian is not null && HasIdleBound(bounded, row, hessian) ? bounded : -1;
    }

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

    /// <summary>Whether the one bound of t follows from its definition, as the default t ≥ 0 does from t = (x − 3)² + y.</summary>
    private bool HasIdleBound(int column, int row, Hessian hessian)
    {
        bool isLower = double.IsFinite(data.ColumnLower[column]);
        double factor = (isLower ? 1 : -1) / byRow.Values[byRow.Find(column, row)];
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
        return isLower != double.IsFinite(data.ColumnUpper[column])
            && least >= (isLower ? data.ColumnLower[column] : -data.ColumnUpper[column])
            && Definiteness.IsPositiveSemidefinite(curve);
    }

    /// <summary>The coefficient of x² for each x that is in no product.</summary>
    private static Dictionary<int, double> LoneSquares(Hessian hessian)
    {
        var isSquare = hessian.Terms().ToLookup(term => term.First == term.Second);
        HashSet<int> inProducts = [.. isSquare[false].SelectMany(term => new[] { term.First, term.Second })];
        return isSquare[true].Where(term => !inProducts.Contains(term.First)).ToDictionary(term => term.First, term => term.Coefficient);
    }
}
