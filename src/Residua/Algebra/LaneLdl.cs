using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// A left-looking factorisation with one matrix in each lane, which spends nothing on nodes that are out of all of them. It stores
/// LD, with 1/D on the diagonal. Every sum takes its terms one at a time in the order of the columns, so neither the shape of
/// the panels nor a zero term changes a bit: a lane's result does not depend on which nodes its neighbours keep.
/// </summary>
/// <param name="graph">The whole matrix.</param>
/// <param name="factorEntries">A bound on the entries of its factor, diagonal included. Leaving nodes out never adds any.</param>
internal sealed unsafe class LaneLdl<T>(OrderedGraph graph, int factorEntries) : IQuasiDefiniteFactor<T> where T : unmanaged, ILane<T>
{
    // Four rows by three columns make twelve sums, which fit sixteen registers.
    private const int Strip = 4, Group = 3;

    // A square of this many elements of eight doubles stays in the first-level cache.
    private const int Widest = 24;

    // The share of a panel that may be explicit zeros. They and the unused triangles come on top of the factor's entries.
    private const double Padding = 0.15;

    // A panel is stored by rows, whose elements are lanes already.
    private readonly PanelPattern pattern =
        new(graph, new PanelShape(TileHeight: 1, Widest, static width => width <= Widest ? Padding : 0), factorEntries);
    private readonly AlignedArray storage = new(checked((int)(2.0 * factorEntries / (1 - Padding)) * T.Width), zeroed: false);
    private readonly AlignedArray scratch = new(Widest * Widest * T.Width);
    private readonly bool[] isPresent = new bool[graph.Size];

