using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Results;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

internal sealed class TwoThreadMemory() : ApplicationSection("footprint", "Memory of the application batches", racedOnly: true)
{
    private const int Scenarios = 32;
    private const double CapSeconds = 8;

    public override string Notes => $"""
        The peak resident memory of `residua batch --perturb rhs=5% --count {Scenarios} --threads 2`, which fills the lanes of both
        threads twice. A run that is stopped after {CapSeconds} s gives a lower bound.
        """;

    public override Column[] Columns { get; } = ["Model", "l1 MB", "l2 MB"];

    public override string Summary(Table table) => $"The largest peak on two threads is {table.Largest("l1 MB", "l2 MB")} MB";

    protected override Cell[] Measure(Reference reference)
    {
        return [.. InNorm(Norm.L1, 1, Run), .. InNorm(Norm.L2, 1, Run)];

        Cell[] Run(Norm norm)
        {
            ProcessRun run = Processes.Residua(
                Settings.CapOr(CapSeconds), "batch", FileOf(reference), "--perturb", "rhs=5%", "--count", Settings.Scaled(Scenarios),
                "--norm", norm.Word(), "--threads", 2);
            return [Cell.AtLeast(run.Megabytes, run.ExitCode is null)];
        }
    }
}
