using Residua.Algebra;

namespace Residua.Modeling.Building;

/// <summary>The checks that every model passes, whether it is built or read.</summary>
internal static class Validation
{
    /// <summary>A bound or right-hand side of this size or more is infinite.</summary>
    public const double Infinity = 1e20;

    /// <summary>A bound or right-hand side as the model holds it.</summary>
    public static double AsBound(double value) => Math.Abs(value) >= Infinity ? Math.CopySign(double.PositiveInfinity, value) : value;

    /// <summary>The model, if all its coefficients are finite and it is convex.</summary>
    public static Model Checked(ModelData data, string? file)
    {
        RequireFinite(data, file);
        RequireConvex(data, file);
        return new Model(data);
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

    private static void RequireConvex(ModelData data, string? file)
    {
        if (data.Hessian is { } objective && !IsSemidefinite(objective, negative: data.Maximize))
        {
            string needed = data.Maximize ? "negative semidefinite to be maximised" : "positive semidefinite to be minimised";
            throw new InputException($"the objective is non-convex: its quadratic part must be {needed}", file);
        }
        foreach ((int row, Hessian? hessian, _) in data.CurvedRows)
        {
            if (hessian is not null && Fault(data, row, hessian) is { } fault)
            {
                throw new InputException($"the row {Printable.Quote(data.RowNames[row])} is non-convex: {fault}", file);
            }
        }
    }

    private static string? Fault(ModelData data, int row, Hessian hessian)
    {
        if (double.IsFinite(data.RowLower[row]) && double.IsFinite(data.RowUpper[row]))
        {
            return "a quadratic row cannot be an equality or a range";
        }
        bool isLower = data.RhsSides[row] == Side.Lower;
        return IsSemidefinite(hessian, negative: isLower) ? null
            : isLower ? "the quadratic part of a >= row must be negative semidefinite"
            : "the quadratic part of a <= row must be positive semidefinite";
    }

    private static bool IsSemidefinite(Hessian hessian, bool negative) =>
        Definiteness.IsPositiveSemidefinite(negative ? hessian.Times(-1) : hessian);
}
