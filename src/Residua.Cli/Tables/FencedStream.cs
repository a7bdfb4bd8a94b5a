using Residua.Formats.Text;

namespace Residua.Cli.Tables;

/// <summary>A file of which nothing past a fence can be read, and where asking for a single byte there is an error.</summary>
internal sealed class FencedStream(Stream file) : ForwardStream
{
    public long Fence { get; set; } = file.Length;

    public override bool CanSeek => true;

    public override long Length { get; } = file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override int ReadByte() =>
        Position < Fence && file.ReadByte() is >= 0 and int next ? next : throw new InvalidDataException("a record runs past its end");

    public override int Read(Span<byte> buffer) => file.Read(buffer[..(int)Math.Clamp(Fence - Position, 0, buffer.Length)]);

    /// <summary>The caller waits in any case, so no other thread is woken.</summary>
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));
}
