using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>How far a point is from satisfying the equations of a barrier form, and the sizes to judge that by.</summary>
internal sealed class Residuals<T>(ScaledProgram<T> program, BarrierForm<T> form) where T : unmanaged, ILane<T>
{
    /// <summary>For a row the error of its equation, and for any other variable its reduced cost, which Σ sign·z must match.</summary>
    public LaneVector<T> OfVariables { get; } = program.NewVector(form.MaxRowVariables);

    public T Primal { get; private set; }

    public T Dual { get; private set; }

    /// <summary>Σ tz.</summary>
    public T Gap { get; private set; }

    public T Objective { get; private set; }

    /// <summary>The largest x, at least 1.</summary>
    public T PrimalSize { get; private set; }

    /// <summary>The largest y or cost.</summary>
    public T DualSize { get; private set; }

    /// <summary>The gap relative to the objective. Violations count as zero below 1e-2, and compliant rows square them.</summary>
    public T RelativeGap =>
        Gap / (T.Abs(Objective) + (T.Select(program.HasCompliance, T.Broadcast(1e-6), T.Broadcast(1e-2)) * Min(program.ObjectiveUnit, 1)));

    public T Infeasibility => T.Max(Primal / PrimalSize, Dual / Max(DualSize, 1e-6));

    /// <summary>μ.</summary>
    public T MeanProduct => Gap / form.TotalWeight;

    public void Update(BarrierPoint<T> point)
    {
        LaneVector<T> v = point.Values, t = point.Distances, z = point.Multipliers, residual = OfVariables;
        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        ReadOnlySpan<int> firstTerms = form.FirstTerms;
        program.Multiply(v, residual);
        T objective = program.QuadraticCost(v), gap = default, distances = default, primal = default, dual = default;
        T primalSize = T.Broadcast(1), dualSize = T.Broadcast(1e-30);
        int k = 0;
        foreach (int j in program.Columns)
        {
            T moves = program.IsUnknown(j), cost = program.Cost[j], error = residual[j] = (residual[j] + cost) & moves;
            for (int end = firstTerms[j + 1]; k < end; k++)
            {
                error -= terms[k].Sign * z[k];
                distances += t[k] & program.Mask(terms[k].Lanes);
                gap += t[k] * z[k];
            }
            objective += cost * v[j];
            dual = T.Max(dual, T.Abs(error));
            primalSize = T.Max(primalSize, T.Abs(v[j]));
            dualSize = T.Max(dualSize, T.Abs(cost) & moves);
        }

        ReadOnlySpan<RowVariable> owned = form.RowVariables;
        for (int node = program.ColumnCount, size = program.Size, e = 0; node < size; node++)
        {
            T y = v[node], row = residual[node] - form.Targets[node];
            for (; e < owned.Length && owned[e].Node == node; e++)
            {
                T cost = form.Cost(owned[e]);
                T error = residual[size + e] = (cost + (owned[e].Coefficient * y)) & program.Mask(owned[e].Lanes);
                for (int end = firstTerms[size + e + 1]; k < end; k++)
                {
                    error -= terms[k].Sign * z[k];
                    distances += t[k] & program.Mask(terms[k].Lanes);
                    gap += t[k] * z[k];
                }
                row += owned[e].Coefficient * v[size + e];
                objective += cost * T.Abs(v[size + e]);
                dual = T.Max(dual, T.Abs(error));
            }
            residual[node] = row &= program.IsUnknown(node);
            objective -= 0.5 * program.Diagonal[node] * y * y;
            primal = T.Max(primal, T.Abs(row));
            dualSize = T.Max(dualSize, T.Abs(y));
        }
        dualSize = T.Max(dualSize, gap / Max(distances, 1e-300));
        (Primal, Dual, Gap, Objective, PrimalSize, DualSize) = (primal, dual, gap, objective, primalSize, dualSize);
    }
}
