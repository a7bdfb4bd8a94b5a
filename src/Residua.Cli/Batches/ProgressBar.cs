using System.Diagnostics;
using System.Globalization;
using Residua.Cli.Shell;

namespace Residua.Cli.Batches;

/// <summary>One line on a terminal, redrawn in place and wiped at the end.</summary>
internal sealed class ProgressBar(TextWriter terminal, long resumed, long? total) : IDisposable
{
    private const int BarWidth = 20;

    private readonly long started = Stopwatch.GetTimestamp();
    private int drawn;

    /// <summary>Shows so many records of this run. Without a total, the share of the input that has been read stands in.</summary>
    public void Show(long written, double? shareRead)
    {
        double rate = written / Stopwatch.GetElapsedTime(started).TotalSeconds;
        long done = resumed + written;
        double? share = total > 0 ? (double)done / total : done > 0 && shareRead < 1 ? shareRead : null;
        string line = string.Create(CultureInfo.InvariantCulture, $"{Display.Count(done, "scenario")}, {Display.Number(rate, 3)}/s");
        if (share is { } known)
        {
            int filled = Math.Clamp((int)(known * BarWidth), 0, BarWidth);
            double seconds = done * ((1 / known) - 1) / rate;
            string left = seconds is >= 0 and < 1e8
                ? $", {(int)seconds / 3600}:{(int)seconds / 60 % 60:00}:{(int)seconds % 60:00} left"
                : "";
            line = $"[{new string('#', filled).PadRight(BarWidth, '-')}] {(int)(100 * known),3}% {line}{left}";
        }
        terminal.Write('\r' + line.PadRight(drawn));
        drawn = line.Length;
    }

    public void Dispose() => terminal.Write(drawn > 0 ? $"\r{new string(' ', drawn)}\r" : "");
}
