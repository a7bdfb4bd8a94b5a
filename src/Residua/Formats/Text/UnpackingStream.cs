using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;

namespace Residua.Formats.Text;

/// <summary>What a compressed file holds. One that is damaged, cut off, followed by more or past the limits is refused.</summary>
internal abstract class UnpackingStream(PeekStream packed, string name, string format) : ForwardStream
{
    private long total;

    protected PeekStream Packed => packed;

    protected override IDisposable Owned => packed;

    /// <summary>The contents, or null if the file does not start as gzip or bzip2 does.</summary>
    public static Stream? Of(PeekStream packed, string name) => packed.Peek(4) switch
    {
        [0x1F, 0x8B, ..] => new GzipContents(packed, name),
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => new Bzip2Contents(packed, name),
        _ => null,
    };

    public sealed override int Read(Span<byte> buffer)
    {
        int read;
        try
        {
            read = buffer.IsEmpty ? 0 : Unpack(buffer);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The bzip2 decoder fails on damaged data in many ways, an index out of range among them.
            throw new InputException($"the {format} data is damaged or cut off", name, inner: error);
        }

        total += read;
        if (total > Limits.UnpackedBytes)
        {
            throw new InputException(Limits.Exceeded(Limits.UnpackedBytes, "bytes when unpacked"), name);
        }
        if (total > Limits.LineBytes && total > Limits.PackingRatio * packed.Taken)
        {
            throw new InputException(Limits.Exceeded(Limits.PackingRatio, "unpacked bytes for each packed one"), name);
        }
        return read;
    }

    protected abstract int Unpack(Span<byte> buffer);

    /// <summary>Ends the contents. Zeros may pad the file, and anything else would be lost unseen.</summary>
    protected int End(bool restIsZeros)
    {
        for (; restIsZeros && packed.Peek(1) is { IsEmpty: false } rest; packed.Skip(rest.Length))
        {
            restIsZeros = !rest.ContainsAnyExcept((byte)0);
        }
        return restIsZeros ? 0
            : throw new InputException($"the {format} data is followed by something else; unpack each part before joining them", name);
    }

    /// <summary>
    /// GZipStream takes a cut-off file for a short one, so it is given one byte more than the file holds. A finished
    /// decoder stops at that byte; an unfinished one decodes it or asks for another.
    /// </summary>
    private sealed class GzipContents : UnpackingStream
    {
        private readonly Padded padded;
        private readonly GZipStream decoder;

        public GzipContents(PeekStream packed, string name) : base(packed, name, "gzip")
        {
            padded = new Padded(packed);
            decoder = new GZipStream(padded, CompressionMode.Decompress);
        }

        protected override IDisposable Owned => decoder;

        protected override int Unpack(Span<byte> buffer)
        {
            int read = decoder.Read(buffer);
            return read == 0 ? End(padded.GaveZeros) : padded.Ended ? throw new EndOfStreamException() : read;
        }
    }

    /// <summary>A decoder keeps what it has no use for, so zeros at the end of a read come apart from the rest.</summary>
    private sealed class Padded(PeekStream source) : ForwardStream
    {
        public bool Ended { get; private set; }

        /// <summary>Whether the last read gave nothing but zeros.</summary>
        public bool GaveZeros { get; private set; }

        protected override IDisposable Owned => source;

        public override int Read(Span<byte> buffer)
        {
            ReadOnlySpan<byte> next = Ended ? throw new EndOfStreamException() : source.Peek(1);
            next = next[..Math.Min(next.Length, buffer.Length)];
            (Ended, GaveZeros) = (next.IsEmpty, !next.ContainsAnyExcept((byte)0));
            buffer[0] = 0;
            return Ended ? 1 : source.Read(buffer[..(GaveZeros ? next : next.TrimEnd((byte)0)).Length]);
        }
    }

    /// <summary>Reads on past the first stream, since parallel compressors write many.</summary>
    private sealed class Bzip2Contents(PeekStream packed, string name) : UnpackingStream(packed, name, "bzip2")
    {
        private BZip2InputStream? decoder;

        protected override int Unpack(Span<byte> buffer)
        {
            while (decoder is not null || Packed.Peek(3).StartsWith("BZh"u8))
            {
                decoder ??= new BZip2InputStream(Packed) { IsStreamOwner = false };
                int read = decoder.Read(buffer);
                if (read > 0)
                {
                    return read;
                }
                decoder = null;
            }
            return End(restIsZeros: true);
        }
    }
}
