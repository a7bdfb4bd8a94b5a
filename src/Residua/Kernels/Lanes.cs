using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Residua.Kernels;

/// <summary>Builds something that is generic over the lane type, once the width is known.</summary>
internal interface ILaneFactory<out TResult>
{
    TResult Create<T>() where T : unmanaged, ILane<T>;
}

/// <summary>Chooses a lane type at run time, and views arrays of doubles through it.</summary>
internal static class Lanes
{
    /// <summary>The widest lane type. Arrays are padded to a multiple of it, so that no kernel needs a tail loop.</summary>
    public const int MaxWidth = 8;

    /// <summary>
    /// The widest lane type that this processor runs in hardware. The runtime denies <see cref="Vector512"/> on processors that
    /// lower their clock for it, but still compiles it, and these kernels gain more than the clock loses.
    /// </summary>
    public static int Widest =>
        Avx512DQ.IsSupported ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    public static int Pad(int length) => (length + MaxWidth - 1) & -MaxWidth;

    /// <summary>A padded array that holds <paramref name="value"/> throughout.</summary>
    public static double[] Padded(int length, double value = 0)
    {
        double[] array = new double[Pad(length)];
        array.AsSpan().Fill(value);
        return array;
    }

    public static TResult Create<TResult>(int width, ILaneFactory<TResult> factory) => width switch
    {
        1 => factory.Create<Lane1>(),
        2 => factory.Create<Lane2>(),
        4 => factory.Create<Lane4>(),
        8 => factory.Create<Lane8>(),
        _ => throw new ArgumentOutOfRangeException(nameof(width), width, "A lane holds 1, 2, 4 or 8 doubles."),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Of<T>(Span<double> values) where T : unmanaged, ILane<T> => MemoryMarshal.Cast<double, T>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any<T>(T mask) where T : unmanaged, ILane<T> => T.Bits(mask) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T IsFinite<T>(T value) where T : unmanaged, ILane<T> => T.Less(T.Abs(value), T.Broadcast(double.PositiveInfinity));

    /// <summary>Adds a·b to a sum, and what rounding takes from the product and the sum to its error.</summary>
    /// <returns>The rounded product.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddProduct<T>(T a, T b, ref T sum, ref T error) where T : unmanaged, ILane<T>
    {
        T product = a * b, total = sum + product, part = total - sum;
        error += T.ProductError(a, b, product) + ((sum - (total - part)) + (product - part));
        sum = total;
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Clamp<T>(T value, T lower, T upper) where T : unmanaged, ILane<T> => T.Min(T.Max(value, lower), upper);
}
