using System.Numerics;

namespace Residua.Kernels;

/// <summary>Values with their ranges, pricing weights and a kind (0 or 1) by which a kernel picks those that concern it.</summary>
internal readonly record struct RangedValues(
    AlignedArray Values, AlignedArray Lower, AlignedArray Upper, AlignedArray Weights, AlignedArray Kinds);

/// <summary>The largest size among the values of one kind, and the farthest that one of them lies outside its range.</summary>
internal readonly record struct Extremes(double Size, double Excess);

/// <summary>The passes of a pivoting method: pricing, the two halves of Harris's ratio test, and the devex update.</summary>
internal static unsafe class PivotKernels
{
    private const int Block = BlockVector.Block;

    /// <summary>
    /// The position of this kind with the largest excess² / weight, or −1. Only suspect blocks are read, and those found
    /// within their ranges stop being suspects.
    /// </summary>
    public static int Price<T>(in RangedValues state, ulong[] suspects, double kind, double tolerance) where T : unmanaged, ILane<T>
    {
        double* values = state.Values.Pointer, lower = state.Lower.Pointer, upper = state.Upper.Pointer;
        double* weights = state.Weights.Pointer, kinds = state.Kinds.Pointer;
        T wanted = T.Broadcast(kind), allowed = T.Broadcast(tolerance), record = T.Broadcast(-1);
        int chosen = -1;
        for (int word = 0; word < suspects.Length; word++)
        {
            ulong still = 0;
            for (ulong bits = suspects[word]; bits != 0; bits &= bits - 1)
            {
                nint first = BlockVector.FirstIndex(word, bits);
                uint any = 0;
                for (int offset = 0; offset < Block; offset += T.Width)
                {
                    nint i = first + offset;
                    T value = *(T*)(values + i), excess = T.Max(*(T*)(lower + i) - value, value - *(T*)(upper + i));
                    uint outside = T.Bits(T.Less(allowed, excess)) & T.Bits(T.Equal(*(T*)(kinds + i), wanted));
                    any |= outside;
                    uint better = outside & T.Bits(T.Less(record * *(T*)(weights + i), excess * excess));
                    for (; better != 0; better &= better - 1)
                    {
                        nint at = i + BitOperations.TrailingZeroCount(better);
                        double amount = double.MaxNative(lower[at] - values[at], values[at] - upper[at]);
                        double score = amount * amount / weights[at];
                        if (chosen < 0 || score > T.Largest(record))
                        {
                            record = T.Broadcast(score);
                            chosen = (int)at;
                        }
                    }
                }
                still |= (any != 0 ? 1UL : 0UL) << BitOperations.TrailingZeroCount(bits);
            }
            suspects[word] = still;
        }
        return chosen;
    }

    /// <summary>The extremes of kinds 0 and 1. The suspects become the blocks in which any value lies outside its range.</summary>
    public static (Extremes Zero, Extremes One) Survey<T>(in RangedValues state, ulong[] suspects) where T : unmanaged, ILane<T>
    {
        double* values = state.Values.Pointer, lower = state.Lower.Pointer, upper = state.Upper.Pointer, kinds = state.Kinds.Pointer;
        T zeroSize = default, oneSize = default, zeroExcess = default, oneExcess = default;
        for (int word = 0, i = 0; word < suspects.Length; word++)
        {
            ulong found = 0;
            for (int end = Math.Min(state.Values.Length, i + (64 * Block)); i < end; i += T.Width)
            {
                T value = *(T*)(values + i), kind = *(T*)(kinds + i), size = T.Abs(value);
                T excess = T.Max(T.Max(*(T*)(lower + i) - value, value - *(T*)(upper + i)), default);
                zeroSize = T.Max(zeroSize, size - (size * kind));
                oneSize = T.Max(oneSize, size * kind);
                zeroExcess = T.Max(zeroExcess, excess - (excess * kind));
                oneExcess = T.Max(oneExcess, excess * kind);
                found |= (T.Bits(T.Less(default, excess)) != 0 ? 1UL : 0UL) << (i >> 3);
            }
            suspects[word] = found;
        }
        return (new(T.Largest(zeroSize), T.Largest(zeroExcess)), new(T.Largest(oneSize), T.Largest(oneExcess)));
    }

