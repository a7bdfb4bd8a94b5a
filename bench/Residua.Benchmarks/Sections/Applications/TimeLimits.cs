using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

internal sealed class TimeLimits() : ApplicationSection("limits", "Time limits on the application models", racedOnly: false)
{
    private const double LimitSeconds = 0.4;

    public override string Notes => $"""
        The seconds of processor time that a call goes on for after a limit of {LimitSeconds} s, counted from a model in memory; 0 if it
        ends in time. The batch has one scenario at `rhs=5%`, so its figure includes the solve of the model itself. "Cancelled" is a
        longer batch with no limit that is stopped at that moment, as by Ctrl-C. `--cap` sets another limit.
        """;

    public override Column[] Columns { get; } =
        ["Model", "`correct` l1", "`batch` l1", "Cancelled l1", "`correct` l2", "`batch` l2", "Cancelled l2", "`explain`"];

    public override string Summary(Table table) =>
        $"At worst `correct` runs {table.Largest("`correct` l1", "`correct` l2")} s over, `batch` "
        + $"{table.Largest("`batch` l1", "`batch` l2")} s, a cancelled batch {table.Largest("Cancelled l1", "Cancelled l2")} s, "
        + $"and `explain` {table.Largest("`explain`")} s";

    protected override Cell[] Measure(Reference reference)
    {
        var workload = new Workload(FileOf(reference), "rhs=5%");
        const int count = 16;
        double[][] scenarios = ArrayFeed.Draw(workload.Perturbation, count);
        double[] table = Throughput.Flatten(scenarios);
        TimeSpan limit = Settings.CapOr(LimitSeconds);
        return [.. InNorm(Norm.L1, 3, Run), .. InNorm(Norm.L2, 3, Run), Overrun(_ => Explainer.Explain(workload.Model, limit, default))];

        Cell[] Run(Norm norm)
        {
            var options = new CorrectionOptions { Norm = norm, Threads = 1, TimeLimit = limit };
            return
            [
                Overrun(_ => new Corrector(workload.Model, options).CorrectInto([], [], default)),
                Overrun(_ => workload.Prepare(options).CorrectMany(scenarios[0], new Outcome[1], default, default)),
                Overrun(stop => workload.Prepare(options with { TimeLimit = null }).CorrectMany(table, new Outcome[count], default, stop)),
            ];
        }

        double Overrun(Action<CancellationToken> run) => Clock.TimeCompiled(() =>
        {
            using var timer = new CancellationTokenSource(limit);
            double passedAt = double.PositiveInfinity;
            timer.Token.Register(() => Volatile.Write(ref passedAt, Clock.Now));
            run(timer.Token);
            return Math.Round(Math.Max(0, Clock.Now - Volatile.Read(ref passedAt)), 3);
        }).Result;
    }
}
