using System.Runtime.CompilerServices;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>The rows of one level at a point: their shifts, their share of the dual bound, and the face that they leave.</summary>
internal sealed class LevelMeasure<T>(Problem problem, Tolerances tolerances, Evaluation<T> point, Face face)
    where T : unmanaged, ILane<T>
{
    private readonly Norm norm = problem.Options.Norm;
    private readonly double[] inverseWeights = Array.ConvertAll(problem.Base.Weights, weight => 1 / weight);

    public double Violation { get; private set; }

    /// <summary>The norm of the small violations that were dropped only because no multiplier backs them.</summary>
    public double Dust { get; private set; }

    /// <summary>‖y/w‖ in the dual norm.</summary>
    public double DualNorm { get; private set; }

    /// <summary>Σ yᵢ(rᵢ − bᵢ), with bᵢ the side that yᵢ points at.</summary>
    public double DualValue { get; private set; }

    public void Measure(int level, double[] multipliers, double[] shifts, bool dropsDust)
    {
        Instance instance = point.Instance;
        for (int i = 0; problem.Edits.ChangesWeights && i < inverseWeights.Length; i++)
        {
            inverseWeights[i] = 1 / instance.Weights[i];
        }
        Span<T> y = Lanes.Of<T>(multipliers), activity = Lanes.Of<T>(point.Activity), size = Lanes.Of<T>(point.Size);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper), weight = Lanes.Of<T>(instance.Weights);
        Span<T> unit = Lanes.Of<T>(tolerances.RowUnits), levels = Lanes.Of<T>(problem.RowLevels), shift = Lanes.Of<T>(shifts);
        Span<T> perWeight = Lanes.Of<T>(inverseWeights);
        Norm dual = norm switch { Norm.L1 => Norm.LInfinity, Norm.LInfinity => Norm.L1, _ => Norm.L2 };
        T relative = T.Broadcast(tolerances.Relative), current = T.Broadcast(level), share = T.Broadcast(dropsDust ? 0.1 : 0);
        T violation = default, dust = default, dualNorm = default, dualValue = default;
        for (int i = 0; i < y.Length; i++)
        {
            T member = T.Equal(levels[i], current), r = activity[i], w = member & weight[i], backed = member & ~T.Equal(y[i], default);
            T excess = r - Lanes.Clamp(r, lower[i], upper[i]), amount = T.Abs(excess);
            T real = ~T.LessOrEqual(amount, Tolerances.Dust(relative, unit[i], size[i]));
            T kept = real & (backed | ~T.LessOrEqual(amount, share * Tolerances.Slack(relative, unit[i], size[i])));
            shift[i] = T.Select(member, kept & excess, shift[i]);
            violation = Accumulate(norm, violation, kept & (w * amount));
            dust = Accumulate(norm, dust, real & ~kept & (w * amount));
            dualNorm = Accumulate(dual, dualNorm, backed & (T.Abs(y[i]) * perWeight[i]));
            dualValue += backed & (y[i] * (r - T.Select(T.Less(default, y[i]), upper[i], lower[i])));
        }
        Violation = Total(norm, violation);
        Dust = Total(norm, dust);
        DualNorm = Total(dual, dualNorm);
        DualValue = T.Sum(dualValue);
    }

    /// <summary>Gives each row of the level the interval that it has on the optimal face.</summary>
    /// <returns>
    /// False if the shifts differ from those that the multipliers imply. The gap is the product of two small errors there,
    /// but the next stage's optimum follows the shifts in first order.
    /// </returns>
    public bool Narrow(int level, double[] multipliers, double[] shifts, double threshold)
    {
        Instance instance = point.Instance;
        Span<T> y = Lanes.Of<T>(multipliers), activity = Lanes.Of<T>(point.Activity), size = Lanes.Of<T>(point.Size);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper), weight = Lanes.Of<T>(instance.Weights);
        Span<T> unit = Lanes.Of<T>(tolerances.RowUnits), levels = Lanes.Of<T>(problem.RowLevels), shift = Lanes.Of<T>(shifts);
        Span<T> faceLower = Lanes.Of<T>(face.RowLower), faceUpper = Lanes.Of<T>(face.RowUpper), scale = Lanes.Of<T>(problem.Scaling.Rows);
        Span<T> perWeight = Lanes.Of<T>(inverseWeights);
        T relative = T.Broadcast(tolerances.Relative), current = T.Broadcast(level), least = T.Broadcast(threshold);
        T violation = T.Broadcast(Violation), infinity = T.Broadcast(double.PositiveInfinity), inexact = default;
        T saturation = T.Broadcast(Violation > 0 ? DualNorm * (1 - tolerances.Dual) : double.PositiveInfinity);
        T nearSaturation = T.Broadcast(DualNorm * (1 - (0.1 * tolerances.Relative)));
        T perMultiplier = T.Broadcast(Violation > 0 ? Violation / DualNorm : 0), drift = T.Broadcast(0.1 * tolerances.Relative * Violation);
        for (int i = 0; i < y.Length; i++)
        {
            T member = T.Equal(levels[i], current), r = activity[i], w = weight[i], slack = Tolerances.Slack(relative, unit[i], size[i]);
            T reach = norm == Norm.LInfinity ? violation * perWeight[i] : default, from = lower[i] - reach, to = upper[i] + reach;
            T up = T.Less(default, y[i]), bound = T.Select(up, to, from);
            T clear = T.Less(least * scale[i], T.Abs(y[i])), touches = T.LessOrEqual(T.Abs(bound - r), slack), pinned = clear & touches;
            T unmoved = norm == Norm.LInfinity ? member : member & T.Equal(shift[i], default);
            inexact |= unmoved & clear & ~touches;
            T newLower = T.Select(pinned, bound, from), newUpper = T.Select(pinned, bound, to);
            if (norm == Norm.L2)
            {
                // Euclidean shifts are unique: ξᵢ = V·yᵢ / (wᵢ²‖y/w‖). One without a clear multiplier may be an error, so it
                // only widens its row.
                newLower = T.Select(clear, r, from + T.Min(shift[i], default));
                newUpper = T.Select(clear, r, to + T.Max(shift[i], default));
                T mismatch = T.Abs((w * shift[i]) - (perMultiplier * y[i] * perWeight[i]));
                inexact |= member & ~T.LessOrEqual(mismatch, T.MultiplyAdd(w, slack, drift));
            }
            else if (norm == Norm.L1)
            {
                // A row whose multiplier has reached its weight may move any distance, since the others make up for it.
                T saturated = T.LessOrEqual(saturation * w, T.Abs(y[i]));
                T raised = T.Less(slack, shift[i]), lowered = T.Less(shift[i], -slack), past = raised | lowered | touches;
                T above = raised | (saturated & up), below = lowered | (saturated & ~up);
                inexact |= member & (raised | lowered) & ~T.LessOrEqual(nearSaturation * w, T.Select(raised, y[i], -y[i]));
                newLower = T.Select(below, -infinity, T.Select(above & past, to, newLower));
                newUpper = T.Select(above, infinity, T.Select(below & past, from, newUpper));
            }
            faceLower[i] = T.Select(member, newLower, faceLower[i]);
            faceUpper[i] = T.Select(member, newUpper, faceUpper[i]);
        }
        return !Lanes.Any(inexact);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Accumulate(Norm norm, T sum, T term) =>
        norm == Norm.L2 ? T.MultiplyAdd(term, term, sum) : norm == Norm.L1 ? sum + term : T.Max(sum, term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Norm norm, T sum) =>
        norm == Norm.L2 ? Math.Sqrt(T.Sum(sum)) : norm == Norm.L1 ? T.Sum(sum) : T.Largest(sum);
}
