using Residua.Elastic;

namespace Residua.Methods;

/// <summary>A guess at the true zeros of a point that no basis gives. A wrong guess is refused by the certifier, never believed.</summary>
internal static class NoiseFloor
{
    /// <summary>Puts on zero, or on its bound, whatever is within a share of the largest of its kind in the balanced matrix.</summary>
    /// <returns>Whether anything moved.</returns>
    public static bool Drop(Instance instance, double[] x, double[] y, double valueShare, double multiplierShare)
    {
        (double[] rowScales, double[] columnScales) = instance.Problem.Scaling;
        double values = 0, multipliers = 0;
        bool moved = false;
        for (int j = 0; j < x.Length; j++)
        {
            values = Math.Max(values, Math.Abs(x[j]) / columnScales[j]);
        }
        for (int i = 0; i < y.Length; i++)
        {
            multipliers = Math.Max(multipliers, Math.Abs(y[i]) / rowScales[i]);
        }
        for (int j = 0; j < x.Length; j++)
        {
            double lower = instance.ColumnLower[j], upper = instance.ColumnUpper[j];
            double near = valueShare * Math.Max(values, 1e-3) * columnScales[j];
            double value = x[j] - lower <= near ? lower : upper - x[j] <= near ? upper : Math.Abs(x[j]) <= near ? 0 : x[j];
            (moved, x[j]) = (moved || value != x[j], value);
        }
        for (int i = 0; i < y.Length; i++)
        {
            if (y[i] != 0 && Math.Abs(y[i]) <= multiplierShare * multipliers * rowScales[i])
            {
                (moved, y[i]) = (true, 0);
            }
        }
        return moved;
    }
}
