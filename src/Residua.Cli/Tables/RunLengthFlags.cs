using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace Residua.Cli.Tables;

/// <summary>Reads a Parquet page of true and false in the RLE encoding, which the library would take for all false.</summary>
internal static class RunLengthFlags
{
    /// <summary>Fills one cell for each value of a page. Its levels, if the column has them, say which cells are not null.</summary>
    public static void Read(ParquetPage page, Memory<byte> bytes, CompressionCodec codec, bool hasLevels, Span<bool?> cells)
    {
        // A page of version 2 keeps its levels out of what is packed. Otherwise they come first, after their length.
        Memory<byte> levels = bytes[..page.LevelBytes], data = bytes[page.LevelBytes..];
        if (!page.IsRaw && codec != CompressionCodec.UNCOMPRESSED && !data.IsEmpty)
        {
            data = Unpack(data.ToArray(), codec, new byte[page.Unpacked - page.LevelBytes]);
        }
        if (hasLevels && levels.IsEmpty && !cells.IsEmpty)
        {
            levels = data.Slice(sizeof(int), BitConverter.ToInt32(data.Span));
            data = data[(sizeof(int) + levels.Length)..];
        }

        using IEnumerator<bool> isThere = Bits(levels, 0), flags = Bits(data, sizeof(int));
        foreach (ref bool? cell in cells)
        {
            cell = !hasLevels || Next(isThere) ? Next(flags) : null;
        }
    }

    private static bool Next(IEnumerator<bool> bits) => bits.MoveNext() ? bits.Current : throw new InvalidDataException("a page is short");

    /// <summary>A run starts with a varint: 2n for n times the byte that follows, or 2n + 1 for n bytes of bits, lowest first.</summary>
    private static IEnumerator<bool> Bits(Memory<byte> runs, int start)
    {
        using var reader = new BinaryReader(new MemoryStream(runs.ToArray()) { Position = start });
        while (reader.BaseStream.Position < runs.Length)
        {
            int header = reader.Read7BitEncodedInt(), bits = 0;
            bool isRepeat = header % 2 == 0;
            for (long k = 0; k < (isRepeat ? 1L : 8L) * (header / 2); k++)
            {
                bits = k == 0 || (!isRepeat && k % 8 == 0) ? reader.ReadByte() : isRepeat ? bits : bits >> 1;
                yield return (bits & 1) == 1;
            }
        }
    }

    private static Memory<byte> Unpack(byte[] packed, CompressionCodec codec, byte[] room)
    {
        using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var zstd = new ZstdSharp.Decompressor();
        return room.AsMemory(0, codec switch
        {
            CompressionCodec.SNAPPY => Snappier.Snappy.Decompress(packed, room),
            CompressionCodec.GZIP => gzip.ReadAtLeast(room, room.Length),
            CompressionCodec.ZSTD => zstd.Unwrap(packed.AsSpan(), room.AsSpan()),
            CompressionCodec.BROTLI => BrotliDecoder.TryDecompress(packed, room, out int length) ? length : 0,
            CompressionCodec.LZ4_RAW => LZ4Codec.Decode(packed, room),
            _ => throw new NotSupportedException($"true and false in the RLE encoding under {codec}"),
        });
    }
}
