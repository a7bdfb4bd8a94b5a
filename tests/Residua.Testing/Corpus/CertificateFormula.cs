using Residua.Modeling;

namespace Residua.Testing;

/// <summary>The bound that row multipliers prove for linear rows under the default options.</summary>
internal static class CertificateFormula
{
    /// <summary>A column of y'A this small, as a share of ‖y‖∞ times the column's largest entry, is round-off.</summary>
    private const double RoundOff = 1e-9;

    /// <summary>(min over the bounds of y'Ax − Σ yᵢ·(uᵢ if yᵢ > 0, else lᵢ)) / ‖y‖ in the dual norm.</summary>
    public static double Bound(Model model, Norm norm, IReadOnlyList<double> y)
    {
        ModelData data = model.Data;
        double[] slopes = new double[model.ColumnCount], largest = new double[model.ColumnCount];
        foreach ((int row, int column, double value) in model.Entries())
        {
            slopes[column] += y[row] * value;
            largest[column] = Math.Max(largest[column], Math.Abs(value));
        }

        double size = Norm.LInfinity.Of(y), sum = 0;
        for (int j = 0; j < slopes.Length; j++)
        {
            double bound = slopes[j] > 0 ? data.ColumnLower[j] : data.ColumnUpper[j];
            sum += double.IsInfinity(bound) && Math.Abs(slopes[j]) <= RoundOff * size * largest[j] ? 0 : slopes[j] * bound;
        }
        for (int i = 0; i < model.RowCount; i++)
        {
            sum -= y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? data.RowUpper[i] : data.RowLower[i]);
        }
        Norm dual = norm switch { Norm.L1 => Norm.LInfinity, Norm.LInfinity => Norm.L1, _ => Norm.L2 };
        return size == 0 ? 0 : sum / dual.Of(y);
    }
}
