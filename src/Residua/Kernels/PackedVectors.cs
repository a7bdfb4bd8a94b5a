using System.Numerics;
using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// Block vectors of one length stored end to end. Each is the number of its nonzero mask words, each such word after its index,
/// and then its nonzero blocks, so that it costs its nonzeros however long it is.
/// </summary>
internal sealed unsafe class PackedVectors(int capacity)
{
    private const int Block = BlockVector.Block;

    private AlignedArray storage = new(capacity, zeroed: false);

    /// <summary>The number of doubles in use.</summary>
    public int Used { get; private set; }

    /// <summary>The most doubles that a vector of some length takes.</summary>
    public static int LargestSize(int vectorLength) => HeaderSize(BlockVector.MaskWords(vectorLength)) + vectorLength;

    public void Clear() => Used = 0;

    /// <summary>Stores a vector and returns its handle. Storage grows only if the capacity is passed.</summary>
    public int Append<T>(BlockVector vector) where T : unmanaged, ILane<T>
    {
        ulong[] mask = vector.Mask;
        if (Used + LargestSize(vector.Values.Length) > storage.Length)
        {
            var larger = new AlignedArray(2 * (Used + LargestSize(vector.Values.Length)), zeroed: false);
            storage.Span[..Used].CopyTo(larger.Span);
            storage = larger;
        }

        int handle = Used, words = 0;
        ulong* header = (ulong*)(storage.Pointer + handle);
        for (int word = 0; word < mask.Length; word++)
        {
            if (mask[word] != 0)
            {
                header[(2 * words) + 1] = (ulong)word;
                header[(2 * words++) + 2] = mask[word];
            }
        }
        header[0] = (ulong)words;

        T* next = (T*)(header + HeaderSize(words));
        double* values = vector.Values.Pointer;
        for (ulong* pair = header + 1; pair < header + (2 * words); pair += 2)
        {
            for (ulong bits = pair[1]; bits != 0; bits &= bits - 1)
            {
                T* block = (T*)(values + BlockVector.FirstIndex((int)pair[0], bits));
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    *next++ = block[lane];
                }
            }
        }
        Used = (int)((double*)next - storage.Pointer);
        return handle;
    }

    /// <summary>The inner product of the vector with this handle and another.</summary>
    public double Dot<T>(int handle, BlockVector other) where T : unmanaged, ILane<T>
    {
        ulong* header = (ulong*)(storage.Pointer + handle);
        T* next = (T*)(header + HeaderSize((int)header[0]));
        T sum = default;
        for (ulong* pair = header + 1, end = header + (2 * header[0]); pair < end; pair += 2)
        {
            for (ulong bits = pair[1]; bits != 0; bits &= bits - 1)
            {
                T* block = (T*)(other.Values.Pointer + BlockVector.FirstIndex((int)pair[0], bits));
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    sum = T.MultiplyAdd(*next++, block[lane], sum);
                }
            }
        }
        return T.Sum(sum);
    }

    /// <summary>target += factor·(the vector with this handle).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo<T>(int handle, double factor, BlockVector target) where T : unmanaged, ILane<T>
    {
        ulong* header = (ulong*)(storage.Pointer + handle);
        T* next = (T*)(header + HeaderSize((int)header[0]));
        ulong[] mask = target.Mask;
        T scale = T.Broadcast(factor);
        for (ulong* pair = header + 1, end = header + (2 * header[0]); pair < end; pair += 2)
        {
            double* values = target.Values.Pointer + (pair[0] * 64 * Block);
            mask[pair[0]] |= pair[1];
            for (ulong bits = pair[1]; bits != 0; bits &= bits - 1)
            {
                T* block = (T*)(values + (BitOperations.TrailingZeroCount(bits) * (nint)Block));
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    block[lane] = T.MultiplyAdd(scale, *next++, block[lane]);
                }
            }
        }
    }

    private static int HeaderSize(int words) => Lanes.Pad((2 * words) + 1);
}
