using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>
/// The part of a <see cref="Subproblem"/> that is not linear. At each trial length it writes the tangent of a nonlinear row into
/// the row's change and rate, so the row kernels see linear rows alone. Callbacks need the layout with one slot.
/// </summary>
internal sealed class NonlinearRows<T>(
    Problem problem, NonlinearTerm[] terms, LaneVector<T> step, LaneVector<T> change, LaneVector<T> rate)
    where T : unmanaged, ILane<T>
{
    private readonly Parabola[] lines = new Parabola[terms.Length];
    private readonly LaneVector<T> centre = new(Lanes.Pad(problem.ColumnCount + 1)), hessianPenalty = new(terms.Length);
    private readonly double[] point = new double[problem.ColumnCount], subgradient = new double[problem.ColumnCount];
    private readonly double[] centreValues = new double[terms.Length];
    private readonly bool[] called = new bool[terms.Length];
    private Instance instance = problem.Base;
    private LaneVector<T> direction;

    /// <summary>Where the callbacks were last called.</summary>
    public ReadOnlySpan<double> Point => point;

    public void Load(int slot, Subproblem subproblem)
    {
        instance = subproblem.Instance;
        centre.Load(slot, subproblem.Centre);
        hessianPenalty.Load(slot, subproblem.HessianPenalty);
        T kept = ~Layout<T, T>.Mask(slot);
        for (int k = 0; k < terms.Length; k++)
        {
            lines[k].Value &= kept;
            called[k] = terms[k].Function is not null && subproblem.Stiffness[terms[k].Row] > 0;
            if (called[k])
            {
                centreValues[k] = terms[k].Call(subproblem.Centre.AsSpan(0, point.Length), subgradient);
            }
        }
    }

    /// <summary>Takes the rates of the linear parts, and returns the slope and curvature of the terms ½HessianPenalty·d'Hd.</summary>
    public (T Slope, T Curvature) SetDirection(LaneVector<T> along)
    {
        direction = along;
        T penaltySlope = default, penaltyCurvature = default;
        for (int k = 0; k < terms.Length; k++)
        {
            T atCentre = default, atStep = default, curvature = default;
            foreach ((int row, int column, double value) in Hessian.EntriesOf(terms[k].Hessian))
            {
                T weight = T.Broadcast(row == column ? value / 2 : value);
                T first = weight * along[row], second = weight * along[column];
                atCentre += (first * centre[column]) + (second * centre[row]);
                atStep += (first * step[column]) + (second * step[row]);
                curvature += (first + first) * along[column];
            }
            lines[k].Slope = rate[terms[k].Row] + atCentre + atStep;
            lines[k].Curvature = curvature;
            penaltySlope += hessianPenalty[k] * atStep;
            penaltyCurvature += hessianPenalty[k] * curvature;
        }
        return (penaltySlope, penaltyCurvature);
    }

    public void Linearise(T length)
    {
        Locate(length);
        for (int k = 0; k < terms.Length; k++)
        {
            T value = lines[k].At(length), slope = T.MultiplyAdd(length, lines[k].Curvature, lines[k].Slope);
            if (called[k])
            {
                value += T.Broadcast(terms[k].Call(point, subgradient) - centreValues[k]);
                slope += T.Broadcast(TensorPrimitives.Dot<double>(subgradient, direction.Doubles[..point.Length]));
            }
            change[terms[k].Row] = value - (length * slope);
            rate[terms[k].Row] = slope;
        }
    }

    /// <summary>What the tangents leave out of the second derivative along the direction, callbacks apart.</summary>
    public T Curvature(LaneVector<T> multipliers)
    {
        T curvature = default;
        for (int k = 0; k < terms.Length; k++)
        {
            curvature = T.MultiplyAdd(multipliers[terms[k].Row], lines[k].Curvature, curvature);
        }
        return curvature;
    }

    /// <summary>Follows the step, which has already moved by this length.</summary>
    public void Advance(T length)
    {
        Locate(default);
        for (int k = 0; k < terms.Length; k++)
        {
            lines[k].Value = lines[k].At(length);
            double rise = called[k] ? terms[k].Call(point, subgradient) - centreValues[k] : 0;
            change[terms[k].Row] = lines[k].Value + T.Broadcast(rise);
        }
    }

    public void AddGradient(LaneVector<T> multipliers, LaneVector<T> gradient)
    {
        for (int k = 0; k < terms.Length; k++)
        {
            T multiplier = multipliers[terms[k].Row], ofStep = multiplier + hessianPenalty[k];
            foreach ((int row, int column, double value) in Hessian.EntriesOf(terms[k].Hessian))
            {
                T weight = T.Broadcast(row == column ? value / 2 : value);
                gradient[row] += weight * ((multiplier * centre[column]) + (ofStep * step[column]));
                gradient[column] += weight * ((multiplier * centre[row]) + (ofStep * step[row]));
            }
            if (called[k] && T.Sum(multiplier) != 0)
            {
                // A second call costs less than a subgradient for each of many callbacks would in memory.
                terms[k].Call(point, subgradient);
                Span<double> sum = gradient.Doubles[..point.Length];
                TensorPrimitives.MultiplyAdd<double>(subgradient, T.Sum(multiplier), sum, sum);
            }
        }
    }

    // Round-off must not take a callback outside the bounds, where it may not be defined.
    private void Locate(T length)
    {
        for (int j = 0, count = problem.HasCallbacks ? point.Length : 0; j < count; j++)
        {
            double x = T.Sum(centre[j] + T.MultiplyAdd(length, direction[j], step[j]));
            point[j] = Math.Min(Math.Max(x, instance.ColumnLower[j]), instance.ColumnUpper[j]);
        }
    }

    /// <summary>The change of a row along the direction, without its callback.</summary>
    private struct Parabola
    {
        public T Value, Slope, Curvature;

        public readonly T At(T length) => T.MultiplyAdd(length, T.MultiplyAdd(0.5 * length, Curvature, Slope), Value);
    }
}
