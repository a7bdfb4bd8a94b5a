using System.Text.Json.Nodes;
using Parquet.Schema;
using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Formats.Text;

namespace Residua.Cli.Tables;

/// <summary>
/// A Parquet file as CSV. It stores a row group column by column, and a group may be larger than memory. So each column is put aside
/// as text, in slabs of rows, and the rows of one slab at a time are then put together.
/// </summary>
internal sealed class ParquetTable
{
    private const int MostBytes = ParquetFile.MostColumnBytes;
    private const int SlabCells = 1 << 19;

    // How pandas stores an index that has no name.
    private const string IndexPrefix = "__index_level_";

    private readonly ParquetFile file;
    private readonly TableSchema schema;
    private readonly long mostTextBytes;
    private readonly Column[] columns;
    private readonly Arena<byte> rows = new();
    private readonly Arena<byte> cells = new();
    private long textBytes;

    private ParquetTable(ParquetFile file, TableSchema schema, long fileBytes)
    {
        (this.file, this.schema, mostTextBytes) = (file, schema, Math.Max(Limits.LineBytes, Limits.PackingRatio * fileBytes));

        // pandas puts the index last here, and first in CSV.
        JsonNode?[] index = [.. JsonNode.Parse(file.Metadata.GetValueOrDefault("pandas") ?? "{}")?["index_columns"]?.AsArray() ?? []];
        bool IsIndex(Field field) => IsUnnamedIndex(field.Name) || Array.Exists(index, name => name?.ToString() == field.Name);
        columns =
        [
            .. index.OfType<JsonObject>().Where(range => range["name"] is not null).SelectMany(Counter),
            .. file.Fields.OrderByDescending(IsIndex).Select(field => new Column(field.Name, group => Cells(group, field))),
        ];
    }

    private delegate void CellWriter(Arena<byte> text, int row);

    public static TextInput Open(Stream stream, string name, TableSchema schema)
    {
        var file = new ParquetFile(stream, name);
        ParquetTable table = GridText.Guarded(() => new ParquetTable(file, schema, stream.Length), name, ParquetFile.Format);
        IEnumerable<Arena<byte>> pieces = Enumerable.Range(0, file.GroupCount).SelectMany(table.Slabs).Prepend(table.Header());
        return TextInput.OfGrid(new GridText(pieces, name, ParquetFile.Format), name);
    }

    private static bool IsUnnamedIndex(string name) => name.StartsWith(IndexPrefix, StringComparison.Ordinal);

    /// <summary>
    /// Of an index in even steps pandas stores only the ends. It counts if it has a name, and no other program has changed the rows.
    /// </summary>
    private IEnumerable<Column> Counter(JsonObject range)
    {
        (long start, long stop, long step) = ((long)range["start"]!, (long)range["stop"]!, (long)range["step"]!);
        if (Math.Ceiling((stop - start) / (double)step) == RowsBefore(file.GroupCount))
        {
            yield return new Column($"{range["name"]}", group => Steps(start + (step * RowsBefore(group))));
        }

        long RowsBefore(int group) => Enumerable.Range(0, group).Sum(earlier => (long)file.RowsIn(earlier));

        CellWriter Steps(long first) => (text, row) => GridText.AddNumber(text, first + (step * row));
    }

    private CellWriter Values<T>(int group, DataField field, Action<Arena<byte>, T> add)
        where T : struct
    {
        T?[] values = file.Read<T>(group, field, []);
        return (text, row) =>
        {
            if (values[row] is { } value)
            {
                add(text, value);
            }
        };
    }

    private CellWriter Numbers<T>(int group, DataField field)
        where T : struct, IUtf8SpanFormattable =>
        Values<T>(group, field, schema.HoldsNumbers(field.Name) ? GridText.AddValue : GridText.AddNumber);

