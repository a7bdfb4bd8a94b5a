using System.Globalization;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>The ten workloads through <c>residua batch</c>, from a scenario CSV to a result CSV.</summary>
internal sealed class CommandLineBatches() : Section("command", "The Netlib batches through the command line")
{
    // The file holds what the yardstick would do in this many seconds, if that is not too many numbers.
    private const int YardstickSeconds = 25, MostValues = 10_000_000;

    public override string Notes => $"""
        `residua batch` reads a scenario CSV and writes a result CSV on one thread. The file starts with the peer's scenarios, and holds
        as many as HiGHS would solve in {YardstickSeconds} s, or ten million numbers if that is less. The time of the same command on
        one scenario is subtracted as start-up. Later JIT compilation is not.
        """;

    public override Column[] Columns { get; } =
    [
        "Workload", "HiGHS /s", "l1 /s", Column.Speed("l1 / HiGHS"), "l2 /s", Column.Speed("l2 / HiGHS"),
        Column.Count("Compared"), Column.Count("Differ"), Column.Count("Run"), Column.Count("`limit`"),
    ];

    public override string Summary(Table table) => LibraryBatches.AgainstHighs(table);

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        Workload.Public("rhs=5%", Workload.Ten).Select(workload => RowOf(workload.ModelName, () => Measure(workload)));

    private static Outcome Parse(string record)
    {
        string[] cells = record.Split(',');
        return new Outcome(Enum.Parse<Status>(cells[1], ignoreCase: true), Number(cells[2]), double.NaN, Number(cells[3]));

        static double Number(string cell) => cell is "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
    }

    private Cell[] Measure(Workload workload)
    {
        var yardstick = new Yardstick(Clock, workload, seconds: 0.5, Settings.CapOr(10));
        Throughput peer = yardstick.Highs;
        int count =
            1 + Settings.Scaled((int)Math.Min(YardstickSeconds * peer.Rate, MostValues / workload.Perturbation.Parameters.Count));
        using var scratch = new Scratch();
        foreach (int size in new[] { 1, count })
        {
            Processes.Residua(
                "scenarios", workload.File, "--perturb", workload.Spec, "--count", size, "--seed", Workload.Seed,
                "--out", scratch[$"{size}.csv"]);
        }

        Throughput l1 = Run("l1"), l2 = Run("l2");
        (int compared, int differ) = yardstick.Compare(l1.Outcomes);
        return
        [
            peer.Rate, l1.Rate, l1.Rate / peer.Rate, l2.Rate, l2.Rate / peer.Rate,
            compared, differ, l1.Count + l2.Count, l1.Limits + l2.Limits,
        ];

        // Start-up is the time of the same command on one scenario.
        Throughput Run(string norm)
        {
            double seconds = Seconds(norm, count) - Seconds(norm, 1);
            Outcome[] outcomes = [.. File.ReadLines(scratch[$"{norm}-{count}.csv"]).Skip(1).Select(Parse)];
            return Throughput.Of(seconds > 0 ? (count - 1) / seconds : double.NaN, outcomes);
        }

        double Seconds(string norm, int size) => Processes.Residua(
            "batch", workload.File, "--scenarios", scratch[$"{size}.csv"], "--norm", norm, "--threads", 1, "--out",
            scratch[$"{norm}-{size}.csv"]).Seconds;
    }
}
