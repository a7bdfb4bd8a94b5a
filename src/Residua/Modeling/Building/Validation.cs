using Residua.Algebra;

namespace Residua.Modeling.Building;

/// <summary>The checks that every model passes, whether it is built or read.</summary>
internal static class Validation
{
    /// <summary>A bound or right-hand side of this size or more is infinite.</summary>
    public const double Infinity = 1e20;

    /// <summary>A bound or right-hand side as the model holds it.</summary>
    public static double AsBound(double value) => Math.Abs(value) >= Infinity ? Math.CopySign(double.PositiveInfinity, value) : value;

    /// <summary>The model, if all its coefficients are finite and what the use needs of it is convex.</summary>
    public static Model Checked(ModelData data, string? file, ModelUse use = ModelUse.Any)
    {
        RequireFinite(data, file);
        return new Model(Convexity.Checked(data, file, use));
    }

    /// <summary>Finite terms can still add up to infinity, so this looks at the sums.</summary>
    private static void RequireFinite(ModelData data, string? file)
    {
        bool finiteObjective = double.IsFinite(data.Constant) && FirstNotFinite(data.Cost) < 0 && IsFinite(data.Hessian);
        int entry = FirstNotFinite(data.Matrix.Values), row = entry < 0 ? -1 : data.Matrix.Indices[entry];
        foreach (CurvedRow curved in data.CurvedRows)
        {
            row = row < 0 && !IsFinite(curved.Hessian) ? curved.Row : row;
        }
        if (!finiteObjective || row >= 0)
        {
            string owner = finiteObjective ? $"the row {Printable.Quote(data.RowNames[row])}" : "the objective";
            throw new InputException($"{owner} has a coefficient that is NaN or infinite", file);
        }
    }

    private static int FirstNotFinite(double[] values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            if (!double.IsFinite(values[k]))
            {
                return k;
            }
        }
        return -1;
    }

    private static bool IsFinite(Hessian? hessian)
    {
        foreach ((_, _, double value) in hessian is null ? [] : hessian.Entries)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }
        return true;
    }
}
