namespace Residua.Algebra;

/// <summary>The pattern of a symmetric matrix without its diagonal: each edge is listed at both of its ends.</summary>
internal sealed class Graph(int[] starts, int[] neighbours)
{
    public int NodeCount => Starts.Length - 1;

    public int[] Starts { get; } = starts;

    public int[] Neighbours { get; } = neighbours;

    /// <param name="edges">Each off-diagonal entry once, in either triangle.</param>
    /// <param name="isPresent">If given, the other nodes lose their edges.</param>
    public static Graph Of(SparseMatrix edges, bool[]? isPresent = null)
    {
        int count = edges.ColumnCount;
        int[] starts = new int[count + 1];
        for (int j = 0; j < count; j++)
        {
            foreach (int i in edges.IndicesOf(j))
            {
                int kept = Joins(isPresent, i, j) ? 1 : 0;
                starts[i + 1] += kept;
                starts[j + 1] += kept;
            }
        }

        int[] neighbours = new int[SparseMatrix.Accumulate(starts)], next = [.. starts];
        for (int j = 0; j < count; j++)
        {
            foreach (int i in edges.IndicesOf(j))
            {
                if (Joins(isPresent, i, j))
                {
                    neighbours[next[i]++] = j;
                    neighbours[next[j]++] = i;
                }
            }
        }
        return new Graph(starts, neighbours);
    }

    public static bool Joins(bool[]? isPresent, int i, int j) => isPresent is null || (isPresent[i] && isPresent[j]);

    public int Degree(int node) => Starts[node + 1] - Starts[node];

    public ReadOnlySpan<int> Around(int node) => Neighbours.AsSpan(Starts[node], Degree(node));
}
