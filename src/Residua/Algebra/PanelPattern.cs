using System.Runtime.CompilerServices;

namespace Residua.Algebra;

/// <summary>Neighbouring columns of the factor, stored densely over the rows that they share.</summary>
/// <param name="First">The first column.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="RowStart">Where its rows start in <see cref="PanelPattern.Rows"/>; the first are its own columns.</param>
/// <param name="Height">The number of rows.</param>
/// <param name="Offset">Where its values start.</param>
internal readonly record struct Panel(int First, int Width, int RowStart, int Height, long Offset);

/// <summary>
/// The rows of an earlier panel, from <paramref name="From"/> up to <paramref name="To"/>, that are columns of a later one.
/// </summary>
internal readonly record struct PanelUpdate(int Source, int From, int To);

/// <summary>The panels that a factorisation's kernels want.</summary>
/// <param name="TileHeight">W, a power of two. Entry (i, k) of a panel lies at (i − i mod W)·width + k·W + i mod W.</param>
/// <param name="MaxWidth">A wider run of columns is split.</param>
/// <param name="Padding">The share of a run of some width that may be explicit zeros.</param>
internal sealed record PanelShape(int TileHeight, int MaxWidth, Func<int, double> Padding);

/// <summary>
/// The symbolic analysis of a principal submatrix, in the order of the whole matrix: the panels of its factor, and which updates
/// which. It costs about as much as a solve and reuses its storage, so it can follow an active set.
/// </summary>
/// <param name="graph">The whole matrix.</param>
/// <param name="shape">The panels that are wanted.</param>
/// <param name="reserve">The entries of the whole factor, for an analysis that must allocate nothing.</param>
internal sealed class PanelPattern(OrderedGraph graph, PanelShape shape, int reserve = 0)
{
    private readonly Supernodes supernodes = new(graph, reserve);

    // The position in the graph of each column and then of each node that is left out, and the reverse, with −1 for the latter.
    private readonly int[] positions = new int[graph.Size], columnOf = new int[graph.Size];
    private readonly int[] panelOf = new int[graph.Size], placeOfRow = new int[graph.Size];
    private int columnCount, rowCount;

    public int PanelCount { get; private set; }

    public Panel[] Panels { get; } = new Panel[graph.Size];

    /// <summary>The rows of the panels, as columns of the factor.</summary>
    public int[] Rows { get; private set; } = GC.AllocateUninitializedArray<int>(reserve);

    /// <summary>The room that the panels take.</summary>
    public long ValueCount { get; private set; }

    public int[] UpdateStarts { get; } = new int[graph.Size + 2];

    /// <summary>For each panel in turn, by rising source.</summary>
    public PanelUpdate[] Updates { get; private set; } = GC.AllocateUninitializedArray<PanelUpdate>(reserve);

    public int[] EntryStarts { get; } = new int[graph.Size + 1];

    /// <summary>For each panel in turn: the index of an entry of the matrix, and its place in the panel.</summary>
    public (int Index, int Place)[] Entries { get; } = new (int, int)[graph.EdgeCount];

    /// <summary>The positions of the nodes that are left out.</summary>
    public ReadOnlySpan<int> Absent => positions.AsSpan(columnCount);

    /// <param name="isPresent">The nodes of the submatrix, or null for all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Analyse(bool[]? isPresent = null)
    {
        columnCount = 0;
        for (int position = 0, absent = graph.Size; position < graph.Size; position++)
        {
            bool stays = isPresent is null || isPresent[graph.Order[position]];
            columnOf[position] = stays ? columnCount : -1;
            positions[stays ? columnCount++ : --absent] = position;
        }
        supernodes.Find(positions.AsSpan(0, columnCount), columnOf);
        supernodes.Amalgamate(shape.Padding);
        FormPanels();
        ListUpdates();
        PlaceEntries();
    }

    /// <summary>Replaces each of <see cref="Rows"/> by its node, for a factor that leaves its vectors in their own order.</summary>
    public void NameRowsByNode()
    {
        foreach (ref int row in Rows.AsSpan(0, rowCount))
        {
            row = graph.Order[positions[row]];
        }
    }

    // The panels of one run share its list of rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FormPanels()
    {
        rowCount = columnCount;
        foreach (Supernodes.Run run in supernodes.Runs)
        {
            rowCount += run.Below;
        }
        int[] rows = Rows = Rows.Length < rowCount ? new int[rowCount] : Rows;

        (int tile, int widest, _) = shape;
        int start = 0;
        (PanelCount, ValueCount) = (0, 0);
        foreach (Supernodes.Run run in supernodes.Runs)
        {
            for (int column = run.First, end = column + run.Width; column < end; PanelCount++)
            {
                var panel = new Panel(column, Math.Min(widest, end - column), start, end - column + run.Below, ValueCount);
                Panels[PanelCount] = panel;
                ValueCount += (long)panel.Width * ((panel.Height + tile - 1) & -tile);
                for (; column < panel.First + panel.Width; column++)
                {
                    (rows[start++], panelOf[column]) = (column, PanelCount);
                }
            }
            foreach (int row in supernodes.RowsBelow(run))
            {
                rows[start++] = row;
            }
        }
    }

    // The first pass counts into starts[t + 2]; the second advances starts[t + 1] from the start of t to its end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListUpdates()
    {
        Span<int> starts = UpdateStarts.AsSpan(0, PanelCount + 2);
        starts.Clear();
        for (int pass = 0; pass < 2; pass++)
        {
            for (int s = 0; s < PanelCount; s++)
            {
                ReadOnlySpan<int> rows = Rows.AsSpan(Panels[s].RowStart, Panels[s].Height);
                for (int from = Panels[s].Width, to = from; from < rows.Length; from = to)
                {
                    int target = panelOf[rows[from]];
                    while (to < rows.Length && panelOf[rows[to]] == target)
                    {
                        to++;
                    }
                    int place = starts[target + 2 - pass]++;
                    if (pass == 1)
                    {
                        Updates[place] = new PanelUpdate(s, from, to);
                    }
                }
            }
            if (pass == 0 && SparseMatrix.Accumulate(starts) > Updates.Length)
            {
                Updates = new PanelUpdate[starts[^1]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceEntries()
    {
        int count = 0, tile = shape.TileHeight;
        for (int s = 0; s < PanelCount; s++)
        {
            Panel panel = Panels[s];
            for (int i = 0; i < panel.Height; i++)
            {
                placeOfRow[Rows[panel.RowStart + i]] = ((i & -tile) * panel.Width) + (i & (tile - 1));
            }
            for (int k = 0; k < panel.Width; k++)
            {
                foreach ((int position, int entry) in graph.After(positions[panel.First + k]))
                {
                    if (columnOf[position] >= 0)
                    {
                        Entries[count++] = (entry, placeOfRow[columnOf[position]] + (k * tile));
                    }
                }
            }
            EntryStarts[s + 1] = count;
        }
    }
}
