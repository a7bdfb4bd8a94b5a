namespace Residua.Algebra;

/// <summary>
/// The ordering of a symmetric matrix, and the <see cref="PanelPattern"/> of its whole factor in tiles of one lane's height.
/// It keeps only the results of the analysis, and never changes.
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
        Order = EliminationTree.Postorder(graph, MinimumDegree.Order(graph, givesUp));
        var whole = new PanelPattern(new OrderedGraph(edges, Order, isPresent), new PanelShape(laneWidth, MaxPanelWidth, Padding));
        whole.Analyse();
        (Panels, Rows, ValueCount) = (whole.Panels[..whole.PanelCount], whole.Rows, whole.ValueCount);
        (UpdateStarts, Updates, EntryStarts, Entries) = (whole.UpdateStarts, whole.Updates, whole.EntryStarts, whole.Entries);
        TaskStarts = GroupTasks();
    }

    public int Size => Order.Length;

    public int LaneWidth { get; }

    public int EdgeCount { get; }

    /// <summary>The node in each column of the factor.</summary>
    public int[] Order { get; }

    public Panel[] Panels { get; }

    public int[] Rows { get; }

    public long ValueCount { get; }

    /// <summary>The entries of the panels on and below the diagonal.</summary>
    public long EntryCount { get; private set; }

    /// <summary>The multiplications of one factorisation.</summary>
    public double Work { get; private set; }

    public int[] UpdateStarts { get; }

    public PanelUpdate[] Updates { get; }

    public int[] EntryStarts { get; }

    public (int Index, int Place)[] Entries { get; }

    /// <summary>The first panel of each run that is worth handing to a thread.</summary>
    public int[] TaskStarts { get; }

    private static double Padding(int width) => width <= 4 ? 0.5 : width <= 16 ? 0.3 : width <= 48 ? 0.15 : 0.05;

    private int[] GroupTasks()
    {
        List<int> starts = [0];
        double workAtStart = 0;
        for (int s = 0; s < Panels.Length; s++)
        {
            EntryCount += ((long)Panels[s].Width * Panels[s].Height) - (Panels[s].Width * (Panels[s].Width - 1) / 2);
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
}
