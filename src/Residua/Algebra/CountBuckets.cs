namespace Residua.Algebra;

/// <summary>Rows, columns or nodes filed by a count up to their number. Each bucket is a doubly linked list, newest first.</summary>
internal sealed class CountBuckets(int size)
{
    private readonly int[] heads = new int[size + 2];
    private readonly int[] next = new int[size];
    private readonly int[] previous = new int[size];

    public void Clear(int largestCount) => heads.AsSpan(0, largestCount + 2).Fill(-1);

    /// <summary>The first item with this count, or −1.</summary>
    public int First(int count) => heads[count];

    public int Next(int item) => next[item];

    public void Add(int item, int count)
    {
        int head = heads[count];
        next[item] = head;
        previous[item] = -1 - count;
        heads[count] = item;
        if (head >= 0)
        {
            previous[head] = item;
        }
    }

    public void Remove(int item)
    {
        int before = previous[item], after = next[item];
        (before < 0 ? ref heads[-1 - before] : ref next[before]) = after;
        if (after >= 0)
        {
            previous[after] = before;
        }
    }
}
