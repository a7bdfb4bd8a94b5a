using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>Peak memory of a long batch, beside a tenth of it.</summary>
internal sealed class Memory() : Section("memory", "Memory of long batches")
{
    public override string Notes => """
        The peak resident memory of `residua batch --perturb rhs=5%` on all cores, writing a CSV.
        """;

    public override Column[] Columns { get; } = ["Model", "Scenarios", "Seconds", "Peak MB", "Peak MB for a tenth", "Ratio"];

    public override string Summary(Table table) =>
        $"{table.Largest("Peak MB")} MB for up to {table.Largest("Scenarios")} scenarios, "
        + $"at most {table.Largest("Ratio")} times that of a tenth";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() => [Long("bgdbg1", 200_000), Long("galenet", 10_000_000)];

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
