using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

internal enum PhaseEnd
{
    Done,

    /// <summary>Nothing ends the last step: a Farkas ray while driving values, an unbounded one while driving multipliers.</summary>
    Ray,

    Stopped,
}

/// <summary>
/// Drives the outputs of one kind into their ranges while those of the other kind stay in theirs. Driving values is the
/// dual simplex method and driving multipliers the primal; with curvature they become the dual and primal active-set
/// methods. The tableau is negative semidefinite, so raising an index's input never raises its own output.
/// </summary>
internal sealed class Phase<T>(Iterate<T> iterate) where T : unmanaged, ILane<T>
{
    private const double LeastRate = 1e-10;
    private const double SmallPivot = 1e-8;
    private const double Agreement = 1e-7;
    private const double ToggleAgreement = 1e-3;
    private const double RoundOffMismatch = 0.1;
    private const double RejectionPenalty = 1e6;
    private const double FineTolerance = 1e-8, FineShare = 1e-15;
    private const int MostRejections = 12;

    private readonly BasisState state = iterate.State;
    private readonly RatioTest<T> ratio = new(iterate);
    private readonly BlockVector blockerColumn = new(iterate.State.Size);
    private readonly int[] outside = new int[iterate.State.Size];
    private PivotSettings settings;
    private double driven;
    private int held;
    private int rejections;
    private int lastRejected;
    private int standstill;
    private bool wantsRefactor;
    private long workAtReset;
    private ulong random;

    /// <summary>The column of the input last driven.</summary>
    public BlockVector Column { get; } = new(iterate.State.Size);

    public int RayInput { get; private set; }

    public double RaySign { get; private set; }

    public long Steps { get; private set; }

    /// <summary>How far a value, and a multiplier, may lie outside its range.</summary>
    public (double Value, double Multiplier) Tolerances { get; set; }

    private double Kept => 1 - driven;

    public void Reset(in PivotSettings settings)
    {
        this.settings = settings;
        Steps = 0;
        workAtReset = iterate.Tableau.Work;
        random = (ulong)settings.Seed;
    }

    public double Tolerance(double kind) => kind == BasisState.ValueKind ? Tolerances.Value : Tolerances.Multiplier;

    public int CountOutside(double kind) => PivotKernels.ListOutside<T>(state.Outputs, kind, Tolerance(kind), outside);

    /// <param name="kind">The kind to drive. The iterate's suspects must cover those that are out of range.</param>
    /// <param name="othersAreOut">Whether an output of the other kind is out of range too.</param>
    /// <param name="perturb">Breaks all ties before the first step.</param>
    /// <param name="deadline">Stops the phase.</param>
    public PhaseEnd Run(double kind, bool othersAreOut, bool perturb, Deadline deadline)
    {
        (driven, held, rejections, standstill, wantsRefactor) = (kind, -1, 0, 0, false);
        if (othersAreOut)
        {
            ShiftKeptIntoRange();
        }
        if (perturb)
        {
            Perturb();
        }

        while (true)
        {
            if (iterate.Tableau.IsWorn || wantsRefactor)
            {
                iterate.Refactor();
                if (settings.IsRefined || deadline.HasPassed)
                {
                    return deadline.HasPassed ? PhaseEnd.Stopped : PhaseEnd.Done;
                }
                ShiftKeptIntoRange();
                wantsRefactor = false;
            }

            int interrupted = iterate.Tableau.IsFresh ? -1 : held, position = Choose();
            if (position < 0)
            {
                return PhaseEnd.Done;
            }
            if (++Steps > settings.MostSteps || iterate.Tableau.Work - workAtReset > settings.MostWork
                || (Steps % 16 == 0 && deadline.HasPassed))
            {
                return PhaseEnd.Stopped;
            }
            if (!Drive(position, resumes: state.IndexAt(position) == interrupted))
            {
                return PhaseEnd.Ray;
            }
            if (standstill > settings.Patience)
            {
                Perturb();
            }
        }
    }

    /// <summary>
    /// Removes the shifts. Moving an input that has curvature would disturb what the phase has just put in range, so such an
    /// index is toggled first, and the next phase drives it.
    /// </summary>
    public void RemoveShifts()
    {
        for (int k = 0; !iterate.System.IsLinear && k < state.Size; k++)
        {
            if (iterate.ShiftOf(state.InputAt(state.Positions[k])) == 0)
            {
                continue;
            }
            if (iterate.Tableau.IsWorn)
            {
                iterate.Refactor();
            }

            int position = state.Positions[k], input = state.InputAt(position);
            ColumnSize size = iterate.Tableau.Column(state, position, Column);
            if (Curvature(position, Column, size) > settings.LeastCurvature * Math.Min(size.Curved + size.Straight, 1))
            {
                double newInput = iterate.Subdifferentials.Admit(k, !state.IsPinnedAt(position), state.Outputs.Values[position]);
                iterate.Toggle(position, Column, size, newInput);
            }
            else
            {
                iterate.Advance(iterate.TakeShift(input), Column);
            }
        }
        iterate.ClearShifts();
        iterate.Recompute();
    }

