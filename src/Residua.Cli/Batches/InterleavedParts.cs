using Microsoft.Win32.SafeHandles;
using Residua.Batching.Records;
using Residua.Formats;
using Residua.Formats.Text;

namespace Residua.Cli.Batches;

/// <summary>
/// Takes a record from each part in turn, with few open files and with buffers of a fixed total size. A text part is opened
/// for each read. Parquet can be read only by the row group, so such parts are first copied to one temporary file.
/// </summary>
internal sealed class InterleavedParts(string[] paths, string[] keptNames, string output) : IDisposable
{
    private const int AllBuffersBytes = 16 << 20;

    private readonly Dictionary<RecordFormat, RecordFormat> formats = [];
    private readonly ParquetRecordReader parquet = new(keptNames.Length, output);
    private FileStream? copies;

    /// <summary>The format of the records of a file. Two files of one format get the same object.</summary>
    public RecordFormat FormatOf(string path)
    {
        RecordFormat plain = ResultPaths.FormatOf(path);
        return formats.TryGetValue(plain, out RecordFormat? format) ? format : formats[plain] = plain.Keeping(keptNames);
    }

    /// <summary>Each record in the order of one run, in one object.</summary>
    public IEnumerable<StoredRecord> Records(CancellationToken cancellation)
    {
        Part[] parts = Array.ConvertAll(paths, path => Open(path, cancellation));
        var record = new StoredRecord(keptNames.Length);
        int turn = 0;
        for (; parts[turn].TryRead(record); turn = (turn + 1) % parts.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return record;
        }
        if (Array.Find(parts, part => part != parts[turn] && part.TryRead(record)) is { } longer)
        {
            throw new InputException("this part has more records than the others allow", longer.Path);
        }
    }

    public void Dispose()
    {
        parquet.Dispose();
        copies?.Dispose();
    }

    private Part Open(string path, CancellationToken cancellation)
    {
        RecordFormat format = FormatOf(path);
        Piece piece = ResultPaths.IsParquet(path)
            ? Copy(path, format, cancellation)
            : new Piece(path, open: null, 0, new FileInfo(path).Length);
        int bufferBytes = (int)Math.Clamp(Math.Min(AllBuffersBytes / paths.Length, piece.Length), 1 << 10, 1 << 20);
        return new Part(path, new RecordReader(piece, format, bufferBytes), piece.Length);
    }

    private Piece Copy(string path, RecordFormat format, CancellationToken cancellation)
    {
        copies ??= AtomicFile.CreateScratch(output);
        long start = copies.Position;
        foreach (StoredRecord record in parquet.Records(path))
        {
            cancellation.ThrowIfCancellationRequested();
            copies.Write(record.LineIn(format));
        }
        copies.Flush();
        return new Piece(path, copies.SafeFileHandle, start, copies.Position - start);
    }

    private sealed class Part(string path, RecordReader reader, long length)
    {
        public string Path => path;

        public bool TryRead(StoredRecord record)
        {
            bool hasRecord = reader.TryRead(record);
            return hasRecord || reader.SoundBytes == length
                ? hasRecord
                : throw new InputException("this does not hold records in the format of its extension", path);
        }
    }

    /// <summary>A range of an open file, or else of the file at the path, which is open only during a read.</summary>
    private sealed class Piece(string path, SafeFileHandle? open, long start, long length) : ForwardStream
    {
        private long taken;

        public override long Length => length;

        public override int Read(Span<byte> buffer)
        {
            if (taken == length)
            {
                return 0;
            }
            using SafeFileHandle? own = open is null ? File.OpenHandle(path, share: FileShare.ReadWrite) : null;
            int count = RandomAccess.Read(open ?? own!, buffer[..(int)Math.Min(buffer.Length, length - taken)], start + taken);
            taken += count;
            return count;
        }
    }
}
