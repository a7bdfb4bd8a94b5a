using System.Numerics.Tensors;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// Solves a stage program with linear rows exactly, by principal pivoting on its optimality equations: the simplex method,
/// extended to a quadratic objective and compliant rows. The program's numbers may change in place between solves.
/// </summary>
internal sealed class ActiveSetSolver<T> where T : unmanaged, ILane<T>
{
    private const int MostRounds = 60, MostSharpenings = 40;
    private const double FarLoosening = 1e3;

    // Unrefined, an output below this share of the largest of its kind is taken for zero. If it is not, the certifier refuses.
    private const double ValueNoise = 1e-14, MultiplierNoise = 1e-12;

    private readonly StageProgram program;
    private readonly KktSystem system;
    private readonly Iterate<T> iterate;
    private readonly Phase<T> phase;
    private readonly Subdifferentials former;
    private readonly AlignedArray activeSides;
    private readonly Refinement<T> refinement;
    private PivotSettings settings;
    private bool isSharp;
    private long workTaken;

    public ActiveSetSolver(StageProgram program, KktSystem? system = null)
    {
        this.program = program;
        this.system = system ?? new KktSystem(program);
        iterate = new Iterate<T>(this.system);
        former = new Subdifferentials(this.system.Size);
        activeSides = new AlignedArray(this.system.Size);
        phase = new Phase<T>(iterate);
        refinement = iterate.Refinement;
    }

    public Iterate<T> Iterate => iterate;

    /// <summary>The steps of the last solve.</summary>
    public long Steps => phase.Steps;

    /// <summary>The work since the last call; see <see cref="Tableau{T}.Work"/>.</summary>
    public long TakeWork()
    {
        long work = iterate.Tableau.Work - workTaken;
        workTaken += work;
        return work;
    }

    public void StartFromSlacks()
    {
        iterate.Subdifferentials.Load<T>(program, system);
        Starts<T>.FromSlacks(iterate);
    }

    public void StartFromPoint(StagePoint point, bool hasMultipliers, Deadline deadline)
    {
        iterate.Tableau.Deadline = deadline;
        iterate.Subdifferentials.Load<T>(program, system);
        Starts<T>.FromPoint(iterate, point, hasMultipliers);
    }

    /// <param name="shared">A basis of a program with the same pattern and multiplier scale.</param>
    /// <param name="changes">How the program may differ from the shared one.</param>
    /// <param name="deadline">Stops a factorisation.</param>
    public void StartFromShared(SharedBasis shared, Changes changes, Deadline deadline)
    {
        iterate.Tableau.Deadline = deadline;
        if (changes == Changes.Matrix)
        {
            system.Refresh();
        }
        iterate.Subdifferentials.Load<T>(program, system, withColumns: changes != Changes.Rows);
        Starts<T>.FromShared(iterate, shared, changes);
    }

    /// <summary>Keeps the current basis for the program's new bounds and costs.</summary>
    public void StartFromCurrent()
    {
        former.CopyFrom(iterate.Subdifferentials);
        BasisTransfer.FindActiveSides(iterate.State, former, activeSides);
        iterate.Subdifferentials.Load<T>(program, system);
        iterate.ClearShifts();
        BasisTransfer.Follow<T>(iterate.State, former, iterate.Subdifferentials, activeSides, 0);
        iterate.Recompute();
    }

    /// <summary>Gives the current basis away. This solver must not be used again.</summary>
    public SharedBasis ToSharedBasis(bool keepColumns)
    {
        iterate.ClearShifts();
        iterate.Refactor();
        iterate.State.Outputs.Weights.Span.Fill(1);
        for (int position = 0; position < system.Size; position++)
        {
            iterate.UpdateRange(position);
        }
        var shared = new SharedBasis(iterate.Tableau.Own, iterate.State, iterate.Subdifferentials);
        shared.FillColumns<T>(keepColumns, iterate.Tableau.Deadline);
        return shared;
    }

    /// <summary>How many outputs lie outside their ranges. Each will take about a step to put right.</summary>
    public int CountOutside(in PivotSettings settings)
    {
        this.settings = settings;
        Survey(1);
        return phase.CountOutside(BasisState.ValueKind) + phase.CountOutside(BasisState.MultiplierKind);
    }

