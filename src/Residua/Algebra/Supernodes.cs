using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Residua.Algebra;

/// <summary>
/// The pattern of the Cholesky factor of a graph, as runs of columns that share their rows. A run takes in explicit zeros where
/// that makes it usefully wider.
/// </summary>
/// <param name="graph">The whole matrix.</param>
/// <param name="reserve">The number of rows to make room for at once.</param>
internal sealed class Supernodes(OrderedGraph graph, int reserve)
{
    private readonly Run[] runs = new Run[graph.Size];
    private readonly List<int> rows = new(reserve);

    // Runs are counted from 1 in the first three, so that 0 is none.
    private readonly int[] markedBy = new int[graph.Size], firstChild = new int[graph.Size], sibling = new int[graph.Size + 1];
    private readonly int[] found = new int[graph.Size];
    private int count;

    public ReadOnlySpan<Run> Runs => runs.AsSpan(0, count);

    /// <summary>The rows under the diagonal block, rising.</summary>
    public ReadOnlySpan<int> RowsBelow(in Run run) => CollectionsMarshal.AsSpan(rows).Slice(run.Start, run.Below);

    /// <summary>A column's rows are its own entries and those of its children. It joins the run before it when it adds none.</summary>
    /// <param name="positions">The position in the graph of each column.</param>
    /// <param name="columnOf">The reverse, with −1 for a node that is left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> positions, int[] columnOf)
    {
        count = 0;
        rows.Clear();
        Array.Clear(markedBy);
        Array.Clear(firstChild);
        for (int column = 0; column < positions.Length; column++)
        {
            Run last = column > 0 ? runs[count - 1] : default;
            bool follows = last.Below > 0 && rows[last.Start] == column;
            int mark = follows ? count : count + 1, added = 0;
            foreach ((int position, _) in graph.After(positions[column]))
            {
                added = Mark(columnOf[position], column, mark, added);
            }
            for (int child = firstChild[column]; child > 0; child = sibling[child])
            {
                foreach (int row in RowsBelow(runs[child - 1]))
                {
                    added = Mark(row, column, mark, added);
                }
            }
            if (follows && added == 0)
            {
                runs[count - 1] = new Run(last.First, last.Width + 1, last.Start + 1, last.Below - 1);
                continue;
            }

            if (follows)
            {
                RowsBelow(last)[1..].CopyTo(found.AsSpan(added));
                added += last.Below - 1;
            }
            else if (last.Below > 0)
            {
                sibling[count] = firstChild[rows[last.Start]];
                firstChild[rows[last.Start]] = count;
            }
            StartRun(column, found.AsSpan(0, added));
        }
    }

    /// <summary>Joins each run to its parent, where they are neighbours and few zeros are needed.</summary>
    /// <param name="padding">The share of a run of some width that may be explicit zeros.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Amalgamate(Func<int, double> padding)
    {
        int kept = 0;
        double zeros = 0;
        foreach (Run run in Runs)
        {
            if (kept > 0 && runs[kept - 1] is { Below: > 0 } child && rows[child.Start] < run.First + run.Width)
            {
                int joint = child.Width + run.Width;
                zeros += (double)child.Width * (run.Width + run.Below - child.Below);
                if (zeros <= padding(joint) * joint * (run.Below + (0.5 * joint)))
                {
                    runs[kept - 1] = run with { First = child.First, Width = joint };
                    continue;
                }
            }
            runs[kept++] = run;
            zeros = 0;
        }
        count = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Mark(int row, int column, int mark, int added)
    {
        if (row > column && markedBy[row] != mark)
        {
            markedBy[row] = mark;
            found[added++] = row;
        }
        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartRun(int column, Span<int> below)
    {
        below.Sort();
        runs[count++] = new Run(column, 1, rows.Count, below.Length);
        foreach (int row in below)
        {
            rows.Add(row);
            markedBy[row] = count;
        }
    }

    /// <summary>Some neighbouring columns, where the rows below them start, and how many those are.</summary>
    public readonly record struct Run(int First, int Width, int Start, int Below);
}
