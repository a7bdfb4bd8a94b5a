using Residua.Modeling;

namespace Residua.Testing;

/// <summary>The check of a certificate that docs/cli.md gives, for linear rows under the default options.</summary>
internal static class CertificateFormula
{
    /// <summary>An entry of y'A this small, as a share of the sum of its absolute terms, is zero.</summary>
    private const double RoundOff = 1e-13;

    /// <summary>(min over the bounds of y'Ax − Σ yᵢ·(uᵢ if yᵢ > 0, else lᵢ)) / ‖y‖ in the dual norm.</summary>
    public static double Bound(Model model, Norm norm, IReadOnlyList<double> y)
    {
        ModelData data = model.Data;
        double[] slopes = new double[model.ColumnCount], sizes = new double[model.ColumnCount];
        foreach ((int row, int column, double value) in model.Entries())
        {
            slopes[column] += y[row] * value;
            sizes[column] += Math.Abs(y[row] * value);
        }

        double sum = 0;
        for (int j = 0; j < slopes.Length; j++)
        {
            double bound = slopes[j] > 0 ? data.ColumnLower[j] : data.ColumnUpper[j];
            sum += Math.Abs(slopes[j]) <= RoundOff * sizes[j] ? 0 : slopes[j] * bound;
        }
        for (int i = 0; i < model.RowCount; i++)
        {
            sum -= y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? data.RowUpper[i] : data.RowLower[i]);
        }
        Norm dual = norm switch { Norm.L1 => Norm.LInfinity, Norm.LInfinity => Norm.L1, _ => Norm.L2 };
        return dual.Of(y) == 0 ? 0 : sum / dual.Of(y);
    }
}
