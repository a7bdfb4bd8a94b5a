namespace Residua.Algebra;

/// <summary>The pattern of a symmetric matrix without its diagonal: each edge is listed at both of its ends.</summary>
internal sealed class Graph(int[] starts, int[] neighbours)
{
    public int NodeCount => Starts.Length - 1;

    public int[] Starts { get; } = starts;

    public int[] Neighbours { get; } = neighbours;

    /// <param name="edges">Each off-diagonal entry once, in either triangle.</param>
    public static Graph Of(SparseMatrix edges)
    {
        int count = edges.ColumnCount;
        int[] starts = new int[count + 1];
        foreach (int row in edges.Indices.AsSpan(0, edges.EntryCount))
        {
            starts[row + 1]++;
        }
        for (int j = 0; j < count; j++)
        {
            starts[j + 1] += starts[j] + edges.Starts[j + 1] - edges.Starts[j];
        }

        int[] next = [.. starts], neighbours = new int[starts[count]];
        for (int j = 0; j < count; j++)
        {
            foreach (int i in edges.IndicesOf(j))
            {
                neighbours[next[i]++] = j;
                neighbours[next[j]++] = i;
            }
        }
        return new Graph(starts, neighbours);
    }

    public int Degree(int node) => Starts[node + 1] - Starts[node];

    public ReadOnlySpan<int> Around(int node) => Neighbours.AsSpan(Starts[node], Degree(node));
}
