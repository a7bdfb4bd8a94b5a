using System.Runtime.CompilerServices;

namespace Residua.Algebra;

/// <summary>Neighbouring columns of the factor, stored densely over the rows that they share.</summary>
/// <param name="First">The first column.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="RowStart">Where its rows start in <see cref="LdlPattern.Rows"/>; the first are its own columns.</param>
/// <param name="Height">The number of rows.</param>
/// <param name="Offset">Where its values start.</param>
internal readonly record struct Panel(int First, int Width, int RowStart, int Height, long Offset);

/// <summary>
/// The rows of an earlier panel, from <paramref name="From"/> up to <paramref name="To"/>, that are columns of a later one.
/// </summary>
internal readonly record struct PanelUpdate(int Source, int From, int To);

/// <summary>
/// The symbolic analysis of a symmetric matrix: its ordering, the panels of its factor, and which updates which.
/// A panel is stored in tiles of one lane's height: entry (i, k) lies at (i − i mod W)·width + k·W + i mod W.
/// </summary>
internal sealed class LdlPattern
{
    /// <summary>Three tiles of this width stay in the first-level cache.</summary>
    public const int MaxPanelWidth = 128;

    private const double TaskWork = 2e5;

    /// <param name="edges">Each off-diagonal entry once, in either triangle.</param>
    /// <param name="laneWidth">The height W of a tile.</param>
    /// <param name="givesUp">Asked now and then while the nodes are ordered.</param>
    /// <param name="isPresent">If given, the other nodes must be taken out of every factorisation.</param>
    /// <exception cref="OperationCanceledException">It said so.</exception>
    public LdlPattern(SparseMatrix edges, int laneWidth, Func<bool>? givesUp = null, bool[]? isPresent = null)
    {
        (LaneWidth, EdgeCount) = (laneWidth, edges.EntryCount);
        var graph = Graph.Of(edges, isPresent);
        var supernodes = new Supernodes(graph, MinimumDegree.Order(graph, givesUp));
        Order = supernodes.Order;
        (Panels, Rows) = Split(supernodes);

        int[] panelOf = new int[Size];
        for (int s = 0; s < Panels.Length; s++)
        {
            panelOf.AsSpan(Panels[s].First, Panels[s].Width).Fill(s);
        }
        (UpdateStarts, Updates) = ListUpdates(panelOf);
        (EntryStarts, Entries) = PlaceEntries(edges, isPresent, supernodes.Position, panelOf);
        TaskStarts = GroupTasks();
    }

    public int Size => Order.Length;

    public int LaneWidth { get; }

    public int EdgeCount { get; }

    /// <summary>The node in each column of the factor.</summary>
    public int[] Order { get; }

    public Panel[] Panels { get; }

    public int[] Rows { get; }

    public long ValueCount { get; private set; }

    /// <summary>The entries of the panels on and below the diagonal.</summary>
    public long EntryCount { get; private set; }

    /// <summary>The multiplications of one factorisation.</summary>
    public double Work { get; private set; }

    public int[] UpdateStarts { get; }

    /// <summary>For each panel in turn, by rising source.</summary>
    public PanelUpdate[] Updates { get; }

    public int[] EntryStarts { get; }

    /// <summary>For each panel in turn: the index of an entry of the matrix, and its place in the panel.</summary>
    public (int Index, int Place)[] Entries { get; }

    /// <summary>The first panel of each run that is worth handing to a thread.</summary>
    public int[] TaskStarts { get; }

    private (Panel[] Panels, int[] Rows) Split(Supernodes supernodes)
    {
        var panels = new List<Panel>(supernodes.Count);
        var rows = new List<int>();
        for (int s = 0; s < supernodes.Count; s++)
        {
            (int first, int width) = supernodes.Columns(s);
            int start = rows.Count;
            for (int k = 0; k < width; k++)
            {
                rows.Add(first + k);
            }
            rows.AddRange(supernodes.RowsBelow(s));
            for (int k = 0; k < width; k += MaxPanelWidth)
            {
                var panel =
                    new Panel(first + k, Math.Min(MaxPanelWidth, width - k), start + k, rows.Count - start - k, ValueCount);
                panels.Add(panel);
                EntryCount += ((long)panel.Width * panel.Height) - (panel.Width * (panel.Width - 1) / 2);
                ValueCount += (long)panel.Width * ((panel.Height + LaneWidth - 1) & -LaneWidth);
            }
        }
        return ([.. panels], [.. rows]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, PanelUpdate[] Updates) ListUpdates(int[] panelOf)
    {
        // The first pass counts into starts[t + 2]; the second advances starts[t + 1] from the start of t to its end.
        int[] starts = new int[Panels.Length + 2];
        PanelUpdate[] updates = [];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int s = 0; s < Panels.Length; s++)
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
                        updates[place] = new PanelUpdate(s, from, to);
                    }
                }
            }
            updates = pass == 0 ? new PanelUpdate[Accumulate(starts)] : updates;
        }
        return (starts, updates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, (int, int)[] Entries) PlaceEntries(SparseMatrix edges, bool[]? isPresent, int[] position, int[] panelOf)
    {
        int[] starts = new int[Panels.Length + 2];
        for (int j = 0; j < Size; j++)
        {
            foreach (int i in edges.IndicesOf(j))
            {
                starts[panelOf[Math.Min(position[i], position[j])] + 2] += Graph.Joins(isPresent, i, j) ? 1 : 0;
            }
        }

        var entries = new (int Index, int Place)[Accumulate(starts)];
        int[] rowOf = new int[entries.Length], local = new int[Size];
        for (int j = 0; j < Size; j++)
        {
            for (int p = edges.Starts[j]; p < edges.Starts[j + 1]; p++)
            {
                if (!Graph.Joins(isPresent, edges.Indices[p], j))
                {
                    continue;
                }
                int other = position[edges.Indices[p]], column = Math.Min(other, position[j]),
                    place = starts[panelOf[column] + 1]++;
                entries[place] = (p, column);
                rowOf[place] = Math.Max(other, position[j]);
            }
        }
        for (int s = 0; s < Panels.Length; s++)
        {
            Panel panel = Panels[s];
            for (int i = 0; i < panel.Height; i++)
            {
                local[Rows[panel.RowStart + i]] = ((i & -LaneWidth) * panel.Width) + (i & (LaneWidth - 1));
            }
            for (int p = starts[s]; p < starts[s + 1]; p++)
            {
                entries[p].Place = local[rowOf[p]] + ((entries[p].Place - panel.First) * LaneWidth);
            }
        }
        return (starts, entries);
    }

    private int[] GroupTasks()
    {
        List<int> starts = [0];
        double workAtStart = 0;
        for (int s = 0; s < Panels.Length; s++)
        {
            Work += 0.5 * Panels[s].Width * Panels[s].Width * Panels[s].Height;
            foreach ((int source, int from, int to) in Updates.AsSpan(UpdateStarts[s]..UpdateStarts[s + 1]))
            {
                Work += (double)(to - from) * (Panels[source].Height - from) * Panels[source].Width;
            }
            if (Work - workAtStart >= TaskWork || s + 1 == Panels.Length)
            {
                starts.Add(s + 1);
                workAtStart = Work;
            }
        }
        return [.. starts];
    }

    private static int Accumulate(int[] counts)
    {
        for (int k = 1; k < counts.Length; k++)
        {
            counts[k] += counts[k - 1];
        }
        return counts[^1];
    }
}
