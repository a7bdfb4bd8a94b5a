using System.Runtime.CompilerServices;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>The rows of one level at a point: their shifts, their part of the dual bound, and the face that they leave.</summary>
internal sealed class LevelMeasure<T>(Problem problem, Evaluation<T> point, Face face) where T : unmanaged, ILane<T>
{
    private readonly Norm norm = problem.Options.Norm;
    private readonly RoundOff roundOff = new(problem);
    private readonly double[] inverseWeights = Array.ConvertAll(problem.Base.Weights, weight => 1 / weight);

    public double Violation { get; private set; }

    /// <summary>The largest weighted size of a row that moves. In the ∞-norm any of them can set the violation.</summary>
    public double MovedSize { get; private set; }

    /// <summary>
    /// Whether a row, as of the last <see cref="Narrow"/>, uses so much of its round-off that a later stage has little left.
    /// </summary>
    public bool IsRough { get; private set; }

    /// <summary>The largest weighted shift that counts as zero.</summary>
    public double Excused { get; private set; }

    /// <summary>‖y/w‖ in the dual norm.</summary>
    public double DualNorm { get; private set; }

    /// <summary>Measures the shifts, and adds the level's own rows to a balance of the others.</summary>
    public void Measure(int level, double[] multipliers, double[] shifts, ref Balance balance)
    {
        Instance instance = point.Instance;
        for (int i = 0; problem.Edits.ChangesWeights && i < inverseWeights.Length; i++)
        {
            inverseWeights[i] = 1 / instance.Weights[i];
        }
        Span<T> values = Lanes.Of<T>(point.Rows.Values), errors = Lanes.Of<T>(point.Rows.Errors), sizes = Lanes.Of<T>(point.Rows.Sizes);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper), weight = Lanes.Of<T>(instance.Weights);
        Span<T> y = Lanes.Of<T>(multipliers), levels = Lanes.Of<T>(problem.RowLevels), shift = Lanes.Of<T>(shifts);
        Span<T> perWeight = Lanes.Of<T>(inverseWeights);
        Norm dualKind = norm switch { Norm.L1 => Norm.LInfinity, Norm.LInfinity => Norm.L1, _ => Norm.L2 };
        T current = T.Broadcast(level), violation = default, excused = default, dualNorm = default;
        T movedSize = default, dual = default, data = default, terms = default;
        for (int i = 0; i < y.Length; i++)
        {
            T member = T.Equal(levels[i], current), w = member & weight[i], backed = member & ~T.Equal(y[i], default);
            T above = (values[i] - upper[i]) + errors[i], below = (values[i] - lower[i]) + errors[i];
            T excess = T.Select(T.LessOrEqual(above, default), T.Min(below, default), above), amount = T.Abs(excess);
            T real = ~T.LessOrEqual(amount, roundOff.OfRow(sizes[i])), up = T.Less(default, y[i]), force = backed & T.Abs(y[i]);
            shift[i] = T.Select(member, real & excess, shift[i]);
            violation = Accumulate(norm, violation, member & real & (w * amount));
            movedSize = T.Max(movedSize, real & (w * sizes[i]));
            excused = T.Max(excused, ~real & (w * amount));
            dualNorm = Accumulate(dualKind, dualNorm, force * perWeight[i]);
            dual = T.MultiplyAdd(y[i], backed & T.Select(up, above, below), dual);
            data = T.MultiplyAdd(force, backed & T.Abs(T.Select(up, upper[i], lower[i])), data);
            terms = T.MultiplyAdd(force, sizes[i], terms);
        }
        (Violation, Excused, DualNorm) = (Total(norm, violation), T.Largest(excused), Total(dualKind, dualNorm));
        MovedSize = T.Largest(movedSize);
        balance.Dual += T.Sum(dual);
        balance.DataSize += T.Sum(data);
        balance.PointSize += T.Sum(terms);
    }

    /// <summary>Gives each row of the level the interval that it has among the least corrections.</summary>
    /// <returns>
    /// False if the shifts are not those that the multipliers imply. The gap is the product of two small errors there, but the
    /// next stage's optimum follows the shifts in first order.
    /// </returns>
    public bool Narrow(int level, double[] multipliers, double[] shifts, double dual)
    {
        // Each shift that has a multiplier is one factor times yᵢ/wᵢ² in the Euclidean norm, and times 1/wᵢ in the ∞-norm. The rows
        // must agree on it, and the dual value gives it to more digits than any of them.
        bool hasFactor = Violation > 0 && norm != Norm.L1;
        (double least, double most) = hasFactor ? FactorRange(level, multipliers) : default;
        T factor = T.Broadcast(!hasFactor || !(dual > 0) ? 0 : norm == Norm.L2 ? dual / DualNorm : dual);
        Instance instance = point.Instance;
        Span<T> values = Lanes.Of<T>(point.Rows.Values), errors = Lanes.Of<T>(point.Rows.Errors), sizes = Lanes.Of<T>(point.Rows.Sizes);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper), perWeight = Lanes.Of<T>(inverseWeights);
        Span<T> y = Lanes.Of<T>(multipliers), levels = Lanes.Of<T>(problem.RowLevels), shift = Lanes.Of<T>(shifts);
        Span<T> faceLower = Lanes.Of<T>(face.RowLower), faceUpper = Lanes.Of<T>(face.RowUpper), faceErrors = Lanes.Of<T>(face.RowErrors);
        T current = T.Broadcast(level), infinity = T.Broadcast(double.PositiveInfinity), inexact = default, rough = default;
        T saturation = T.Broadcast(Violation > 0 ? DualNorm * (1 - roundOff.Share) : double.PositiveInfinity);
        for (int i = 0; i < y.Length; i++)
        {
            T member = T.Equal(levels[i], current), backed = ~T.Equal(y[i], default), up = T.Less(default, y[i]);
            T side = T.Select(up, upper[i], lower[i]), beyond = (values[i] - side) + errors[i], moved = ~T.Equal(shift[i], default);
            T value = values[i] + errors[i], from = lower[i], to = upper[i], allowed = Allowance(sizes[i], backed & beyond), wrong, miss;
            if (!hasFactor)
            {
                // In the 1-norm a row whose multiplier has reached its weight may move any distance, since the others make up for it.
                T open = backed & T.LessOrEqual(saturation, T.Abs(y[i]) * perWeight[i]);
                miss = T.Select(open, T.Select(up, -beyond, beyond), T.Select(backed, T.Abs(beyond), T.Max(value - to, from - value)));
                wrong = T.Less(allowed, miss);
                from = T.Select(backed, T.Select(open & ~up, -infinity, side), from);
                to = T.Select(backed, T.Select(open & up, infinity, side), to);
            }
            else
            {
                T reach = norm == Norm.L2 ? default : factor * perWeight[i];
                T error = (norm == Norm.L2 ? factor * y[i] * perWeight[i] * perWeight[i] : T.Select(up, reach, -reach)) - beyond;
                (from, to, wrong) = (from - reach, to + reach, norm == Norm.L2 ? moved & ~backed : default);
                miss = T.Select(backed, T.Abs(error), T.Max(value - to, from - value));
                if (norm == Norm.LInfinity)
                {
                    // The largest shift is a term of the row, so an edge that the row touches to that round-off lies where the row does.
                    allowed = Allowance(sizes[i], reach);
                    T atEdge = ~backed & T.Less(sizes[i], T.Broadcast(8) * reach) & T.LessOrEqual(-allowed, miss);
                    T atUpper = T.Less(from - value, value - to);
                    (from, to) = (T.Select(atEdge & ~atUpper, value, from), T.Select(atEdge & atUpper, value, to));
                    (from, to, error) = (T.Min(from, value), T.Max(to, value), T.Select(backed, error, atEdge & miss));
                }
                (from, to) = (T.Select(backed, value, from), T.Select(backed, value, to));
                faceErrors[i] = T.Select(member, norm == Norm.L2 ? backed & error : error, faceErrors[i]);
            }
            inexact |= member & wrong;
            rough |= member & T.Less(T.Broadcast(RoundOff.Rough) * allowed, miss);

            // Where the proof fails, a row still keeps the room that the point needs, so that later levels can be measured.
            faceLower[i] = T.Select(member, T.Select(wrong, T.Min(lower[i], value), from), faceLower[i]);
            faceUpper[i] = T.Select(member, T.Select(wrong, T.Max(upper[i], value), to), faceUpper[i]);
        }
        IsRough = Lanes.Any(rough);
        return least <= most && !Lanes.Any(inexact);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Accumulate(Norm norm, T sum, T term) =>
        norm == Norm.L2 ? T.MultiplyAdd(term, term, sum) : norm == Norm.L1 ? sum + term : T.Max(sum, term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Norm norm, T sum) =>
        norm == Norm.L2 ? Math.Sqrt(T.Sum(sum)) : norm == Norm.L1 ? T.Sum(sum) : T.Largest(sum);

    // A shift is one more term of its row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Allowance(T size, T shift) => roundOff.OfRow(size + T.Abs(shift));

    /// <summary>The factors that every row allows, each to its own round-off.</summary>
    private (double Least, double Most) FactorRange(int level, double[] multipliers)
    {
        Instance instance = point.Instance;
        Span<T> values = Lanes.Of<T>(point.Rows.Values), errors = Lanes.Of<T>(point.Rows.Errors), sizes = Lanes.Of<T>(point.Rows.Sizes);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper), weight = Lanes.Of<T>(instance.Weights);
        Span<T> y = Lanes.Of<T>(multipliers), levels = Lanes.Of<T>(problem.RowLevels);
        T current = T.Broadcast(level), least = default, most = T.Broadcast(double.PositiveInfinity);
        for (int i = 0; i < y.Length; i++)
        {
            T member = T.Equal(levels[i], current), backed = member & ~T.Equal(y[i], default);
            T above = (values[i] - upper[i]) + errors[i], below = (lower[i] - values[i]) - errors[i];
            T shift = T.Select(backed, T.Select(T.Less(default, y[i]), above, below), T.Max(T.Max(above, below), default));
            T rate = norm == Norm.L2 ? weight[i] * weight[i] / T.Abs(y[i]) : weight[i], allowed = Allowance(sizes[i], shift);
            least = T.Max(least, (norm == Norm.L2 ? backed : member) & (rate * (shift - allowed)));
            most = T.Min(most, T.Select(backed, rate * (shift + allowed), most));
        }
        return (T.Largest(least), -T.Largest(-most));
    }
}
