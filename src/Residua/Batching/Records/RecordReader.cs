using Residua.Formats;

namespace Residua.Batching.Records;

/// <summary>
/// Reads stored records one by one, up to the end of the file or the first line that is torn or damaged. Its own memory is one
/// buffer, however long the lines are.
/// </summary>
internal sealed class RecordReader(Stream stream, RecordFormat format, int bufferBytes = 1 << 16)
{
    private readonly byte[] buffer = new byte[bufferBytes];
    private int start;
    private int end;

    /// <summary>The length of the header and of the whole records read so far.</summary>
    public long SoundBytes { get; private set; }

    /// <summary>Each record in turn, in one object.</summary>
    public IEnumerable<StoredRecord> Records()
    {
        var record = new StoredRecord(format.KeptNames.Length);
        while (TryRead(record))
        {
            yield return record;
        }
    }

    public bool TryRead(StoredRecord record)
    {
        Arena<byte> line = record.Line;
        if (SoundBytes < format.Header.Length)
        {
            if (!TryReadLine(line) || !line.Written.SequenceEqual(format.Header))
            {
                return false;
            }
            SoundBytes = line.Count;
        }
        if (!TryReadLine(line) || !format.TryRead(line.Written[..^1], record))
        {
            return false;
        }
        SoundBytes += line.Count;
        record.Format = format;
        return true;
    }

    private bool TryReadLine(Arena<byte> line)
    {
        line.Clear();
        do
        {
            // A crash of the machine can leave any length of zeros at the end of a file.
            ReadOnlySpan<byte> rest = buffer.AsSpan(start..end);
            if (rest.IndexOfAny((byte)'\n', (byte)0) is >= 0 and int last)
            {
                line.Add(rest[..(last + 1)]);
                start += last + 1;
                return rest[last] != 0;
            }
            line.Add(rest);
            (start, end) = (0, stream.Read(buffer));
        }
        while (end > 0);
        return false;
    }
}
