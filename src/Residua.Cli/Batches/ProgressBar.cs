using System.Diagnostics;
using Residua.Cli.Shell;

namespace Residua.Cli.Batches;

/// <summary>Says how far a batch has come. The rate leaves out the first record, which waits for the model itself.</summary>
internal sealed class ProgressBar(long resumed, long? total)
{
    private const int BarWidth = 16;

    private (long Written, long Time) first;

    /// <summary>The text for so many records of this run. Without a total, the share of the input that has been read stands in.</summary>
    public string Text(long written, double? shareRead)
    {
        first = first.Written == 0 ? (written, Stopwatch.GetTimestamp()) : first;
        double rate = written > first.Written ? (written - first.Written) / Stopwatch.GetElapsedTime(first.Time).TotalSeconds : 0;
        long done = resumed + written;
        string line = Display.Count(done, "scenario") + (rate > 0 ? $", {Display.Number(rate, 3)}/s" : "");
        if ((total > 0 ? (double)done / total : shareRead < 1 ? shareRead : null) is not { } share)
        {
            return line;
        }

        int filled = Math.Clamp((int)(share * BarWidth), 0, BarWidth);
        double seconds = done * ((1 / share) - 1) / rate;
        string left = seconds is >= 0 and < 1e8 ? $", {(int)seconds / 3600}:{(int)seconds / 60 % 60:00}:{(int)seconds % 60:00} left" : "";
        return $"[{new string('#', filled).PadRight(BarWidth, '-')}] {(int)(100 * share),3}% {line}{left}";
    }
}
