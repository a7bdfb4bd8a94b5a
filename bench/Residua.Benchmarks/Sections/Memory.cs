using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>Peak memory of a long batch, beside a tenth of it.</summary>
internal sealed class Memory() : Section("memory", "Peak memory of a million and of ten million scenarios")
{
    protected override Column[] Columns { get; } = ["Model", "Scenarios", "Seconds", "Peak MB", "Peak MB for a tenth", "Ratio"];

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() => [Long("bgdbg1", 1_000_000), Long("galenet", 10_000_000)];

    private (string, Func<Cell[]>) Long(string model, int scenarios) => RowOf(model, () =>
    {
        using var scratch = new Scratch();
        int count = Settings.Scaled(scenarios);
        ProcessRun tenth = Run((count + 9) / 10), whole = Run(count);
        return [count, whole.Seconds, whole.Megabytes, tenth.Megabytes, whole.Megabytes / tenth.Megabytes];

        ProcessRun Run(int size) =>
            Processes.Residua(
                "batch", Places.ModelFile(model), "--perturb", "rhs=5%", "--count", size, "--out", scratch[$"{size}.csv"]);
    });
}
