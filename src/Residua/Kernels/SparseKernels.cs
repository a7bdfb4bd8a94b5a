using System.Numerics;

namespace Residua.Kernels;

/// <summary>Products with a matrix in compressed columns. The vector is padded, and columns where it is zero cost nothing.</summary>
internal static unsafe class SparseKernels
{
    /// <summary>result += Ax.</summary>
    public static void AddProduct<T>(int[] starts, int[] indices, double[] values, double[] x, double[] result)
        where T : unmanaged, ILane<T> => Scatter<T, Plain>(starts, indices, values, x, result, result);

    /// <summary>result += Ax and size += |A||x|.</summary>
    public static void AddProductAndSize<T>(int[] starts, int[] indices, double[] values, double[] x, double[] result, double[] size)
        where T : unmanaged, ILane<T> => Scatter<T, Sized>(starts, indices, values, x, result, size);

    private static void Scatter<T, TMode>(int[] starts, int[] indices, double[] values, double[] x, double[] result, double[] size)
        where T : unmanaged, ILane<T>
        where TMode : struct
    {
        int columns = starts.Length - 1;
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, Lanes.Pad(columns));
        fixed (int* start = starts, index = indices)
        fixed (double* value = values, factors = x, sum = result, magnitude = size)
        {
            for (int first = 0; first < columns; first += 64)
            {
                int count = Math.Min(64, columns - first);
                ulong zeros = 0;
                for (int offset = 0; offset < count; offset += T.Width)
                {
                    zeros |= (ulong)T.Bits(T.Equal(*(T*)(factors + first + offset), default)) << offset;
                }
                for (ulong live = ~zeros & (ulong.MaxValue >> (64 - count)); live != 0; live &= live - 1)
                {
                    int j = first + BitOperations.TrailingZeroCount(live);
                    double factor = factors[j];
                    for (nint p = start[j], end = start[j + 1]; p < end; p++)
                    {
                        nint i = index[p];
                        double term = value[p] * factor;
                        sum[i] += term;
                        if (typeof(TMode) == typeof(Sized))
                        {
                            magnitude[i] += Math.Abs(term);
                        }
                    }
                }
            }
        }
    }

    private struct Plain;

    private struct Sized;
}
