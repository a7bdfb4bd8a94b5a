using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>Solves with a factorisation: forward through L, then back through DL'.</summary>
internal sealed unsafe class Substitution<T>(LdlFactor factor) where T : unmanaged, ILane<T>
{
    private readonly LdlPattern pattern = factor.Pattern;
    private readonly double[] permuted = new double[factor.Pattern.Size];

    // One lane to gather and scatter through, then a partial sum for each column of a panel.
    private readonly AlignedArray scratch = new((Math.Min(factor.Pattern.Size, LdlPattern.MaxPanelWidth) + 1) * T.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        int[] order = pattern.Order;
        Panel[] panels = pattern.Panels;
        double* values = factor.Values.Pointer;
        T* lanes = (T*)scratch.Pointer;
        fixed (double* x = permuted, inverse = factor.InversePivots)
        fixed (int* rows = pattern.Rows)
        {
            for (int k = 0; k < order.Length; k++)
            {
                x[k] = inverse[k] == 0 ? 0 : vector[order[k]];
            }
            foreach (ref readonly Panel panel in panels.AsSpan())
            {
                if (panel.Width > 1)
                {
                    Forward(panel, (T*)(values + panel.Offset), rows + panel.RowStart, x, lanes);
                }
                else if (inverse[panel.First] != 0)
                {
                    ForwardColumn(values + panel.Offset, rows + panel.RowStart, panel.Height, x);
                }
            }
            for (int s = panels.Length - 1; s >= 0; s--)
            {
                ref readonly Panel panel = ref panels[s];
                if (panel.Width > 1)
                {
                    Backward(panel, (T*)(values + panel.Offset), rows + panel.RowStart, x, inverse + panel.First, lanes);
                }
                else
                {
                    BackwardColumn(values + panel.Offset, rows + panel.RowStart, panel.Height, x, inverse[panel.First]);
                }
            }
            for (int k = 0; k < order.Length; k++)
            {
                vector[order[k]] = x[k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ForwardColumn(double* column, int* rows, nint height, double* x)
    {
        double known = x[*rows];
        for (nint i = 1; i < height; i++)
        {
            x[rows[i]] -= column[i] * known;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BackwardColumn(double* column, int* rows, nint height, double* x, double inverse)
    {
        double sum = x[*rows] * inverse;
        for (nint i = inverse == 0 ? height : 1; i < height; i++)
        {
            sum -= column[i] * x[rows[i]];
        }
        x[*rows] = sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(in Panel panel, T* tile, int* rows, double* x, T* lane)
    {
        int width = panel.Width;
        double* own = x + panel.First, sums = (double*)lane;
        for (int top = 0; top < panel.Height; top += T.Width, tile += width)
        {
            int count = Math.Min(T.Width, panel.Height - top);
            *lane = TileKernels.Combine(tile, own, Math.Min(top, width));
            for (int k = top; k < width && k < top + T.Width; k++)
            {
                *lane = T.MultiplyAdd(tile[k], T.Broadcast(own[k] - sums[k - top]), *lane);
            }
            for (int i = 0; i < count; i++)
            {
                x[rows[top + i]] -= sums[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Backward(in Panel panel, T* tiles, int* rows, double* x, double* inverse, T* lane)
    {
        int width = panel.Width;
        double* own = x + panel.First, known = (double*)lane;
        T* sums = lane + 1;
        for (int k = 0; k < width; k++)
        {
            sums[k] = default;
        }
        for (int top = (panel.Height - 1) & -T.Width; top >= 0; top -= T.Width)
        {
            T* tile = (T*)((double*)tiles + (top * width));
            int count = Math.Min(T.Width, panel.Height - top);
            *lane = default;
            for (int i = count - 1; i >= 0; i--)
            {
                int k = top + i;
                if (k < width)
                {
                    double sum = (own[k] * inverse[k]) - T.Sum(sums[k]);
                    for (int below = count - 1; below > i; below--)
                    {
                        sum -= ((double*)(tile + k))[below] * known[below];
                    }
                    own[k] = sum;
                }
                known[i] = x[rows[k]];
            }

            T solved = *lane;
            for (int k = 0, end = Math.Min(top, width); k < end; k++)
            {
                sums[k] = T.MultiplyAdd(tile[k], solved, sums[k]);
            }
        }
    }
}