    /// <summary>Goes on from the current basis, and writes where that ends.</summary>
    public StageEnd Solve(StagePoint point, in PivotSettings settings, Deadline deadline)
    {
        StageEnd end = Solve(settings, deadline);
        Write(point, end);
        return end;
    }

    /// <summary>Goes on from the current basis.</summary>
    public StageEnd Solve(in PivotSettings settings, Deadline deadline)
    {
        (this.settings, isSharp, iterate.Tableau.Deadline) = (settings, false, deadline);
        phase.Reset(settings);
        StageEnd end = settings.IsFar ? Alternate(FarLoosening, deadline) : StageEnd.Optimal;
        return end == StageEnd.Optimal ? Alternate(1, deadline) : end;
    }

    /// <summary>
    /// Takes an optimum to the last digit. Each round refines the outputs, which leaves outside its range only what really is,
    /// however little, and then drives the farthest of those back under a tolerance that is smaller still.
    /// </summary>
    public StageEnd Sharpen(in PivotSettings settings, Deadline deadline)
    {
        this.settings = settings with { IsRefined = true };
        phase.Reset(this.settings);
        refinement.Absorption.Clear();
        StageEnd end = StageEnd.Optimal;
        for (int round = 0; end == StageEnd.Optimal; round++)
        {
            refinement.Settle();
            (Extremes values, Extremes multipliers) = PivotKernels.Survey<T>(iterate.State.Outputs, iterate.Suspects);
            bool isLast = round == MostSharpenings || deadline.HasPassed;
            if (!isLast && refinement.Absorb(phase.Column))
            {
                continue;
            }
            if (isLast || (values.Excess == 0 && multipliers.Excess == 0))
            {
                break;
            }

            refinement.Absorption.Forget();
            // Both tolerances shrink alike, or each phase would undo the last.
            Survey(1);
            (double value, double multiplier) = phase.Tolerances;
            bool drivesValues = values.Excess / value >= multipliers.Excess / multiplier;
            double share = 1e-4 * Math.Min(1, drivesValues ? values.Excess / value : multipliers.Excess / multiplier);
            phase.Tolerances = (share * value, share * multiplier);
            bool othersAreOut = drivesValues ? multipliers.Excess > share * multiplier : values.Excess > share * value;
            end = RunPhase(drivesValues, othersAreOut, perturb: false, deadline);
        }
        isSharp = end == StageEnd.Optimal;
        return end;
    }

    /// <summary>Writes the point of the last solve with its multipliers, or with the ray that ended it.</summary>
    public void Write(StagePoint point, StageEnd end)
    {
        BasisState state = iterate.State;
        if (!isSharp)
        {
            DropNoise(state.Outputs.Values);
        }
        WriteValues(state.Outputs.Values, point.X);
        if (end is not (StageEnd.Infeasible or StageEnd.Unbounded))
        {
            WriteMultipliers(state.Inputs.Span[system.Size..], state.Outputs.Values, point.Y);
            return;
        }

        ExpandRay();
        WriteRay(point.Ray);
        iterate.Expanded.AsSpan(system.Size + system.FirstRow, point.Y.Length).CopyTo(point.Y);
        Unscale(point.Y, 1);
    }

    /// <summary>Zeroes the outputs that are likely to be round-off, which spares most solves their refinement.</summary>
    public void DropNoise(AlignedArray outputs)
    {
        (double values, double multipliers) = PivotKernels.Largest<T>(outputs, iterate.State.Outputs.Kinds);
        double floor = Math.Max(MultiplierNoise * multipliers, system.IsLinear ? 0 : 1e-2 * ValueNoise * values);
        PivotKernels.DropBelow<T>(outputs, iterate.State.Outputs.Kinds, ValueNoise * values, floor);
    }

    /// <summary>Unscales the columns' values, given the outputs, and clamps them to their bounds.</summary>
    public void WriteValues(AlignedArray outputs, double[] x)
    {
        BasisState state = iterate.State;
        PivotKernels.Gather(outputs, state.Outputs.Kinds, BasisState.ValueKind, state.Positions, state.Inputs.Span, x);
        Span<T> scale = Lanes.Of<T>(system.InverseScales), result = Lanes.Of<T>(x);
        Span<T> lower = Lanes.Of<T>(program.ColumnLower), upper = Lanes.Of<T>(program.ColumnUpper);
        for (int j = 0; j < result.Length; j++)
        {
            result[j] = Lanes.Clamp(result[j] * scale[j], lower[j], upper[j]) + default(T);
        }
    }

