using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// Products with one symmetric matrix in each lane, stored as its diagonal and its strict lower triangle in compressed columns.
/// They visit the listed nodes only, which rise; x must be zero on the rest. An infinite diagonal entry counts as zero.
/// </summary>
internal static unsafe class SymmetricKernels
{
    /// <summary>result = Kx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply<T>(
        ReadOnlySpan<int> nodes, int[] starts, int[] indices, LaneVector<T> values, LaneVector<T> diagonal, LaneVector<T> x,
        LaneVector<T> result) where T : unmanaged, ILane<T>
    {
        fixed (int* start = starts, index = indices)
        {
            for (int k = nodes.Length - 1; k >= 0; k--)
            {
                nint j = nodes[k];
                T factor = x[j], sum = (diagonal[j] & Lanes.IsFinite(diagonal[j])) * factor;
                for (nint p = start[j + 1] - 1, first = start[j]; p >= first; p--)
                {
                    nint i = index[p];
                    sum = T.MultiplyAdd(values[p], x[i], sum);
                    result[i] = T.MultiplyAdd(values[p], factor, result[i]);
                }
                result[j] = sum;
            }
        }
    }

    /// <summary>Kx, as a result and what rounding took from it, and sizes = |K||x|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyFinely<T>(
        ReadOnlySpan<int> nodes, int[] starts, int[] indices, LaneVector<T> values, LaneVector<T> diagonal, LaneVector<T> x,
        LaneVector<T> result, LaneVector<T> errors, LaneVector<T> sizes) where T : unmanaged, ILane<T>
    {
        fixed (int* start = starts, index = indices)
        {
            for (int k = nodes.Length - 1; k >= 0; k--)
            {
                nint j = nodes[k];
                T factor = x[j], sum = default, error = default, size = T.Abs(Lanes.AddProduct(diagonal[j], factor, ref sum, ref error));
                for (nint p = start[j + 1] - 1, first = start[j]; p >= first; p--)
                {
                    nint i = index[p];
                    size += T.Abs(Lanes.AddProduct(values[p], x[i], ref sum, ref error));
                    sizes[i] += T.Abs(Lanes.AddProduct(values[p], factor, ref result[i], ref errors[i]));
                }
                result[j] = sum;
                errors[j] = error;
                sizes[j] = size;
            }
        }
    }
}
