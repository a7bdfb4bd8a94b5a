using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// The basis and point that the method works on. An output that must stay in range for now, but is not, is <em>shifted</em>
/// there: the state holds the true variable plus its shift, as if a cost or a bound had moved.
/// </summary>
internal sealed class Iterate<T>(KktSystem system) where T : unmanaged, ILane<T>
{
    /// <summary>During a solve, a column is dependent only when almost nothing of it is left.</summary>
    public const double StrictDependence = 1e-13;

    private const int MostRepairs = 8;

    private readonly double[] shifts = new double[2 * system.Size];
    private readonly double[] zeros = new double[2 * system.Size];
    private readonly BasisState before = new(system.Size);

    public KktSystem System { get; } = system;

    public BasisState State { get; } = new(system.Size);

    public Subdifferentials Subdifferentials { get; } = new(system.Size);

    public Tableau<T> Tableau { get; } = new(system);

    public Refinement<T> Refinement => field ??= new Refinement<T>(System, State, Tableau);

    /// <summary>The blocks of positions that may hold an output outside its range.</summary>
    public ulong[] Suspects { get; } = new ulong[BlockVector.MaskWords(system.Size)];

    /// <summary>Scratch with room for every variable.</summary>
    public double[] Expanded { get; } = new double[2 * system.Size];

    public bool IsShifted { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Lower, double Upper) RangeAt(int position) =>
        Subdifferentials.Range(State.IndexAt(position), State.IsPinnedAt(position), State.Inputs[State.InputAt(position)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UpdateRange(int position) => (State.Outputs.Lower[position], State.Outputs.Upper[position]) = RangeAt(position);

    public double NextBreakpointAt(int position, double direction) => Subdifferentials.NextBreakpoint(
        State.IndexAt(position), State.IsPinnedAt(position), State.Inputs[State.InputAt(position)], direction);

    public void Advance(double step, BlockVector column)
    {
        if (step != 0)
        {
            column.AddTo<T>(step, State.Outputs.Values, Suspects);
        }
    }

    public void Shift(int position, double target)
    {
        shifts[State.Variables[position]] += target - State.Outputs.Values[position];
        State.Outputs.Values[position] = target;
        IsShifted = true;
    }

    public double ShiftOf(int variable) => shifts[variable];

    /// <summary>Takes a variable's shift off the books, and returns it.</summary>
    public double TakeShift(int variable)
    {
        double shift = shifts[variable];
        shifts[variable] = 0;
        return shift;
    }

    public void ClearShifts()
    {
        if (IsShifted)
        {
            Array.Clear(shifts);
            IsShifted = false;
        }
    }

    /// <summary>Swaps input and output of the index at a position: a 1×1 principal pivot.</summary>
    public void Toggle(int position, BlockVector column, ColumnSize size, double newInput)
    {
        int entering = State.InputAt(position);
        Tableau.Exchange(position, column);
        State.Seat(position, entering, State.Inputs[entering], newInput);
        State.Outputs.Weights[position] = Math.Max(1, size.Curved / (column[position] * column[position]));
        UpdateRange(position);
        Suspects[position >> 9] |= 1UL << (position >> 3);
    }

    /// <summary>Computes the outputs from the inputs anew.</summary>
    /// <param name="holdsShared">They are still those of the shared basis.</param>
    public void Recompute(bool holdsShared = false)
    {
        Span<double> inputs = State.Inputs.Span, values = State.Outputs.Values.Span;
        if (IsShifted)
        {
            for (int position = 0; position < values.Length; position++)
            {
                int input = State.InputAt(position);
                Expanded[input] = inputs[input] - shifts[input];
                Expanded[State.Variables[position]] = 0;
            }
            inputs = Expanded;
        }

        BasisState? shared = Tableau.Cached?.State;
        if (shared is null)
        {
            values.Clear();
        }
        else if (!holdsShared)
        {
            shared.Outputs.Values.Span.CopyTo(values);
        }
        Tableau.AddDifferences(inputs, shared is null ? zeros : shared.Inputs.Span, 0, State.OutputVector);
        Tableau.Finish(State.OutputVector);
        for (int position = 0; IsShifted && position < values.Length; position++)
        {
            values[position] += shifts[State.Variables[position]];
        }
        BlockVector.MarkAll(Suspects, State.Size);
    }

    /// <summary>One step of iterative refinement of the outputs.</summary>
    public void Refine()
    {
        Refinement.Step(IsShifted ? shifts : null);
        BlockVector.MarkAll(Suspects, State.Size);
    }

    /// <summary>Factorises the basis, making it regular first if it is not, and recomputes the outputs. Positions change.</summary>
    public void Refactor(double dependence = StrictDependence, bool refine = true)
    {
        SortPositions();
        for (int attempt = 0; !Tableau.TryFactor(State.Variables, dependence); attempt++)
        {
            Repair(everything: attempt >= MostRepairs || Tableau.Deadline.HasPassed);
            SortPositions();
        }
        Recompute();
        if (refine)
        {
            Refine();
        }
    }

    // The structural part of a basis is a principal submatrix of a symmetric matrix, so keeping a maximal independent set of
    // its columns leaves it regular. The others become inputs where they stand.
    private void Repair(bool everything)
    {
        for (int position = 0; position < State.Size; position++)
        {
            int variable = State.Variables[position];
            if (System.IsStructural(variable) && (everything || Tableau.Factorizer.IsDependent(position)))
            {
                double output = State.Outputs.Values[position];
                double input =
                    Subdifferentials.Admit(State.IndexAt(position), !State.IsPinnedAt(position), double.IsFinite(output) ? output : 0);
                State.Seat(position, System.Partner(variable), 0, input);
                UpdateRange(position);
            }
        }
    }

    // Values first, then multipliers: in a linear program a column then lies wholly in one half.
    private void SortPositions()
    {
        before.CopyFrom(State);
        ref readonly RangedValues from = ref before.Outputs, to = ref State.Outputs;
        int next = 0;
        for (double kind = BasisState.ValueKind; kind <= BasisState.MultiplierKind; kind++)
        {
            foreach (int old in before.Positions)
            {
                if (from.Kinds[old] == kind)
                {
                    State.Seat(next, before.Variables[old], from.Values[old], before.Inputs[before.InputAt(old)]);
                    (to.Lower[next], to.Upper[next], to.Weights[next]) = (from.Lower[old], from.Upper[old], from.Weights[old]);
                    next++;
                }
            }
        }
    }
}
