namespace Residua.Formats.Tables;

/// <summary>
/// The text of a table: first looked at line by line to find its dialect, then read by Sep. Sep reads until its buffer is
/// full or a read gives nothing, so each short read is followed by an empty one, and rows from a slow pipe are not held back.
/// </summary>
internal sealed class TableText(TextReader source, string file) : TextReader
{
    /// <summary>The longest row, in characters. Sep's buffer, which doubles, stops at twice this.</summary>
    public const int LongestRow = 1 << 23;

    private readonly List<int> lineStarts = [0];
    private char[] head = new char[4096];
    private int start;
    private int end;
    private bool skipsLineFeed;
    private bool pauses;

    public static InputException RowTooLong(string file, long line) =>
        new($"the row is longer than the limit of {LongestRow} characters, or a quote in it is never closed", file, line);

    /// <summary>The line of this index from the top, or null past the end.</summary>
    public string? PeekLine(int index)
    {
        while (lineStarts.Count <= index + 1)
        {
            if (!FindLineEnd())
            {
                return null;
            }
        }
        return head.AsSpan(lineStarts[index]..lineStarts[index + 1]).TrimEnd("\r\n").ToString();
    }

    /// <summary>The lines from an index on, as far as there is room to look ahead.</summary>
    public IEnumerable<string> PeekLines(int index)
    {
        for (int first = index; (index == first || lineStarts[index] < LongestRow / 4) && PeekLine(index) is { } line; index++)
        {
            yield return line;
        }
    }

    /// <summary>Makes reading start at a line that has been peeked at.</summary>
    public void StartAt(int index) => start = lineStarts[index];

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (pauses)
        {
            pauses = false;
            return 0;
        }

        int count = Math.Min(end - start, buffer.Length);
        head.AsSpan(start, count).CopyTo(buffer);
        start += count;
        if (count == 0)
        {
            count = ReadSource(buffer);
        }
        pauses = count > 0 && count < buffer.Length;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    private bool FindLineEnd()
    {
        for (int searched = lineStarts[^1]; ;)
        {
            if (head.AsSpan(searched..end).IndexOf('\n') is >= 0 and int offset)
            {
                lineStarts.Add(searched + offset + 1);
                return true;
            }
            if (end > LongestRow)
            {
                throw RowTooLong(file, lineStarts.Count);
            }
            if (end == head.Length)
            {
                Array.Resize(ref head, 2 * head.Length);
            }

            searched = end;
            end += ReadSource(head.AsSpan(end));
            if (end == searched)
            {
                bool hasLastLine = end > lineStarts[^1];
                if (hasLastLine)
                {
                    lineStarts.Add(end);
                }
                return hasLastLine;
            }
        }
    }

    /// <summary>Reads what is there. A lone or last CR becomes LF, so that nobody waits to see what follows it.</summary>
    private int ReadSource(Span<char> buffer)
    {
        int count = source.Read(buffer);
        if (skipsLineFeed && count > 0 && buffer[0] == '\n')
        {
            buffer[1..count].CopyTo(buffer);
            count = count > 1 ? count - 1 : source.Read(buffer);
        }

        skipsLineFeed = count > 0 && buffer[count - 1] == '\r';
        for (Span<char> rest = buffer[..count]; rest.IndexOf('\r') is >= 0 and int place; rest = rest[(place + 1)..])
        {
            if (place + 1 == rest.Length || rest[place + 1] != '\n')
            {
                rest[place] = '\n';
            }
        }
        return count;
    }
}
