using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Residua.Algebra;

/// <summary>
/// The pattern of the Cholesky factor of a graph, as runs of columns that share their rows. Nodes are renumbered so that
/// each subtree of the elimination tree is contiguous, and a run takes in explicit zeros where that makes it usefully wider.
/// </summary>
internal sealed class Supernodes
{
    private readonly List<(int First, int Width, int Start, int Count)> runs = [];
    private readonly List<int> rows = [];

    public Supernodes(Graph graph, int[] order)
    {
        Order = Postorder(order, EliminationTree(graph, order));
        Position = Invert(Order);
        FindRuns(graph);
        Amalgamate();
    }

    /// <summary>The node in each column of the factor.</summary>
    public int[] Order { get; }

    /// <summary>The column of each node.</summary>
    public int[] Position { get; }

    public int Count => runs.Count;

    public (int First, int Width) Columns(int supernode) => (runs[supernode].First, runs[supernode].Width);

    /// <summary>The rows under the diagonal block, rising.</summary>
    public ReadOnlySpan<int> RowsBelow(int supernode) =>
        CollectionsMarshal.AsSpan(rows).Slice(runs[supernode].Start, runs[supernode].Count);

    private static int[] Invert(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int k = 0; k < permutation.Length; k++)
        {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }

    // A root is its own parent.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] EliminationTree(Graph graph, int[] order)
    {
        int[] position = Invert(order), parent = new int[order.Length], ancestor = new int[order.Length];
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

    // Each subtree gets a range of its own size at the end of what its parent has left, so the latest child stays last.
    private static int[] Postorder(int[] order, int[] parent)
    {
        int[] size = new int[order.Length], free = new int[order.Length], result = new int[order.Length];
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

    // A column's rows are its own entries and those of its children. It joins the run before it when it adds none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRuns(Graph graph)
    {
        int count = Order.Length;
        int[] markedBy = new int[count], firstChild = new int[count], sibling = new int[count + 1], found = new int[count];
        for (int column = 0; column < count; column++)
        {
            (int first, int width, int start, int below) = column > 0 ? runs[^1] : default;
            bool follows = below > 0 && rows[start] == column;
            int mark = follows ? runs.Count : runs.Count + 1, added = 0;
            foreach (int neighbour in graph.Around(Order[column]))
            {
                Mark(Position[neighbour]);
            }
            for (int child = firstChild[column]; child > 0; child = sibling[child])
            {
                foreach (int row in RowsBelow(child - 1))
                {
                    Mark(row);
                }
            }
            if (follows && added == 0)
            {
                runs[^1] = (first, width + 1, start + 1, below - 1);
                continue;
            }

            if (follows)
            {
                RowsBelow(runs.Count - 1)[1..].CopyTo(found.AsSpan(added));
                added += below - 1;
            }
            else if (below > 0)
            {
                sibling[runs.Count] = firstChild[rows[start]];
                firstChild[rows[start]] = runs.Count;
            }
            StartRun(column, found.AsSpan(0, added), markedBy);

            void Mark(int row)
            {
                if (row > column && markedBy[row] != mark)
                {
                    markedBy[row] = mark;
                    found[added++] = row;
                }
            }
        }
    }

    private void StartRun(int column, Span<int> below, int[] markedBy)
    {
        below.Sort();
        runs.Add((column, 1, rows.Count, below.Length));
        rows.AddRange(below);
        foreach (int row in below)
        {
            markedBy[row] = runs.Count;
        }
    }

    private void Amalgamate()
    {
        int kept = 0;
        double zeros = 0;
        for (int s = 0; s < runs.Count; s++)
        {
            (int first, int width, int start, int below) = runs[s];
            if (kept > 0 && runs[kept - 1] is { Count: > 0 } child && rows[child.Start] < first + width)
            {
                int joint = child.Width + width;
                double padding = zeros + ((double)child.Width * (width + below - child.Count));
                double share = joint <= 4 ? 0.5 : joint <= 16 ? 0.3 : joint <= 48 ? 0.15 : 0.05;
                if (padding <= share * joint * (below + (0.5 * joint)))
                {
                    runs[kept - 1] = (child.First, joint, start, below);
                    zeros = padding;
                    continue;
                }
            }
            runs[kept++] = (first, width, start, below);
            zeros = 0;
        }
        runs.RemoveRange(kept, runs.Count - kept);
    }
}
