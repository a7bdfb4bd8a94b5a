using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>Products with a symmetric matrix that is stored as its diagonal and one strict triangle in compressed columns.</summary>
internal static unsafe class SymmetricKernels
{
    /// <summary>result = Kx.</summary>
    public static void Multiply(int[] starts, int[] indices, double[] values, double[] diagonal, double[] x, double[] result) =>
        Multiply<Signed>(starts, indices, values, diagonal, x, result);

    /// <summary>result = |K||x|.</summary>
    public static void MultiplySizes(int[] starts, int[] indices, double[] values, double[] diagonal, double[] x, double[] result) =>
        Multiply<Absolute>(starts, indices, values, diagonal, x, result);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply<TMode>(int[] starts, int[] indices, double[] values, double[] diagonal, double[] x, double[] result)
        where TMode : struct
    {
        int size = starts.Length - 1;
        for (int j = 0; j < size; j++)
        {
            result[j] = Term<TMode>(diagonal[j], x[j]);
        }
        fixed (int* start = starts, index = indices)
        fixed (double* value = values, factors = x, sums = result)
        {
            for (nint j = 0; j < size; j++)
            {
                double factor = factors[j], even = 0, odd = 0;
                nint p = start[j], last = start[j + 1] - 1;
                for (; p < last; p += 2)
                {
                    nint first = index[p], second = index[p + 1];
                    double a = value[p], b = value[p + 1];
                    even += Term<TMode>(a, factors[first]);
                    odd += Term<TMode>(b, factors[second]);
                    sums[first] += Term<TMode>(a, factor);
                    sums[second] += Term<TMode>(b, factor);
                }
                if (p == last)
                {
                    even += Term<TMode>(value[p], factors[index[p]]);
                    sums[index[p]] += Term<TMode>(value[p], factor);
                }
                sums[j] += even + odd;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Term<TMode>(double a, double b) => typeof(TMode) == typeof(Absolute) ? Math.Abs(a * b) : a * b;

    private struct Signed;

    private struct Absolute;
}
