using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Datasets;

namespace Residua.Benchmarks.Sections;

/// <summary>A generated model at one size and at ten times that, each corrected from cold.</summary>
internal sealed class Growth() : Section("growth", "Ten times the size")
{
    private const double Seconds = 0.4, CapSeconds = 20;

    public override string Notes => """
        The [generated models](../../datasets/README.md) `dispatch` at sizes 10 and 100 and `supply` at 40 and 400, each corrected once
        through the library. MB is all that the correction allocates.
        """;

    public override Column[] Columns { get; } =
        ["Model", "Nonzeros", "Seconds", "MB", "Nonzeros at 10×", "Seconds at 10×", "MB at 10×", "Time ratio", "Memory ratio"];

    public override string Summary(Table table) =>
        $"At most {table.Largest("Time ratio")} times the time, and {table.Largest("Memory ratio")} times the memory";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from norm in new[] { Norm.L1, Norm.L2 }
        from row in new[] { Pair("dispatch", 10, n => new Dispatch(n, 0), norm), Pair("supply", 40, n => new Supply(n, 0), norm) }
        select row;

    private (string, Func<Cell[]>) Pair(string name, int size, Func<int, Dataset> generate, Norm norm) =>
        RowOf($"{name} {norm.ToString().ToLowerInvariant()}", () =>
        {
            Model model = generate(Settings.Scaled(size)).Model;
            Clock.WarmUp(_ => new Corrector(model, new CorrectionOptions { Norm = norm }).CorrectInto([], []));
            Cell[] small = Measure(model, norm);
            Cell[] large = Measure(generate(10 * Settings.Scaled(size)).Model, norm);
            return [.. small, .. large, new Cell(large[1].Value / small[1].Value), new Cell(large[2].Value / small[2].Value)];
        });

    private Cell[] Measure(Model model, Norm norm)
    {
        var options = new CorrectionOptions { Norm = norm, TimeLimit = Settings.CapOr(CapSeconds) };
        (bool proved, long bytes) = (false, 0);
        double seconds = Clock.Median(Seconds, () =>
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            proved = new Corrector(model, options).CorrectInto([], []).IsProved;
            bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
        });
        return [model.Matrix.EntryCount, proved ? seconds : "`limit`", bytes / 1e6];
    }
}