    /// <summary>The largest size among the values of kind 0, and of kind 1.</summary>
    public static (double Zero, double One) Largest<T>(AlignedArray values, AlignedArray kinds) where T : unmanaged, ILane<T>
    {
        Span<T> value = values.As<T>(), kind = kinds.As<T>()[..value.Length];
        T zero = default, one = default;
        for (int i = 0; i < value.Length; i++)
        {
            T size = T.Abs(value[i]), ofOne = size * kind[i];
            (zero, one) = (T.Max(zero, size - ofOne), T.Max(one, ofOne));
        }
        return (T.Largest(zero), T.Largest(one));
    }

    /// <summary>Zeroes the values up to the floor of their kind.</summary>
    public static void DropBelow<T>(AlignedArray values, AlignedArray kinds, double zero, double one) where T : unmanaged, ILane<T>
    {
        Span<T> value = values.As<T>(), kind = kinds.As<T>()[..value.Length];
        for (int i = 0; i < value.Length; i++)
        {
            value[i] &= ~T.LessOrEqual(T.Abs(value[i]), T.Select(T.Equal(kind[i], default), T.Broadcast(zero), T.Broadcast(one)));
        }
    }

    /// <summary>targetᵢ = inputᵢ, plus the value at positionᵢ if that is of this kind.</summary>
    public static void Gather(
        AlignedArray values, AlignedArray kinds, double kind, ReadOnlySpan<int> positions, ReadOnlySpan<double> inputs, Span<double> target)
    {
        double* value = values.Pointer, isOne = kinds.Pointer;
        double always = 1 - kind, sign = (2 * kind) - 1;
        positions = positions[..target.Length];
        inputs = inputs[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            nint position = positions[i];
            target[i] = inputs[i] + (value[position] * (always + (sign * isOne[position])));
        }
    }

    /// <summary>target[placesᵢ] = valuesᵢ.</summary>
    public static void Scatter(AlignedArray values, ReadOnlySpan<int> places, Span<double> target)
    {
        double* value = values.Pointer;
        for (int i = 0; i < places.Length; i++)
        {
            target[places[i]] = value[i];
        }
    }

    /// <summary>Lists the positions of this kind that lie outside their ranges, and returns how many there are.</summary>
    public static int ListOutside<T>(in RangedValues state, double kind, double tolerance, int[] positions) where T : unmanaged, ILane<T>
    {
        double* values = state.Values.Pointer, lower = state.Lower.Pointer, upper = state.Upper.Pointer, kinds = state.Kinds.Pointer;
        T wanted = T.Broadcast(kind), allowed = T.Broadcast(tolerance);
        int count = 0;
        for (int i = 0; i < state.Values.Length; i += T.Width)
        {
            T value = *(T*)(values + i), excess = T.Max(*(T*)(lower + i) - value, value - *(T*)(upper + i));
            for (uint bits = T.Bits(T.Less(allowed, excess)) & T.Bits(T.Equal(*(T*)(kinds + i), wanted)); bits != 0; bits &= bits - 1)
            {
                positions[count++] = i + BitOperations.TrailingZeroCount(bits);
            }
        }
        return count;
    }

