using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Residua.Benchmarks.Measuring;

/// <summary>One run of a program. One that was stopped at its time cap has no exit code.</summary>
internal sealed record ProcessRun(double Seconds, double Megabytes, int? ExitCode, string Output);

/// <summary>Runs whole programs, and measures their time and peak resident memory.</summary>
internal sealed class Processes(Settings settings)
{
    private const int PollMilliseconds = 10, Children = -1;

    private string Executable => settings.Executable ?? Places.Built("src/Residua.Cli", "Residua.Cli");

    /// <summary>
    /// Runs <c>residua</c>. A result that is not proved is a figure to report, but any other failure is an error.
    /// </summary>
    public ProcessRun Residua(params object[] arguments) => Run(Executable, null, arguments);

    public ProcessRun Residua(TimeSpan cap, params object[] arguments) => Run(Executable, cap, arguments);

    /// <summary>Runs HiGHS in a process of its own, which can be stopped where HiGHS overruns its time limit.</summary>
    public ProcessRun Peer(TimeSpan cap, params object[] arguments) => Run(Places.Self, cap, ["peer", .. arguments]);

    public ProcessRun Run(string program, TimeSpan? cap, params object[] arguments)
    {
        IEnumerable<string> words = arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture)!);
        var start = new ProcessStartInfo(program, words)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        double cpuBefore = settings.CpuTime ? ChildCpuSeconds() : 0;
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        bool stopped = false;
        while (!process.WaitForExit(PollMilliseconds))
        {
            peak = Math.Max(peak, PeakOf(process));
            if (watch.Elapsed > cap && !stopped)
            {
                process.Kill();
                stopped = true;
            }
        }

        double seconds = settings.CpuTime ? ChildCpuSeconds() - cpuBefore : watch.Elapsed.TotalSeconds;
        return stopped || process.ExitCode <= 1
            ? new ProcessRun(seconds, peak / 1e6, stopped ? null : process.ExitCode, output.Result)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', start.ArgumentList)} exited with {process.ExitCode}: {errors.Result}");
    }

    // The kernel keeps the high-water mark, so a poll misses only the last few milliseconds.
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the two calls.
            return 0;
        }
    }

    // struct rusage has 18 words, and starts with the user and system times as seconds and microseconds.
    private static double ChildCpuSeconds()
    {
        long[] usage = new long[18];
        return GetResourceUsage(Children, usage) == 0 ? usage[0] + usage[2] + ((usage[1] + usage[3]) / 1e6) : double.NaN;
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int GetResourceUsage(int who, [Out] long[] usage);
}
