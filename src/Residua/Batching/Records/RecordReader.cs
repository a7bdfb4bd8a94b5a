namespace Residua.Batching.Records;

/// <summary>
/// A record read back. One from a text file has its format and its line, with the line end, until the next is read.
/// </summary>
internal readonly record struct StoredRecord(
    string Name, Outcome Outcome, RecordFormat? Format = null, ReadOnlyMemory<byte> Line = default);

/// <summary>Reads stored records one by one, up to the end of the file or the first line that is torn or damaged.</summary>
internal sealed class RecordReader(Stream stream, RecordFormat format)
{
    private byte[] buffer = new byte[1 << 16];
    private int lineStart;
    private int lineEnd;
    private int end;

    /// <summary>The length of the header and of the whole records read so far.</summary>
    public long SoundBytes { get; private set; }

    private ReadOnlyMemory<byte> Line => buffer.AsMemory(lineStart..lineEnd);

    public IEnumerable<StoredRecord> Records()
    {
        if (!format.Header.IsEmpty && !(ReadLine() && Line.Span.SequenceEqual(format.Header)))
        {
            yield break;
        }
        SoundBytes = format.Header.Length;
        while (ReadLine() && format.TryRead(Line.Span[..^1], out string name, out Outcome outcome))
        {
            SoundBytes += Line.Length;
            yield return new StoredRecord(name, outcome, format, Line);
        }
    }

    private bool ReadLine()
    {
        lineStart = lineEnd;
        while (true)
        {
            // A crash of the machine can leave any length of zeros at the end of a file.
            if (buffer.AsSpan(lineEnd..end).IndexOfAny((byte)'\n', (byte)0) is >= 0 and int length)
            {
                lineEnd += length + 1;
                return buffer[lineEnd - 1] != 0;
            }

            buffer.AsSpan(lineStart..end).CopyTo(buffer);
            (lineStart, lineEnd, end) = (0, end - lineStart, end - lineStart);
            if (end == buffer.Length)
            {
                Array.Resize(ref buffer, 2 * end);
            }
            end += stream.Read(buffer.AsSpan(end));
            if (end == lineEnd)
            {
                return false;
            }
        }
    }
}
