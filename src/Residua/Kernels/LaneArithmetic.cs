using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>Lets a formula on lanes read like one on numbers. A comparison yields a mask, and a constant fills every lane.</summary>
internal static class LaneArithmetic
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    extension<T>(T) where T : unmanaged, ILane<T>
    {
        [MethodImpl(Inline)]
        public static T operator +(T a, double b) => a + T.Broadcast(b);

        [MethodImpl(Inline)]
        public static T operator -(double a, T b) => T.Broadcast(a) - b;

        [MethodImpl(Inline)]
        public static T operator *(double a, T b) => T.Broadcast(a) * b;

        [MethodImpl(Inline)]
        public static T operator /(double a, T b) => T.Broadcast(a) / b;

        [MethodImpl(Inline)]
        public static T operator <(T a, T b) => T.Less(a, b);

        [MethodImpl(Inline)]
        public static T operator >(T a, T b) => T.Less(b, a);

        [MethodImpl(Inline)]
        public static T operator <=(T a, T b) => T.LessOrEqual(a, b);

        [MethodImpl(Inline)]
        public static T operator >=(T a, T b) => T.LessOrEqual(b, a);

        [MethodImpl(Inline)]
        public static T operator <(T a, double b) => T.Less(a, T.Broadcast(b));

        [MethodImpl(Inline)]
        public static T operator >(T a, double b) => T.Less(T.Broadcast(b), a);

        [MethodImpl(Inline)]
        public static T operator <=(T a, double b) => T.LessOrEqual(a, T.Broadcast(b));

        [MethodImpl(Inline)]
        public static T operator >=(T a, double b) => T.LessOrEqual(T.Broadcast(b), a);
    }

    [MethodImpl(Inline)]
    public static T Infinity<T>() where T : unmanaged, ILane<T> => T.Broadcast(double.PositiveInfinity);

    /// <summary>The mask that is set in every lane, or in none.</summary>
    [MethodImpl(Inline)]
    public static T Everywhere<T>(bool set) where T : unmanaged, ILane<T> => set ? ~default(T) : default;

    [MethodImpl(Inline)]
    public static T Min<T>(T a, double b) where T : unmanaged, ILane<T> => T.Min(a, T.Broadcast(b));

    [MethodImpl(Inline)]
    public static T Max<T>(T a, double b) where T : unmanaged, ILane<T> => T.Max(a, T.Broadcast(b));

    [MethodImpl(Inline)]
    public static T Clamp<T>(T value, double lower, double upper) where T : unmanaged, ILane<T> => Min(Max(value, lower), upper);

    [MethodImpl(Inline)]
    public static T Equal<T>(T a, double b) where T : unmanaged, ILane<T> => T.Equal(a, T.Broadcast(b));

    [MethodImpl(Inline)]
    public static T IsFinite<T>(T a) where T : unmanaged, ILane<T> => Lanes.IsFinite(a);

    [MethodImpl(Inline)]
    public static T Clamp<T>(T value, T lower, T upper) where T : unmanaged, ILane<T> => Lanes.Clamp(value, lower, upper);

    [MethodImpl(Inline)]
    public static bool Any<T>(T mask) where T : unmanaged, ILane<T> => Lanes.Any(mask);

    /// <summary>Changes a value in the lanes of a mask.</summary>
    [MethodImpl(Inline)]
    public static void Set<T>(T mask, ref T target, T value) where T : unmanaged, ILane<T> => target = T.Select(mask, value, target);

    /// <summary>One lane of a value.</summary>
    [MethodImpl(Inline)]
    public static ref double Lane<T>(this ref T value, int lane) where T : unmanaged, ILane<T> =>
        ref Unsafe.Add(ref Unsafe.As<T, double>(ref value), lane & (T.Width - 1));
}
