using System.Runtime.CompilerServices;

namespace Residua.Algebra;

/// <summary>The tree in which the parent of a column of the Cholesky factor is its first row below the diagonal.</summary>
internal static class EliminationTree
{
    /// <summary>An order of the same fill with each subtree contiguous, so that columns with the same rows are neighbours.</summary>
    public static int[] Postorder(Graph graph, int[] order)
    {
        // Each subtree gets a range of its own size at the end of what its parent has left, so the latest child stays last.
        int[] parent = Parents(graph, order), size = new int[order.Length], free = new int[order.Length], result = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            size[k]++;
            size[parent[k]] += parent[k] == k ? 0 : size[k];
        }
        int top = order.Length;
        for (int k = order.Length - 1; k >= 0; k--)
        {
            ref int end = ref parent[k] == k ? ref top : ref free[parent[k]];
            free[k] = end - 1;
            result[end - 1] = order[k];
            end -= size[k];
        }
        return result;
    }

    // A root is its own parent.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Parents(Graph graph, int[] order)
    {
        int[] position = OrderedGraph.Positions(order), parent = new int[order.Length], ancestor = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            parent[k] = ancestor[k] = k;
            foreach (int neighbour in graph.Around(order[k]))
            {
                for (int node = position[neighbour]; node < k;)
                {
                    int above = ancestor[node];
                    ancestor[node] = k;
                    if (above == node)
                    {
                        parent[node] = above = k;
                    }
                    node = above;
                }
            }
        }
        return parent;
    }
}
