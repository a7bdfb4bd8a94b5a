using System.Text.RegularExpressions;
using Residua.Modeling;

namespace Residua.Fuzz;

/// <summary>
/// Feeds a parser mutated files. One that ends in a way not seen before, by a new error or a new mix of warnings and
/// parts, joins the corpus. A fault is any other exception than a clean refusal, a hang, or memory out of all proportion.
/// </summary>
internal sealed partial class Campaign(Target target, int seed)
{
    private const long MostBytes = 200 << 20;

    // The decoder's tables, which each stream of a file takes anew and lets go.
    private const long Bzip2Bytes = 6 << 20;
    private const int LargestKept = 4096;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly List<byte[]> corpus = [.. target.Seeds];
    private readonly HashSet<string> endings = [];
    private readonly HashSet<string> faults = [];
    private byte[] input = [];
    private long accepted;

    public int FaultCount => faults.Count;

    /// <summary>Runs until the process has had that much processor time, or is told to stop.</summary>
    public void Run(TimeSpan duration, CancellationToken stop)
    {
        var mutator = new Mutator(new Random(seed), corpus, target.Words);
        using var watchdog = new Timer(_ => GiveUp());
        long runs = 0;
        for (; Environment.CpuUsage.TotalTime < duration && !stop.IsCancellationRequested; runs++)
        {
            input = mutator.Next(target.Seeds.Length);
            watchdog.Change(Patience, Timeout.InfiniteTimeSpan);
            long before = GC.GetTotalAllocatedBytes();
            try
            {
                if (endings.Add(Ending()) && input.Length <= Math.Max(LargestKept, target.Seeds.Max(file => file.Length)))
                {
                    corpus.Add(input);
                }
            }
            catch (Exception error)
            {
                Report(error.ToString(), $"{error.TargetSite} {Generalize(error.Message)}");
            }
            if (GC.GetTotalAllocatedBytes() - before > MostBytes + (Bzip2Bytes * input.AsSpan().Count("BZh"u8)))
            {
                Report("runaway memory", "memory");
            }
        }
        Console.WriteLine($"{target.Name}: {runs} inputs in {Environment.CpuUsage.TotalTime.TotalSeconds:F0} CPU-seconds, "
            + $"{accepted} accepted, {endings.Count} endings, {FaultCount} faults");
    }

    private static string Generalize(string message) => Particulars().Replace(message, "");

    [GeneratedRegex(@"['(].*[')]|\d+", RegexOptions.Singleline)]
    private static partial Regex Particulars();

    private string Ending()
    {
        try
        {
            string[] traits = target.Read(new MemoryStream(input));
            accepted++;

            // A warning for each of a thousand columns is no new ending, and keeping all such would fill the memory.
            return string.Concat(traits.Select(trait => Generalize(RequirePrintable(trait))).Distinct());
        }
        catch (InputException refusal) when (refusal.InnerException is not OutOfMemoryException)
        {
            return Generalize(RequirePrintable(refusal.Cause));
        }
    }

    private static string RequirePrintable(string message) =>
        message.Any(char.IsControl)
            ? throw new InvalidDataException($"a control character in {Printable.Quote(message)}") : message;

    private void Report(string fault, string kind)
    {
        if (faults.Add(kind))
        {
            string path = $"fault-{target.Name}-{seed}-{FaultCount}";
            File.WriteAllBytes(path, input);
            Console.WriteLine($"{path}: {fault}");
        }
    }

    private void GiveUp()
    {
        Report("no end in sight", "hang");
        Environment.Exit(1);
    }
}
