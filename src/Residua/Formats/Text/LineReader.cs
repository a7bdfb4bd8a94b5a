using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Residua.Modeling;

namespace Residua.Formats.Text;

/// <summary>Hands out the lines of a model file as bytes, in place. A line ends at LF, CRLF or CR.</summary>
internal sealed class LineReader(TextInput input)
{
    /// <summary>
    /// The bytes that <see cref="FilledMask"/> covers. The buffer is longer by as many, so that it may overshoot.
    /// </summary>
    public const int MaskWidth = 64;

    private const int LongestQuote = 512;

    private byte[] buffer = new byte[(1 << 16) + MaskWidth];
    private int lineStart;
    private int lineLength;
    private int next;
    private int end;
    private long total;
    private bool afterCarriageReturn;
    private bool drained;

    public string Name => input.Name;

    /// <summary>The number of the current line, from 1; at the end, that of the last.</summary>
    public long Number { get; private set; }

    /// <summary>The current line, valid until the next move.</summary>
    public ReadOnlySpan<byte> Current => new(buffer, lineStart, lineLength);

    /// <summary>A space, a tab, a page break, or the Ctrl-Z that ends a DOS file.</summary>
    public static bool IsBlank(byte b) => b <= ' ' && (b == ' ' || b is (byte)'\t' or 0x0B or 0x0C or 0x1A);

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        int start = 0, end = text.Length;
        while (start < end && IsBlank(text[start]))
        {
            start++;
        }
        while (end > start && IsBlank(text[end - 1]))
        {
            end--;
        }
        return text[start..end];
    }

    /// <summary>A piece of a line as a message cites it.</summary>
    public static string Quote(ReadOnlySpan<byte> text) =>
        Printable.Quote(LegacyText.Guess(text[..Math.Min(text.Length, LongestQuote)]));

    public InputException Error(string cause) => new(cause, Name, Number);

    /// <summary>Bit k is set where byte offset + k of the current line exists and is not <see cref="IsBlank"/>.</summary>
    public ulong FilledMask(int offset)
    {
        var bytes = new ReadOnlySpan<byte>(buffer, lineStart + offset, MaskWidth);
        ulong blanks = Blanks(bytes) | (Blanks(bytes[16..]) << 16) | (Blanks(bytes[32..]) << 32) | (Blanks(bytes[48..]) << 48);
        int left = lineLength - offset;
        return left < MaskWidth ? ~blanks & ((1UL << left) - 1) : ~blanks;
    }

    public bool MoveNext()
    {
        if (afterCarriageReturn && (next < end || Fill()) && buffer[next] == '\n')
        {
            next++;
        }

        int searched = 0, found;
        while ((found = buffer.AsSpan(next + searched, end - next - searched).IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            searched = end - next;
            if (!Fill())
            {
                (lineStart, lineLength, next, afterCarriageReturn) = (next, searched, end, false);
                Number += searched > 0 ? 1 : 0;
                return searched > 0;
            }
        }
        lineStart = next;
        lineLength = searched + found;
        next += lineLength + 1;
        afterCarriageReturn = buffer[next - 1] == '\r';
        return ++Number <= Limits.Lines ? true : throw Error(Limits.Exceeded(Limits.Lines, "lines"));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Blanks(ReadOnlySpan<byte> text)
    {
        // No line holds 0x0A, so one range covers the tab and the page breaks.
        var bytes = Vector128.Create(text);
        return (Vector128.Equals(bytes, Vector128.Create((byte)' ')) | Vector128.Equals(bytes, Vector128.Create((byte)0x1A))
            | Vector128.LessThan(bytes - Vector128.Create((byte)'\t'), Vector128.Create((byte)4))).ExtractMostSignificantBits();
    }

    private bool Fill()
    {
        if (drained)
        {
            return false;
        }
        if (next > 0)
        {
            buffer.AsSpan(next, end - next).CopyTo(buffer);
            (next, end) = (0, end - next);
        }
        if (end == buffer.Length - MaskWidth)
        {
            if (end > Limits.LineBytes)
            {
                throw new InputException(Limits.Exceeded(Limits.LineBytes, "bytes in a line"), Name, Number + 1);
            }
            Array.Resize(ref buffer, Math.Min(4 * end, Limits.LineBytes + 1) + MaskWidth);
        }

        int read = input.Bytes.Read(buffer.AsSpan(end..^MaskWidth));
        end += read;
        total += read;
        drained = read == 0;
        return total <= Limits.UnpackedBytes
            ? !drained
            : throw Error(Limits.Exceeded(Limits.UnpackedBytes, "bytes in a model file"));
    }
}