    /// <summary>A column of any other type, such as lists, may be there as long as nothing reads it.</summary>
    private CellWriter Cells(int group, Field any) => any is not DataField { IsArray: false } field
        ? (text, _) => text.Add("(nested)"u8)
        : field.ClrType.Name switch
        {
            nameof(Double) => Numbers<double>(group, field),
            nameof(Single) => Numbers<float>(group, field),
            nameof(Decimal) => Numbers<decimal>(group, field),
            nameof(Int64) => Numbers<long>(group, field),
            nameof(Int32) => Numbers<int>(group, field),
            nameof(Int16) => Numbers<short>(group, field),
            nameof(SByte) => Numbers<sbyte>(group, field),
            nameof(UInt64) => Numbers<ulong>(group, field),
            nameof(UInt32) => Numbers<uint>(group, field),
            nameof(UInt16) => Numbers<ushort>(group, field),
            nameof(Byte) => Numbers<byte>(group, field),
            nameof(Guid) => Numbers<Guid>(group, field),
            nameof(Boolean) => Values<bool>(group, field, GridText.AddTruth),
            nameof(DateTime) => Values<DateTime>(group, field, GridText.AddDate),
            nameof(DateOnly) => Values<DateOnly>(group, field, (text, day) => GridText.AddDate(text, day.ToDateTime(default))),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) =>
                Values<ReadOnlyMemory<char>>(group, field, (text, cell) => GridText.Add(text, cell.ToString())),

            // Some programs do not mark their text as such.
            _ when field.ClrType == typeof(ReadOnlyMemory<byte>) =>
                Values<ReadOnlyMemory<byte>>(group, field, (text, cell) => GridText.Add(text, LegacyText.Guess(cell.Span))),
            _ => (text, _) => GridText.Add(text, $"({field.ClrType.Name})"),
        };

    private Arena<byte> Header()
    {
        foreach ((int place, (string heading, _)) in columns.Index())
        {
            GridText.Add(rows, IsUnnamedIndex(heading) ? $"Unnamed: {place}" : heading);
            rows.Add(place + 1 < columns.Length ? (byte)',' : (byte)'\n');
        }
        return rows;
    }

    private IEnumerable<Arena<byte>> Slabs(int group)
    {
        int count = file.RowsIn(group), height = Math.Max(1, SlabCells / columns.Length), slabs = (count + height - 1) / height;
        using Stream store = slabs > 1 ? Spool.Create() : new MemoryStream();
        var ends = new List<long> { 0 };
        foreach (Column column in count > 0 ? columns : [])
        {
            CellWriter write = column.InGroup(group);
            for (int first = 0; first < count; first += height)
            {
                PutAside(write, first, Math.Min(first + height, count), store);
                ends.Add(store.Position);
            }
        }
        for (int slab = 0; slab < slabs; slab++)
        {
            cells.Clear();
            int[] places = new int[columns.Length];
            for (int column = 0; column < columns.Length; column++)
            {
                (places[column], store.Position) = (cells.Count, ends[(column * slabs) + slab]);
                int length = (int)(ends[(column * slabs) + slab + 1] - store.Position);
                file.Require((long)cells.Count + length <= MostBytes, MostBytes, $"bytes in {height} rows");
                store.ReadExactly(cells.GetSpan(length)[..length]);
                cells.Advance(length);
            }
            yield return Join(places, Math.Min(height, count - (slab * height)));
        }
    }

    /// <summary>Stores some cells of one column, each on a line.</summary>
    private void PutAside(CellWriter write, int first, int end, Stream store)
    {
        cells.Clear();
        for (int row = first; row < end; row++)
        {
            write(cells, row);
            cells.Add((byte)'\n');
            file.Require(cells.Count <= MostBytes, MostBytes, "bytes in one column of a row group");
        }
        textBytes += cells.Count;
        file.Require(textBytes <= mostTextBytes, Limits.PackingRatio, "unpacked bytes for each packed one");
        store.Write(cells.Written);
    }

    /// <summary>Makes rows of a slab, whose columns start at these places.</summary>
    private Arena<byte> Join(int[] places, int height)
    {
        rows.Clear();
        ReadOnlySpan<byte> slab = cells.Written;
        for (int row = 0; row < height; row++)
        {
            for (int column = 0; column < places.Length; column++)
            {
                int length = slab[places[column]..].IndexOf((byte)'\n');
                rows.Add(slab.Slice(places[column], length));
                rows.Add(column + 1 < places.Length ? (byte)',' : (byte)'\n');
                places[column] += length + 1;
            }
        }
        return rows;
    }

    private sealed record Column(string Heading, Func<int, CellWriter> InGroup);
}
