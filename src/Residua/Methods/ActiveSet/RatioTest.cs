using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// Finds what blocks a step, by Harris's rule: of all that block within the tolerance, the largest pivot. In a linear
/// program it takes long steps, flipping whole groups of blockers to their next breakpoint while the excess lasts.
/// </summary>
internal sealed class RatioTest<T>(Iterate<T> iterate) where T : unmanaged, ILane<T>
{
    // A long step is given up for an earlier one whose pivot is this many times larger.
    private const double BetterPivot = 100;

    private readonly int[] group = new int[iterate.State.Size];
    private readonly List<(int Position, double From, double To)> flips = new(2 * iterate.State.Size);
    private readonly BlockVector flipChange = new(iterate.State.Size);

    /// <summary>The position that blocks, or −1 if the step reaches <paramref name="limit"/>. Flips stay pending.</summary>
    public int Find(BlockVector column, in RatioRule rule, double limit, double excess)
    {
        flips.Clear();
        int fallback = -1, fallbackFlips = 0;
        double fallbackRate = 0;
        while (true)
        {
            double step = PivotKernels.LongestStep<T>(iterate.State.Outputs, column, rule);
            int count = step >= limit ? 0 : PivotKernels.ListBlockers<T>(iterate.State.Outputs, column, rule, step, group);
            if (count == 0)
            {
                return double.IsFinite(limit) ? -1 : Retreat(fallback, fallbackFlips);
            }

            (int best, double rate, double relief) = Survey(column, rule.Sign, count);
            if (BetterPivot * rate >= fallbackRate || rate > 1e-2)
            {
                (fallback, fallbackFlips, fallbackRate) = (best, flips.Count, rate);
            }
            if (!(relief < excess * (1 - 1e-9)))
            {
                return Retreat(fallback, fallbackFlips);
            }
            excess -= relief;
            FlipGroup(column, rule.Sign, count);
        }
    }

    /// <summary>Takes back the pending flips.</summary>
    public void Cancel() => Retreat(-1, 0);

    /// <summary>Brings the outputs in line with the flipped inputs.</summary>
    public void Commit()
    {
        if (flips.Count == 0)
        {
            return;
        }

        flipChange.Clear<T>();
        foreach ((int position, double from, double to) in flips)
        {
            iterate.Tableau.Add(iterate.State.InputAt(position), to - from, flipChange);
        }
        iterate.Tableau.Finish(flipChange);
        iterate.Advance(1, flipChange);
        flips.Clear();
    }

    private (int Best, double Rate, double Relief) Survey(BlockVector column, double sign, int count)
    {
        BasisState state = iterate.State;
        int best = -1;
        double largest = 0, relief = iterate.System.IsLinear ? 0 : double.PositiveInfinity;
        foreach (int position in group.AsSpan(0, count))
        {
            double rate = sign * column[position], size = Math.Abs(rate);
            if (size > largest)
            {
                (best, largest) = (position, size);
            }
            if (relief < double.PositiveInfinity)
            {
                relief += size * Math.Abs(iterate.NextBreakpointAt(position, rate) - state.Inputs[state.InputAt(position)]);
            }
        }
        return (best, largest, relief);
    }

    private void FlipGroup(BlockVector column, double sign, int count)
    {
        foreach (int position in group.AsSpan(0, count))
        {
            ref double input = ref iterate.State.Inputs[iterate.State.InputAt(position)];
            double breakpoint = iterate.NextBreakpointAt(position, sign * column[position]);
            flips.Add((position, input, breakpoint));
            input = breakpoint;
            iterate.UpdateRange(position);
        }
    }

    private int Retreat(int blocker, int keptFlips)
    {
        for (int f = flips.Count - 1; f >= keptFlips; f--)
        {
            iterate.State.Inputs[iterate.State.InputAt(flips[f].Position)] = flips[f].From;
            iterate.UpdateRange(flips[f].Position);
        }
        flips.RemoveRange(keptFlips, flips.Count - keptFlips);
        return blocker;
    }
}
