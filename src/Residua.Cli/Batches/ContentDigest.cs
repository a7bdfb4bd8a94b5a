using System.Globalization;
using System.IO.Hashing;
using Microsoft.Win32.SafeHandles;
using Residua.Formats.Text;

namespace Residua.Cli.Batches;

/// <summary>
/// Tells one content from another. The hash is the sum of the XXH128 of each segment, seeded with its number, so a file can be
/// hashed on many threads and a pipe as it is read.
/// </summary>
internal sealed record ContentDigest(long Bytes, string Hash)
{
    private const int SegmentBytes = 1 << 18;

    /// <summary>The digest of a file's first so many bytes, or of as many as it has.</summary>
    public static ContentDigest Of(SafeFileHandle file, long most = long.MaxValue, int threads = 1)
    {
        long length = Math.Min(most, RandomAccess.GetLength(file)), segments = (length + SegmentBytes - 1) / SegmentBytes;
        var sums = new UInt128[Math.Clamp(segments / 16, 1, threads)];
        Parallel.For(0, sums.Length, part =>
        {
            byte[] buffer = new byte[Math.Min(length, SegmentBytes)];
            for (long segment = part; segment < segments; segment += sums.Length)
            {
                Span<byte> bytes = buffer.AsSpan(0, (int)Math.Min(SegmentBytes, length - (segment * SegmentBytes)));
                int filled = 0;
                while (filled < bytes.Length
                    && RandomAccess.Read(file, bytes[filled..], (segment * SegmentBytes) + filled) is > 0 and int read)
                {
                    filled += read;
                }
                sums[part] += XxHash128.HashToUInt128(bytes[..filled], segment);
            }
        });
        return Create(length, sums.Aggregate((a, b) => a + b));
    }

    public static ContentDigest Of(string path)
    {
        using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
        return Of(file);
    }

    public static string Spell(UInt128 hash) => hash.ToString("x32", CultureInfo.InvariantCulture);

    private static ContentDigest Create(long bytes, UInt128 sum) => new(bytes, Spell(sum));

    /// <summary>Passes a stream through, and knows the digest of what has passed.</summary>
    internal sealed class Tap(Stream source) : ForwardStream
    {
        private readonly Lock gate = new();
        private XxHash128 segment = new(seed: 0);
        private UInt128 sum;
        private long bytes;

        public ContentDigest SoFar
        {
            get
            {
                lock (gate)
                {
                    return Create(bytes, sum + (bytes % SegmentBytes == 0 ? 0 : segment.GetCurrentHashAsUInt128()));
                }
            }
        }

        public override int Read(Span<byte> buffer)
        {
            int count = source.Read(buffer);
            lock (gate)
            {
                for (Span<byte> rest = buffer[..count]; !rest.IsEmpty;)
                {
                    int taken = (int)Math.Min(rest.Length, SegmentBytes - (bytes % SegmentBytes));
                    segment.Append(rest[..taken]);
                    rest = rest[taken..];
                    bytes += taken;
                    if (bytes % SegmentBytes == 0)
                    {
                        sum += segment.GetCurrentHashAsUInt128();
                        segment = new XxHash128(seed: bytes / SegmentBytes);
                    }
                }
            }
            return count;
        }
    }
}
