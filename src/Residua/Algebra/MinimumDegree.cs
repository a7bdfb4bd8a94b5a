using System.Runtime.CompilerServices;

namespace Residua.Algebra;

/// <summary>
/// A fill-reducing ordering by approximate minimum degree (Amestoy, Davis and Duff) on the quotient graph: an eliminated
/// node becomes an element that stands for the clique of its neighbours, and nodes with the same neighbours merge.
/// The next pivot is the one whose degree promises the least new fill for each node that it removes.
/// </summary>
internal sealed class MinimumDegree
{
    private const int LargestLeafDegree = 12;

    private readonly int count;

    // A variable's list holds its elements and then its variables. It never grows, so it stays where the graph had it.
    private readonly int[] lists, listStart, listLength, elementCount;

    // The variables of each element, in a pool that only grows.
    private readonly int[] memberStart, memberCount;
    private int[] members;
    private int membersUsed;

    // Weight: how many nodes a variable stands for; 0 once it is gone, and negated while it is in the pivot's clique.
    // Degree: of a variable, a bound on the weight of its neighbours; of an element, the weight of its members.
    private readonly int[] weight, degree, nextMerged, lastMerged, hashHead, hashNext, hashOf;

    // For an element, stamp + the weight of its members outside the pivot's clique; 0 once it is absorbed.
    private readonly long[] outside;
    private long stamp = 2;

    // The variables by their promised fill, of which none is below the lowest.
    private readonly CountBuckets queue;
    private readonly int[] order;
    private int ordered, remaining, lowest;

    private MinimumDegree(Graph graph)
    {
        count = graph.NodeCount;
        lists = new int[graph.Neighbours.Length];
        members = new int[graph.Neighbours.Length + count];
        listStart = graph.Starts;
        listLength = new int[count];
        elementCount = new int[count];
        memberStart = new int[count];
        memberCount = new int[count];
        weight = new int[count];
        degree = new int[count];
        nextMerged = new int[count];
        lastMerged = new int[count];
        hashHead = new int[count];
        hashNext = new int[count];
        hashOf = new int[count];
        outside = new long[count];
        order = new int[count];
        queue = new CountBuckets(count);
        queue.Clear(count);
    }

    /// <summary>The nodes in the order of their elimination.</summary>
    /// <exception cref="OperationCanceledException">It was told to give up.</exception>
    public static int[] Order(Graph graph, Func<bool>? givesUp = null)
    {
        var state = new MinimumDegree(graph);
        state.SetAsideDenseNodes(graph);
        state.EliminateLeaves(graph);
        for (int pivots = 0; state.remaining > 0; pivots++)
        {
            if (pivots % 64 == 0 && givesUp?.Invoke() == true)
            {
                throw new OperationCanceledException();
            }
            state.Eliminate(state.TakeLowest());
        }
        return state.order;
    }

    // A dense node would be scanned at nearly every pivot, and would come last anyway.
    private void SetAsideDenseNodes(Graph graph)
    {
        double dense = Math.Max(40, 10 * Math.Sqrt(count));
        remaining = count;
        for (int node = 0; node < count; node++)
        {
            nextMerged[node] = hashHead[node] = -1;
            lastMerged[node] = node;
            outside[node] = 1;
            if (graph.Degree(node) > dense)
            {
                order[--remaining] = node;
            }
            else
            {
                weight[node] = 1;
            }
        }
    }

    // Short nodes among much longer ones are not adjacent, so they can all go at once. One at a time, each would scan
    // the long lists of its neighbours.
    private void EliminateLeaves(Graph graph)
    {
        for (int node = 0; node < count; node++)
        {
            if (weight[node] > 0 && IsLeaf(graph, node))
            {
                memberStart[node] = membersUsed;
                foreach (int neighbour in graph.Around(node))
                {
                    if (weight[neighbour] > 0)
                    {
                        members[membersUsed++] = neighbour;
                        lists[listStart[neighbour] + elementCount[neighbour]++] = node;
                    }
                }
                degree[node] = memberCount[node] = membersUsed - memberStart[node];
                Emit(node, 1);
            }
        }
        for (int node = count - 1; node >= 0; node--)
        {
            if (weight[node] > 0)
            {
                StartVariable(graph, node);
            }
        }
        stamp += count + 1;
    }

