using Residua.Formats;

namespace Residua.Batching.Records;

/// <summary>A record read back. Readers fill one object again and again, so reading allocates nothing for each.</summary>
internal sealed class StoredRecord(int keptCount)
{
    public Arena<char> Name { get; } = new();

    public Outcome Outcome { get; set; }

    /// <summary>The value of each kept column, or NaN.</summary>
    public double[] Kept { get; } = new double[keptCount];

    /// <summary>The format of <see cref="Line"/>, or null if the record does not come from text.</summary>
    public RecordFormat? Format { get; set; }

    /// <summary>The record as it was stored, with its line end.</summary>
    public Arena<byte> Line { get; } = new();

    /// <summary>The record as a line of a format. In its own, it keeps every byte, and so its detail.</summary>
    public ReadOnlySpan<byte> LineIn(RecordFormat format)
    {
        if (Format != format)
        {
            Line.Clear();
            format.Write(Line, Name.Written, Outcome, Kept);
        }
        return Line.Written;
    }
}
