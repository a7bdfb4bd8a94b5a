using System.Diagnostics;
using System.Runtime;

namespace Residua.Benchmarks.Measuring;

/// <summary>Times code in this process, in seconds of wall time or of processor time.</summary>
internal sealed class Clock(Settings settings)
{
    private const double QuietSeconds = 0.3, MostWarmUpSeconds = 2;

    public double Now =>
        settings.CpuTime ? Environment.CpuUsage.TotalTime.TotalSeconds : Stopwatch.GetTimestamp() / (double)Stopwatch.Frequency;

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    public double Time(Action action)
    {
        double start = Now;
        action();
        return Now - start;
    }

    /// <summary>Times a function, and does so again if the JIT compiler took more than a twentieth of the first call.</summary>
    public (T Result, double Seconds) TimeCompiled<T>(Func<T> function)
    {
        (TimeSpan compiling, long start) = (JitInfo.GetCompilationTime(), Stopwatch.GetTimestamp());
        T result = default!;
        double seconds = Time(() => result = function());
        if (JitInfo.GetCompilationTime() - compiling > Stopwatch.GetElapsedTime(start) / 20)
        {
            seconds = Time(() => result = function());
        }
        return (result, seconds);
    }

    /// <summary>Runs steps 0, 1, … until the JIT compiler has been idle for a while, and returns their number.</summary>
    public static int WarmUp(Action<int> step)
    {
        Stopwatch total = Stopwatch.StartNew(), quiet = Stopwatch.StartNew();
        int count = 0;
        for (long compiled = -1; quiet.Elapsed.TotalSeconds < QuietSeconds && total.Elapsed.TotalSeconds < MostWarmUpSeconds;)
        {
            step(count++);
            if (JitInfo.GetCompiledMethodCount() > compiled)
            {
                compiled = JitInfo.GetCompiledMethodCount();
                quiet.Restart();
            }
        }
        return count;
    }

    /// <summary>The median time of an action that is repeated for about <paramref name="seconds"/>, and at least once.</summary>
    public double Median(double seconds, Action action)
    {
        var times = new List<double>();
        Repeat(seconds, int.MaxValue, _ => times.Add(Time(action)));
        return Median(times);
    }

    /// <summary>
    /// Runs steps 0, 1, … for about <paramref name="seconds"/>: at least one and at most <paramref name="most"/>.
    /// </summary>
    public (int Count, double Seconds) Repeat(double seconds, int most, Action<int> step)
    {
        double start = Now, elapsed;
        int count = 0;
        do
        {
            step(count++);
            elapsed = Now - start;
        }
        while (count < most && elapsed < seconds * settings.Effort);
        return (count, elapsed);
    }
}
