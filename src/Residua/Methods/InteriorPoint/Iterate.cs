namespace Residua.Methods.InteriorPoint;

/// <summary>The unknowns of a barrier form, or a step in them.</summary>
internal sealed class Iterate(BarrierForm form)
{
    /// <summary>x, y and the fillers.</summary>
    public double[] V { get; } = new double[form.MaxVariables];

    /// <summary>The slack t of each side.</summary>
    public double[] T { get; } = new double[form.MaxSides];

    /// <summary>The multiplier z of each side.</summary>
    public double[] Z { get; } = new double[form.MaxSides];

    /// <summary>The longest steps that keep t and z nonnegative, at most <paramref name="limit"/>.</summary>
    public (double Primal, double Dual) Reach(Iterate step, double limit)
    {
        double primal = limit, dual = limit;
        ReadOnlySpan<double> t = T.AsSpan(0, form.Sides.Length), z = Z, dt = step.T, dz = step.Z;
        for (int k = 0; k < t.Length; k++)
        {
            if (t[k] + (primal * dt[k]) < 0)
            {
                primal = -t[k] / dt[k];
            }
            if (z[k] + (dual * dz[k]) < 0)
            {
                dual = -z[k] / dz[k];
            }
        }
        return (primal, dual);
    }

    /// <summary>Σ tz after a step.</summary>
    public double GapAfter(Iterate step, double primal, double dual)
    {
        double sum = 0;
        ReadOnlySpan<double> t = T.AsSpan(0, form.Sides.Length), z = Z, dt = step.T, dz = step.Z;
        for (int k = 0; k < t.Length; k++)
        {
            sum += (t[k] + (primal * dt[k])) * (z[k] + (dual * dz[k]));
        }
        return sum;
    }
}
