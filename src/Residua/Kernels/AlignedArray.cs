using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// Doubles that start on a cache line, so that no vector load straddles two. A copy of the struct is a view of the same memory.
/// </summary>
internal readonly unsafe struct AlignedArray
{
    private const int CacheLine = 64;

    /// <param name="length">The number of doubles.</param>
    /// <param name="zeroed">False leaves the pages untouched, so a large reserve costs nothing until it is used.</param>
    public AlignedArray(int length, bool zeroed = true)
    {
        int reserve = length + (CacheLine / sizeof(double));
        Owner = zeroed ? GC.AllocateArray<double>(reserve, pinned: true) : GC.AllocateUninitializedArray<double>(reserve, pinned: true);
        Pointer = (double*)(((nint)Unsafe.AsPointer(ref Owner[0]) + CacheLine - 1) & -CacheLine);
        Length = length;
    }

    private AlignedArray(double[] owner, double* pointer, int length)
    {
        Owner = owner;
        Pointer = pointer;
        Length = length;
    }

    /// <summary>Keeps the pinned memory alive.</summary>
    public double[] Owner { get; }

    public int Length { get; }

    public double* Pointer { get; }

    public Span<double> Span => new(Pointer, Length);

    public ref double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }

    public AlignedArray Slice(int start, int length) => new(Owner, Pointer + start, Span.Slice(start, length).Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> As<T>() where T : unmanaged, ILane<T> => new(Pointer, Length / T.Width);
}
