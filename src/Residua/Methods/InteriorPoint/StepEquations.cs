using System.Runtime.CompilerServices;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Newton's equations at a point. Barrier terms and row variables are eliminated by formula, so the system that is factored has
/// the size of the model however its rows are priced. The regularisation is proximal: it damps a step, and leaves the solution alone.
/// </summary>
internal sealed class StepEquations<T>(
    ScaledProgram<T> program, BarrierForm<T> form, NewtonSystem<T> system, BarrierPoint<T> point, Residuals<T> residuals)
    where T : unmanaged, ILane<T>
{
    // A quasi-definite matrix has a stable factorisation in any order while each a² stays below the product of its two diagonal
    // entries over the unit round-off. Each row gets just the damping for that, so one of small terms is solved to its own size.
    private const double Stable = 1e-14, LeastOfRows = 1e-15;

    // The weight of the columns starts by sharing the damping evenly with the rows. Compliant rows take next to none, so
    // beside them it cannot fall far.
    private const double EvenWeight = 1e-7, MostWeight = 1e-5, LeastWeight = 1e-22, LeastBesideCompliance = 1e-11;

    // 1/θ for each row variable, where θ = Σ z/t over its terms.
    private readonly LaneVector<T> inverses = new(form.MaxRowVariables);
    private readonly LaneVector<T> proximal = new(program.Size), stiffness = new(program.ColumnCount);

    // The proximal weight of the columns, before it is balanced. The more they have, the less the rows need.
    private T weight;

    /// <summary>The part of the change in each node's image that the linearisation is expected to miss, given quadratic rows.</summary>
    public LaneVector<T> Bend { get; } = program.NewVector();

    public void Start()
    {
        weight = T.Broadcast(EvenWeight);
        program.MeasureStiffness(stiffness);
    }

    /// <summary>Prepares steps for some lanes. The others get none.</summary>
    public void Factor(T lanes)
    {
        T balance = program.Balance(residuals.PrimalSize, residuals.DualSize), ofColumns = weight * balance, least = LeastOfRows / balance;
        foreach (int j in program.Columns)
        {
            proximal[j] = T.Min(ofColumns, Stable * stiffness[j]);
            system.Damp(j, T.Select(lanes & program.IsUnknown(j), Theta(j) + proximal[j], Infinity<T>()));
        }
        system.Linearise(point.Values);
        system.MeasureRows(proximal);
        ReadOnlySpan<RowVariable> owned = form.RowVariables;
        for (int node = program.ColumnCount, size = program.Size, e = 0; node < size; node++)
        {
            T compliance = -program.Diagonal[node], sum = T.Max(Stable * proximal[node], least);
            sum = proximal[node] = T.Select(compliance > 0, T.Min(sum, 1e-4 * compliance), sum);
            for (; e < owned.Length && owned[e].Node == node; e++)
            {
                sum += inverses[e] = (1 / Theta(size + e)) & program.Mask(owned[e].Lanes);
            }
            system.Damp(node, T.Select(lanes & program.IsUnknown(node), sum, Infinity<T>()));
        }
        system.Factor();
    }

    /// <summary>Where the proximal terms of a step are not small beside the gap, moves weight from the larger to the smaller.</summary>
    public void Rebalance(T lanes, NewtonStep<T> step)
    {
        T ofColumns = ProximalTerm(step, program.Columns), ofRows = ProximalTerm(step, program.Rows);
        T harmless = 1e-2 * residuals.Gap;
        T factor = Clamp(T.Sqrt(T.Max(ofRows, harmless) / T.Max(ofColumns, harmless)), 1e-2, 10);
        T least = T.Broadcast(LeastBesideCompliance) & program.HasCompliance;
        Set(lanes & (harmless > 0), ref weight, T.Max(Clamp(weight * factor, LeastWeight, MostWeight), least));
    }

    private T ProximalTerm(NewtonStep<T> step, ReadOnlySpan<int> nodes)
    {
        T sum = default;
        foreach (int node in nodes)
        {
            sum += proximal[node] * step.Values[node] * step.Values[node];
        }
        return sum;
    }

    /// <summary>Finds the values of a step. The affine step aims every product at zero, and reads no aims.</summary>
    public void Solve(NewtonStep<T> step, bool isAffine = false)
    {
        LaneVector<T> dv = step.Values;
        ReadOnlySpan<RowVariable> owned = form.RowVariables;
        int size = program.Size;
        foreach (int j in program.Columns)
        {
            dv[j] = Pull(step, j, isAffine);
        }
        for (int node = program.ColumnCount, e = 0; node < size; node++)
        {
            T sum = -residuals.OfVariables[node];
            for (; e < owned.Length && owned[e].Node == node; e++)
            {
                sum -= owned[e].Coefficient * (dv[size + e] = Pull(step, size + e, isAffine) * inverses[e]);
            }
            dv[node] = sum;
        }
        foreach (int node in isAffine || program.QuadraticRows.IsEmpty ? [] : program.Nodes)
        {
            dv[node] -= Bend[node];
        }

        system.Solve(dv);
        for (int e = 0; e < owned.Length; e++)
        {
            dv[size + e] -= owned[e].Coefficient * dv[owned[e].Node] * inverses[e];
        }
    }

    /// <summary>θ = Σ z/t over the terms of a variable: the curvature of its barrier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Theta(int variable)
    {
        T sum = default;
        for (int k = form.FirstTerms[variable], end = form.FirstTerms[variable + 1]; k < end; k++)
        {
            sum += point.Multipliers[k] / point.Distances[k];
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Pull(NewtonStep<T> step, int variable, bool isAffine)
    {
        T sum = -residuals.OfVariables[variable];
        for (int k = form.FirstTerms[variable], end = isAffine ? k : form.FirstTerms[variable + 1]; k < end; k++)
        {
            BarrierTerm term = form.Terms[k];
            sum += term.Sign * step.Aim(k, term) / point.Distances[k];
        }
        return sum;
    }
}
