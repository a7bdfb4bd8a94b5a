using Parquet.Meta;

namespace Residua.Cli.Tables;

/// <summary>The header of a page of a Parquet column.</summary>
/// <param name="Start">Where its bytes are in the file.</param>
/// <param name="Packed">How many they are.</param>
/// <param name="Unpacked">How many they stand for.</param>
/// <param name="Values">Its rows.</param>
/// <param name="Entries">Its entries, if it is a dictionary.</param>
/// <param name="Encoding">How the values are stored.</param>
/// <param name="LevelBytes">In version 2, the first bytes, which are never packed.</param>
/// <param name="IsRaw">In version 2, whether the rest is not packed either.</param>
internal readonly record struct ParquetPage(
    long Start, int Packed, int Unpacked, int Values, int Entries, Encoding Encoding, int LevelBytes, bool IsRaw);

/// <summary>
/// Checks the records that describe a Parquet file, which are in Thrift's compact protocol. The library takes each field for the type
/// that its number implies, believes every length, and reads on for ever at the end of the data. It stays within a record whose fields
/// have the types of parquet.thrift and whose lengths fit.
/// </summary>
internal sealed class ThriftCheck(FencedStream stream)
{
    private const int MostDepth = 32;

    private static readonly Shape Flag = new(Wire.True), Tiny = new(Wire.Byte), Int = new(Wire.Int64), Real = new(Wire.Double);
    private static readonly Shape Text = new(Wire.Binary), None = Record();
    private static readonly Shape Pairs = List(Record(Text, Text)), Statistics = Record(Text, Text, Int, Int, Text, Text, Flag, Flag);
    private static readonly Shape Time = Record(Flag, Record(None, None, None)), Cipher = Record(Text, Text, Flag);

    private static readonly Shape LogicalType = Record(
        None, None, None, None, Record(Int, Int), None, Time, Time, None, Record(Tiny, Flag), None, None, None, None, None,
        Record(Tiny), Record(Text), Record(Text, Int));

    private static readonly Shape ColumnMetaData = Record(
        Int, List(Int), List(Text), Int, Int, Int, Int, Pairs, Int, Int, Int, Statistics, List(Record(Int, Int, Int)), Int, Int,
        Record(Int, List(Int), List(Int)), Record(Record([.. Enumerable.Repeat(Real, 8)]), List(Int)));

    private static readonly Shape ColumnChunk =
        Record(Text, Int, ColumnMetaData, Int, Int, Int, Int, Record(None, Record(List(Text), Text)), Text);

    private static readonly Shape RowGroup = Record(List(ColumnChunk), Int, Int, List(Record(Int, Flag, Flag)), Int, Int, Int);
    private static readonly Shape SchemaElement = Record(Int, Int, Int, Text, Int, Int, Int, Int, Int, LogicalType);

    private static readonly Shape FileMetaData =
        Record(Int, List(SchemaElement), Int, List(RowGroup), Pairs, Text, List(Record(None)), Record(Cipher, Cipher), Text);

    private static readonly Shape PageHeader = Record(
        Int, Noted(Note.Unpacked), Noted(Note.Packed), Int, Record(Noted(Note.Values), Noted(Note.Encoding), Int, Int, Statistics), None,
        Record(Noted(Note.Entries), Int, Flag),
        Record(Noted(Note.Values), Int, Int, Noted(Note.Encoding), Noted(Note.LevelBytes), Int, Flag with { Note = Note.Raw }, Statistics));

    private readonly Dictionary<Note, int> notes = [];

    /// <summary>The types as the protocol numbers them.</summary>
    private enum Wire
    {
        True = 1,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Record = 12,
    }

    private enum Note
    {
        Packed,
        Unpacked,
        Values,
        Entries,
        Encoding,
        LevelBytes,
        Raw,
    }

    /// <exception cref="InvalidDataException">The footer, which starts at the stream's position, is malformed.</exception>
    public void CheckFooter() => Pass(Wire.Record, FileMetaData, depth: 0);

    /// <exception cref="InvalidDataException">The header, which starts at the stream's position, is malformed.</exception>
    public ParquetPage ReadPageHeader()
    {
        notes.Clear();
        Pass(Wire.Record, PageHeader, depth: 0);
        return new ParquetPage(
            stream.Position, Of(Note.Packed), Of(Note.Unpacked), Of(Note.Values), Of(Note.Entries), (Encoding)Of(Note.Encoding),
            Of(Note.LevelBytes), Of(Note.Raw) == 1);

        int Of(Note note) => notes.GetValueOrDefault(note);
    }

    private static Shape Record(params Shape[] fields) => new(Wire.Record) { Parts = fields };

    private static Shape List(Shape item) => new(Wire.List) { Parts = [item] };

    private static Shape Noted(Note note) => Int with { Note = note };

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException("a record is malformed");
        }
    }

    /// <summary>Reads past one value. A field that a later version of the format added has no shape.</summary>
    private void Pass(Wire wire, Shape? shape, int depth)
    {
        Wire kind = wire switch { Wire.False => Wire.True, Wire.Int16 or Wire.Int32 => Wire.Int64, _ => wire };
        Require((shape is null || shape.Wire == kind) && Enum.IsDefined(kind) && depth < MostDepth);
        switch (kind)
        {
            case Wire.Int64 or Wire.True:
                long value = kind == Wire.Int64 ? Signed() : wire - Wire.True;
                if (shape?.Note is { } note)
                {
                    Require(value is >= 0 and <= int.MaxValue);
                    notes[note] = (int)value;
                }
                break;
            case Wire.Byte or Wire.Double or Wire.Binary:
                long bytes = wire == Wire.Binary ? Length() : wire == Wire.Byte ? 1 : sizeof(double);
                stream.Position += bytes;
                break;
            case Wire.List:
                int start = stream.ReadByte();
                for (long left = start >> 4 == 15 ? Length() : start >> 4; left > 0; left--)
                {
                    // The format has no list of flags, and the library would skip one wrongly.
                    Require((Wire)(start & 15) > Wire.False);
                    Pass((Wire)(start & 15), shape?.Parts[0], depth + 1);
                }
                break;
            case Wire.Record:
                for (long field = 0; stream.ReadByte() is > 0 and int header;)
                {
                    field = header >> 4 == 0 ? Signed() : field + (header >> 4);
                    Require(field is > 0 and <= short.MaxValue);
                    Pass((Wire)(header & 15), field <= shape?.Parts.Length ? shape.Parts[field - 1] : null, depth + 1);
                }
                break;
        }
    }

    /// <summary>Each item takes a byte or more, so no length exceeds what is left.</summary>
    private long Length()
    {
        long length = Unsigned();
        Require(length >= 0 && length <= stream.Fence - stream.Position);
        return length;
    }

    private long Signed() => Unsigned() is var zigzag && (zigzag & 1) == 0 ? zigzag >>> 1 : ~(zigzag >>> 1);

    private long Unsigned()
    {
        long value = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7)
        {
            Require(shift < 64);
            part = stream.ReadByte();
            value |= (part & 0x7FL) << shift;
        }
        return value;
    }

    /// <summary>The parts are the fields of a record from number 1 on, or the item of a list.</summary>
    private sealed record Shape(Wire Wire)
    {
        public Shape[] Parts { get; init; } = [];

        public Note? Note { get; init; }
    }
}
