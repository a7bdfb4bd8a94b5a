using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>
/// The rows of a <see cref="Subproblem"/> in every slot: their changes, and the multipliers that these call for.
/// </summary>
internal sealed class RowPenalties<T, TCell>(int count, bool widens)
    where T : unmanaged, ILane<T>
    where TCell : unmanaged, ILane<TCell>
{
    private readonly LaneVector<T> lower = Layout<T, TCell>.Vector(count), upper = Layout<T, TCell>.Vector(count);
    private readonly LaneVector<T> stiffness = Layout<T, TCell>.Vector(count), price = Layout<T, TCell>.Vector(count);
    private readonly LaneVector<T> prior = Layout<T, TCell>.Vector(count), inversePenalty = Layout<T, TCell>.Vector(count);
    private readonly LaneVector<T> widening = Layout<T, TCell>.Vector(count);

    public LaneVector<T> Change { get; } = Layout<T, TCell>.Vector(count);

    /// <summary>The derivative of <see cref="Change"/> along the search direction.</summary>
    public LaneVector<T> Rate { get; } = Layout<T, TCell>.Vector(count);

    /// <summary>Those of the last <see cref="Derivatives"/> or <see cref="SetMultipliers"/>.</summary>
    public LaneVector<T> Multipliers { get; } = Layout<T, TCell>.Vector(count);

    public void Load(int slot, Subproblem subproblem)
    {
        lower.As<TCell>().Load(slot, subproblem.RowLower);
        upper.As<TCell>().Load(slot, subproblem.RowUpper);
        stiffness.As<TCell>().Load(slot, subproblem.Stiffness);
        price.As<TCell>().Load(slot, subproblem.Price);
        prior.As<TCell>().Load(slot, subproblem.Prior);
        inversePenalty.As<TCell>().Load(slot, subproblem.InversePenalty);
        Change.As<TCell>().Clear(slot);
        if (widens)
        {
            widening.As<TCell>().Load(slot, subproblem.Widening);
        }
    }

    /// <summary>The first two derivatives of Σ φᵢ, a given length along the search direction.</summary>
    public (T Slope, T Curvature) Derivatives(T length, T radius, T radiusRate)
    {
        LaneVector<T> change = Change, rate = Rate, y = Multipliers, from = lower, to = upper, spring = stiffness, cap = price;
        bool hasRadius = widens;
        T slope = default, curvature = default;
        for (nint i = 0; i < y.Length; i++)
        {
            T speed = rate[i], margin = hasRadius ? radius * widening[i] : default;
            T pull = spring[i] * Excess(T.MultiplyAdd(length, speed, change[i]), from[i] - margin, to[i] + margin);
            T multiplier = y[i] = Lanes.Clamp(pull, -cap[i], cap[i]);
            if (hasRadius)
            {
                T widened = radiusRate * widening[i];
                speed -= T.Select(pull < 0, -widened, widened);
            }
            slope = T.MultiplyAdd(multiplier, speed, slope);
            curvature = T.MultiplyAdd(T.Equal(multiplier, pull) & (T.Abs(pull) > 0) & spring[i], speed * speed, curvature);
        }
        return (Layout<T, TCell>.Total(slope), Layout<T, TCell>.Total(curvature));
    }

    public void Advance(T length)
    {
        LaneVector<T> change = Change, rate = Rate;
        for (nint i = 0; i < change.Length; i++)
        {
            change[i] = T.MultiplyAdd(length, rate[i], change[i]);
        }
    }

    /// <summary>Sets the multipliers, and returns Σ InversePenaltyᵢ(yᵢ − Priorᵢ)² and the derivative of Σ φᵢ by the radius.</summary>
    public (T MultiplierChange, T RadiusSlope) SetMultipliers(T radius)
    {
        LaneVector<T> change = Change, y = Multipliers, from = lower, to = upper, spring = stiffness, cap = price;
        bool hasRadius = widens;
        T multiplierChange = default, radiusSlope = default;
        for (nint i = 0; i < y.Length; i++)
        {
            T share = hasRadius ? widening[i] : default, margin = radius * share;
            T multiplier = y[i] = Lanes.Clamp(spring[i] * Excess(change[i], from[i] - margin, to[i] + margin), -cap[i], cap[i]);
            T moved = multiplier - prior[i];
            multiplierChange = T.MultiplyAdd(inversePenalty[i] * moved, moved, multiplierChange);
            radiusSlope -= share * T.Abs(multiplier);
        }
        return (Layout<T, TCell>.Total(multiplierChange), Layout<T, TCell>.Total(radiusSlope));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Excess(T value, T from, T to) => value - Lanes.Clamp(value, from, to);
}
