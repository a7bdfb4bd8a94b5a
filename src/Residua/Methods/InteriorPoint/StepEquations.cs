namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Newton's equations at an iterate. Sides and fillers are eliminated by formula, so the system that is factored has the
/// size of the model however its rows are priced. The regularisation is proximal: it damps a step, and leaves the solution alone.
/// </summary>
internal sealed class StepEquations(
    ScaledProgram program, BarrierForm form, NewtonSystem system, Iterate iterate, Residuals residuals)
{
    // θ = Σ z/t over the sides of each variable.
    private readonly double[] stiffness = new double[form.MaxVariables];

    /// <summary>The change wanted in each product tz.</summary>
    public double[] ProductChanges { get; } = new double[form.MaxSides];

    /// <summary>The part of the change in each node's response that the linearisation is expected to miss.</summary>
    public double[] Bend { get; } = new double[program.Size];

    public void Factor(double columnDamping, double rowDamping)
    {
        ReadOnlySpan<Side> sides = form.Sides;
        Array.Clear(stiffness, 0, form.VariableCount);
        for (int k = 0; k < sides.Length; k++)
        {
            stiffness[sides[k].Variable] += iterate.Z[k] / iterate.T[k];
        }

        double[] damping = system.Damping;
        for (int node = 0; node < program.Size; node++)
        {
            damping[node] = program.IsSettled(node) ? double.PositiveInfinity
                : node < program.ColumnCount ? stiffness[node] + columnDamping
                : program.Diagonal[node] < 0 ? Math.Min(rowDamping, -1e-4 * program.Diagonal[node]) : rowDamping;
        }
        int variable = program.Size;
        foreach (Filler filler in form.Fillers)
        {
            damping[filler.Node] += 1 / stiffness[variable++];
        }
        system.Factor(iterate.V);
    }

    /// <returns>The error left in the equations, in units of what is harmless.</returns>
    public double Solve(Iterate step)
    {
        ReadOnlySpan<Side> sides = form.Sides;
        ReadOnlySpan<Filler> fillers = form.Fillers;
        double[] dv = step.V, t = iterate.T, z = iterate.Z, offsets = residuals.OfSides, changes = ProductChanges;
        int size = program.Size;
        for (int variable = 0; variable < size + fillers.Length; variable++)
        {
            dv[variable] = -residuals.OfVariables[variable] - (variable < size ? Bend[variable] : 0);
        }
        for (int k = 0; k < sides.Length; k++)
        {
            dv[sides[k].Variable] += sides[k].Sign * (changes[k] - (z[k] * offsets[k])) / t[k];
        }
        for (int e = 0; e < fillers.Length; e++)
        {
            dv[fillers[e].Node] -= fillers[e].Coefficient * dv[size + e] / stiffness[size + e];
        }

        double error = system.Solve(
            dv,
            Allowance(residuals.Dual, residuals.DualSize, residuals.PrimalSize),
            Allowance(residuals.Primal, residuals.PrimalSize, residuals.DualSize));

        for (int e = 0; e < fillers.Length; e++)
        {
            dv[size + e] = (dv[size + e] - (fillers[e].Coefficient * dv[fillers[e].Node])) / stiffness[size + e];
        }
        for (int k = 0; k < sides.Length; k++)
        {
            double dt = step.T[k] = (sides[k].Sign * dv[sides[k].Variable]) + offsets[k];
            step.Z[k] = (changes[k] - (z[k] * dt)) / t[k];
        }
        return error;
    }

    // The next step must remove an error, and is blocked if that exceeds the smallest slacks or multipliers: μ over the other
    // size.
    private double Allowance(double residual, double size, double otherSize)
    {
        double smallest = residuals.Gap / Math.Max(1, form.TotalWeight) / otherSize;
        return (1e-2 * residual) + Math.Clamp(0.3 * smallest, 1e-14 * size, 1e-9 * size);
    }
}
