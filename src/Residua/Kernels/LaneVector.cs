using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// An <see cref="AlignedArray"/> of lanes for the inner loops of an iterative method: only a debug build checks an index.
/// It lives as long as the object that holds it in a field.
/// </summary>
internal readonly unsafe struct LaneVector<T> where T : unmanaged, ILane<T>
{
    private readonly double[] storage;
    private readonly T* first;

    public LaneVector(int length)
    {
        var memory = new AlignedArray(checked(length * T.Width));
        storage = memory.Owner;
        first = (T*)memory.Pointer;
        Length = length;
    }

    private LaneVector(double[] storage, T* first, int length)
    {
        this.storage = storage;
        this.first = first;
        Length = length;
    }

    public int Length { get; }

    public Span<double> Doubles => new(first, Length * T.Width);

    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((nuint)index < (nuint)Length);
            return ref first[index];
        }
    }

    /// <summary>The same doubles in lanes of another width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVector<TOther> As<TOther>() where TOther : unmanaged, ILane<TOther> =>
        new(storage, (TOther*)first, Length * T.Width / TOther.Width);

    /// <summary>Sets one lane of the first elements.</summary>
    public void Load(int lane, ReadOnlySpan<double> values)
    {
        Span<double> all = Doubles[..(values.Length * T.Width)];
        for (int i = 0; i < values.Length; i++)
        {
            all[(i * T.Width) + lane] = values[i];
        }
    }

    /// <summary>Reads one lane of the first elements. A negative zero becomes zero.</summary>
    public void Store(int lane, Span<double> values)
    {
        Span<double> all = Doubles[..(values.Length * T.Width)];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = all[(i * T.Width) + lane] + 0.0;
        }
    }

    public void Clear(int lane)
    {
        Span<double> all = Doubles;
        for (int i = lane; i < all.Length; i += T.Width)
        {
            all[i] = 0;
        }
    }
}
