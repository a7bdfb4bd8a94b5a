namespace Residua.Methods.InteriorPoint;

/// <summary>How far an iterate is from satisfying the equations of a barrier form, and the sizes to judge that by.</summary>
internal sealed class Residuals(ScaledProgram program, BarrierForm form)
{
    /// <summary>For a column or a filler its stationarity, and for a row its equation.</summary>
    public double[] OfVariables { get; } = new double[form.MaxVariables];

    /// <summary>Sign·(v − bound) − t. Steps shrink it, since computing it afresh would bury a small t in round-off.</summary>
    public double[] OfSides { get; } = new double[form.MaxSides];

    public double Primal { get; private set; }

    public double Dual { get; private set; }

    /// <summary>Σ tz.</summary>
    public double Gap { get; private set; }

    public double Objective { get; private set; }

    /// <summary>The largest x or target, at least 1.</summary>
    public double PrimalSize { get; private set; }

    /// <summary>The largest y or cost.</summary>
    public double DualSize { get; private set; }

    /// <summary>The gap relative to the objective. Violations count as zero below 1e-2, and compliant rows square them.</summary>
    public double RelativeGap =>
        Gap / (Math.Abs(Objective) + ((program.HasCompliance ? 1e-6 : 1e-2) * Math.Min(1, program.ObjectiveUnit)));

    public double Infeasibility => Math.Max(Primal / PrimalSize, Dual / Math.Max(DualSize, 1e-6));

    public void Update(Iterate iterate)
    {
        double[] v = iterate.V, residual = OfVariables;
        program.Respond(v, residual);
        double objective = program.SmoothObjective(v), gap = 0, slacks = 0, primal = 0, dual = 0;
        int variable = program.Size;
        foreach ((int node, double coefficient, double cost) in form.Fillers)
        {
            residual[node] += coefficient * v[variable];
            objective += cost * Math.Abs(v[variable]);
            residual[variable++] = cost + (coefficient * v[node]);
        }

        ReadOnlySpan<Side> sides = form.Sides;
        for (int k = 0; k < sides.Length; k++)
        {
            residual[sides[k].Variable] -= sides[k].Sign * iterate.Z[k];
            slacks += iterate.T[k];
            gap += iterate.T[k] * iterate.Z[k];
            primal = double.MaxNative(primal, Math.Abs(OfSides[k]));
        }

        double primalSize = 1, dualSize = Math.Max(1e-30, gap / Math.Max(slacks, 1e-300));
        for (int j = 0; j < program.ColumnCount; j++)
        {
            bool settled = program.IsSettled(j);
            residual[j] = settled ? 0 : residual[j];
            dual = double.MaxNative(dual, Math.Abs(residual[j]));
            primalSize = double.MaxNative(primalSize, Math.Abs(v[j]));
            dualSize = double.MaxNative(dualSize, settled ? 0 : Math.Abs(program.Cost[j]));
        }
        for (int node = program.ColumnCount; node < program.Size; node++)
        {
            residual[node] = program.IsSettled(node) ? 0 : residual[node] - form.Targets[node];
            primal = double.MaxNative(primal, Math.Abs(residual[node]));
            dualSize = double.MaxNative(dualSize, Math.Abs(v[node]));
        }
        foreach (double stationarity in residual.AsSpan(program.Size..form.VariableCount))
        {
            dual = double.MaxNative(dual, Math.Abs(stationarity));
        }
        (Primal, Dual, Gap, Objective, PrimalSize, DualSize) = (primal, dual, gap, objective, primalSize, dualSize);
    }
}