    // An index whose drive was interrupted by a toggle goes on first, which is what makes the method finite.
    private int Choose()
    {
        int position = held < 0 ? -1 : state.Positions[held];
        held = -1;
        ref readonly RangedValues outputs = ref state.Outputs;
        return position >= 0 && outputs.Kinds[position] == driven
            && Math.Max(outputs.Lower[position] - outputs.Values[position], outputs.Values[position] - outputs.Upper[position]) > 0
            ? position
            : PivotKernels.Price<T>(outputs, iterate.Suspects, driven, Tolerance(driven));
    }

    private bool Drive(int position, bool resumes)
    {
        (double lower, double upper) = iterate.RangeAt(position);
        double value = state.Outputs.Values[position], sign = value > upper ? 1 : -1, bound = sign > 0 ? upper : lower;
        double excess = sign * (value - bound), breakpoint = iterate.NextBreakpointAt(position, sign);
        int input = state.InputAt(position);
        ColumnSize size = resumes ? iterate.Tableau.RenewColumn(state, position, Column) : iterate.Tableau.Column(state, position, Column);
        double toBound = excess / Curvature(position, Column, size), toBreakpoint = Math.Abs(breakpoint - state.Inputs[input]);
        double limit = Math.Min(toBound, toBreakpoint);

        bool isFine = settings.KeepsSmallMultipliers && driven == BasisState.ValueKind;
        double leastRate = LeastRate * Math.Min(1, Math.Sqrt(size.Straight));
        var rule = new RatioRule(Kept, sign, (isFine ? FineTolerance : 1) * Tolerance(Kept), isFine ? FineShare : 0, leastRate);
        while (ratio.Find(Column, rule, limit, excess) is >= 0 and int blocker)
        {
            ColumnSize blockerSize = iterate.Tableau.Column(state, blocker, blockerColumn);
            if (!iterate.Tableau.IsFresh || Mismatch(position, blocker) <= RoundOffMismatch)
            {
                MeetBlocker(position, blocker, sign, bound, size.Straight, blockerSize);
                return true;
            }

            // Even fresh factors disagree about this entry, so it is round-off and blocks nothing.
            ratio.Cancel();
            Column[blocker] = 0;
        }
        if (!double.IsFinite(limit))
        {
            return Escapes(position, sign, excess);
        }

        standstill = rejections = 0;
        iterate.Advance(sign * limit, Column);
        ratio.Commit();
        if (toBreakpoint <= toBound)
        {
            state.Inputs[input] = breakpoint;
            iterate.UpdateRange(position);
        }
        else
        {
            state.Inputs[input] += sign * limit;
            iterate.Toggle(position, Column, size, bound);
        }
        return true;
    }

    private void MeetBlocker(int position, int blocker, double sign, double bound, double squares, ColumnSize blockerSize)
    {
        double rate = sign * Column[blocker], curvature = Curvature(blocker, blockerColumn, blockerSize);
        bool toggles = curvature > settings.LeastCurvature * rate * rate;

        // A toggle pivots on the blocker's curvature. Where that is firm, the entry only has to give the length of the step.
        bool isFirm = toggles && curvature * curvature > SmallPivot * SmallPivot * (blockerSize.Curved + blockerSize.Straight)
            && Mismatch(position, blocker) <= ToggleAgreement;
        if (!isFirm && !IsSound(position, blocker, Math.Max(squares, blockerSize.Straight)))
        {
            ratio.Cancel();
            return;
        }

        (double lower, double upper) = iterate.RangeAt(blocker);
        double reached = rate > 0 ? upper : lower, room = (reached - state.Outputs.Values[blocker]) * Math.Sign(rate);
        if (room < -Tolerance(Kept))
        {
            iterate.Shift(blocker, reached);
        }
        standstill = room > Tolerance(Kept) ? 0 : standstill + 1;
        rejections = 0;

        double step = sign * Math.Max(room, 0) / Math.Abs(rate);
        iterate.Advance(step, Column);
        state.Inputs[state.InputAt(position)] += step;
        ratio.Commit();
        if (toggles)
        {
            held = state.IndexAt(position);
            iterate.UpdateRange(position);
            iterate.Toggle(blocker, blockerColumn, blockerSize, reached);
        }
        else
        {
            Swap(position, blocker, bound, reached, settings.HasExactWeights ? 1 + squares : state.Outputs.Weights[position]);
        }
    }

    // The pivot appears in both columns with opposite signs, which checks the tableau for free.
    private double Mismatch(int position, int blocker) => Math.Abs((blockerColumn[position] / Column[blocker]) + 1);

    /// <summary>Whether to exchange on a pivot now. A doubtful one waits for fresh factors, and then for other candidates.</summary>
    private bool IsSound(int position, int blocker, double squares)
    {
        double pivot = Column[blocker];
        bool agrees = Mismatch(position, blocker) <= Agreement, small = pivot * pivot < SmallPivot * SmallPivot * squares;
        if (!agrees && !iterate.Tableau.IsFresh)
        {
            wantsRefactor = true;
            return false;
        }
        if ((small || !agrees) && (rejections == 0 || position != lastRejected) && rejections++ < MostRejections)
        {
            lastRejected = position;
            state.Outputs.Weights[position] = Math.Min(1e30, RejectionPenalty * state.Outputs.Weights[position]);
            return false;
        }
        wantsRefactor = small && pivot * pivot < 1e-4 * SmallPivot * SmallPivot * squares;
        return true;
    }

