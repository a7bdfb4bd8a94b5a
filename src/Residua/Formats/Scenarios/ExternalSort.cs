using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Residua.Formats.Scenarios;

/// <summary>
/// Sorts any number of items in bounded memory: sorted chunks go to a temporary file, and are merged as they are read.
/// </summary>
internal sealed class ExternalSort<T>(int chunkSize) : IDisposable
    where T : unmanaged, IComparable<T>
{
    private const int ItemsPerRead = 256;

    private readonly List<T> chunk = [];
    private readonly List<long> chunkEnds = [];
    private FileStream? spool;

    public void Add(T item)
    {
        chunk.Add(item);
        if (chunk.Count == chunkSize)
        {
            chunk.Sort();
            spool ??= Spool.Create();
            spool.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(chunk)));
            chunkEnds.Add(spool.Position);
            chunk.Clear();
        }
    }

    /// <summary>Every item, in rising order.</summary>
    public IEnumerable<T> Sorted()
    {
        chunk.Sort();
        var heads = new PriorityQueue<IEnumerator<T>, T>();
        foreach (IEnumerable<T> part in chunkEnds.Select((end, k) => ReadChunk(k == 0 ? 0 : chunkEnds[k - 1], end)).Append(chunk))
        {
            Requeue(heads, part.GetEnumerator());
        }
        while (heads.TryDequeue(out IEnumerator<T>? part, out T least))
        {
            yield return least;
            Requeue(heads, part);
        }
    }

    public void Dispose() => spool?.Dispose();

    private static void Requeue(PriorityQueue<IEnumerator<T>, T> heads, IEnumerator<T> part)
    {
        if (part.MoveNext())
        {
            heads.Enqueue(part, part.Current);
        }
    }

    private IEnumerable<T> ReadChunk(long position, long end)
    {
        var items = new T[ItemsPerRead];
        while (position < end)
        {
            int count = (int)Math.Min(items.Length, (end - position) / Unsafe.SizeOf<T>());
            spool!.Position = position;
            spool.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan(0, count)));
            position = spool.Position;
            for (int k = 0; k < count; k++)
            {
                yield return items[k];
            }
        }
    }
}
