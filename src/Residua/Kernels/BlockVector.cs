using System.Numerics;
using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>
/// A dense vector that knows which of its blocks of eight doubles may be nonzero. Kernels visit only those, a whole block
/// at a time, so one code path is quick on a dense vector and on one with a handful of entries.
/// </summary>
internal sealed unsafe class BlockVector(AlignedArray storage)
{
    public const int Block = Lanes.MaxWidth;

    public BlockVector(int length)
        : this(new AlignedArray(length))
    {
    }

    public AlignedArray Values { get; } = storage;

    /// <summary>Bit b of word w stands for block 64w + b. A block whose bit is clear is all zero.</summary>
    public ulong[] Mask { get; } = new ulong[MaskWords(storage.Length)];

    public int BlockCount
    {
        get
        {
            int count = 0;
            foreach (ulong word in Mask)
            {
                count += BitOperations.PopCount(word);
            }
            return count;
        }
    }

    public double this[int index]
    {
        get => Values[index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Values[index] = value;
            Mask[index >> 9] |= 1UL << (index >> 3);
        }
    }

    public static int MaskWords(int length) => ((length / Block) + 63) / 64;

    /// <summary>The first index of the lowest block of a mask word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint FirstIndex(int word, ulong bits) => (((nint)word * 64) + (nint)ulong.TrailingZeroCount(bits)) * Block;

    public static void MarkAll(ulong[] mask, int length)
    {
        mask.AsSpan().Fill(ulong.MaxValue);
        if (length / Block % 64 is not 0 and int rest)
        {
            mask[^1] = (1UL << rest) - 1;
        }
    }

    public void CopyFrom(AlignedArray dense)
    {
        dense.Span.CopyTo(Values.Span);
        MarkAll(Mask, Values.Length);
    }

    public void Clear<T>() where T : unmanaged, ILane<T>
    {
        double* values = Values.Pointer;
        ulong[] mask = Mask;
        for (int word = 0; word < mask.Length; word++)
        {
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                T* block = (T*)(values + FirstIndex(word, bits));
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    block[lane] = default;
                }
            }
            mask[word] = 0;
        }
    }

    /// <summary>Zeroes the entries up to <paramref name="noise"/> and forgets emptied blocks.</summary>
    /// <returns>The sums of squares of the entries of the same kind (0 or 1) as entry <paramref name="own"/>, and of the rest.</returns>
    public (double Same, double Other) Clean<T>(double noise, AlignedArray kinds, int own) where T : unmanaged, ILane<T>
    {
        double* values = Values.Pointer, kind = kinds.Pointer;
        ulong[] mask = Mask;
        T floor = T.Broadcast(noise), zeros = default, ones = default;
        for (int word = 0; word < mask.Length; word++)
        {
            ulong kept = 0;
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                nint first = FirstIndex(word, bits);
                T* block = (T*)(values + first), isOne = (T*)(kind + first);
                uint live = 0;
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    T large = T.Less(floor, T.Abs(block[lane])), value = T.Select(large, block[lane], default);
                    block[lane] = value;
                    T one = value * isOne[lane];
                    ones = T.MultiplyAdd(one, value, ones);
                    zeros = T.MultiplyAdd(value - one, value, zeros);
                    live |= T.Bits(large);
                }
                kept |= (live != 0 ? 1UL : 0UL) << BitOperations.TrailingZeroCount(bits);
            }
            mask[word] = kept;
        }
        return kinds[own] == 0 ? (T.Sum(zeros), T.Sum(ones)) : (T.Sum(ones), T.Sum(zeros));
    }

    /// <summary>target += factor·this, marking the blocks touched.</summary>
    public void AddTo<T>(double factor, AlignedArray target, ulong[] touched) where T : unmanaged, ILane<T>
    {
        double* values = Values.Pointer, sums = target.Pointer;
        ulong[] mask = Mask;
        T scale = T.Broadcast(factor);
        for (int word = 0; word < mask.Length; word++)
        {
            touched[word] |= mask[word];
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                nint first = FirstIndex(word, bits);
                T* block = (T*)(values + first), sum = (T*)(sums + first);
                for (int lane = 0; lane < Block / T.Width; lane++)
                {
                    sum[lane] = T.MultiplyAdd(scale, block[lane], sum[lane]);
                }
            }
        }
    }

    /// <summary>target[places[i]] = this[i], for every nonzero.</summary>
    public void Scatter(ReadOnlySpan<int> places, Span<double> target)
    {
        foreach (int i in this)
        {
            target[places[i]] = Values[i];
        }
    }

    /// <summary>Lists the indices of the nonzeros.</summary>
    public Nonzeros GetEnumerator() => new(this);

    public struct Nonzeros(BlockVector vector)
    {
        private int word = -1, end;
        private ulong bits;

        public int Current { get; private set; } = -1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (true)
            {
                while (++Current < end)
                {
                    if (vector.Values.Pointer[Current] != 0)
                    {
                        return true;
                    }
                }
                for (; bits == 0; bits = vector.Mask[word])
                {
                    if (++word == vector.Mask.Length)
                    {
                        return false;
                    }
                }
                end = (int)FirstIndex(word, bits) + Block;
                (Current, bits) = (end - Block - 1, bits & (bits - 1));
            }
        }
    }
}
