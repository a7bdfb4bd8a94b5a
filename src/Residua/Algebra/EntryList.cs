using System.Runtime.CompilerServices;

namespace Residua.Algebra;

/// <summary>A growing list of (index, value) pairs whose storage is kept for the next use.</summary>
internal sealed class EntryList(int capacity)
{
    public int[] Indices { get; private set; } = new int[Math.Max(capacity, 16)];

    public double[] Values { get; private set; } = new double[Math.Max(capacity, 16)];

    public int Count { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (Count == Indices.Length)
        {
            Reserve(1);
        }
        Indices[Count] = index;
        Values[Count++] = value;
    }

    /// <summary>Makes room for more entries; the arrays may be replaced.</summary>
    public void Reserve(int more)
    {
        if (Count + more > Indices.Length)
        {
            int[] indices = Indices;
            double[] values = Values;
            Array.Resize(ref indices, 2 * (Count + more));
            Array.Resize(ref values, indices.Length);
            (Indices, Values) = (indices, values);
        }
    }
}
