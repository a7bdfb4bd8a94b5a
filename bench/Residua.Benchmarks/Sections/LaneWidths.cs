using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Certificates;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>A chemcom batch at each lane width, timed and weighed by BenchmarkDotNet. That always reads the wall clock.</summary>
internal sealed class LaneWidths() : Section("lanes", "A chemcom batch at each lane width, and what it allocates")
{
    private const int Scenarios = 256, Iterations = 3;

    protected override Column[] Columns { get; } =
        ["Method and lanes", "Scenarios /s", "Ratio to 1 lane", "Bytes for each scenario", "`limit`"];

    protected override IEnumerable<(string, Func<Cell[]>)> Rows()
    {
        foreach (CorrectionOptions options in new[] { ResidualReach.Options, new CorrectionOptions { Threads = 1 } })
        {
            int count = Settings.Scaled(options.Method == Method.Residual ? Scenarios : 16 * Scenarios);
            var single = new Lazy<Cell[]>(() => Measure(options with { LaneWidth = 1 }, count, null));
            foreach (int width in new[] { 1, 2, 4, 8 })
            {
                yield return RowOf(
                    $"{options.Method.ToString().ToLowerInvariant()} {width}",
                    () => width == 1 ? single.Value : Measure(options with { LaneWidth = width }, count, single.Value[0].Value));
            }
        }
    }

    private static Cell[] Measure(CorrectionOptions options, int count, double? singleRate)
    {
        Workload workload = Workload.Public("rhs=5%", "chemcom")[0];
        LaneBatch.Prepare(new ArrayFeed(workload.Prepare(options)), ArrayFeed.Draw(workload.Perturbation, count));
        Job job = Job.Default.WithToolchain(new InProcessEmitToolchain(logOutput: false)).WithStrategy(RunStrategy.Monitoring)
            .WithWarmupCount(2).WithIterationCount(Iterations);
        using var scratch = new Scratch();
        ManualConfig config =
            ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(scratch["reports"]).WithOptions(ConfigOptions.DisableLogFile);

        BenchmarkReport report = BenchmarkRunner.Run<LaneBatch>(config).Reports.SingleOrDefault(run => run.Success)
            ?? throw new InvalidOperationException("BenchmarkDotNet did not run the batch; it needs a Release build.");
        double rate = count / (1e-9 * report.ResultStatistics!.Median);
        long? bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);
        return [rate, rate / (singleRate ?? rate), new Cell(bytes / (double)count), LaneBatch.Limits];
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
