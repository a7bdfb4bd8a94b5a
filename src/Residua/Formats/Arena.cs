using System.Buffers;

namespace Residua.Formats;

/// <summary>
/// A growing array that is cleared and used again. Unlike <see cref="ArrayBufferWriter{T}"/>, it lets another thread read a
/// finished <see cref="Slice"/> while its owner appends.
/// </summary>
internal sealed class Arena<T> : IBufferWriter<T>
{
    private T[] items = [];

    public int Count { get; private set; }

    public int Capacity => items.Length;

    public ReadOnlySpan<T> Written => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    public ReadOnlySpan<T> Slice(Range range) => items.AsSpan(range);

    public void Clear() => Count = 0;

    public void Add(T item)
    {
        Reserve(1);
        items[Count++] = item;
    }

    public void Add(ReadOnlySpan<T> more)
    {
        more.CopyTo(GetSpan(more.Length));
        Count += more.Length;
    }

    public void Advance(int count) => Count += count;

    public Span<T> GetSpan(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return items.AsSpan(Count);
    }

    public Memory<T> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return items.AsMemory(Count);
    }

    private void Reserve(int room)
    {
        if (items.Length - Count < Math.Max(room, 1))
        {
            Array.Resize(ref items, Math.Max(checked(Count + room + 64), 2 * items.Length));
        }
    }
}
