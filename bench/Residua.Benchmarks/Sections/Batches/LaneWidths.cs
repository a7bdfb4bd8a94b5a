using System.CommandLine;
using System.Globalization;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Residua.Answers;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>A chemcom batch at each lane width, timed and weighed by BenchmarkDotNet. That always reads the wall clock.</summary>
internal sealed class LaneWidths() : Section("lanes", "Vector lanes")
{
    private const int Scenarios = 256, Iterations = 3;

    public override string Notes => """
        BenchmarkDotNet, in a process for each row, on one worker with `chemcom` at `rhs=5%` in the Euclidean norm. The residual method
        runs at `--stage violation --tolerance 1e-5`, and `auto` with the defaults.
        """;

    public override Column[] Columns { get; } =
        ["Method and lanes", "Scenarios /s", "Ratio to 1 lane", "Bytes for each scenario", "`limit`"];

    /// <summary>The hidden command that measures one row. It prints seconds, bytes and the number of limits.</summary>
    public static Command ChildCommand()
    {
        var method = new Argument<Method>("METHOD");
        Argument<int> width = new("WIDTH"), count = new("COUNT");
        var command = new Command("lane-row") { method, width, count };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            CorrectionOptions options = parsed.GetValue(method) == Method.Residual ? ResidualReach.Options : new() { Threads = 1 };
            Console.WriteLine(Benchmark(options with { LaneWidth = parsed.GetValue(width) }, parsed.GetValue(count)));
        });
        return command;
    }

    public override string Summary(Table table) =>
        $"Up to {table.Largest("Ratio to 1 lane")} times the speed of one lane. A scenario allocates at most "
        + $"{table.Largest("Bytes for each scenario")} bytes";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows()
    {
        foreach (Method method in new[] { Method.Residual, Method.Auto })
        {
            var single = new Lazy<Cell[]>(() => Measure(method, 1, null));
            foreach (int width in new[] { 1, 2, 4, 8 })
            {
                yield return RowOf(
                    $"{method.ToString().ToLowerInvariant()} {width}",
                    () => width == 1 ? single.Value : Measure(method, width, single.Value[0].Value));
            }
        }
    }

    // BenchmarkDotNet counts every thread, and from its second benchmark in a process on, that includes some bytes of its own.
    private Cell[] Measure(Method method, int width, double? singleRate)
    {
        int count = Settings.Scaled(method == Method.Residual ? Scenarios : 16 * Scenarios);
        ProcessRun run = Processes.Run(Places.Self, null, "lane-row", method, width, count);
        double[] numbers = Array.ConvertAll(run.Output.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
        double rate = count / numbers[0];
        return [rate, rate / (singleRate ?? rate), numbers[1] / count, (int)numbers[2]];
    }

    private static string Benchmark(CorrectionOptions options, int count)
    {
        Workload workload = Workload.Public("rhs=5%", "chemcom")[0];
        LaneBatch.Prepare(new ArrayFeed(workload.Prepare(options)), ArrayFeed.Draw(workload.Perturbation, count));
        Job job = Job.Default.WithToolchain(new InProcessEmitToolchain(logOutput: false)).WithStrategy(RunStrategy.Monitoring)
            .WithWarmupCount(1).WithIterationCount(Iterations);
        using var scratch = new Scratch();
        ManualConfig config =
            ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(scratch["reports"]).WithOptions(ConfigOptions.DisableLogFile);

        BenchmarkReport report = BenchmarkRunner.Run<LaneBatch>(config).Reports.SingleOrDefault(run => run.Success)
            ?? throw new InvalidOperationException("BenchmarkDotNet did not run the batch; it needs a Release build.");
        long? bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);
        return $"{1e-9 * report.ResultStatistics!.Median} {bytes} {LaneBatch.Limits}";
    }
}

/// <summary>BenchmarkDotNet makes its own instance of this class, so the batch is handed over through static fields.</summary>
public class LaneBatch
{
    private static ArrayFeed? feed;
    private static double[][] scenarios = [];

    private readonly Action<int, Answer> count = (_, answer) => Limits += answer.Outcome.IsProved ? 0 : 1;

    internal static int Limits { get; private set; }

    [Benchmark]
    public void Run()
    {
        Limits = 0;
        feed!.Run(scenarios, count);
    }

    internal static void Prepare(ArrayFeed prepared, double[][] batch) => (feed, scenarios) = (prepared, batch);
}
