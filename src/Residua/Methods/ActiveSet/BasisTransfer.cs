using System.Numerics;
using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>Carries a basis over to new subdifferentials: each input stays on its breakpoint, and its output gets the new range.</summary>
internal static class BasisTransfer
{
    /// <summary>By index: 0 where it is free to move; where it is pinned, 1 if its multiplier presses upward, else −1.</summary>
    public static void FindActiveSides(BasisState state, Subdifferentials subdifferentials, AlignedArray activeSides)
    {
        for (int k = 0; k < state.Size; k++)
        {
            int position = state.Positions[k];
            activeSides[k] = !state.IsPinnedAt(position) ? 0 : state.Outputs.Values[position] > subdifferentials.Slope[k] ? 1 : -1;
        }
    }

    /// <summary>Follows the indices from <paramref name="first"/> on whose subdifferentials differ.</summary>
    public static void Follow<T>(BasisState state, Subdifferentials old, Subdifferentials now, AlignedArray activeSides, int first)
        where T : unmanaged, ILane<T>
    {
        Span<T> lowers = now.Lower.As<T>(), uppers = now.Upper.As<T>(), slopes = now.Slope.As<T>(), prices = now.Price.As<T>();
        Span<T> oldLowers = old.Lower.As<T>(), oldUppers = old.Upper.As<T>(), oldSlopes = old.Slope.As<T>(), oldPrices = old.Price.As<T>();
        Span<T> side = activeSides.As<T>(), values = state.Inputs.As<T>(), multipliers = values[lowers.Length..];
        Span<double> from = state.Outputs.Lower.Span, to = state.Outputs.Upper.Span, ends = stackalloc double[2 * T.Width];
        Span<T> range = Lanes.Of<T>(ends);
        Span<int> positions = state.Positions;
        for (int lane = first / T.Width; lane < lowers.Length; lane++)
        {
            var before = new Subdifferential<T>(oldLowers[lane], oldUppers[lane], oldSlopes[lane], oldPrices[lane]);
            var after = new Subdifferential<T>(lowers[lane], uppers[lane], slopes[lane], prices[lane]);
            T differs = after.Differs(before);
            uint changed = T.Bits(differs);
            if (changed == 0)
            {
                continue;
            }

            T free = T.Equal(side[lane], default);
            T value = after.FollowValue(before, values[lane], T.Less(default, side[lane]));
            T multiplier = after.FollowMultiplier(before, multipliers[lane]);
            values[lane] = T.Select(differs & ~free, value, values[lane]);
            multipliers[lane] = T.Select(differs & free, multiplier, multipliers[lane]);
            range[0] = T.Select(free, after.LeastValue(multiplier), after.LeastMultiplier(value));
            range[1] = T.Select(free, after.MostValue(multiplier), after.MostMultiplier(value));
            for (; changed != 0; changed &= changed - 1)
            {
                int offset = BitOperations.TrailingZeroCount(changed), position = positions[(lane * T.Width) + offset];
                (from[position], to[position]) = (ends[offset], ends[T.Width + offset]);
            }
        }
    }

    /// <summary>One staircase of <see cref="Subdifferentials"/> in each lane.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Subdifferential<T>(T lower, T upper, T slope, T price) where T : unmanaged, ILane<T>
    {
        private readonly T lower = lower, upper = upper, slope = slope, price = price;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Differs(in Subdifferential<T> other) =>
            ~(T.Equal(lower, other.lower) & T.Equal(upper, other.upper) & T.Equal(slope, other.slope) & T.Equal(price, other.price));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T FollowValue(in Subdifferential<T> old, T value, T pressesUp)
        {
            T atLower = T.Equal(value, old.lower), atUpper = T.Equal(value, old.upper) & (~atLower | pressesUp);
            T breakpoint = T.Select(atUpper, upper, lower);
            return T.Select((atLower | atUpper) & Lanes.IsFinite(breakpoint), breakpoint, Lanes.Clamp(value, lower, upper));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T FollowMultiplier(in Subdifferential<T> old, T multiplier)
        {
            T offset = T.Select(T.Equal(multiplier, old.slope - old.price), -price, multiplier - old.slope);
            offset = T.Select(T.Equal(multiplier, old.slope + old.price), price, offset);
            T least = T.Select(Lanes.IsFinite(lower), slope - price, slope), most = T.Select(Lanes.IsFinite(upper), slope + price, slope);
            return Lanes.Clamp(slope + T.Select(Lanes.IsFinite(offset), offset, default), least, most);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LeastValue(T multiplier) => T.Select(
            T.LessOrEqual(multiplier, slope - price),
            T.Broadcast(double.NegativeInfinity),
            T.Select(T.LessOrEqual(multiplier, slope), lower, upper));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T MostValue(T multiplier) => T.Select(
            T.LessOrEqual(slope + price, multiplier),
            T.Broadcast(double.PositiveInfinity),
            T.Select(T.LessOrEqual(slope, multiplier), upper, lower));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LeastMultiplier(T value) => T.Select(T.LessOrEqual(value, lower), slope - price, slope);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T MostMultiplier(T value) => T.Select(T.LessOrEqual(upper, value), slope + price, slope);
    }
}
