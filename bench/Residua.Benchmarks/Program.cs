using System.CommandLine;
using Residua.Benchmarks.Checks;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;
using Residua.Benchmarks.Sections;
using Residua.Testing;

namespace Residua.Benchmarks;

internal static class Program
{
    private static readonly Option<string> Filter =
        new("--filter") { Description = "Only rows whose name contains this regular expression" };
    private static readonly Option<double?> Effort =
        new("--effort") { Description = "A factor on run times and counts [default: 1]" };
    private static readonly Option<double?> Cap = new("--cap") { Description = "The time limit for one model, in seconds" };
    private static readonly Option<bool> CpuTime =
        new("--cpu-time") { Description = "Read processor time, on a busy machine; stores nothing" };
    private static readonly Option<FileInfo> Executable =
        new("--residua") { Description = "The program to time [default: this checkout's]" };

    private static readonly Section[] Sections =
    [
        LibraryBatches.Headline(), new CommandLineBatches(), LibraryBatches.Wide(), LibraryBatches.Others(), new ColdStarts(),
        new Threads(), new Memory(), new LargeModels(), new Overheads(), new Growth(), new ResidualReach(), new LaneWidths(),
        new Conflicts(),
    ];

    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Residua's benchmarks. docs/performance.md gives the method.")
        {
            Measuring("all", "Run every section, then write docs/performance.md", RunAll),
            Measuring("report", "Write the stored figures into docs/performance.md", _ => Report()),
            Measuring("corpus", "Score the public models against their references", CorpusScore.Run),
            Measuring("shifted", "Compare batches of the shifted QPs with each scenario solved alone", ShiftedBatches.Run),
            ExactSweep.Create(),
            StoredResults.Create(),
            PeerCommand.Create(),
            LaneWidths.ChildCommand(),
        };
        foreach (Section section in Sections)
        {
            root.Add(Measuring(section.Name, section.Description, settings => Run(settings, section)));
        }
        return root.Parse(arguments).Invoke();
    }

    private static Command Measuring(string name, string description, Func<Settings, int> run)
    {
        var command = new Command(name, description) { Filter, Effort, Cap, CpuTime, Executable };
        command.SetAction(parsed =>
        {
            if (!Highs.IsAvailable || !Directory.Exists(Places.Models))
            {
                Console.Error.WriteLine(Highs.IsAvailable ? $"The public models are not in {Places.Models}." : $"{Highs.Absent}.");
                return 2;
            }
            return run(new Settings(
                parsed.GetValue(Filter), parsed.GetValue(Effort) ?? 1, parsed.GetValue(Cap), parsed.GetValue(CpuTime),
                parsed.GetValue(Executable)?.FullName));
        });
        return command;
    }

    private static int RunAll(Settings settings)
    {
        Run(settings, Sections);
        return settings.CpuTime ? 0 : Report();
    }

    private static int Run(Settings settings, params Section[] sections)
    {
        Array.ForEach(sections, section => section.Run(settings));
        return 0;
    }

    private static int Report()
    {
        PerformancePage.Write(Sections);
        return 0;
    }
}
