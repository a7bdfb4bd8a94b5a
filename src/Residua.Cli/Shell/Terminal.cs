using System.Runtime.InteropServices;
using System.Text;

namespace Residua.Cli.Shell;

/// <summary>The streams and signals of one run. Results go to the output; warnings and progress go to the error stream.</summary>
internal sealed class Terminal(Stream output, Stream error) : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly CancellationTokenSource stop = new();
    private readonly List<PosixSignalRegistration> signals = [];
    private bool ownsProcess;
    private Encoding? consoleEncoding;

    /// <summary>Standard output as bytes, unbuffered. A write to a closed pipe throws; see <see cref="IsClosedPipe"/>.</summary>
    public Stream Output { get; } = output;

    /// <summary>Standard output as text, flushed when the command returns. Pass names through <see cref="Display.Safe"/>.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, Utf8, 1 << 14) { NewLine = "\n" };

    /// <summary>Standard error, unbuffered and safe for many threads.</summary>
    public TextWriter Error { get; } = TextWriter.Synchronized(new StreamWriter(error, Utf8) { NewLine = "\n", AutoFlush = true });

    /// <summary>Whether a person watches standard error, so that a progress bar is welcome.</summary>
    public bool IsInteractive => ownsProcess && !Console.IsErrorRedirected;

    /// <summary>What a shell would report for the signal that asked to stop, 130 or 143, or null if none came.</summary>
    public int? SignalExitCode { get; private set; }

    public static Terminal OfProcess() =>
        new(new StandardOutput(), Console.OpenStandardError()) { ownsProcess = true, consoleEncoding = SwitchConsole(Utf8) };

    /// <summary>Whether the reader of an output has gone: EPIPE, or on Windows a pipe that is broken, closing or not connected.</summary>
    public static bool IsClosedPipe(Exception failure) =>
        failure is IOException { HResult: 32 or unchecked((int)0x8007006D) or unchecked((int)0x800700E8) or unchecked((int)0x800700E9) };

    /// <summary>Writes one line to standard error, without control characters.</summary>
    public void Say(string message)
    {
        try
        {
            Error.WriteLine(Display.Safe(message));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A full or closed log has no place left to complain, and is no reason to lose a result.
        }
    }

    public void Warn(string message) => Say($"warning: {message}");

    public void Warn(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Warn(message);
        }
    }

    /// <summary>From now on the first Ctrl-C or SIGTERM cancels the token, and only a second one ends the process.</summary>
    public CancellationToken CatchSignals()
    {
        if (ownsProcess && signals.Count == 0)
        {
            signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop));
            signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop));
        }
        return stop.Token;
    }

    public void Dispose()
    {
        signals.ForEach(signal => signal.Dispose());
        stop.Dispose();
        if (consoleEncoding is not null)
        {
            SwitchConsole(consoleEncoding);
        }
    }

    /// <summary>
    /// A console of Windows shows bytes in a code page, which it shares with the shell. Sets that, and gives the one to put back.
    /// </summary>
    private static Encoding? SwitchConsole(Encoding encoding)
    {
        try
        {
            if (OperatingSystem.IsWindows() && Console.OutputEncoding is var before && before.CodePage != encoding.CodePage)
            {
                Console.OutputEncoding = encoding;
                return before;
            }
        }
        catch (IOException)
        {
            // The process has no console.
        }
        return null;
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = SignalExitCode is null;
        SignalExitCode ??= context.Signal == PosixSignal.SIGINT ? 130 : 143;
        stop.Cancel();
    }
}