    /// <summary>The longest step along sign·direction that takes no value of this kind more than the tolerance past its range.</summary>
    public static double LongestStep<T>(in RangedValues state, BlockVector direction, in RatioRule rule) where T : unmanaged, ILane<T>
    {
        double* values = state.Values.Pointer, lower = state.Lower.Pointer, upper = state.Upper.Pointer;
        double* rates = direction.Values.Pointer, kinds = state.Kinds.Pointer;
        ulong[] mask = direction.Mask;
        T wanted = T.Broadcast(rule.Kind), allowed = T.Broadcast(rule.Tolerance), sign = T.Broadcast(rule.Sign);
        T least = T.Broadcast(rule.LeastRate), share = T.Broadcast(rule.Share), steepest = default;
        for (int word = 0; word < mask.Length; word++)
        {
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                nint first = BlockVector.FirstIndex(word, bits);
                for (int offset = 0; offset < Block; offset += T.Width)
                {
                    nint i = first + offset;
                    T rate = sign * *(T*)(rates + i), size = T.Abs(rate), value = *(T*)(values + i);
                    T room = T.Select(T.Less(default, rate), *(T*)(upper + i) - value, value - *(T*)(lower + i));
                    T blocks = T.Less(least, size) & T.Equal(*(T*)(kinds + i), wanted);
                    room = T.Max(room, default) + T.MultiplyAdd(share, T.Abs(value), allowed);

                    // Few entries set a record, so few pay for a division.
                    if (Lanes.Any(blocks & ~T.LessOrEqual(size, steepest * room)))
                    {
                        steepest = T.Max(steepest, blocks & (size / room));
                    }
                }
            }
        }
        return 1 / T.Largest(steepest);
    }

    /// <summary>Lists the positions that reach the end of their range within a step, and returns how many there are.</summary>
    public static int ListBlockers<T>(in RangedValues state, BlockVector direction, in RatioRule rule, double step, int[] positions)
        where T : unmanaged, ILane<T>
    {
        double* values = state.Values.Pointer, lower = state.Lower.Pointer, upper = state.Upper.Pointer;
        double* rates = direction.Values.Pointer, kinds = state.Kinds.Pointer;
        ulong[] mask = direction.Mask;
        T wanted = T.Broadcast(rule.Kind), sign = T.Broadcast(rule.Sign), least = T.Broadcast(rule.LeastRate);
        T reach = T.Broadcast(step * (1 + 1e-15));
        int count = 0;
        for (int word = 0; word < mask.Length; word++)
        {
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                nint first = BlockVector.FirstIndex(word, bits);
                for (int offset = 0; offset < Block; offset += T.Width)
                {
                    nint i = first + offset;
                    T rate = sign * *(T*)(rates + i), size = T.Abs(rate), value = *(T*)(values + i);
                    T room = T.Select(T.Less(default, rate), *(T*)(upper + i) - value, value - *(T*)(lower + i));
                    T blocks = T.Less(least, size) & T.Equal(*(T*)(kinds + i), wanted) & T.LessOrEqual(room, reach * size);
                    for (uint hits = T.Bits(blocks); hits != 0; hits &= hits - 1)
                    {
                        positions[count++] = (int)i + BitOperations.TrailingZeroCount(hits);
                    }
                }
            }
        }
        return count;
    }

    /// <summary>weightᵢ = max(weightᵢ, factor·columnᵢ²) at the positions of this kind.</summary>
    public static void RaiseWeights<T>(in RangedValues state, double kind, BlockVector column, double factor)
        where T : unmanaged, ILane<T>
    {
        double* entries = column.Values.Pointer, weight = state.Weights.Pointer, kinds = state.Kinds.Pointer;
        ulong[] mask = column.Mask;
        T scale = T.Broadcast(factor), wanted = T.Broadcast(kind);
        for (int word = 0; word < mask.Length; word++)
        {
            for (ulong bits = mask[word]; bits != 0; bits &= bits - 1)
            {
                nint first = BlockVector.FirstIndex(word, bits);
                for (int offset = 0; offset < Block; offset += T.Width)
                {
                    T entry = T.Select(T.Equal(*(T*)(kinds + first + offset), wanted), *(T*)(entries + first + offset), default);
                    *(T*)(weight + first + offset) = T.Max(*(T*)(weight + first + offset), scale * entry * entry);
                }
            }
        }
    }
}

/// <summary>Which values may block a step: those of this kind that move faster than the least rate.</summary>
/// <remarks>A value may pass its range by the tolerance, and by a share of itself.</remarks>
internal readonly record struct RatioRule(double Kind, double Sign, double Tolerance, double Share, double LeastRate);
