using System.Numerics;
using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// A padded vector of sums that keep what rounding takes from them, and so are as accurate as sums in twice the precision.
/// Each also has its <em>size</em>: the sum of its absolute terms.
/// </summary>
internal sealed unsafe class CompensatedSums(int length)
{
    /// <summary>Each sum as plain arithmetic gives it.</summary>
    public double[] Values { get; } = Lanes.Padded(length);

    /// <summary>What must be added to each value to undo its round-off.</summary>
    public double[] Errors { get; } = Lanes.Padded(length);

    public double[] Sizes { get; } = Lanes.Padded(length);

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[index] + Errors[index];
    }

    public void Clear()
    {
        Array.Clear(Values);
        Array.Clear(Errors);
        Array.Clear(Sizes);
    }

    /// <summary>Starts each sum with one term.</summary>
    public void Start<T>(double[] terms) where T : unmanaged, ILane<T>
    {
        Span<T> values = Lanes.Of<T>(Values), errors = Lanes.Of<T>(Errors), sizes = Lanes.Of<T>(Sizes), first = Lanes.Of<T>(terms);
        for (int i = 0; i < values.Length; i++)
        {
            (values[i], errors[i], sizes[i]) = (first[i], default, T.Abs(first[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double a, double b) =>
        Sizes[index] += Math.Abs(AddProduct(a, b, ref Values[index], ref Errors[index]));

    public void Add(int index, double a, double b, double c)
    {
        double product = a * b;
        Add(index, product, c);
        Errors[index] += Math.FusedMultiplyAdd(a, b, -product) * c;
    }

    /// <summary>Adds the inner product of two padded arrays to one of the sums.</summary>
    public void AddDot<T>(int index, double[] a, double[] b) where T : unmanaged, ILane<T>
    {
        Span<T> left = Lanes.Of<T>(a), right = Lanes.Of<T>(b)[..left.Length];
        T sum = default, error = default, size = default;
        for (int i = 0; i < left.Length; i++)
        {
            size += T.Abs(Lanes.AddProduct(left[i], right[i], ref sum, ref error));
        }
        T parts = sum;
        for (int lane = 0; lane < T.Width; lane++)
        {
            AddProduct(((double*)&parts)[lane], 1, ref Values[index], ref Errors[index]);
        }
        Errors[index] += T.Sum(error);
        Sizes[index] += T.Sum(size);
    }

    /// <summary>Adds Ax, for A in compressed columns. Columns where the padded x is zero cost nothing.</summary>
    public void AddByColumns<T>(int[] starts, int[] indices, double[] entries, double[] x) where T : unmanaged, ILane<T>
    {
        int columns = starts.Length - 1;
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, Lanes.Pad(columns));
        fixed (int* start = starts, index = indices)
        fixed (double* entry = entries, factors = x, values = Values, errors = Errors, sizes = Sizes)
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
                        sizes[i] += Math.Abs(AddProduct(entry[p], factor, ref values[i], ref errors[i]));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Adds Ax, for A in slices of <see cref="Lanes.MaxWidth"/> rows: entry k of each row of a slice lies side by side, and short
    /// rows are filled up with zeros. The terms come in the same order as by columns, so the bits are the same.
    /// </summary>
    public void AddBySlices<T>(int[] starts, int[] indices, double[] entries, double[] x) where T : unmanaged, ILane<T>
    {
        fixed (int* index = indices)
        fixed (double* entry = entries, factors = x, values = Values, errors = Errors, sizes = Sizes)
        {
            for (int i = 0; i < (starts.Length - 1) * Lanes.MaxWidth; i += T.Width)
            {
                T sum = *(T*)(values + i), error = *(T*)(errors + i), size = *(T*)(sizes + i);
                int slice = i / Lanes.MaxWidth;
                for (nint p = starts[slice] + (i % Lanes.MaxWidth), end = starts[slice + 1]; p < end; p += Lanes.MaxWidth)
                {
                    size += T.Abs(Lanes.AddProduct(*(T*)(entry + p), T.Gather(factors, index + p), ref sum, ref error));
                }
                *(T*)(values + i) = sum;
                *(T*)(errors + i) = error;
                *(T*)(sizes + i) = size;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AddProduct(double a, double b, ref double sum, ref double error)
    {
        double product = a * b, total = sum + product, part = total - sum;
        error += Math.FusedMultiplyAdd(a, b, -product) + ((sum - (total - part)) + (product - part));
        sum = total;
        return product;
    }
}
