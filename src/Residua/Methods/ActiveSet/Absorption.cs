using Residua.Certificates;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// Ties in a model are broken by the rounding of its data: a basis gathers that rounding from many equations on one output, which
/// then misses its bound by more than its own terms explain. This finds offsets of the equations, each within its own round-off,
/// that put such outputs on their bounds. They are the least that do, measured in the sizes of the equations.
/// </summary>
internal sealed class Absorption<T>(KktSystem system, BasisState state, Tableau<T> tableau) where T : unmanaged, ILane<T>
{
    private const double Share = RoundOff.Fine / 5;
    private const int MostOutputs = 400, MostEntries = 2_000_000;

    // Outputs within their ranges that do not fit are true small numbers, and come in crowds.
    private const int MostMisfits = 8;

    private readonly double[] shares = new double[system.Size], offsets = new double[system.Size];
    private readonly BlockVector direction = new(system.Size);
    private readonly bool[] isTried = new bool[system.Size];

    // Orthonormal directions, one for each output that has been placed. Later offsets keep out of them, and so leave it there.
    private readonly PackedVectors placed = new(Math.Min(8 * PackedVectors.LargestSize(system.Size), 1 << 16));
    private readonly List<int> handles = new(MostOutputs);
    private int tried, misfits;

    public bool HasOffsets { get; private set; }

    public void Clear()
    {
        Forget();
        if (HasOffsets)
        {
            Array.Clear(offsets);
            HasOffsets = false;
        }
    }

    /// <summary>Adds the offsets to the equations' residuals. One whose equation has since shrunk is given up.</summary>
    public void AddTo(CompensatedSums residuals)
    {
        Span<T> offset = Lanes.Of<T>(offsets), errors = Lanes.Of<T>(residuals.Errors), sizes = Lanes.Of<T>(residuals.Sizes);
        for (int k = 0; k < offset.Length; k++)
        {
            errors[k] += offset[k] &= T.LessOrEqual(T.Abs(offset[k]), T.Broadcast(1.5 * Share) * sizes[k]);
        }
    }

    /// <summary>Keeps the offsets, for another basis.</summary>
    public void Forget()
    {
        Array.Clear(isTried);
        handles.Clear();
        placed.Clear();
        tried = misfits = 0;
    }

    /// <param name="targets">By position, where each output should be. Those outside their ranges go first.</param>
    /// <param name="sizes">Of the equations.</param>
    /// <param name="column">Scratch.</param>
    /// <returns>Whether the offsets changed.</returns>
    public bool Absorb(ReadOnlySpan<double> targets, double[] sizes, BlockVector column)
    {
        ref readonly RangedValues outputs = ref state.Outputs;
        int before = handles.Count;
        Array.Clear(shares);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int position = 0; position < system.Size && tried < MostOutputs && placed.Used < MostEntries; position++)
            {
                double value = outputs.Values[position];
                if (value != targets[position] && !isTried[position]
                    && (value < outputs.Lower[position] || value > outputs.Upper[position]
                        ? pass == 0
                        : pass == 1 && misfits < MostMisfits))
                {
                    (isTried[position], tried) = (true, tried + 1);
                    FindRates(position, sizes, column);
                    misfits += Place(value - targets[position], sizes) ? 0 : pass;
                }
            }
        }
        for (int k = 0; handles.Count > before && k < shares.Length; k++)
        {
            (offsets[k], HasOffsets) = (offsets[k] + (shares[k] * sizes[k]), true);
        }
        return handles.Count > before;
    }

    // The system is symmetric, so an output answers the offset of equation k as x_k or y_k answers that output's own input.
    private void FindRates(int position, double[] sizes, BlockVector column)
    {
        tableau.Column(state, position, column);
        int input = state.InputAt(position);
        double sign = system.IsStructural(input) ? -system.UnitEntry(state.Variables[position]) : system.UnitEntry(input);
        direction.Clear<T>();
        if (system.IsStructural(input))
        {
            direction[state.IndexAt(position)] = sign * sizes[state.IndexAt(position)];
        }
        foreach (int at in column)
        {
            if (system.IsStructural(state.Variables[at]))
            {
                direction[state.IndexAt(at)] = sign * sizes[state.IndexAt(at)] * column[at];
            }
        }
    }

    private bool Place(double excess, double[] sizes)
    {
        double whole = 0, squares = 0;
        foreach (int k in direction)
        {
            (excess, whole) = (excess + (direction[k] * shares[k]), whole + (direction[k] * direction[k]));
        }
        if (!(excess * excess < Share * Share * system.Size * whole))
        {
            return false;
        }

        for (int pass = 0; pass < 2; pass++)
        {
            foreach (int handle in handles)
            {
                if (placed.Dot<T>(handle, direction) is not 0 and double along)
                {
                    placed.AddTo<T>(handle, -along, direction);
                }
            }
        }
        foreach (int k in direction)
        {
            squares += direction[k] * direction[k];
        }
        bool fits = squares > 1e-24 * whole;
        foreach (int k in direction)
        {
            fits = fits && Math.Abs((offsets[k] / sizes[k]) + shares[k] - (excess * direction[k] / squares)) <= Share;
        }
        if (fits)
        {
            foreach (int k in direction)
            {
                (shares[k], direction[k]) = (shares[k] - (excess * direction[k] / squares), direction[k] / Math.Sqrt(squares));
            }
            handles.Add(placed.Append<T>(direction));
        }
        return fits;
    }
}
