using System.Runtime.InteropServices;

namespace Residua.Cli.Shell;

/// <summary>
/// Standard output by the system's own calls, unbuffered. The console's stream hides a closed pipe, so a batch would run on for
/// nobody. A file stream hides it on Windows, and elsewhere fails part way through a write to a full pipe that does not block.
/// </summary>
internal sealed class StandardOutput : Stream
{
    private const int Descriptor = 1, Interrupted = 4;
    private const short Writable = 4;
    private const int WindowsHandle = -11;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            buffer = buffer[(OperatingSystem.IsWindows() ? WriteOnWindows(buffer) : WriteOnUnix(buffer))..];
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static int WriteOnUnix(ReadOnlySpan<byte> bytes)
    {
        if (write(Descriptor, in bytes[0], bytes.Length) is >= 0 and nint written)
        {
            return (int)written;
        }

        int error = Marshal.GetLastPInvokeError();
        if (error == WouldBlock)
        {
            // Whatever ends the wait, the next write reports it.
            var request = new PollRequest(Descriptor, Writable, Found: 0);
            _ = poll(ref request, count: 1, milliseconds: -1);
            return 0;
        }
        return error == Interrupted ? 0 : throw Failure(error, error);
    }

    private static int WriteOnWindows(ReadOnlySpan<byte> bytes)
    {
        if (WriteFile(GetStdHandle(WindowsHandle), in bytes[0], bytes.Length, out int written, overlapped: 0) == 0)
        {
            throw Failure(Marshal.GetLastPInvokeError(), Marshal.GetHRForLastWin32Error());
        }
        if (written == 0)
        {
            // A full pipe that does not wait takes nothing, and gives no sign when it has room.
            Thread.Sleep(1);
        }
        return written;
    }

    private static IOException Failure(int error, int code) =>
        new($"standard output cannot be written: {Marshal.GetPInvokeErrorMessage(error)}", code);

    [DllImport("libc", SetLastError = true)]
    private static extern nint write(int descriptor, in byte bytes, nint count);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest requests, nuint count, int milliseconds);

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern int WriteFile(nint handle, in byte bytes, int count, out int written, nint overlapped);

    private readonly record struct PollRequest(int Descriptor, short Wanted, short Found);
}
