namespace Residua.Formats.Text;

/// <summary>Lets the next few bytes of a stream, even a pipe, be seen before they are read.</summary>
internal sealed class PeekStream(Stream source, string name, bool leaveOpen = false) : ForwardStream
{
    private readonly byte[] held = new byte[1 << 14];
    private int start;
    private int end;

    /// <summary>How many bytes have been taken from the source.</summary>
    public long Taken { get; private set; }

    protected override IDisposable? Owned => leaveOpen ? null : source;

    /// <summary>At least the next <paramref name="count"/> bytes, or all that are left.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count)
        {
            held.AsSpan(start, end - start).CopyTo(held);
            (start, end) = (0, end - start);
            while (end < count && Take(held.AsSpan(end)) is > 0 and int read)
            {
                end += read;
            }
        }
        return held.AsSpan(start, end - start);
    }

    public void Skip(int peeked) => start += peeked;

    public override int ReadByte() => start < end || !Peek(1).IsEmpty ? held[start++] : -1;

    public override int Read(Span<byte> buffer)
    {
        if (start == end)
        {
            return Take(buffer);
        }
        int count = Math.Min(buffer.Length, end - start);
        held.AsSpan(start, count).CopyTo(buffer);
        start += count;
        return count;
    }

    private int Take(Span<byte> buffer)
    {
        try
        {
            int read = source.Read(buffer);
            Taken += read;
            return read;
        }
        catch (IOException error)
        {
            throw new InputException($"cannot be read: {error.Message}", name, inner: error);
        }
    }
}
