namespace Residua.Algebra;

/// <summary>The pattern of a symmetric matrix in an order of elimination: each edge is listed at the end that goes first.</summary>
internal sealed class OrderedGraph
{
    private readonly int[] starts;
    private readonly (int Position, int Entry)[] neighbours;

    /// <param name="edges">Each off-diagonal entry once, in either triangle.</param>
    /// <param name="order">The node at each position.</param>
    /// <param name="isPresent">If given, the other nodes lose their edges.</param>
    public OrderedGraph(SparseMatrix edges, int[] order, bool[]? isPresent = null)
    {
        (Order, starts) = (order, new int[order.Length + 1]);
        int[] positions = Positions(order);
        for (int j = 0; j < Size; j++)
        {
            foreach (int i in edges.IndicesOf(j))
            {
                starts[Math.Min(positions[i], positions[j]) + 1] += Graph.Joins(isPresent, i, j) ? 1 : 0;
            }
        }

        neighbours = new (int, int)[SparseMatrix.Accumulate(starts)];
        int[] next = [.. starts];
        for (int j = 0; j < Size; j++)
        {
            for (int p = edges.Starts[j]; p < edges.Starts[j + 1]; p++)
            {
                int i = edges.Indices[p];
                if (Graph.Joins(isPresent, i, j))
                {
                    neighbours[next[Math.Min(positions[i], positions[j])]++] = (Math.Max(positions[i], positions[j]), p);
                }
            }
        }
    }

    public int Size => Order.Length;

    public int EdgeCount => neighbours.Length;

    public int[] Order { get; }

    /// <summary>The position of each node in an order.</summary>
    public static int[] Positions(int[] order)
    {
        int[] positions = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            positions[order[k]] = k;
        }
        return positions;
    }

    /// <summary>The later neighbours of the node at a position, each with the index of its entry in the matrix.</summary>
    public ReadOnlySpan<(int Position, int Entry)> After(int position) => neighbours.AsSpan(starts[position]..starts[position + 1]);
}
