using System.Numerics;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods;

/// <summary>
/// Tells round-off from small numbers in an accurate solution of Ku + s = 0, for a symmetric K. Size cannot tell them apart: a
/// chain that decays has true values below any threshold. So all that lies near zero or a bound is first put there, and an
/// unknown gets its value back only where an equation then fails against its own terms.
/// </summary>
internal sealed class Snapping(SparseMatrix matrix)
{
    private readonly int[] pending = new int[matrix.ColumnCount];
    private readonly bool[] isPending = new bool[matrix.ColumnCount];
    private int count;

    /// <summary>u, whose entry k has column k of K. The caller writes it as snapped.</summary>
    public double[] Structurals { get; } = Lanes.Padded(matrix.ColumnCount);

    /// <summary>s, whose entry k is in equation k alone. The caller writes it as snapped.</summary>
    public double[] Slacks { get; } = Lanes.Padded(matrix.ColumnCount);

    /// <summary>The accurate uₖ minus the snapped one; zero where nothing was snapped.</summary>
    public double[] StructuralChanges { get; } = new double[matrix.ColumnCount];

    public double[] SlackChanges { get; } = new double[matrix.ColumnCount];

    /// <summary>Ku + s. The caller computes it at the snapped values, and <see cref="Restore"/> keeps it up to date.</summary>
    public CompensatedSums Residuals { get; } = new(matrix.ColumnCount);

    /// <summary>Restores unknowns until each equation holds to a share of its size, or has none left that would help.</summary>
    /// <returns>Whether every equation holds.</returns>
    public bool Restore<T>(double share) where T : unmanaged, ILane<T>
    {
        Span<T> values = Lanes.Of<T>(Residuals.Values), errors = Lanes.Of<T>(Residuals.Errors), sizes = Lanes.Of<T>(Residuals.Sizes);
        for (int i = 0; i < values.Length; i++)
        {
            for (uint fails = T.Bits(T.Less(T.Broadcast(share) * sizes[i], T.Abs(values[i] + errors[i]))); fails != 0; fails &= fails - 1)
            {
                Check((i * T.Width) + BitOperations.TrailingZeroCount(fails), share);
            }
        }

        bool holds = true;
        while (count > 0)
        {
            int k = pending[--count];
            while (Fails(k, share) && RestoreLargest(k, share))
            {
            }
            holds &= !Fails(k, share);
            isPending[k] = false;
        }
        return holds;
    }

    public bool Fails(int equation, double share) => Math.Abs(Residuals[equation]) > share * Residuals.Sizes[equation];

    private void Check(int equation, double share)
    {
        if (Fails(equation, share) && !isPending[equation])
        {
            (pending[count++], isPending[equation]) = (equation, true);
        }
    }

    private bool RestoreLargest(int equation, double share)
    {
        ReadOnlySpan<int> unknowns = matrix.IndicesOf(equation);
        ReadOnlySpan<double> entries = matrix.ValuesOf(equation);
        double largest = Math.Abs(SlackChanges[equation]);
        for (int p = 0; p < unknowns.Length; p++)
        {
            largest = Math.Max(largest, Math.Abs(entries[p] * StructuralChanges[unknowns[p]]));
        }
        if (!(largest * (unknowns.Length + 1) > 0.5 * Math.Abs(Residuals[equation])))
        {
            return false;
        }

        if (Math.Abs(SlackChanges[equation]) >= 0.1 * largest)
        {
            Change(equation, 1, Slacks[equation], SlackChanges[equation]);
            (Slacks[equation], SlackChanges[equation]) = (Slacks[equation] + SlackChanges[equation], 0);
        }
        for (int p = 0; p < unknowns.Length; p++)
        {
            int k = unknowns[p];
            if (Math.Abs(entries[p] * StructuralChanges[k]) < 0.1 * largest)
            {
                continue;
            }
            for (int q = matrix.Starts[k]; q < matrix.Starts[k + 1]; q++)
            {
                Change(matrix.Indices[q], matrix.Values[q], Structurals[k], StructuralChanges[k]);
                Check(matrix.Indices[q], share);
            }
            (Structurals[k], StructuralChanges[k]) = (Structurals[k] + StructuralChanges[k], 0);
        }
        return true;
    }

    private void Change(int equation, double entry, double value, double change)
    {
        double size = Residuals.Sizes[equation] + (Math.Abs(entry) * (Math.Abs(value + change) - Math.Abs(value)));
        Residuals.Add(equation, entry, change);
        Residuals.Sizes[equation] = size;
    }
}
