using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Methods.Residual;

/// <summary>
/// The part of a <see cref="Subproblem"/> that is not linear. At each trial length it writes the tangent of a curved row into
/// the row's change and rate, so the row kernels see linear rows alone. Callbacks need the layout with one slot.
/// </summary>
internal sealed class CurvedTerms<T>(Problem problem, LaneVector<T> step, LaneVector<T> change, LaneVector<T> rate)
    where T : unmanaged, ILane<T>
{
    private readonly Curve[] curves = Curve.Of(problem);
    private readonly Parabola[] lines = new Parabola[Curve.Of(problem).Length];
    private readonly LaneVector<T> centre = new(Lanes.Pad(problem.ColumnCount + 1)), hold = new(Curve.Of(problem).Length);
    private readonly double[] point = new double[problem.ColumnCount], subgradient = new double[problem.ColumnCount];
    private readonly double[] centreValues = new double[Curve.Of(problem).Length];
    private readonly bool[] called = new bool[Curve.Of(problem).Length];
    private Instance instance = problem.Base;
    private LaneVector<T> direction;

    /// <summary>Where the callbacks were last called.</summary>
    public ReadOnlySpan<double> Point => point;

    public void Load(int slot, Subproblem subproblem)
    {
        instance = subproblem.Instance;
        centre.Load(slot, subproblem.Centre);
        hold.Load(slot, subproblem.Hold);
        T kept = ~Layout<T, T>.Mask(slot);
        for (int k = 0; k < curves.Length; k++)
        {
            lines[k].Value &= kept;
            called[k] = curves[k].Function is not null && subproblem.Stiffness[curves[k].Row] > 0;
            if (called[k])
            {
                centreValues[k] = curves[k].Call(subproblem.Centre.AsSpan(0, point.Length), subgradient);
            }
        }
    }

    /// <summary>Takes the rates of the linear parts, and returns the slope and bend of the terms ½Hold·d'Hd.</summary>
    public (T Slope, T Bend) Aim(LaneVector<T> along)
    {
        direction = along;
        T heldSlope = default, heldBend = default;
        for (int k = 0; k < curves.Length; k++)
        {
            T atCentre = default, atStep = default, bend = default;
            foreach ((int row, int column, double value) in Entries(curves[k].Hessian))
            {
                T weight = T.Broadcast(row == column ? value / 2 : value);
                T first = weight * along[row], second = weight * along[column];
                atCentre += (first * centre[column]) + (second * centre[row]);
                atStep += (first * step[column]) + (second * step[row]);
                bend += (first + first) * along[column];
            }
            lines[k].Slope = rate[curves[k].Row] + atCentre + atStep;
            lines[k].Bend = bend;
            heldSlope += hold[k] * atStep;
            heldBend += hold[k] * bend;
        }
        return (heldSlope, heldBend);
    }

    public void Linearise(T length)
    {
        Locate(length);
        for (int k = 0; k < curves.Length; k++)
        {
            T value = lines[k].At(length), slope = T.MultiplyAdd(length, lines[k].Bend, lines[k].Slope);
            if (called[k])
            {
                value += T.Broadcast(curves[k].Call(point, subgradient) - centreValues[k]);
                slope += T.Broadcast(TensorPrimitives.Dot<double>(subgradient, direction.Doubles[..point.Length]));
            }
            change[curves[k].Row] = value - (length * slope);
            rate[curves[k].Row] = slope;
        }
    }

    /// <summary>What the tangents leave out of the second derivative along the direction, callbacks apart.</summary>
    public T Bend(LaneVector<T> multipliers)
    {
        T bend = default;
        for (int k = 0; k < curves.Length; k++)
        {
            bend = T.MultiplyAdd(multipliers[curves[k].Row], lines[k].Bend, bend);
        }
        return bend;
    }

    /// <summary>Follows the step, which has already moved by this length.</summary>
    public void Advance(T length)
    {
        Locate(default);
        for (int k = 0; k < curves.Length; k++)
        {
            lines[k].Value = lines[k].At(length);
            double rise = called[k] ? curves[k].Call(point, subgradient) - centreValues[k] : 0;
            change[curves[k].Row] = lines[k].Value + T.Broadcast(rise);
        }
    }

    public void AddGradient(LaneVector<T> multipliers, LaneVector<T> gradient)
    {
        for (int k = 0; k < curves.Length; k++)
        {
            T multiplier = multipliers[curves[k].Row], ofStep = multiplier + hold[k];
            foreach ((int row, int column, double value) in Entries(curves[k].Hessian))
            {
                T weight = T.Broadcast(row == column ? value / 2 : value);
                gradient[row] += weight * ((multiplier * centre[column]) + (ofStep * step[column]));
                gradient[column] += weight * ((multiplier * centre[row]) + (ofStep * step[row]));
            }
            if (called[k] && T.Sum(multiplier) != 0)
            {
                // A second call costs less than a subgradient for each of many callbacks would in memory.
                curves[k].Call(point, subgradient);
                Span<double> sum = gradient.Doubles[..point.Length];
                TensorPrimitives.MultiplyAdd<double>(subgradient, T.Sum(multiplier), sum, sum);
            }
        }
    }

    private static ReadOnlySpan<(int Row, int Column, double Value)> Entries(Hessian? hessian) =>
        hessian is null ? [] : hessian.Entries;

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
        public T Value, Slope, Bend;

        public readonly T At(T length) => T.MultiplyAdd(length, T.MultiplyAdd(T.Broadcast(0.5) * length, Bend, Slope), Value);
    }
}
