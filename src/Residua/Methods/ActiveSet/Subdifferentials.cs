using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// What optimality asks of each index: its value and multiplier lie on a rising staircase. The multiplier is
/// Slope − Price below Lower, Slope between the bounds and Slope + Price above Upper, and anything in between at a bound.
/// Given one of the two as the <em>input</em>, the staircase leaves the other, the <em>output</em>, a range.
/// </summary>
internal sealed class Subdifferentials
{
    private readonly AlignedArray all;

    public Subdifferentials(int size)
    {
        all = new AlignedArray(4 * size);
        (Lower, Upper, Slope, Price) = (all.Slice(0, size), all.Slice(size, size), all.Slice(2 * size, size), all.Slice(3 * size, size));
        Lower.Span.Fill(double.NegativeInfinity);
        Upper.Span.Fill(double.PositiveInfinity);
        Price.Span.Fill(double.PositiveInfinity);
    }

    public AlignedArray Lower { get; }

    public AlignedArray Upper { get; }

    public AlignedArray Slope { get; }

    public AlignedArray Price { get; }

    public void CopyFrom(Subdifferentials other) => other.all.Span.CopyTo(all.Span);

    /// <summary>Scales the program's bounds, costs and prices; those of the columns only if <paramref name="withColumns"/>.</summary>
    public void Load<T>(StageProgram program, KktSystem system, bool withColumns = true) where T : unmanaged, ILane<T>
    {
        Span<T> lower = Lower.As<T>(), upper = Upper.As<T>(), slope = Slope.As<T>(), price = Price.As<T>();
        Span<T> scale = Lanes.Of<T>(system.ValueScales), inverse = Lanes.Of<T>(system.InverseScales);
        Span<T> from = Lanes.Of<T>(program.ColumnLower), to = Lanes.Of<T>(program.ColumnUpper), charge = Lanes.Of<T>(program.Cost);
        T objective = T.Broadcast(system.MultiplierScale);
        int k = withColumns ? 0 : from.Length;
        for (; k < from.Length; k++)
        {
            lower[k] = from[k] * scale[k];
            upper[k] = to[k] * scale[k];
            slope[k] = charge[k] * inverse[k] * objective;
        }

        from = Lanes.Of<T>(program.RowLower);
        to = Lanes.Of<T>(program.RowUpper);
        charge = Lanes.Of<T>(program.Price);
        for (int i = 0; i < from.Length; i++, k++)
        {
            lower[k] = from[i] * scale[k];
            upper[k] = to[i] * scale[k];
            price[k] = charge[i] * inverse[k] * objective;
        }
    }

    /// <summary>The range of the output. An index is <paramref name="pinned"/> when its input is its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Lower, double Upper) Range(int k, bool pinned, double input)
    {
        double lower = Lower[k], upper = Upper[k], slope = Slope[k], below = slope - Price[k], above = slope + Price[k];
        return pinned
            ? (input <= lower ? below : input <= upper ? slope : above, input >= upper ? above : input >= lower ? slope : below)
            : (input <= below ? double.NegativeInfinity : input <= slope ? lower : upper,
                input >= above ? double.PositiveInfinity : input >= slope ? upper : lower);
    }

    /// <summary>The next breakpoint that the input meets in a direction; infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextBreakpoint(int k, bool pinned, double input, double direction)
    {
        (double first, double middle, double last) = pinned
            ? (Lower[k], Lower[k], Upper[k])
            : (Slope[k] - Price[k], Slope[k], Slope[k] + Price[k]);
        return direction > 0
            ? input < first ? first : input < middle ? middle : input < last ? last : double.PositiveInfinity
            : input > last ? last : input > middle ? middle : input > first ? first : double.NegativeInfinity;
    }

    /// <summary>The breakpoint nearest an input; infinite for the value of a free index.</summary>
    public double NearestBreakpoint(int k, bool pinned, double input)
    {
        double below = NextBreakpoint(k, pinned, Math.BitIncrement(input), -1), above = NextBreakpoint(k, pinned, input, 1);
        return input - below <= above - input ? below : above;
    }

    /// <summary>The nearest input for which the output has a finite range. It may lie between breakpoints.</summary>
    public double Admit(int k, bool pinned, double input) => pinned
        ? double.IsFinite(Price[k]) ? input : Math.Min(Math.Max(input, Lower[k]), Upper[k])
        : Math.Min(Math.Max(input, double.IsFinite(Lower[k]) ? Slope[k] - Price[k] : Slope[k]),
            double.IsFinite(Upper[k]) ? Slope[k] + Price[k] : Slope[k]);
}
