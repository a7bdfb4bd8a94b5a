namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Mehrotra's start: the least-squares solutions of the primal and the dual equations, shifted well inside the bounds.
/// </summary>
internal sealed class StartingPoint(
    ScaledProgram program, BarrierForm form, NewtonSystem system, Iterate iterate, Residuals residuals)
{
    // A bound this many times further off than the variables are large says nothing about their scale.
    private const double Far = 1e7;
    private const double LowMultiplier = 0.03;

    /// <param name="work">Room for a value for each node.</param>
    /// <param name="margin">Multiplies the shifts.</param>
    public void Find(double[] work, double margin)
    {
        Factor();
        SolvePrimal(work);
        if (margin == 1 && program.CostCount <= 1 && program.QuadraticRows.IsEmpty)
        {
            StartAsIfFeasible();
            return;
        }
        SolveDual(work);
        ShiftInside(margin);
    }

    private void Factor()
    {
        double[] v = iterate.V, damping = system.Damping;
        Array.Clear(v, 0, form.VariableCount);
        Array.Clear(iterate.Z, 0, form.Sides.Length);
        program.Clamp(v);
        for (int node = 0; node < program.Size; node++)
        {
            damping[node] = program.IsSettled(node) ? double.PositiveInfinity : node < program.ColumnCount ? 1 : 1e-8;
        }
        foreach (Filler filler in form.Fillers)
        {
            damping[filler.Node]++;
        }
        residuals.Update(iterate);
        system.Factor(v);
    }

    private void SolvePrimal(double[] work)
    {
        for (int node = 0; node < program.Size; node++)
        {
            work[node] = node < program.ColumnCount ? 0 : -residuals.OfVariables[node];
        }
        system.Solve(work);
        for (int j = 0; j < program.ColumnCount; j++)
        {
            iterate.V[j] += work[j];
        }
        int variable = program.Size;
        foreach (Filler filler in form.Fillers)
        {
            iterate.V[variable++] = -filler.Coefficient * work[filler.Node];
        }
        residuals.Update(iterate);
    }

    private void SolveDual(double[] work)
    {
        for (int node = 0; node < program.Size; node++)
        {
            work[node] = node < program.ColumnCount ? -residuals.OfVariables[node] : 0;
        }
        foreach (Filler filler in form.Fillers)
        {
            work[filler.Node] += filler.Coefficient * filler.Cost;
        }
        system.Solve(work);
        work.AsSpan(program.ColumnCount..program.Size).CopyTo(iterate.V.AsSpan(program.ColumnCount));
        foreach (QuadraticRow row in program.QuadraticRows)
        {
            iterate.V[row.Node] = row.Sign * Math.Max(0, row.Sign * iterate.V[row.Node]);
        }
        residuals.Update(iterate);
    }

    // A stage that only prices violations starts with none, and with multipliers well below the prices. The path then works
    // towards a feasible point, where from a start that pays for violations it would give up and win back rows one by one.
    private void StartAsIfFeasible()
    {
        ReadOnlySpan<Side> sides = form.Sides;
        double[] t = iterate.T, z = iterate.Z;
        double shift = Math.Max(1, MeasureSlacks()), multiplier = LowMultiplier * program.CostPerEntry();
        for (int k = 0; k < sides.Length; k++)
        {
            (int variable, double sign, double bound, double weight) = sides[k];
            double cost = sign * (variable < program.Size ? program.Cost[variable] : form.Fillers[variable - program.Size].Cost);
            double product = multiplier * shift * weight;
            t[k] = cost > 0 ? product / cost : Math.Max(t[k], 0) + (shift * weight);
            z[k] = product / t[k];
            iterate.V[variable] = cost > 0 ? bound + (sign * t[k]) : iterate.V[variable];
        }
        for (int k = 0; k < sides.Length; k++)
        {
            residuals.OfSides[k] = (sides[k].Sign * (iterate.V[sides[k].Variable] - sides[k].Bound)) - t[k];
        }
    }

    /// <returns>A shift that would make them all positive and about equal.</returns>
    private double MeasureSlacks()
    {
        ReadOnlySpan<Side> sides = form.Sides;
        for (int k = 0; k < sides.Length; k++)
        {
            iterate.T[k] = residuals.OfSides[k] = sides[k].Sign * (iterate.V[sides[k].Variable] - sides[k].Bound);
        }
        return Shift(iterate.T.AsSpan(0, sides.Length), Far * residuals.PrimalSize, 1e-1);
    }

    private void ShiftInside(double margin)
    {
        ReadOnlySpan<Side> sides = form.Sides;
        Span<double> t = iterate.T.AsSpan(0, sides.Length), z = iterate.Z.AsSpan(0, sides.Length);
        for (int k = 0; k < sides.Length; k++)
        {
            z[k] = sides[k].Sign * residuals.OfVariables[sides[k].Variable];
        }

        double primal = MeasureSlacks(), dual = Shift(z, double.PositiveInfinity, program.HasCompliance ? primal : 1e-1);
        (primal, dual) = (margin * primal, margin * dual);
        for (int k = 0; k < sides.Length; k++)
        {
            t[k] = Math.Max(t[k], 0) + (primal * sides[k].Weight);
            z[k] = (Math.Max(z[k], 0) + dual) * Math.Min(1, 10 * primal * sides[k].Weight / t[k]);
            residuals.OfSides[k] -= t[k];
        }
        foreach (QuadraticRow row in program.QuadraticRows)
        {
            iterate.V[row.Node] = row.Sign * Math.Max(dual, row.Sign * iterate.V[row.Node]);
        }
    }

    private static double Shift(ReadOnlySpan<double> values, double far, double least)
    {
        double lowest = 0, sum = 0;
        foreach (double value in values)
        {
            lowest = Math.Min(lowest, value);
            sum += value < far ? Math.Abs(value) : 0;
        }
        return Math.Max(least, (sum / Math.Max(1, values.Length)) - lowest);
    }
}
