using System.Diagnostics;
using Residua.Results;

namespace Residua.Cli.Shell;

/// <summary>
/// One line on standard error that says what a long job is at, and for how long. It is redrawn by a timer, appears only
/// once the job has kept a person waiting, and is wiped at the end.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    /// <summary>A line that wraps cannot be redrawn.</summary>
    private const int Width = 79;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5), Interval = TimeSpan.FromSeconds(0.25);

    private readonly Lock gate = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Terminal terminal;
    private Timer? timer;
    private string activity = "";
    private int drawn;

    /// <summary>Starts the clock. Unless <paramref name="isShown"/>, the line writes nothing but warnings.</summary>
    public StatusLine(Terminal terminal, bool isShown)
    {
        this.terminal = terminal;
        timer = isShown ? new Timer(_ => Draw(), null, Patience, Interval) : null;
    }

    /// <summary>A line for a person at a terminal, unless a trace has standard error to itself.</summary>
    public static StatusLine For(Terminal terminal, CorrectionOptions options) =>
        new(terminal, terminal.IsInteractive && options.Trace is null);

    /// <summary>The options, with their progress sent to this line if it is shown.</summary>
    public CorrectionOptions Watching(CorrectionOptions options) =>
        timer is null ? options : options with { Progress = progress => Show(Describe(progress)) };

    public void Show(string what) => Volatile.Write(ref activity, what);

    /// <summary>Warns on lines of their own.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        lock (gate)
        {
            Wipe();
            terminal.Warn(warnings);
        }
    }

    /// <summary>Wipes the line for good. It may be called again, and from any thread.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            timer?.Dispose();
            timer = null;
            Wipe();
        }
    }

    internal static string Describe(StageProgress progress)
    {
        (string best, string bound) = (Display.Number(progress.Violation, 5), Display.Number(progress.ViolationBound, 5));
        string bounds = (double.IsFinite(progress.Violation), progress.ViolationBound > 0) switch
        {
            (true, true) => best == bound ? $"; violation {best}" : $"; violation {bound} to {best}",
            (true, false) => progress.Violation == 0 ? "; violation 0" : $"; violation at most {best}",
            (false, true) => $"; violation at least {bound}",
            _ => "",
        };
        return $"stage {progress.Stage.Word()}{bounds}; {progress.Route}";
    }

    private void Draw()
    {
        lock (gate)
        {
            if (timer is not null)
            {
                long seconds = (long)Stopwatch.GetElapsedTime(started).TotalSeconds;
                string line = Display.Safe($"{seconds / 60}:{seconds % 60:00}  {Volatile.Read(ref activity)}");
                line = line[..Math.Min(line.Length, Width)];
                Put('\r' + line.PadRight(drawn));
                drawn = line.Length;
            }
        }
    }

    private void Wipe()
    {
        if (drawn > 0)
        {
            Put($"\r{new string(' ', drawn)}\r");
            drawn = 0;
        }
    }

    private void Put(string text)
    {
        try
        {
            terminal.Error.Write(text);
        }
        catch (IOException)
        {
            // A terminal that has gone is no reason to lose a result.
        }
    }
}
