using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// How problems lie in lanes of type <typeparamref name="T"/>. A cell holds one element of every problem. Where the cell is
/// the whole lane type, each lane is a problem of its own, called a slot. Where it is <see cref="Lane1"/>, there is one slot,
/// whose elements lie along the lanes. Either way a number that belongs to a problem fills all the lanes of that problem.
/// </summary>
internal static class Layout<T, TCell>
    where T : unmanaged, ILane<T>
    where TCell : unmanaged, ILane<TCell>
{
    public static int Slots => TCell.Width;

    private static bool IsAcross
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(TCell);
    }

    /// <summary>A zero vector with <paramref name="length"/> elements for each slot, and padding.</summary>
    public static LaneVector<T> Vector(int length) => new(Lanes.Pad(length) * TCell.Width / T.Width);

    /// <summary>Completes a sum over the elements of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Total(T partial) => IsAcross ? partial : T.Broadcast(T.Sum(partial));

    /// <summary>Completes a maximum over the elements of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Largest(T partial) => IsAcross ? partial : T.Broadcast(T.Largest(partial));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Spread(TCell cell) => IsAcross ? Unsafe.BitCast<TCell, T>(cell) : T.Broadcast(TCell.Sum(cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TCell Cell(T number) => IsAcross ? Unsafe.BitCast<T, TCell>(number) : Unsafe.As<T, TCell>(ref number);

    /// <summary>Bit i is set where the mask is set for slot i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint SlotsOf(T mask) => T.Bits(mask) & ((1u << Slots) - 1);

    /// <summary>The mask of one slot.</summary>
    public static T Mask(int slot)
    {
        TCell marker = default;
        marker.Lane(slot) = 1;
        return T.Less(default, Spread(marker));
    }
}
