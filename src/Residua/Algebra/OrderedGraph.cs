namespace Residua.Algebra;

/// <summary>The pattern of a symmetric matrix with an order of elimination, which splits each node's neighbours in two.</summary>
internal sealed class OrderedGraph
{
    private readonly int[] starts, splits;
    private readonly (int Node, int Entry)[] neighbours;

    /// <param name="edges">Each off-diagonal entry once, in either triangle.</param>
    /// <param name="factor">The analysis of that matrix, which gives the order.</param>
    public OrderedGraph(SparseMatrix edges, LdlPattern factor)
    {
        Order = factor.Order;
        FactorEntries = factor.EntryCount;
        starts = Graph.Of(edges).Starts;
        splits = starts[..^1];
        neighbours = new (int, int)[starts[^1]];
        int[] position = new int[Size], ends = starts[1..];
        for (int k = 0; k < Size; k++)
        {
            position[Order[k]] = k;
        }
        for (int j = 0; j < Size; j++)
        {
            for (int p = edges.Starts[j]; p < edges.Starts[j + 1]; p++)
            {
                int i = edges.Indices[p];
                (int earlier, int later) = position[i] < position[j] ? (i, j) : (j, i);
                neighbours[splits[later]++] = (earlier, p);
                neighbours[--ends[earlier]] = (later, p);
            }
        }
    }

    public int Size => Order.Length;

    public int EdgeCount => neighbours.Length / 2;

    public int[] Order { get; }

    /// <summary>A bound on the entries of the factor, diagonal included. Leaving nodes out never adds any.</summary>
    public long FactorEntries { get; }

    public ReadOnlySpan<(int Node, int Entry)> Before(int node) => neighbours.AsSpan(starts[node]..splits[node]);

    public ReadOnlySpan<(int Node, int Entry)> After(int node) => neighbours.AsSpan(splits[node]..starts[node + 1]);
}
