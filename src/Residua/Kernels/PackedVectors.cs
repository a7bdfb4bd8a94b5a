using System.Numerics;
using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>Block vectors of one length stored end to end, each as its mask followed by its nonzero blocks.</summary>
internal sealed unsafe class PackedVectors(int vectorLength, int capacity)
{
    private const int Block = BlockVector.Block;

    private readonly int header = Lanes.Pad(BlockVector.MaskWords(vectorLength));
    private AlignedArray storage = new(capacity, zeroed: false);

    /// <summary>The number of doubles in use.</summary>
    public int Used { get; private set; }

    /// <summary>The most doubles that a vector of some length takes.</summary>
    public static int LargestSize(int vectorLength) => Lanes.Pad(BlockVector.MaskWords(vectorLength)) + vectorLength;

    public void Clear() => Used = 0;

    /// <summary>Stores a vector and returns its handle. Storage grows only if the capacity is passed.</summary>
    public int Append<T>(BlockVector vector) where T : unmanaged, ILane<T>
    {
        ulong[] mask = vector.Mask;
        int size = header;
        foreach (ulong word in mask)
        {
            size += Block * BitOperations.PopCount(word);
        }
        if (Used + size > storage.Length)
        {
            var larger = new AlignedArray(2 * (Used + size), zeroed: false);
            storage.Span[..Used].CopyTo(larger.Span);
            storage = larger;
        }

        int handle = Used;
        ulong* storedMask = (ulong*)(storage.Pointer + handle);
        T* next = (T*)(storage.Pointer + handle + header);
        double* values = vector.Values.Pointer;
        for (int word = 0; word < mask.Length; word++)
        {
            storedMask[word] = mask[word];
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                T* block = (T*)(values + BlockVector.FirstIndex(word, bits));
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    *next++ = block[lane];
                }
            }
        }
        Used += size;
        return handle;
    }

    /// <summary>target += factor·(the vector with this handle).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo<T>(int handle, double factor, BlockVector target) where T : unmanaged, ILane<T>
    {
        ulong* storedMask = (ulong*)(storage.Pointer + handle);
        T* next = (T*)(storage.Pointer + handle + header);
        double* values = target.Values.Pointer;
        ulong[] mask = target.Mask;
        T scale = T.Broadcast(factor);
        for (int word = 0; word < mask.Length; word++)
        {
            ulong bits = storedMask[word];
            mask[word] |= bits;
            for (; bits != 0; bits &= bits - 1)
            {
                T* block = (T*)(values + BlockVector.FirstIndex(word, bits));
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    block[lane] = T.MultiplyAdd(scale, *next++, block[lane]);
                }
            }
        }
    }
}
