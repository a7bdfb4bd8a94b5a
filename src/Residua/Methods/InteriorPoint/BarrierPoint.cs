using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>The unknowns of a barrier form.</summary>
internal sealed class BarrierPoint<T>(ScaledProgram<T> program, BarrierForm<T> form) where T : unmanaged, ILane<T>
{
    /// <summary>x, y and the row variables.</summary>
    public LaneVector<T> Values { get; } = program.NewVector(form.MaxRowVariables);

    /// <summary>The distance t of each term. Steps move it, since computing it afresh would bury a small t in round-off.</summary>
    public LaneVector<T> Distances { get; } = new(form.MaxTerms);

    /// <summary>The multiplier z of each term.</summary>
    public LaneVector<T> Multipliers { get; } = new(form.MaxTerms);

    /// <summary>How far the variable of a term lies inside its bound.</summary>
    public T Distance(BarrierTerm term) => form.Sign(term) * (Values[term.Variable] - form.Bound(term));

    public void ClearValues() => Values.Doubles[..((program.Size + form.RowVariables.Length) * T.Width)].Clear();

    /// <summary>Puts each variable at the distance of its nearer term. Two are first scaled to fill their box, keeping each tz.</summary>
    public void PlaceVariables()
    {
        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> t = Distances, z = Multipliers;
        for (int k = 0; k < terms.Length; k++)
        {
            T has = program.Mask(terms[k].Lanes), places = has, bound = form.Bound(terms[k]);
            (t[k], z[k]) = (T.Select(has, t[k], T.Broadcast(1)), z[k] & has);
            ref T value = ref Values[terms[k].Variable];
            if (k > 0 && terms[k - 1].Variable == terms[k].Variable)
            {
                T boxed = has & program.Mask(terms[k - 1].Lanes), lower = form.Bound(terms[k - 1]);
                T scale = T.Select(boxed, (bound - lower) / (t[k - 1] + t[k]), T.Broadcast(1));
                (t[k - 1], t[k], z[k - 1], z[k]) = (t[k - 1] * scale, t[k] * scale, z[k - 1] / scale, z[k] / scale);
                Set(boxed, ref value, lower + t[k - 1]);
                places &= ~boxed | (t[k] < t[k - 1]);
            }
            Set(places, ref value, bound + (terms[k].Sign * t[k]));
        }
    }
}
