using Residua.Kernels;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>
/// The memory of L-BFGS: the last steps s and changes of gradient y, newest first. All slots write a pair at every iteration,
/// and a mask says for which of them it counts, so that a slot sees its own pairs in their own order whatever the others keep.
/// </summary>
internal sealed class CurvaturePairs<T, TCell>
    where T : unmanaged, ILane<T>
    where TCell : unmanaged, ILane<TCell>
{
    private readonly Pair[] pairs;

    /// <summary>No pair from this one on counts for any slot.</summary>
    private int count;

    public CurvaturePairs(int capacity, int length) =>
        pairs = [.. Enumerable.Range(0, capacity)
            .Select(_ => new Pair(Layout<T, TCell>.Vector(length), Layout<T, TCell>.Vector(length)))];

    /// <summary>
    /// Makes room for a new pair, for the caller to fill. It takes the storage last freed, which is still in the cache.
    /// </summary>
    /// <param name="counts">The slots for which the new pair counts.</param>
    /// <param name="depth">How many pairs each slot keeps; at most the capacity.</param>
    public (LaneVector<T> Step, LaneVector<T> Change) Push(T counts, T depth)
    {
        int kept = 0;
        for (int age = 0; age < count; age++)
        {
            pairs[age].Counts &= depth > age + 1;
            kept = Lanes.Any(pairs[age].Counts) ? age + 1 : kept;
        }
        Pair fresh = pairs[kept];
        Array.Copy(pairs, 0, pairs, 1, kept);
        (pairs[0], fresh.Counts, count) = (fresh, counts, kept + 1);
        return (fresh.Step, fresh.Change);
    }

    public void Forget(T mask)
    {
        foreach (Pair pair in pairs.AsSpan(0, count))
        {
            pair.Counts &= ~mask;
        }
    }

    /// <summary>
    /// Multiplies q by the estimate of the inverse Hessian of the free columns, by the two-loop recursion on the pairs cut down
    /// to those columns. The metric is zero at the other columns, and so must q be.
    /// </summary>
    public void Apply(LaneVector<T> q, LaneVector<T> metric)
    {
        T scale = T.Broadcast(1), scaled = default;
        foreach (Pair pair in pairs.AsSpan(0, count))
        {
            (T along, T curvature, T squares) = Products(pair.Step, pair.Change, q, metric);
            pair.Used = pair.Counts & (curvature > 1e-12 * squares) & (squares > 0);
            pair.Curvature = curvature;
            pair.Share = along / curvature;
            scale = T.Select(pair.Used & ~scaled, curvature / squares, scale);
            scaled |= pair.Used;
            AddFree(-pair.Share, pair.Used, pair.Change, metric, q);
        }

        for (nint j = 0; j < q.Length; j++)
        {
            q[j] *= scale * metric[j];
        }
        for (int age = count - 1; age >= 0; age--)
        {
            Pair pair = pairs[age];
            AddFree(pair.Share - (Dot(pair.Change, q) / pair.Curvature), pair.Used, pair.Step, metric, q);
        }
    }

    private static (T Along, T Curvature, T Squares) Products(
        LaneVector<T> s, LaneVector<T> y, LaneVector<T> q, LaneVector<T> metric)
    {
        T along = default, curvature = default, squares = default;
        for (nint j = 0; j < q.Length; j++)
        {
            along = T.MultiplyAdd(s[j], q[j], along);
            curvature = T.MultiplyAdd(s[j] & (metric[j] > 0), y[j], curvature);
            squares = T.MultiplyAdd(metric[j] * y[j], y[j], squares);
        }
        return (Layout<T, TCell>.Total(along), Layout<T, TCell>.Total(curvature), Layout<T, TCell>.Total(squares));
    }

    private static T Dot(LaneVector<T> a, LaneVector<T> b)
    {
        T sum = default;
        for (nint j = 0; j < a.Length; j++)
        {
            sum = T.MultiplyAdd(a[j], b[j], sum);
        }
        return Layout<T, TCell>.Total(sum);
    }

    // The mask is applied to the product, since a pair that does not count may hold anything.
    private static void AddFree(T factor, T mask, LaneVector<T> term, LaneVector<T> metric, LaneVector<T> sum)
    {
        for (nint j = 0; j < sum.Length; j++)
        {
            sum[j] += (factor * term[j]) & mask & (metric[j] > 0);
        }
    }

    private sealed class Pair(LaneVector<T> step, LaneVector<T> change)
    {
        public T Counts, Used, Curvature, Share;

        public LaneVector<T> Step { get; } = step;

        public LaneVector<T> Change { get; } = change;
    }
}
