using System.Numerics.Tensors;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// Solves a stage program with linear rows exactly, by principal pivoting on its optimality equations: the simplex method,
/// extended to a quadratic objective and compliant rows. The program's numbers may change in place between solves.
/// </summary>
internal sealed class ActiveSetSolver<T> where T : unmanaged, ILane<T>
{
    private const int MostRounds = 60;
    private const double FarLoosening = 1e3;

    private readonly StageProgram program;
    private readonly KktSystem system;
    private readonly Iterate<T> iterate;
    private readonly Phase<T> phase;
    private readonly Curves former;
    private PivotSettings settings;

    public ActiveSetSolver(StageProgram program, KktSystem? system = null)
    {
        this.program = program;
        this.system = system ?? new KktSystem(program);
        iterate = new Iterate<T>(this.system);
        former = new Curves(this.system.Size);
        phase = new Phase<T>(iterate);
    }

    public Iterate<T> Iterate => iterate;

    /// <summary>The steps of the last solve.</summary>
    public long Steps => phase.Steps;

    public void StartFromSlacks()
    {
        iterate.Curves.Load<T>(program, system);
        Starts<T>.FromSlacks(iterate);
    }

    public void StartFromPoint(StagePoint point, bool hasMultipliers)
    {
        iterate.Curves.Load<T>(program, system);
        Starts<T>.FromPoint(iterate, point, hasMultipliers);
    }

    /// <param name="shared">A basis of a program with the same pattern and multiplier scale.</param>
    /// <param name="matrixChanged">The matrix or compliances differ from the shared ones, so only its choice of basis is of use.</param>
    public void StartFromShared(SharedBasis shared, bool matrixChanged)
    {
        if (matrixChanged)
        {
            system.Refresh();
        }
        iterate.Curves.Load<T>(program, system);
        Starts<T>.FromShared(iterate, shared, matrixChanged);
    }

    /// <summary>Keeps the current basis for the program's new bounds and costs.</summary>
    public void StartFromCurrent()
    {
        former.CopyFrom(iterate.Curves);
        iterate.Curves.Load<T>(program, system);
        iterate.ClearShifts();
        Starts<T>.Follow(iterate, former);
        iterate.Recompute();
    }

    /// <summary>Gives the current basis away. This solver must not be used again.</summary>
    public SharedBasis Share(bool keepColumns)
    {
        iterate.ClearShifts();
        iterate.Refactor();
        iterate.State.Outputs.Weights.Span.Fill(1);
        for (int position = 0; position < system.Size; position++)
        {
            iterate.UpdateRange(position);
        }
        var shared = new SharedBasis(iterate.Tableau.Own, iterate.State, iterate.Curves, keepColumns);
        shared.FillColumns<T>();
        return shared;
    }

    /// <summary>How many outputs lie outside their ranges. Each will take about a step to put right.</summary>
    public int CountOutside(in PivotSettings settings)
    {
        this.settings = settings;
        SetTolerances(1);
        return phase.CountOutside(BasisState.ValueKind) + phase.CountOutside(BasisState.MultiplierKind);
    }

    /// <summary>Goes on from the current basis.</summary>
    public StageEnd Solve(StagePoint point, in PivotSettings settings, Deadline deadline)
    {
        this.settings = settings;
        phase.Reset(settings);
        StageEnd end = settings.IsFar ? Alternate(FarLoosening, deadline) : StageEnd.Optimal;
        if (end == StageEnd.Optimal)
        {
            end = Alternate(1, deadline);
        }

        iterate.State.Expand(iterate.Expanded);
        WriteValues(iterate.Expanded, point.X);
        if (end is StageEnd.Infeasible or StageEnd.Unbounded)
        {
            ExpandRay();
            WriteRay(point.Ray);
        }
        WriteMultipliers(iterate.Expanded, point.Y);
        return end;
    }

    /// <summary>Unscales the row multipliers among the variables, and multiplies them by a factor.</summary>
    public void WriteMultipliers(double[] variables, double[] multipliers, double factor = 1)
    {
        Span<T> scaled = Lanes.Of<T>(variables.AsSpan(system.Size + system.FirstRow)), y = Lanes.Of<T>(multipliers);
        Span<T> scale = Lanes.Of<T>(system.ValueScales.AsSpan(system.FirstRow));
        T unscale = T.Broadcast(factor / system.MultiplierScale);
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = scaled[i] * scale[i] * unscale;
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
            SetTolerances(loosening);
            bool valuesOut = phase.CountOutside(BasisState.ValueKind) > 0;
            bool multipliersOut = (!valuesOut || lastDroveValues) && phase.CountOutside(BasisState.MultiplierKind) > 0;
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

            lastDroveValues = !multipliersOut;
            polished = !settings.IsCareful;
            double kind = lastDroveValues ? BasisState.ValueKind : BasisState.MultiplierKind;
            PhaseEnd end = phase.Run(kind, perturb: loosening > 1 && round == 0 && system.IsLinear, deadline);
            if (end != PhaseEnd.Done)
            {
                return end == PhaseEnd.Stopped ? StageEnd.Stopped : lastDroveValues ? StageEnd.Infeasible : StageEnd.Unbounded;
            }
            if (iterate.IsShifted)
            {
                phase.RemoveShifts();
                if (settings.IsCareful)
                {
                    iterate.Refine();
                }
            }
        }
        return loosening > 1 ? StageEnd.Optimal : StageEnd.Stopped;
    }

    private void SetTolerances(double loosening)
    {
        Span<T> outputs = iterate.State.Outputs.Values.As<T>(), kinds = iterate.State.Outputs.Kinds.As<T>();
        T values = default, multipliers = default;
        for (int lane = 0; lane < outputs.Length; lane++)
        {
            T size = T.Abs(outputs[lane]), multiplier = size * kinds[lane];
            multipliers = T.Max(multipliers, multiplier);
            values = T.Max(values, size - multiplier);
        }

        // Before the first step there may be no multipliers at all; the scale of the system is the best guess at them.
        double largest = Math.Max(T.Largest(multipliers), loosening > 1 ? 1 : 1e-6);
        phase.Tolerances = (
            Math.Sqrt(loosening) * settings.ValueTolerance * (1 + (1e-5 * T.Largest(values))),
            loosening * settings.MultiplierTolerance * largest);
    }

    /// <summary>Unscales the columns among the variables, and clamps them to their bounds.</summary>
    public void WriteValues(double[] variables, double[] x)
    {
        Span<T> scaled = Lanes.Of<T>(variables), scale = Lanes.Of<T>(system.InverseScales), result = Lanes.Of<T>(x);
        Span<T> lower = Lanes.Of<T>(program.ColumnLower), upper = Lanes.Of<T>(program.ColumnUpper);
        for (int j = 0; j < result.Length; j++)
        {
            result[j] = Lanes.Clamp(scaled[j] * scale[j], lower[j], upper[j]) + default(T);
        }
    }

    private void ExpandRay()
    {
        Array.Clear(iterate.Expanded);
        phase.Column.Scatter(iterate.State.Variables, iterate.Expanded);
        iterate.Expanded[phase.RayInput] = 1;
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
