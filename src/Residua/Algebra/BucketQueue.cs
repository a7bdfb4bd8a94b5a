namespace Residua.Algebra;

/// <summary>A priority queue of the numbers below a count, with keys up to that count. Among equals the newest comes first.</summary>
internal sealed class BucketQueue
{
    // Circular lists: item i is link i, and the head of the list for key k is link count + k.
    private readonly int[] next, previous;
    private readonly int count;
    private int lowest;

    public BucketQueue(int count)
    {
        this.count = count;
        next = new int[(2 * count) + 1];
        previous = new int[next.Length];
        for (int link = 0; link < next.Length; link++)
        {
            next[link] = previous[link] = link;
        }
    }

    public void Add(int item, int key)
    {
        int head = count + key, second = next[head];
        next[item] = second;
        previous[item] = head;
        next[head] = previous[second] = item;
        lowest = Math.Min(lowest, key);
    }

    public void Remove(int item)
    {
        next[previous[item]] = next[item];
        previous[next[item]] = previous[item];
    }

    /// <summary>The queue must not be empty.</summary>
    public int TakeLowest()
    {
        while (next[count + lowest] >= count)
        {
            lowest++;
        }
        int item = next[count + lowest];
        Remove(item);
        return item;
    }
}
