namespace Residua.Formats.Text;

/// <summary>Standard input, which waits for its writer even where the parent process has made the pipe non-blocking.</summary>
internal sealed class StandardInput : ForwardStream
{
    private const int LongestPauseMilliseconds = 16;

    // EAGAIN, which the runtime passes on as it is.
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    private readonly Stream console = Console.OpenStandardInput();

    protected override IDisposable Owned => console;

    public override int Read(Span<byte> buffer)
    {
        for (int pause = 1; ; pause = Math.Min(2 * pause, LongestPauseMilliseconds))
        {
            try
            {
                return console.Read(buffer);
            }
            catch (IOException error) when (error.HResult == WouldBlock)
            {
                Thread.Sleep(pause);
            }
        }
    }
}