    // The number of each node among the rows of the current panel.
    private readonly int[] rowOfNode = new int[graph.Size];
    private bool isAnalysed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(LaneVector<T> entries, LaneVector<T> diagonal, T leastPivot, Func<bool>? givesUp = null)
    {
        FollowDiagonal(diagonal);
        T* values = (T*)storage.Pointer;
        fixed (int* rows = pattern.Rows, places = rowOfNode)
        fixed (Panel* panels = pattern.Panels)
        {
            for (int s = 0; s < pattern.PanelCount && (panels[s].Width < Widest || givesUp?.Invoke() != true); s++)
            {
                int width = panels[s].Width;
                var target = new Block(values + panels[s].Offset, rows + panels[s].RowStart, width, panels[s].Height);
                Assemble(s, target, entries, diagonal);
                ReadOnlySpan<PanelUpdate> updates = pattern.Updates.AsSpan(pattern.UpdateStarts[s]..pattern.UpdateStarts[s + 1]);
                for (int i = 0; i < target.Height && (width > 1 || !updates.IsEmpty); i++)
                {
                    places[target.Rows[i]] = i;
                }
                foreach ((int index, int from, int to) in updates)
                {
                    Panel* panel = panels + index;
                    var source = new Block(values + panel->Offset, rows + panel->RowStart, panel->Width, panel->Height);
                    if (source.Width == 1)
                    {
                        SubtractColumn(source, 0, from, to, target, places);
                    }
                    else
                    {
                        SubtractColumns(source, source.Width, from, to, target, places);
                    }
                }
                if (width == 1)
                {
                    *target.Values = Inverse(*target.Values, diagonal[*target.Rows], leastPivot);
                }
                else
                {
                    Decompose(target, diagonal, leastPivot, places);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(LaneVector<T> vector)
    {
        T* values = (T*)storage.Pointer, own = (T*)scratch.Pointer;
        fixed (T* x = &vector[0])
        fixed (int* rows = pattern.Rows)
        fixed (Panel* panels = pattern.Panels)
        {
            Panel* panel = panels;
            for (Panel* end = panels + pattern.PanelCount; panel < end; panel++)
            {
                Forward(values + panel->Offset, rows + panel->RowStart, panel->Width, panel->Height, x, own);
            }
            while (panel-- > panels)
            {
                Backward(values + panel->Offset, rows + panel->RowStart, panel->Width, panel->Height, x, own);
            }
            foreach (int position in pattern.Absent)
            {
                x[graph.Order[position]] = default;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(T* element)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(element);
        }
    }

    // A pivot that cancellation has ruined is about as large as the noise in its column, which a larger one damps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Inverse(T pivot, T diagonal, T least)
    {
        T sign = diagonal & T.Broadcast(-0.0), replacement = (T.Broadcast(100) * T.Max(T.Abs(pivot), least)) | sign;
        return T.Broadcast(1) / T.Select(T.LessOrEqual(least, pivot ^ sign), pivot, replacement);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Forward(T* row, int* rows, nint width, nint height, T* x, T* own)
    {
        T first = -(x[*rows] * *row);
        if (width == 1)
        {
            for (nint i = 1; i < height; i++)
            {
                x[rows[i]] = T.MultiplyAdd(row[i], first, x[rows[i]]);
            }
            return;
        }

        *own = first;
        for (nint i = 1; i < height; i++)
        {
            T sum = x[rows[i]];
            row += width;
            for (nint k = 0, end = Math.Min(i, width); k < end; k++)
            {
                sum = T.MultiplyAdd(row[k], own[k], sum);
            }
            x[rows[i]] = sum;
            if (i < width)
            {
                own[i] = -(sum * row[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Backward(T* values, int* rows, nint width, nint height, T* x, T* own)
    {
        if (width == 1)
        {
            T sum = x[*rows];
            for (nint i = height - 1; i > 0; i--)
            {
                sum = T.MultiplyAdd(values[i], -x[rows[i]], sum);
            }
            x[*rows] = sum * *values;
            return;
        }

        for (nint k = 0; k < width; k++)
        {
            own[k] = x[rows[k]];
        }
        for (nint i = height - 1; i >= 0; i--)
        {
            T* row = values + (i * width);
            T known = -(i < width ? x[rows[i]] = own[i] * row[i] : x[rows[i]]);
            for (nint k = Math.Min(i, width) - 1; k >= 0; k--)
            {
                own[k] = T.MultiplyAdd(row[k], known, own[k]);
            }
        }
    }

    // Column k of the source updates the target's columns that its rows from..to are.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractColumn(in Block source, nint k, nint from, nint to, in Block target, int* places)
    {
        nint stride = source.Width, height = source.Height, width = target.Width;
        T* values = source.Values + k, sums = target.Values;
        int* rows = source.Rows;
        T inverse = -values[k * stride];
        for (nint j = from; j < to; j++)
        {
            T multiple = values[j * stride] * inverse;
            T* column = sums + places[rows[j]];
            for (nint i = j; i < height; i++)
            {
                T* sum = column + (places[rows[i]] * width);
                *sum = T.MultiplyAdd(values[i * stride], multiple, *sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assemble(int index, in Block target, LaneVector<T> entries, LaneVector<T> diagonal)
    {
        T* values = target.Values;
        for (T* value = values, end = value + ((nint)target.Width * target.Height); value < end; value++)
        {
            *value = default;
        }
        for (int k = 0; k < target.Width; k++)
        {
            values[k * (target.Width + 1)] = diagonal[target.Rows[k]];
        }
        foreach ((int entry, int place) in pattern.Entries.AsSpan(pattern.EntryStarts[index]..pattern.EntryStarts[index + 1]))
        {
            values[place] = entries[entry];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowDiagonal(LaneVector<T> diagonal)
    {
        bool isSame = isAnalysed;
        bool[] present = isPresent;
        for (int node = 0; node < present.Length; node++)
        {
            bool stays = Lanes.Any(Lanes.IsFinite(diagonal[node]));
            isSame &= stays == present[node];
            present[node] = stays;
        }
        if (!isSame)
        {
            pattern.Analyse(present);
            pattern.NameRowsByNode();
            isAnalysed = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decompose(in Block panel, LaneVector<T> diagonal, T leastPivot, int* places)
    {
        for (int first = 0; first < panel.Width; first += Group)
        {
            int end = Math.Min(first + Group, panel.Width);
            if (first > 0)
            {
                SubtractColumns(panel, first, first, end, panel, places);
            }
            for (int k = first; k < end; k++)
            {
                T* pivot = panel.Values + (k * (panel.Width + 1));
                *pivot = Inverse(*pivot, diagonal[panel.Rows[k]], leastPivot);
                SubtractColumn(panel, k, k + 1, end, panel, places);
            }
        }
    }

    // The first columns of the source at once. A strip that passes the last row repeats it, and stores the same sums twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractColumns(in Block source, nint depth, nint from, nint to, in Block target, int* places)
    {
        nint stride = source.Width, last = source.Height - 1, width = target.Width;
        T* values = source.Values, sums = target.Values, factors = (T*)scratch.Pointer;
        int* rows = source.Rows;
        for (nint k = 0; k < depth; k++)
        {
            T inverse = -values[k * (stride + 1)];
            for (nint j = from; j < to; j++)
            {
                factors[((j - from) * depth) + k] = values[(j * stride) + k] * inverse;
            }
        }
        for (nint i = from; i <= last; i += Strip)
        {
            nint second = Math.Min(i + 1, last), third = Math.Min(i + 2, last), fourth = Math.Min(i + 3, last);
            var left = new FourRows(
                values + (i * stride), values + (second * stride), values + (third * stride), values + (fourth * stride));
            var right = new FourRows(
                sums + (places[rows[i]] * width), sums + (places[rows[second]] * width),
                sums + (places[rows[third]] * width), sums + (places[rows[fourth]] * width));
            nint j = from, end = Math.Min(to, fourth + 1);
            for (nint turn = 0; j + Group <= end; j += Group, turn++)
            {
                // The groups of one strip take turns to fetch the rows of the next, from the source and from the target.
                nint next = Math.Min(i + Strip + (turn >> 1), last);
                T* own = factors + ((j - from) * depth);
                T* ahead = (turn & 1) == 0 ? values + (next * stride) : sums + (places[rows[next]] * width);
                AddProducts(left, own, depth, right, places[rows[j]], places[rows[j + 1]], places[rows[j + 2]], ahead);
            }
            for (; j < end; j++)
            {
                AddProducts(left, factors + ((j - from) * depth), depth, right, places[rows[j]]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddProducts(in FourRows rows, T* factors, nint depth, in FourRows sums, nint p, nint q, nint r, T* ahead)
    {
        T ap = sums.A[p], aq = sums.A[q], ar = sums.A[r], bp = sums.B[p], bq = sums.B[q], br = sums.B[r];
        T cp = sums.C[p], cq = sums.C[q], cr = sums.C[r], dp = sums.D[p], dq = sums.D[q], dr = sums.D[r];
        T* a = rows.A, b = rows.B, c = rows.C, d = rows.D;
        for (nint k = 0; k < depth; k++, factors++)
        {
            Fetch(ahead + k);
            T first = *factors, second = factors[depth], third = factors[2 * depth], value = a[k];
            ap = T.MultiplyAdd(value, first, ap);
            aq = T.MultiplyAdd(value, second, aq);
            ar = T.MultiplyAdd(value, third, ar);
            value = b[k];
            bp = T.MultiplyAdd(value, first, bp);
            bq = T.MultiplyAdd(value, second, bq);
            br = T.MultiplyAdd(value, third, br);
            value = c[k];
            cp = T.MultiplyAdd(value, first, cp);
            cq = T.MultiplyAdd(value, second, cq);
            cr = T.MultiplyAdd(value, third, cr);
            value = d[k];
            dp = T.MultiplyAdd(value, first, dp);
            dq = T.MultiplyAdd(value, second, dq);
            dr = T.MultiplyAdd(value, third, dr);
        }
        sums.Store(p, ap, bp, cp, dp);
        sums.Store(q, aq, bq, cq, dq);
        sums.Store(r, ar, br, cr, dr);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(in FourRows rows, T* factors, nint depth, in FourRows sums, nint p)
    {
        T ap = sums.A[p], bp = sums.B[p], cp = sums.C[p], dp = sums.D[p];
        for (nint k = 0; k < depth; k++)
        {
            ap = T.MultiplyAdd(rows.A[k], factors[k], ap);
            bp = T.MultiplyAdd(rows.B[k], factors[k], bp);
            cp = T.MultiplyAdd(rows.C[k], factors[k], cp);
            dp = T.MultiplyAdd(rows.D[k], factors[k], dp);
        }
        sums.Store(p, ap, bp, cp, dp);
    }

    private readonly struct Block(T* values, int* rows, int width, int height)
    {
        public T* Values { get; } = values;

        public int* Rows { get; } = rows;

        public int Width { get; } = width;

        public int Height { get; } = height;
    }

    private readonly struct FourRows(T* a, T* b, T* c, T* d)
    {
        public T* A { get; } = a;

        public T* B { get; } = b;

        public T* C { get; } = c;

        public T* D { get; } = d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(nint column, T inA, T inB, T inC, T inD)
        {
            A[column] = inA;
            B[column] = inB;
            C[column] = inC;
            D[column] = inD;
        }
    }
}