    private static bool IsLeaf(Graph graph, int node)
    {
        int own = graph.Degree(node);
        if (own > LargestLeafDegree)
        {
            return false;
        }
        foreach (int neighbour in graph.Around(node))
        {
            if (graph.Degree(neighbour) <= 2 * own)
            {
                return false;
            }
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartVariable(Graph graph, int node)
    {
        int start = listStart[node], length = elementCount[node], reach = 0;
        long seen = outside[node] = stamp + node;
        foreach (int neighbour in graph.Around(node))
        {
            if (weight[neighbour] > 0)
            {
                lists[start + length++] = neighbour;
                outside[neighbour] = seen;
                reach++;
            }
        }
        foreach (int element in lists.AsSpan(start, elementCount[node]))
        {
            foreach (int member in members.AsSpan(memberStart[element], memberCount[element]))
            {
                reach += outside[member] == seen ? 0 : 1;
                outside[member] = seen;
            }
        }
        listLength[node] = length;
        degree[node] = reach;
        Enqueue(node, reach);
    }

    private void Enqueue(int variable, int fill)
    {
        queue.Add(variable, fill);
        lowest = Math.Min(lowest, fill);
    }

    private int TakeLowest()
    {
        while (queue.First(lowest) < 0)
        {
            lowest++;
        }
        int variable = queue.First(lowest);
        queue.Remove(variable);
        return variable;
    }

    private void Eliminate(int pivot)
    {
        Emit(pivot, weight[pivot]);
        Span<int> clique = GatherClique(pivot);
        MeasureElements(clique);
        foreach (int variable in clique)
        {
            Prune(variable, pivot);
        }
        stamp += count + 1;
        MergeTwins(clique);
        Requeue(pivot, clique);
    }

    private void Emit(int variable, int size)
    {
        for (int node = variable; node >= 0; node = nextMerged[node])
        {
            order[ordered++] = node;
        }
        remaining -= size;
        weight[variable] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> GatherClique(int pivot)
    {
        if (members.Length - membersUsed < remaining)
        {
            Array.Resize(ref members, (int)Math.Min(Array.MaxLength, 2L * members.Length));
        }

        int first = memberStart[pivot] = membersUsed, elements = elementCount[pivot];
        Span<int> list = lists.AsSpan(listStart[pivot], listLength[pivot]);
        for (int k = 0; k <= elements; k++)
        {
            Span<int> variables = list[elements..];
            if (k < elements)
            {
                variables = members.AsSpan(memberStart[list[k]], memberCount[list[k]]);
                outside[list[k]] = 0;
            }
            foreach (int variable in variables)
            {
                if (weight[variable] > 0)
                {
                    weight[variable] = -weight[variable];
                    members[membersUsed++] = variable;
                    queue.Remove(variable);
                }
            }
        }
        return members.AsSpan(first, membersUsed - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureElements(Span<int> clique)
    {
        long[] marks = outside;
        long now = stamp;
        foreach (int variable in clique)
        {
            int negatedWeight = weight[variable];
            foreach (int element in lists.AsSpan(listStart[variable], elementCount[variable]))
            {
                long mark = marks[element];
                if (mark != 0)
                {
                    marks[element] = (mark >= now ? mark : now + degree[element]) + negatedWeight;
                }
            }
        }
    }

    // Drops from a variable's list what the new element covers, and bounds its degree outside that element.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune(int variable, int pivot)
    {
        Span<int> list = lists.AsSpan(listStart[variable], listStart[variable + 1] - listStart[variable]);
        int[] weights = weight;
        long reach = 0;
        int kept = 0, hash = 0;
        foreach (int element in list[..elementCount[variable]])
        {
            long beyond = outside[element] - stamp;
            if (beyond > 0)
            {
                reach += beyond;
                hash += list[kept++] = element;
            }
            else
            {
                outside[element] = 0;
            }
        }
        int elements = kept;
        foreach (int neighbour in list[elementCount[variable]..listLength[variable]])
        {
            if (weights[neighbour] > 0)
            {
                reach += weights[neighbour];
                hash += list[kept++] = neighbour;
            }
        }
        if (kept == 0)
        {
            Emit(variable, -weights[variable]);
            return;
        }

        list[kept] = list[elements];
        list[elements] = pivot;
        elementCount[variable] = elements + 1;
        listLength[variable] = kept + 1;
        degree[variable] = (int)Math.Min(degree[variable], reach);
        int bucket = hashOf[variable] = (int)((uint)hash % (uint)count);
        hashNext[variable] = hashHead[bucket];
        hashHead[bucket] = variable;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTwins(Span<int> clique)
    {
        foreach (int variable in clique)
        {
            if (weight[variable] == 0)
            {
                continue;
            }
            int first = hashHead[hashOf[variable]];
            hashHead[hashOf[variable]] = -1;
            for (; first >= 0 && hashNext[first] >= 0; first = hashNext[first])
            {
                AbsorbTwinsOf(first);
            }
        }
    }

    private void AbsorbTwinsOf(int variable)
    {
        foreach (int entry in lists.AsSpan(listStart[variable], listLength[variable]))
        {
            outside[entry] = stamp;
        }
        for (int before = variable, other = hashNext[variable]; other >= 0; other = hashNext[other])
        {
            if (listLength[other] != listLength[variable] || !IsAllMarked(other))
            {
                before = other;
                continue;
            }
            weight[variable] += weight[other];
            weight[other] = 0;
            nextMerged[lastMerged[variable]] = other;
            lastMerged[variable] = lastMerged[other];
            hashNext[before] = hashNext[other];
        }
        stamp++;
    }

    private bool IsAllMarked(int variable)
    {
        foreach (int entry in lists.AsSpan(listStart[variable], listLength[variable]))
        {
            if (outside[entry] != stamp)
            {
                return false;
            }
        }
        return true;
    }

    // A variable of degree d, c of it inside the new clique, fills at most (d² − c²)/2 entries.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Requeue(int pivot, Span<int> clique)
    {
        int kept = 0, size = 0;
        foreach (int variable in clique)
        {
            if (weight[variable] != 0)
            {
                size += weight[variable] = -weight[variable];
                clique[kept++] = variable;
            }
        }
        foreach (int variable in clique[..kept])
        {
            double inside = size - weight[variable];
            double reach = degree[variable] = Math.Min(degree[variable] + size, remaining) - weight[variable];
            Enqueue(variable, (int)Math.Ceiling(Math.Sqrt(((reach * reach) - (inside * inside)) / weight[variable])));
        }
        degree[pivot] = size;
        memberCount[pivot] = kept;
        membersUsed = memberStart[pivot] + kept;
    }
}
