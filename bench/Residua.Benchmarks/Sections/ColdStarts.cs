using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>What a batch gains by sharing, where more changes than the right-hand sides of an LP.</summary>
internal sealed class ColdStarts() : Section("cold", "QP, cost and matrix batches against each scenario alone from cold")
{
    private const double ColdSeconds = 0.5;

    protected override Column[] Columns { get; } =
    [
        "Workload", "Cold /s", "Batch /s", Column.Ratio("Ratio"),
        Column.Count("Differ"), Column.Count("Run"), Column.Count("`limit`"),
    ];

    public static Workload[] QuadraticCostAndMatrix() =>
    [
        .. Workload.Public("rhs=5%", "qscagr25-shifted", "qsctap1-shifted"),
        .. Workload.Public("cost=5%", "chemcom", "ship04l"),
        .. Workload.Public("matrix=1%", "chemcom", "forest6"),
        .. Workload.Public("rhs=5%,cost=5%,matrix=1%", "bgdbg1"),
    ];

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from workload in QuadraticCostAndMatrix().Concat(Workload.Own("rhs=5%", "portfolio"))
        from norm in new[] { Norm.L1, Norm.L2 }
        select RowOf($"{workload.Name} {norm.ToString().ToLowerInvariant()}", () => Measure(workload, norm));

    private Cell[] Measure(Workload workload, Norm norm)
    {
        double[][] pool = workload.Pool();
        var options = new CorrectionOptions { Norm = norm, Threads = 1 };
        double editing = 0;
        Clock.WarmUp(k => Alone(pool[k % pool.Length]));
        editing = 0;
        Throughput cold = Throughput.OfLoop(Clock, ColdSeconds, pool, Alone);
        double coldRate = cold.Count / ((cold.Count / cold.Rate) - editing);

        Throughput batch = Throughput.OfLibrary(Clock, workload, norm, pool[..cold.Outcomes.Length]);
        int differences = batch.Outcomes.Zip(cold.Outcomes, BatchAudit.Differ).Count(differs => differs);
        return [coldRate, batch.Rate, batch.Rate / coldRate, differences, batch.Count, batch.Limits];

        // Writing the scenario into a model is the benchmark's own work, so its time is taken out.
        Outcome Alone(double[] scenario)
        {
            double start = Clock.Now;
            Model edited = workload.Model.With(workload.Perturbation.Parameters, scenario);
            editing += Clock.Now - start;
            return new Corrector(edited, options).CorrectInto([], []);
        }
    }
}
