using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>One double.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lane1(double value) : ILane<Lane1>
{
    private readonly double value = value;

    public static int Width => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator +(Lane1 a, Lane1 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator -(Lane1 a, Lane1 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator *(Lane1 a, Lane1 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator /(Lane1 a, Lane1 b) => new(a.value / b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator -(Lane1 a) => new(-a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator &(Lane1 a, Lane1 b) => new(BitConverter.Int64BitsToDouble(Raw(a) & Raw(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator |(Lane1 a, Lane1 b) => new(BitConverter.Int64BitsToDouble(Raw(a) | Raw(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator ^(Lane1 a, Lane1 b) => new(BitConverter.Int64BitsToDouble(Raw(a) ^ Raw(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 operator ~(Lane1 a) => new(BitConverter.Int64BitsToDouble(~Raw(a)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Broadcast(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 MultiplyAdd(Lane1 a, Lane1 b, Lane1 c) => new(double.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 ProductError(Lane1 a, Lane1 b, Lane1 product) => new(Math.FusedMultiplyAdd(a.value, b.value, -product.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lane1 Gather(double* values, int* indices) => new(values[(uint)indices[0]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Min(Lane1 a, Lane1 b) => new(double.MinNative(a.value, b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Max(Lane1 a, Lane1 b) => new(double.MaxNative(a.value, b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Abs(Lane1 a) => new(Math.Abs(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Sqrt(Lane1 a) => new(Math.Sqrt(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Less(Lane1 a, Lane1 b) => new(Mask(a.value < b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 LessOrEqual(Lane1 a, Lane1 b) => new(Mask(a.value <= b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Equal(Lane1 a, Lane1 b) => new(Mask(a.value == b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane1 Select(Lane1 mask, Lane1 whereSet, Lane1 whereClear) =>
        new(Raw(mask) < 0 ? whereSet.value : whereClear.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lane1 mask) => (uint)(Raw(mask) >>> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lane1 a) => a.value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(Lane1 a) => a.value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Raw(Lane1 a) => BitConverter.DoubleToInt64Bits(a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Mask(bool set) => BitConverter.Int64BitsToDouble(set ? -1L : 0L);
}
