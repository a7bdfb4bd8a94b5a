using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>
/// Finds where the slope along the direction vanishes, by Newton's method within a bracket. With linear rows the slope is
/// piecewise linear, so the result is exact, and L-BFGS then acts on each piece as conjugate gradients do.
/// </summary>
internal static class LineSearch
{
    private const int MostTrials = 40;
    private const double Accuracy = 1e-3;

    /// <param name="function">Aimed along the direction.</param>
    /// <param name="searching">The slots that take part; the others get zero.</param>
    /// <param name="firstSlope">The slope at zero, which is negative.</param>
    /// <param name="longest">The length at which a bound stops the step.</param>
    /// <param name="bySecants">Whether the function's second derivative is incomplete, as it is with callbacks.</param>
    /// <returns>The length, and the slots where the slope jumps past zero instead of vanishing.</returns>
    public static (T Length, T Jumped) Run<T, TCell>(
        PenaltyFunction<T, TCell> function, T searching, T firstSlope, T longest, bool bySecants)
        where T : unmanaged, ILane<T>
        where TCell : unmanaged, ILane<TCell>
    {
        T flat = -Accuracy * firstSlope, below = default, above = Infinity<T>(), previous = default, previousSlope = firstSlope;
        T length = searching & T.Min(T.Broadcast(1), longest);
        for (int trial = 0; trial < MostTrials && Any(searching); trial++)
        {
            (T slope, T curvature) = function.Derivatives(length);
            T falling = (slope < 0) & IsFinite(slope);
            searching &= ~((T.Abs(slope) <= flat) | (falling & (length >= longest)));
            Set(falling, ref below, length);
            Set(~falling, ref above, length);

            T next = length - (slope / (bySecants ? (slope - previousSlope) / (length - previous) : curvature));
            T open = T.Equal(above, Infinity<T>()), far = 100 * length;
            T trusted = (next > below) & (next < T.Select(open, far, above));
            T middle = T.Select(below > 0, T.Sqrt(below * above), 0.1 * above);
            next = T.Select(trial % 5 == 4 ? default : trusted, next, T.Select(open, far, middle));
            (previous, previousSlope) = (length, slope);
            Set(searching, ref length, T.Min(next, longest));
        }
        return (T.Select(searching, below, length), searching);
    }
}
