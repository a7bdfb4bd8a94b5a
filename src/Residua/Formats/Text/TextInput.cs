using System.Text;

namespace Residua.Formats.Text;

/// <summary>
/// A text file, pipe or stream, unpacked and without its byte-order mark. Compression and encoding are told from the
/// content. Every failure, at opening or later, is an <see cref="InputException"/>.
/// </summary>
internal sealed class TextInput : IDisposable
{
    private const int SignatureLength = 5;

    private readonly string[] notes;
    private LegacyText? legacy;

    private TextInput(Stream bytes, string name, params string[] notes) => (Bytes, Name, this.notes) = (bytes, name, notes);

    /// <summary>What messages call the input.</summary>
    public string Name { get; }

    /// <summary>The text in UTF-8, or in the legacy code page that it came in.</summary>
    public Stream Bytes { get; }

    /// <summary>Whether the text is the cells of a workbook or the like, with commas between them and points in numbers.</summary>
    public bool IsGrid { get; private init; }

    /// <summary>What was left out of the text, or has so far been assumed about it.</summary>
    public IEnumerable<string> Warnings => legacy is { WasUsed: true }
        ? notes.Append($"{Name}: this is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8")
        : notes;

    /// <summary>Takes over the CSV, in UTF-8, that stands for a table in another format.</summary>
    public static TextInput OfGrid(Stream csv, string name, params string[] warnings) => new(csv, name, warnings) { IsGrid = true };

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    public static TextInput Open(string path)
    {
        Stream stream = OpenBytes(path);
        try
        {
            return Open(stream, NameOf(path), leaveOpen: false);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Reads a stream, which stays open.</summary>
    public static TextInput Open(Stream stream, string name) => Open(stream, name, leaveOpen: true);

    /// <summary>The text as characters, in constant memory. A byte that is not UTF-8 is read as Windows-1252.</summary>
    public TextReader CreateReader()
    {
        var encoding = (Encoding)new UTF8Encoding(encoderShouldEmitUTF8Identifier: false).Clone();
        encoding.DecoderFallback = legacy = new LegacyText();
        return new StreamReader(Bytes, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
    }

    public void Dispose() => Bytes.Dispose();

    /// <summary>What messages call a path.</summary>
    public static string NameOf(string path) => path == "-" ? "<stdin>" : path;

    /// <summary>Opens a file as it is, or standard input for <c>-</c>.</summary>
    public static Stream OpenBytes(string path)
    {
        try
        {
            return path == "-" ? new StandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => Directory.Exists(path) ? "this is a folder, not a file" : "permission denied",
                _ => $"cannot be read: {error.Message}",
            };
            throw new InputException(cause, path, inner: error);
        }
    }

    private static TextInput Open(Stream stream, string name, bool leaveOpen)
    {
        var raw = new PeekStream(stream, name, leaveOpen);
        PeekStream text = UnpackingStream.Of(raw, name) is { } contents ? new PeekStream(contents, name) : raw;
        ReadOnlySpan<byte> start = text.Peek(SignatureLength);
        if (BinaryFormat(start) is { } format)
        {
            throw new InputException($"this is {format}", name);
        }
        (Encoding? wide, int markLength) = EncodingOf(start);
        text.Skip(markLength);
        return new TextInput(wide is null ? text : Encoding.CreateTranscodingStream(text, wide, Encoding.UTF8), name);
    }

    private static string? BinaryFormat(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a workbook; unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel workbook in the old .xls format or with a password; save the sheet as CSV",
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] => "a Parquet file; save the table as CSV",
        [(byte)'A', (byte)'R', (byte)'R', (byte)'O', (byte)'W', (byte)'1', 0, ..] => "a Feather file; save it as Parquet or CSV",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "an xz file; unpack it, or use gzip or bzip2",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "a zstd file; unpack it, or use gzip or bzip2",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive; unpack it, or use gzip or bzip2",
        [0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => "compressed twice; unpack it once",
        _ => null,
    };

    /// <summary>Without a mark, UTF-16 shows in the zero bytes of its first two characters.</summary>
    private static (Encoding? Wide, int MarkLength) EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [> 0, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
        [0, > 0, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };
}
