using System.CommandLine;
using Residua.Benchmarks.Checks;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;
using Residua.Benchmarks.Sections;
using Residua.Testing;

namespace Residua.Benchmarks;

internal static class Program
{
    private static readonly Option<string> Filter = new("--filter") { Description = "Only rows whose name has this regular expression" };
    private static readonly Option<string> OneNorm = new Option<string>("--norm")
    {
        Description = "On the application models, run Residua in this norm alone; with none, only the peers run",
    }.AcceptOnlyFromAmong("l1", "l2", "none");
    private static readonly Option<double?> Effort = new("--effort") { Description = "A factor on run times and counts [default: 1]" };
    private static readonly Option<double?> Cap = new("--cap") { Description = "The time limit for one run, in seconds" };
    private static readonly Option<double?> Minutes = new("--minutes") { Description = "Stop after this long; what is left is not run" };
    private static readonly Option<bool> CpuTime = new("--cpu-time") { Description = "Read processor time in every section" };
    private static readonly Option<FileInfo> Executable = new("--residua") { Description = "The program to time [default: ours]" };
    private static readonly Option<bool> Publish = new("--publish") { Description = "Write the rows to bench/results and the docs" };

    // The headline figures come first, so that a run that is cut short has them.
    private static readonly Section[] Sections =
    [
        LibraryBatches.Headline(), new RacedBatches(), new SingleSolves(), new CommandLineBatches(), new ChangedCostsAndMatrix(),
        new TimeLimits(), new TwoThreadMemory(), new Threads(), new KeptColumns(), new Overheads(), new ResidualReach(), new Conflicts(),
        LibraryBatches.Wide(), LibraryBatches.Others(), new ColdStarts(), new Growth(), new Memory(), new LaneWidths(), new LargeModels(),
        new FewestRows(), new SingleFixes(), new IntegerModels(),
    ];

    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Residua's benchmarks. docs/performance.md gives the method.")
        {
            Measuring("all", "Run every section, and publish the figures", (settings, _) => Run(settings, publish: true, Sections)),
            Measuring("report", "Write the headline figures of bench/results into the docs", (_, _) => Run(new(), publish: true)),
            Measuring("corpus", "Score the public models against their references", (settings, _) => CorpusScore.Run(settings)),
            Measuring("shifted", "Compare batches of the shifted QPs with single solves", (settings, _) => ShiftedBatches.Run(settings)),
            ExactSweep.Create(),
            StoredResults.Create(),
            Supervisor.ChildCommand(Sections),
            PeerCommand.Create(),
            LaneWidths.ChildCommand(),
        };
        foreach (Section section in Sections)
        {
            root.Add(Measuring(section.Name, section.Description, (settings, publish) => Run(settings, publish, section)));
        }
        return root.Parse(arguments).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
    }

    private static Command Measuring(string name, string description, Func<Settings, bool, int> run)
    {
        var command = new Command(name, description) { Filter, OneNorm, Effort, Cap, Minutes, CpuTime, Executable, Publish };
        command.SetAction(parsed =>
        {
            if (!Highs.IsAvailable || !Directory.Exists(Places.Models))
            {
                Console.Error.WriteLine(Highs.IsAvailable ? $"The public models are not in {Places.Models}." : $"{Highs.Absent}.");
                return 2;
            }
            var settings = new Settings
            {
                Filter = parsed.GetValue(Filter),
                Norms = parsed.GetValue(OneNorm) switch { "l1" => [Norm.L1], "l2" => [Norm.L2], "none" => [], _ => [Norm.L1, Norm.L2] },
                Effort = parsed.GetValue(Effort) ?? 1,
                Cap = parsed.GetValue(Cap),
                End = parsed.GetValue(Minutes) is { } minutes ? DateTime.UtcNow.AddMinutes(minutes) : DateTime.MaxValue,
                CpuTime = parsed.GetValue(CpuTime),
                Executable = parsed.GetValue(Executable)?.FullName,
            };
            return run(settings, parsed.GetValue(Publish));
        });
        return command;
    }

    /// <summary>The exit code: 1 if a row failed, or the time ran out.</summary>
    private static int Run(Settings settings, bool publish, params Section[] sections)
    {
        bool isWhole = true;
        foreach (Section section in sections)
        {
            Table? table = Supervisor.Run(section, settings);
            isWhole &= table is { Failures: 0 };
            if (publish && table is { Rows.Length: > 0 })
            {
                ResultPages.Write(section, table, settings);
                PerformancePage.Write(Sections);
            }
        }
        if (publish)
        {
            PerformancePage.Write(Sections);
        }
        return isWhole ? 0 : 1;
    }
}
