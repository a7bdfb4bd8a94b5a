using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Residua.Formats;

namespace Residua.Cli.Tables;

/// <summary>
/// The columns of a Parquet file that may be damaged. The library is shown only what has been checked, so that it ends soon and in
/// bounded memory. Every failure is an <see cref="InputException"/>.
/// </summary>
internal sealed class ParquetFile
{
    public const string Format = "Parquet file";
    public const int MostColumnBytes = 1 << 28;
    private const int MostGroupRows = 1 << 24;

    // The length of the footer and the magic number.
    private const int TailBytes = 8;

    private readonly FencedStream stream;
    private readonly ThriftCheck records;
    private readonly ParquetReader reader;
    private readonly string name;

    /// <summary>Reads the footer. The file stays open.</summary>
    public ParquetFile(Stream file, string name)
    {
        (stream, this.name) = (new FencedStream(new BufferedStream(file)), name);
        records = new ThriftCheck(stream);
        reader = GridText.Guarded(Open, name, Format);
    }

    public IReadOnlyList<Field> Fields => reader.Schema.Fields;

    public Dictionary<string, string> Metadata => reader.CustomMetadata;

    public int GroupCount => reader.RowGroupCount;

    /// <summary>The magic number is followed by a Thrift record, which tells the file from a text that starts alike.</summary>
    public static bool IsOne(ReadOnlySpan<byte> start) => start.StartsWith("PAR1\u0015"u8);

    public int RowsIn(int group) => (int)reader.RowGroups[group].RowCount;

    /// <summary>One column of a row group, at the start of an array. That is the one given, if it is long enough.</summary>
    public T?[] Read<T>(int group, DataField field, T?[] room)
        where T : struct => GridText.Guarded(() => Read(reader.OpenRowGroupReader(group), field, room), name, Format);

    public void Require(bool holds, long limit, string what)
    {
        if (!holds)
        {
            throw new InputException(Limits.Exceeded(limit, what), name);
        }
    }

    private static void RequireSound(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException(fault);
        }
    }

    private ParquetReader Open()
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        long end = stream.Position = Math.Max(0, stream.Length - TailBytes);
        stream.ReadExactly(tail);
        long start = end - BitConverter.ToUInt32(tail);
        RequireSound(tail.EndsWith("PAR1"u8) && start > 0, "it has no footer");
        (stream.Position, stream.Fence) = (start, end);
        records.CheckFooter();

        stream.Fence = stream.Length;
        ParquetReader opened = ParquetReader.CreateAsync(stream, leaveStreamOpen: true).GetAwaiter().GetResult();
        List<RowGroup> groups = opened.Metadata!.RowGroups;
        RequireSound(
            groups.Sum(group => group.NumRows) >= opened.Metadata.NumRows
                && groups.TrueForAll(group => group.NumRows >= 0 && group.Columns.Count == opened.Schema.DataFields.Length),
            "rows or columns are missing");
        Require(groups.TrueForAll(group => group.NumRows <= MostGroupRows), MostGroupRows, "rows in a row group");
        return opened;
    }

    private T?[] Read<T>(ParquetRowGroupReader group, DataField field, T?[] room)
        where T : struct
    {
        int count = (int)group.RowCount;
        ColumnMetaData column = group.GetMetadata(field)?.MetaData ?? throw new InvalidDataException("a column is missing");
        List<ParquetPage> pages = Pages(column, count);
        T?[] cells = room.Length < count ? new T?[count] : room;
        if (cells is bool?[] flags && pages.Exists(page => page.Encoding == Encoding.RLE))
        {
            ReadFlags(pages, column.Codec, field.IsNullable, flags);
        }
        else if (field.IsNullable)
        {
            group.ReadAsync(field, cells.AsMemory(0, count)).AsTask().GetAwaiter().GetResult();
        }
        else
        {
            var all = new T[count];
            group.ReadAsync(field, all.AsMemory()).AsTask().GetAwaiter().GetResult();
            for (int row = 0; row < count; row++)
            {
                cells[row] = all[row];
            }
        }
        return cells;
    }

    private void ReadFlags(List<ParquetPage> pages, CompressionCodec codec, bool isNullable, Span<bool?> cells)
    {
        foreach (ParquetPage page in pages)
        {
            RequireSound(page.Encoding == Encoding.RLE, "a column changes its encoding");
            byte[] bytes = new byte[page.Packed];
            stream.Position = page.Start;
            stream.ReadExactly(bytes);
            RunLengthFlags.Read(page, bytes, codec, isNullable, cells[..page.Values]);
            cells = cells[page.Values..];
        }
    }

    /// <summary>Walks the pages that the library will read, and puts the fence behind the last.</summary>
    private List<ParquetPage> Pages(ColumnMetaData column, int rows)
    {
        long?[] starts = [column.DictionaryPageOffset, column.DataPageOffset, column.IndexPageOffset];
        (stream.Position, stream.Fence) = (starts.Where(start => start != 0).Min() ?? 0, stream.Length);
        var pages = new List<ParquetPage>();
        long values = 0;
        for (long bytes = 0; values < rows; values += pages[^1].Values)
        {
            ParquetPage page = records.ReadPageHeader();
            RequireSound((stream.Position += page.Packed) <= stream.Length && page.Entries / 8 <= page.Unpacked, "a page is malformed");
            bytes += Math.Max(page.Unpacked, page.Packed);
            Require(bytes <= MostColumnBytes, MostColumnBytes, "bytes in one column of a row group");
            pages.Add(page);
        }
        RequireSound(values == rows && column.NumValues == rows, "a column has too few or too many values");
        stream.Fence = stream.Position;
        return pages;
    }
}
