using System.Runtime.CompilerServices;

namespace Residua.Algebra;

/// <summary>
/// The panels of the factor of a principal submatrix, in the order of the whole matrix. A panel is stored by rows: entry (i, k)
/// lies at i·width + k. The analysis costs about as much as one solve and allocates nothing, so it can follow an active set.
/// </summary>
internal sealed class LaneLdlPattern
{
    /// <summary>A square of this many elements of eight doubles stays in the first-level cache.</summary>
    public const int MaxPanelWidth = 24;

    // The share of a panel that may be explicit zeros.
    private const double Padding = 0.15;

    private readonly OrderedGraph graph;
    private readonly int[] nodes, columnOf, parent, counts, marks, panelOf;

    public LaneLdlPattern(OrderedGraph graph)
    {
        this.graph = graph;
        int size = graph.Size, entries = (int)graph.FactorEntries;
        (nodes, columnOf, parent) = (new int[size], new int[size], new int[size]);
        (counts, marks, panelOf) = (new int[size], new int[size], new int[size]);
        Panels = new Panel[size];
        Rows = GC.AllocateUninitializedArray<int>(entries);
        Updates = GC.AllocateUninitializedArray<PanelUpdate>(entries - size);
        Entries = new (int, int)[graph.EdgeCount];
        (UpdateStarts, EntryStarts) = (new int[size + 2], new int[size + 1]);
    }

    public int PanelCount { get; private set; }

    public Panel[] Panels { get; }

    /// <summary>The node in each row of each panel.</summary>
    public int[] Rows { get; }

    public int[] UpdateStarts { get; }

    /// <summary>For each panel in turn, by rising source.</summary>
    public PanelUpdate[] Updates { get; }

    public int[] EntryStarts { get; }

    /// <summary>For each panel in turn: the index of an entry of the matrix, and its place in the panel.</summary>
    public (int Index, int Place)[] Entries { get; }

    /// <summary>The nodes that are left out.</summary>
    public ReadOnlySpan<int> Absent => nodes.AsSpan(ColumnCount);

    private int ColumnCount { get; set; }

    /// <summary>The most values that the panels of any submatrix hold: the padding and the unused triangles come on top.</summary>
    public static long MostValues(OrderedGraph graph) => (long)(2 * graph.FactorEntries / (1 - Padding));

    public void Analyse(bool[] isPresent)
    {
        int count = 0, absent = graph.Size;
        foreach (int node in graph.Order)
        {
            columnOf[node] = isPresent[node] ? count : -1;
            nodes[isPresent[node] ? count++ : --absent] = node;
        }
        ColumnCount = count;
        CountColumns();
        FormPanels();
        ListRows();
        ListUpdates();
        PlaceEntries();
    }

    // Row c of the factor holds the columns on the paths from its own entries up the elimination tree to c.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountColumns()
    {
        int[] above = parent, below = counts, seen = marks;
        for (int c = 0; c < ColumnCount; c++)
        {
            (above[c], below[c], seen[c]) = (-1, 0, c);
            foreach ((int node, _) in graph.Before(nodes[c]))
            {
                for (int k = columnOf[node]; k >= 0 && seen[k] != c; k = above[k])
                {
                    above[k] = above[k] < 0 ? c : above[k];
                    below[k]++;
                    seen[k] = c;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FormPanels()
    {
        int count = 0, rowStart = 0;
        long offset = 0;
        for (int first = 0, last; first < ColumnCount; first = last + 1)
        {
            int entries = counts[first] + 1;
            for (last = first; parent[last] == last + 1 && last + 1 - first < MaxPanelWidth; last++)
            {
                int wider = last + 2 - first;
                entries += counts[last + 1] + 1;
                if (entries < (1 - Padding) * wider * (counts[last + 1] + (0.5 * (wider + 1))))
                {
                    break;
                }
            }

            int width = last + 1 - first, height = width + counts[last];
            for (int k = 0; k < width; k++)
            {
                (panelOf[first + k], Rows[rowStart + k]) = (count, nodes[first + k]);
            }
            Panels[count++] = new Panel(first, width, rowStart, height, offset);
            rowStart += height;
            offset += (long)width * height;
        }
        PanelCount = count;
    }

    // The same paths again, through the tree of the panels. Each panel's count becomes the place of its next row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListRows()
    {
        int[] above = parent, next = counts, seen = marks, rows = Rows;
        for (int s = 0; s < PanelCount; s++)
        {
            int column = above[Panels[s].First + Panels[s].Width - 1];
            (above[s], next[s]) = (column < 0 ? -1 : panelOf[column], Panels[s].RowStart + Panels[s].Width);
        }
        for (int c = 0; c < ColumnCount; c++)
        {
            int own = nodes[c];
            seen[panelOf[c]] = c;
            foreach ((int node, _) in graph.Before(own))
            {
                for (int s = panelOf[columnOf[node] < 0 ? c : columnOf[node]]; seen[s] != c; s = above[s])
                {
                    rows[next[s]++] = own;
                    seen[s] = c;
                }
            }
        }
    }

    // The first pass counts into starts[t + 2]; the second advances starts[t + 1] from the start of t to its end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListUpdates()
    {
        int[] starts = UpdateStarts, owner = marks;
        Array.Clear(starts, 0, PanelCount + 2);
        for (int c = 0; c < ColumnCount; c++)
        {
            owner[nodes[c]] = panelOf[c];
        }
        for (int pass = 0; pass < 2; pass++)
        {
            for (int s = 0; s < PanelCount; s++)
            {
                ReadOnlySpan<int> rows = Rows.AsSpan(Panels[s].RowStart, Panels[s].Height);
                for (int from = Panels[s].Width, to = from; from < rows.Length; from = to)
                {
                    int target = owner[rows[from]];
                    while (to < rows.Length && owner[rows[to]] == target)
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
            for (int t = 0; pass == 0 && t < PanelCount; t++)
            {
                starts[t + 2] += starts[t + 1];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceEntries()
    {
        int[] places = marks;
        int count = 0;
        for (int s = 0; s < PanelCount; s++)
        {
            Panel panel = Panels[s];
            for (int i = 0; i < panel.Height; i++)
            {
                places[Rows[panel.RowStart + i]] = i * panel.Width;
            }
            for (int k = 0; k < panel.Width; k++)
            {
                foreach ((int node, int entry) in graph.After(nodes[panel.First + k]))
                {
                    if (columnOf[node] >= 0)
                    {
                        Entries[count++] = (entry, places[node] + k);
                    }
                }
            }
            EntryStarts[s + 1] = count;
        }
    }
}
