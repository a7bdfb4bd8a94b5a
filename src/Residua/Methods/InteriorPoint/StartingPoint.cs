using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>Mehrotra's start: the least-squares solutions of the primal and the dual equations, shifted well inside the bounds.</summary>
internal sealed class StartingPoint<T>(
    ScaledProgram<T> program, BarrierForm<T> form, NewtonSystem<T> system, BarrierPoint<T> point, Residuals<T> residuals)
    where T : unmanaged, ILane<T>
{
    // A bound this many times further off than the variables are large says nothing about their scale.
    private const double Far = 1e7;
    private const double LowMultiplier = 0.03;

    /// <summary>Finds x, y, t and z. The variables are still to be placed.</summary>
    /// <param name="work">Room for a value for each node.</param>
    /// <param name="margin">Multiplies the shifts.</param>
    public void Find(LaneVector<T> work, double margin)
    {
        Factor();
        SolvePrimal(work);
        T shift = MeasureDistances(), hasNoCosts = Everywhere<T>(margin == 1 && program.QuadraticRows.IsEmpty) & (program.CostCount <= 1);
        if (Any(~hasNoCosts))
        {
            SolveDual(~hasNoCosts, work);
            ShiftInside(~hasNoCosts, shift, margin);
        }
        if (Any(hasNoCosts))
        {
            StartAsIfFeasible(hasNoCosts, Max(shift, 1));
        }
    }

    private void Factor()
    {
        point.ClearValues();
        point.Distances.Doubles[..(form.Terms.Length * T.Width)].Clear();
        point.Multipliers.Doubles[..(form.Terms.Length * T.Width)].Clear();
        program.Project(point.Values);
        ReadOnlySpan<RowVariable> owned = form.RowVariables;
        int e = 0;
        foreach (int node in program.Nodes)
        {
            T damping = T.Broadcast(node < program.ColumnCount ? 1 : 1e-8);
            for (; e < owned.Length && owned[e].Node == node; e++)
            {
                damping += T.Broadcast(1) & program.Mask(owned[e].Lanes);
            }
            system.Damp(node, T.Select(program.IsUnknown(node), damping, Infinity<T>()));
        }
        residuals.Update(point);
        system.Linearise(point.Values);
        system.Factor();
    }

    private void SolvePrimal(LaneVector<T> work)
    {
        foreach (int node in program.Nodes)
        {
            work[node] = node < program.ColumnCount ? default : -residuals.OfVariables[node];
        }
        system.Solve(work);
        foreach (int j in program.Columns)
        {
            point.Values[j] += work[j];
        }
        int number = program.Size;
        foreach (RowVariable variable in form.RowVariables)
        {
            point.Values[number++] = (-variable.Coefficient * work[variable.Node]) & program.Mask(variable.Lanes);
        }
        residuals.Update(point);
    }

    private void SolveDual(T lanes, LaneVector<T> work)
    {
        foreach (int node in program.Nodes)
        {
            work[node] = node < program.ColumnCount ? -residuals.OfVariables[node] : default;
        }
        foreach (RowVariable variable in form.RowVariables)
        {
            work[variable.Node] += variable.Coefficient * form.Cost(variable);
        }
        system.Solve(work);
        for (int node = program.ColumnCount; node < program.Size; node++)
        {
            point.Values[node] = work[node] & lanes;
        }
        foreach (QuadraticRow<T> row in program.QuadraticRows)
        {
            point.Values[row.Node] = row.AtLeast(point.Values[row.Node], default);
        }
        residuals.Update(point);
    }

    // A stage that only prices violations starts with none, and with multipliers well below the prices. The path then works
    // towards a feasible point, where from a start that pays for violations it would give up and win back rows one by one.
    private void StartAsIfFeasible(T lanes, T shift)
    {
        // The least cost of a column for each of its entries is the size of the multipliers that pay for it.
        T multiplier = T.Broadcast(1);
        foreach (int j in program.Columns)
        {
            T cost = T.Abs(program.Cost[j]) & program.IsUnknown(j);
            Set(cost > 0, ref multiplier, T.Min(multiplier, cost / T.Broadcast(program.EntriesOf(j))));
        }

        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> t = point.Distances, z = point.Multipliers;
        for (int k = 0; k < terms.Length; k++)
        {
            T cost = form.Sign(terms[k]) * form.Cost(terms[k].Variable), own = shift * form.Weight(terms[k]);
            T product = LowMultiplier * multiplier * own;
            Set(lanes, ref t[k], T.Select(cost > 0, product / cost, Max(t[k], 0) + own));
            Set(lanes, ref z[k], product / t[k]);
        }
    }

    /// <returns>A shift that would make them all positive and about equal.</returns>
    private T MeasureDistances()
    {
        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        for (int k = 0; k < terms.Length; k++)
        {
            point.Distances[k] = point.Distance(terms[k]);
        }
        return Shift(point.Distances, Far * residuals.PrimalSize, T.Broadcast(1e-1));
    }

    private void ShiftInside(T lanes, T primal, double margin)
    {
        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> t = point.Distances, z = point.Multipliers;
        for (int k = 0; k < terms.Length; k++)
        {
            z[k] = form.Sign(terms[k]) * residuals.OfVariables[terms[k].Variable];
        }

        T dual = margin * Shift(z, Infinity<T>(), T.Select(program.HasCompliance, primal, T.Broadcast(1e-1)));
        for (int k = 0; k < terms.Length; k++)
        {
            T own = margin * primal * form.Weight(terms[k]);
            Set(lanes, ref t[k], Max(t[k], 0) + own);
            z[k] = (Max(z[k], 0) + dual) * Min(10 * own / t[k], 1);
        }
        foreach (QuadraticRow<T> row in program.QuadraticRows)
        {
            point.Values[row.Node] = row.AtLeast(point.Values[row.Node], dual);
        }
    }

    private T Shift(LaneVector<T> values, T far, T least)
    {
        T lowest = default, sum = default, count = default;
        for (int k = 0; k < form.Terms.Length; k++)
        {
            lowest = T.Min(lowest, values[k]);
            sum += T.Abs(values[k]) & (values[k] < far);
            count += T.Abs(form.Sign(form.Terms[k]));
        }
        return T.Max(least, (sum / Max(count, 1)) - lowest);
    }
}
