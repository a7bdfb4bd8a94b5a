using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Formats.Text;

namespace Residua.Cli.Tables;

/// <summary>
/// Opens a table of any format, which is told from its content. Parquet and workbooks are turned into CSV as they are read, so that
/// one reader makes every check.
/// </summary>
internal static class TableFile
{
    private const int SignatureLength = 5;

    /// <summary>
    /// The stream if it is a pipe that can be read as it comes, or null for a file, and for Parquet or a workbook in a pipe.
    /// Finding out takes bytes from a pipe, so the stream is replaced by one that still has them.
    /// </summary>
    public static Stream? AsTextPipe(ref Stream stream, string name)
    {
        if (stream is FileStream { CanSeek: true })
        {
            return null;
        }
        var pipe = new PeekStream(stream, name, leaveOpen: false);
        stream = pipe;
        ReadOnlySpan<byte> start = pipe.Peek(SignatureLength);
        return ParquetFile.IsOne(start) || Workbook.IsOne(start) ? null : pipe;
    }

    /// <summary>The stream itself if it is a file, or else a temporary copy of all that it gives.</summary>
    public static FileStream Whole(Stream stream)
    {
        if (stream is FileStream { CanSeek: true } file)
        {
            return file;
        }
        using (stream)
        {
            stream.CopyTo(file = Spool.Create());
        }
        file.Position = 0;
        return file;
    }

    /// <summary>The text of a table. The file stays open.</summary>
    /// <exception cref="InputException">The file is damaged, or past a limit.</exception>
    public static TextInput Open(FileStream file, string name, TableSchema schema)
    {
        Span<byte> start = stackalloc byte[SignatureLength];
        start = start[..RandomAccess.Read(file.SafeFileHandle, start, file.Position)];
        return ParquetFile.IsOne(start) ? ParquetTable.Open(file, name, schema)
            : Workbook.IsOne(start) ? Workbook.Open(file, name, schema)
            : TextInput.Open(file, name);
    }

    /// <summary>As <see cref="RuleFile.Read(string)"/>, in any format.</summary>
    public static IReadOnlyList<Rule> ReadRules(string path)
    {
        Stream stream = TextInput.OpenBytes(path);
        string name = TextInput.NameOf(path);
        using Stream source = AsTextPipe(ref stream, name) ?? Whole(stream);
        using TextInput table = source is FileStream file ? Open(file, name, RuleFile.Schema) : TextInput.Open(source, name);
        return RuleFile.Read(table);
    }
}