    /// <summary>Unscales the rows' multipliers, given the outputs and the input multipliers by index, times a factor.</summary>
    public void WriteMultipliers(ReadOnlySpan<double> inputs, AlignedArray outputs, double[] y, double factor = 1)
    {
        BasisState state = iterate.State;
        int first = system.FirstRow;
        PivotKernels.Gather(outputs, state.Outputs.Kinds, BasisState.MultiplierKind, state.Positions[first..], inputs[first..], y);
        Unscale(y, factor);
    }

    private void Unscale(double[] multipliers, double factor)
    {
        Span<T> y = Lanes.Of<T>(multipliers), scale = Lanes.Of<T>(system.ValueScales.AsSpan(system.FirstRow));
        T unscale = T.Broadcast(factor / system.MultiplierScale);
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = y[i] * scale[i] * unscale;
        }
    }

    // A round puts the values in range if any is out, else the multipliers. Whatever had to be shifted for it is then put
    // back, and the next round deals with that.
    private StageEnd Alternate(double loosening, Deadline deadline)
    {
        bool polished = !settings.IsCareful;
        bool lastDroveValues = false;
        for (int round = 0; round < MostRounds; round++)
        {
            (bool valuesOut, bool multipliersOut) = Survey(loosening);
            if (!valuesOut && !multipliersOut)
            {
                if (polished)
                {
                    return StageEnd.Optimal;
                }
                iterate.Refactor();
                iterate.Refine();
                polished = true;
                continue;
            }

            lastDroveValues = valuesOut && !(lastDroveValues && multipliersOut);
            polished = !settings.IsCareful;
            bool perturb = loosening > 1 && round == 0 && system.IsLinear;
            if (RunPhase(lastDroveValues, valuesOut && multipliersOut, perturb, deadline) is not StageEnd.Optimal and var end)
            {
                return end;
            }
        }
        return loosening > 1 ? StageEnd.Optimal : StageEnd.Stopped;
    }

    private StageEnd RunPhase(bool drivesValues, bool othersAreOut, bool perturb, Deadline deadline)
    {
        PhaseEnd end = phase.Run(drivesValues ? BasisState.ValueKind : BasisState.MultiplierKind, othersAreOut, perturb, deadline);
        if (end != PhaseEnd.Done)
        {
            return end == PhaseEnd.Stopped ? StageEnd.Stopped : drivesValues ? StageEnd.Infeasible : StageEnd.Unbounded;
        }
        if (iterate.IsShifted)
        {
            phase.RemoveShifts();
            if (settings.IsCareful)
            {
                iterate.Refine();
            }
        }
        return StageEnd.Optimal;
    }

    /// <summary>Sets the tolerances by the size of the outputs, and tells which kinds lie outside their ranges by more.</summary>
    private (bool ValuesOut, bool MultipliersOut) Survey(double loosening)
    {
        (Extremes values, Extremes multipliers) = PivotKernels.Survey<T>(iterate.State.Outputs, iterate.Suspects);

        // Before the first step there may be no multipliers at all; the scale of the system is the best guess at them.
        double largest = Math.Max(multipliers.Size, loosening > 1 ? 1 : 1e-6);
        phase.Tolerances = (
            Math.Sqrt(loosening) * settings.ValueTolerance * (1 + (1e-5 * values.Size)),
            loosening * settings.MultiplierTolerance * largest);
        return (values.Excess > phase.Tolerances.Value, multipliers.Excess > phase.Tolerances.Multiplier);
    }

    private void ExpandRay()
    {
        Array.Clear(iterate.Expanded);
        iterate.Expanded[phase.RayInput] = 1;
        refinement.SettlePart(iterate.Expanded, phase.Column.Values, hasValueRanges: false);
        BlockVector.MarkAll(phase.Column.Mask, system.Size);
        phase.Column.Scatter(iterate.State.Variables, iterate.Expanded);
        TensorPrimitives.Multiply<double>(iterate.Expanded, phase.RaySign, iterate.Expanded);
    }

    private void WriteRay(double[] ray)
    {
        for (int j = 0; j < program.ColumnCount; j++)
        {
            double rate = iterate.Expanded[j] * system.InverseScales[j];
            ray[j] = double.IsFinite((rate > 0 ? program.ColumnUpper : program.ColumnLower)[j]) ? 0 : rate;
        }
    }
}