    /// <summary>A 2×2 principal pivot, the simplex exchange, after which the driven output lies on its bound.</summary>
    private void Swap(int position, int blocker, double bound, double reached, double weight)
    {
        int entering = state.InputAt(blocker), partner = state.InputAt(position);
        double pivot = blockerColumn[position], move = (bound - state.Outputs.Values[position]) / pivot, echo = 0;
        iterate.Tableau.Exchange(position, blockerColumn);
        iterate.Advance(move, blockerColumn);
        if (!iterate.System.IsLinear)
        {
            iterate.Tableau.ApplyLast(Column);
            echo = -move * blockerColumn[blocker] / Column[blocker];
            iterate.Advance(echo, Column);
        }
        iterate.Tableau.Exchange(blocker, Column);

        double enteringValue = state.Inputs[entering] + move + (echo * Column[position]), partnerValue = state.Inputs[partner] + echo;
        state.Seat(position, entering, enteringValue, reached);
        state.Seat(blocker, partner, partnerValue, bound);
        iterate.UpdateRange(position);
        iterate.UpdateRange(blocker);

        weight /= pivot * pivot;
        PivotKernels.RaiseWeights<T>(state.Outputs, driven, blockerColumn, weight);
        state.Outputs.Weights[position] = Math.Max(1, weight);
        if (weight > 1e8 && !settings.HasExactWeights)
        {
            state.Outputs.Weights.Span.Fill(1);
        }
    }

    /// <summary>Decides about a step that nothing ends. True if the method can go on.</summary>
    private bool Escapes(int position, double sign, double excess)
    {
        bool impossible = driven == BasisState.ValueKind ? settings.IsFeasible : settings.IsBounded;
        bool slight = excess <= 100 * Tolerance(driven);
        if (!slight && !iterate.Tableau.IsFresh)
        {
            wantsRefactor = true;
            return true;
        }
        if (slight || impossible)
        {
            // Round-off, or the tolerance of an earlier stage. The certifier has the last word on whether it matters.
            (sign > 0 ? state.Outputs.Upper : state.Outputs.Lower)[position] = state.Outputs.Values[position] + (sign * excess);
            return true;
        }
        (RayInput, RaySign) = (state.InputAt(position), sign);
        return false;
    }

    /// <summary>
    /// Minus the diagonal entry of a column, or 0 if that is round-off. It equals x'Qx + y'Dy along the column, and that
    /// sum of squares is accurate where the entry itself has cancelled.
    /// </summary>
    private double Curvature(int position, BlockVector column, ColumnSize length)
    {
        double curvature = -column[position];
        if (!(curvature > 0) || curvature > 1e-7 * Math.Max(length.Straight, Math.Sqrt(length.Curved + length.Straight)))
        {
            return curvature > 0 ? curvature : 0;
        }

        Array.Clear(iterate.Expanded);
        column.Scatter(state.Variables, iterate.Expanded);
        iterate.Expanded[state.InputAt(position)] = 1;
        (double energy, double size) = iterate.System.Energy(iterate.Expanded);
        return energy > 1e-13 * size && Math.Abs(energy - curvature) < 0.05 * curvature ? curvature : 0;
    }

    private void ShiftKeptIntoRange()
    {
        ref readonly RangedValues outputs = ref state.Outputs;
        foreach (int position in outside.AsSpan(0, CountOutside(Kept)))
        {
            double value = outputs.Values[position], inward = Math.Min(Nudge(), (outputs.Upper[position] - outputs.Lower[position]) / 2);
            iterate.Shift(position, value > outputs.Upper[position] ? outputs.Upper[position] - inward : outputs.Lower[position] + inward);
        }
    }

    /// <summary>The guard against cycling: every kept output on the edge of its range is shifted a little way in, at random.</summary>
    private void Perturb()
    {
        ref readonly RangedValues outputs = ref state.Outputs;
        standstill = 0;
        double edge = 10 * Tolerance(Kept);
        for (int position = 0; position < state.Size; position++)
        {
            double below = outputs.Values[position] - outputs.Lower[position], above = outputs.Upper[position] - outputs.Values[position];
            if (outputs.Kinds[position] == Kept && Math.Min(below, above) < edge && Math.Max(below, above) > edge)
            {
                double inward = Math.Min(Nudge(), (below + above) / 2);
                iterate.Shift(position, outputs.Values[position] + (below < above ? inward : -inward));
            }
        }
    }

    private double Nudge()
    {
        random = (random * 6364136223846793005) + 1442695040888963407;
        return settings.Perturbation * Tolerance(Kept) * (1 + ((random >> 11) * (1.0 / (1L << 53))));
    }
}
