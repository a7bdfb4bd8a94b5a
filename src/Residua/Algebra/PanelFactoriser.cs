using System.Runtime.CompilerServices;
using Residua.Kernels;
using static Residua.Kernels.TileKernels;

namespace Residua.Algebra;

/// <summary>One thread's share of a factorisation: it assembles, updates and factors whole panels.</summary>
internal sealed unsafe class PanelFactoriser<T> where T : unmanaged, ILane<T>
{
    private readonly LdlFactor factor;
    private readonly LdlPattern pattern;

    // Rows of LD, interleaved in groups as the tile product reads them.
    private readonly AlignedArray packed;
    private readonly AlignedArray product = new(Strip * Group * T.Width);

    // The place of each row of the matrix in the first column of the current panel.
    private readonly int[] placeOfRow;
    private int replaced;

    public PanelFactoriser(LdlFactor factor)
    {
        this.factor = factor;
        pattern = factor.Pattern;
        placeOfRow = new int[pattern.Size];
        int widest = Math.Min(pattern.Size, LdlPattern.MaxPanelWidth);
        packed = new AlignedArray((widest + Group) * widest);
    }

    /// <returns>The number of pivots replaced.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Factor(int firstPanel, int endPanel)
    {
        replaced = 0;
        double* values = factor.Values.Pointer;
        fixed (int* rows = pattern.Rows, places = placeOfRow)
        fixed (double* pivots = factor.Pivots)
        {
            for (int s = firstPanel; s < endPanel; s++)
            {
                ref readonly Panel panel = ref pattern.Panels[s];
                double* target = values + panel.Offset;
                Assemble(s, target);
                ReadOnlySpan<PanelUpdate> updates = pattern.Updates.AsSpan(pattern.UpdateStarts[s]..pattern.UpdateStarts[s + 1]);
                for (int i = 0; i < panel.Height && !updates.IsEmpty; i++)
                {
                    places[rows[panel.RowStart + i]] = Place(i, panel.Width);
                }
                foreach ((int index, int from, int to) in updates)
                {
                    if (!factor.IsFinished(index))
                    {
                        factor.Await(index);
                    }
                    ref readonly Panel source = ref pattern.Panels[index];
                    var block = new Block(
                        values + source.Offset, rows + source.RowStart, pivots + source.First, source.Width, source.Height);
                    if (source.Width == 1)
                    {
                        SubtractColumn(block, from, to, target - ((nint)panel.First * T.Width), places);
                    }
                    else
                    {
                        SubtractBlock(block, from, to, target - ((nint)panel.First * T.Width), places);
                    }
                }
                Decompose(panel, target);
                factor.Finish(s);
            }
        }
        return replaced;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(int row, int width) => ((row & -T.Width) * width) + (row & (T.Width - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Tiles(int height) => (int)((uint)(height + T.Width - 1) / (uint)T.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* PackedRow(double* packed, int row, int depth) =>
        packed + ((row & -Group) * depth) + (row & (Group - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assemble(int index, double* target)
    {
        ref readonly Panel panel = ref pattern.Panels[index];
        for (T* tile = (T*)target, end = tile + (Tiles(panel.Height) * panel.Width); tile < end; tile++)
        {
            *tile = default;
        }
        double* entries = factor.Entries;
        foreach ((int entry, int place) in pattern.Entries.AsSpan(pattern.EntryStarts[index]..pattern.EntryStarts[index + 1]))
        {
            target[place] = entries[entry];
        }
    }

    // In both updates, entry (i, j) of the matrix is at origin[j·W + places[i]].
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractColumn(in Block source, int from, int to, double* origin, int* places)
    {
        double* values = source.Values;
        int* rows = source.Rows;
        for (nint j = from, height = source.Height; j < to; j++)
        {
            double multiple = values[j] * *source.Pivots;
            double* column = origin + ((nint)rows[j] * T.Width);
            for (nint i = multiple == 0 ? height : j; i < height; i++)
            {
                column[places[rows[i]]] -= multiple * values[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractBlock(in Block source, int from, int to, double* origin, int* places)
    {
        int depth = source.Width, tiles = Tiles(source.Height);
        double* factors = packed.Pointer;
        T* sums = (T*)product.Pointer;
        for (int j = from; j < to; j++)
        {
            double* row = source.Values + Place(j, depth), copy = PackedRow(factors, j - from, depth);
            for (nint k = 0; k < depth; k++)
            {
                copy[k * Group] = row[k * T.Width] * source.Pivots[k];
            }
        }
        for (int tile = (int)((uint)from / (uint)T.Width); tile < tiles; tile += Strip)
        {
            int count = Math.Min(Strip, tiles - tile), end = Math.Min(to, (tile + count) * T.Width);
            for (int j = from; j < end; j += Group)
            {
                Multiply((T*)source.Values + (tile * depth), count, depth, factors + ((j - from) * depth), depth, sums);
                for (int t = 0; t < count; t++)
                {
                    Scatter(source, (tile + t) * T.Width, j, Math.Min(Group, to - j), sums + (t * Group), origin, places);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(in Block source, int top, int left, int columns, T* sums, double* origin, int* places)
    {
        int* rows = source.Rows;
        int first = Math.Max(top, left), end = Math.Min(top + T.Width, source.Height);
        if (end - first == T.Width && places[rows[end - 1]] - places[rows[top]] == T.Width - 1
            && (places[rows[top]] & (T.Width - 1)) == 0)
        {
            double* tile = origin + places[rows[top]];
            for (int c = 0; c < columns; c++)
            {
                ((T*)tile)[rows[left + c]] -= sums[c];
            }
            return;
        }

        double* sum = (double*)sums - top;
        if (columns == Group)
        {
            double* a = (double*)((T*)origin + rows[left]), b = (double*)((T*)origin + rows[left + 1]);
            double* c = (double*)((T*)origin + rows[left + 2]), d = (double*)((T*)origin + rows[left + 3]);
            for (nint i = first; i < end; i++)
            {
                nint place = places[rows[i]];
                a[place] -= sum[i];
                b[place] -= sum[i + T.Width];
                c[place] -= sum[i + (2 * T.Width)];
                d[place] -= sum[i + (3 * T.Width)];
            }
            return;
        }
        for (int c = 0; c < columns; c++, sum += T.Width)
        {
            double* column = (double*)((T*)origin + rows[left + c]);
            for (nint i = first; i < end; i++)
            {
                column[places[rows[i]]] -= sum[i];
            }
        }
    }

    // One strip of rows at a time, so that it stays in cache while all the columns pass over it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decompose(in Panel panel, double* values)
    {
        int width = panel.Width, tiles = Tiles(panel.Height);
        if (width == 1)
        {
            T inverse = T.Broadcast(Pivot(panel.First, *values));
            *values = 0;
            for (int t = 0; t < tiles; t++)
            {
                ((T*)values)[t] *= inverse;
            }
            return;
        }

        double* factors = packed.Pointer;
        T* sums = (T*)product.Pointer;
        for (int tile = 0; tile < tiles; tile += Strip)
        {
            int count = Math.Min(Strip, tiles - tile), top = tile * T.Width, end = Math.Min(width, top + (count * T.Width));
            T* strip = (T*)values + (tile * width);
            for (int j = 0; j < end; j++)
            {
                int group = j & -Group;
                if (j == group)
                {
                    Multiply(strip, count, width, factors + (j * width), j, sums);
                }
                double* row = PackedRow(factors, j, width);
                for (int t = 0; t < count; t++)
                {
                    T sum = sums[(t * Group) + j - group];
                    for (int k = group; k < j; k++)
                    {
                        sum = T.MultiplyAdd(strip[(t * width) + k], T.Broadcast(row[k * Group]), sum);
                    }
                    strip[(t * width) + j] -= sum;
                }
                if (top < width)
                {
                    FinishDiagonalRows(panel, values, j, top, end);
                }
                T inverse = T.Broadcast(factor.InversePivots[panel.First + j]);
                for (int t = 0; t < count; t++)
                {
                    strip[(t * width) + j] *= inverse;
                }
            }
        }
    }

    // Takes the pivot if it lies among these rows, clears the column above it, and keeps the unscaled rest as rows of LD.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FinishDiagonalRows(in Panel panel, double* values, int j, int top, int end)
    {
        double* column = values + (j * T.Width), factors = packed.Pointer + (j * Group);
        if (j >= top)
        {
            Pivot(panel.First + j, column[Place(j, panel.Width)]);
        }
        for (int i = top; i <= j; i++)
        {
            column[Place(i, panel.Width)] = 0;
        }
        for (int i = Math.Max(top, j + 1); i < end; i++)
        {
            *PackedRow(factors, i, panel.Width) = column[Place(i, panel.Width)];
        }
    }

    // A pivot that cancellation has ruined is about as large as the noise in its column, which a larger one damps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Pivot(int column, double updates)
    {
        double diagonal = factor.Diagonal[pattern.Order[column]], pivot = diagonal + updates;
        if (double.IsInfinity(diagonal))
        {
            return factor.Pivots[column] = factor.InversePivots[column] = 0;
        }
        if (!((diagonal > 0 ? pivot : -pivot) >= factor.LeastPivot))
        {
            pivot = Math.CopySign(100 * Math.Max(Math.Abs(pivot), factor.LeastPivot), diagonal);
            replaced++;
        }
        factor.Pivots[column] = pivot;
        return factor.InversePivots[column] = 1 / pivot;
    }

    private readonly struct Block(double* values, int* rows, double* pivots, int width, int height)
    {
        public double* Values { get; } = values;

        public int* Rows { get; } = rows;

        public double* Pivots { get; } = pivots;

        public int Width { get; } = width;

        public int Height { get; } = height;
    }
}
