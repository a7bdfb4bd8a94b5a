using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// A step that aims each product tz at weight·Target − Trust·correction. The steps of t and z follow from that of the values
/// by <see cref="OfTerm"/>, which is quicker than fetching them from memory.
/// </summary>
internal sealed class NewtonStep<T>(BarrierForm<T> form, LaneVector<T> values) where T : unmanaged, ILane<T>
{
    public LaneVector<T> Values { get; } = values;

    public LaneVector<T> Corrections { get; } = new(form.MaxTerms);

    public T Target { get; set; }

    public T Trust { get; set; }

    /// <summary>The longest step, up to 2, that keeps t nonnegative.</summary>
    public T PrimalReach { get; set; }

    /// <summary>The same for z.</summary>
    public T DualReach { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Aim(int k, BarrierTerm term) => (form.Weight(term) * Target) - (Trust * Corrections[k]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Distance, T Multiplier) OfTerm(int k, BarrierTerm term, T t, T z)
    {
        T dt = form.Sign(term) * Values[term.Variable];
        return (dt, ((Aim(k, term) - (z * dt)) / t) - z);
    }
}
