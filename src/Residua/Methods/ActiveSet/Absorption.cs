using Residua.Algebra;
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

    private readonly double[] shares = new double[system.Size], rates = new double[system.Size], direction = new double[system.Size];
    private readonly bool[] isTried = new bool[system.Size];

    // Orthonormal directions, one for each output that has been placed. Later offsets keep out of them, and so leave it there.
    private readonly EntryList placed = new(0);
    private readonly List<int> ends = new(MostOutputs);
    private int tried;

    /// <summary>What is added to each equation.</summary>
    public double[] Offsets { get; } = new double[system.Size];

    public bool HasOffsets { get; private set; }

    public void Clear()
    {
        Forget();
        if (HasOffsets)
        {
            Array.Clear(Offsets);
            HasOffsets = false;
        }
    }

    /// <summary>Keeps the offsets, for another basis.</summary>
    public void Forget()
    {
        Array.Clear(isTried);
        ends.Clear();
        tried = placed.Count = 0;
    }

    /// <param name="targets">By position, where each output should be. Those outside their ranges go first.</param>
    /// <param name="sizes">Of the equations.</param>
    /// <param name="column">Scratch.</param>
    /// <returns>Whether the offsets changed.</returns>
    public bool Absorb(ReadOnlySpan<double> targets, double[] sizes, BlockVector column)
    {
        ref readonly RangedValues outputs = ref state.Outputs;
        int before = ends.Count;
        Array.Clear(shares);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int position = 0; position < system.Size && tried < MostOutputs && placed.Count < MostEntries; position++)
            {
                double value = outputs.Values[position];
                bool isOutside = value < outputs.Lower[position] || value > outputs.Upper[position];
                if (value != targets[position] && isOutside == (pass == 0) && !isTried[position])
                {
                    (isTried[position], tried) = (true, tried + 1);
                    FindRates(position, sizes, column);
                    Place(value - targets[position], sizes);
                }
            }
        }
        for (int k = 0; k < shares.Length; k++)
        {
            Offsets[k] += shares[k] * sizes[k];
        }
        HasOffsets |= ends.Count > before;
        return ends.Count > before;
    }

    // The system is symmetric, so an output answers the offset of equation k as x_k or y_k answers that output's own input.
    private void FindRates(int position, double[] sizes, BlockVector column)
    {
        tableau.Column(state, position, column);
        int input = state.InputAt(position), own = state.IndexAt(position);
        double sign = system.IsStructural(input) ? -system.UnitEntry(state.Variables[position]) : system.UnitEntry(input);
        for (int k = 0; k < rates.Length; k++)
        {
            int at = state.Positions[k];
            rates[k] = sign * sizes[k] * (system.IsStructural(state.Variables[at]) ? column[at] : k == own ? 1 : 0);
        }
    }

    private void Place(double excess, double[] sizes)
    {
        rates.CopyTo(direction, 0);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int q = 0, start = 0; q < ends.Count; start = ends[q++])
            {
                double along = 0;
                for (int p = start; p < ends[q]; p++)
                {
                    along += placed.Values[p] * direction[placed.Indices[p]];
                }
                for (int p = start; along != 0 && p < ends[q]; p++)
                {
                    direction[placed.Indices[p]] -= along * placed.Values[p];
                }
            }
        }

        double squares = 0, whole = 0;
        for (int k = 0; k < rates.Length; k++)
        {
            (excess, squares, whole) = (excess + (rates[k] * shares[k]), squares + (direction[k] * direction[k]), whole + (rates[k] * rates[k]));
        }
        bool fits = squares > 1e-24 * whole;
        for (int k = 0; fits && k < rates.Length; k++)
        {
            fits = direction[k] == 0 || Math.Abs((Offsets[k] / sizes[k]) + shares[k] - (excess * direction[k] / squares)) <= Share;
        }
        for (int k = 0; fits && k < rates.Length; k++)
        {
            if (direction[k] != 0)
            {
                shares[k] -= excess * direction[k] / squares;
                placed.Add(k, direction[k] / Math.Sqrt(squares));
            }
        }
        if (fits)
        {
            ends.Add(placed.Count);
        }
    }
}
