using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>Which of Netlib's infeasible models the matrix-free method proves alone.</summary>
internal sealed class ResidualReach() : Section("residual", "The residual method alone")
{
    private const double CapSeconds = 4;

    public static CorrectionOptions Options { get; } =
        new() { Method = Method.Residual, Stage = Stage.Violation, Tolerance = 1e-5, Threads = 1 };

    public override string Notes => $"""
        The Euclidean violation of Netlib's infeasible models at `--stage violation --tolerance 1e-5`, with {CapSeconds} s for each. A
        result is wrong if its bound lies above the reference, or if it is called proved and has another status or an x that misses the
        reference by more than the tolerance. `cplex2`, whose violation is below 1e-9, may be called feasible.
        """;

    public override Column[] Columns { get; } =
        ["Model", Column.Count("Proved"), Column.Count("Wrong"), "Violation / reference", "Residual ms", "`auto` ms"];

    public override string Summary(Table table) =>
        $"It proves {table.Sum("Proved")} of Netlib's {table.Rows.Length} infeasible models, and {table.Sum("Wrong")} are wrong";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from reference in new CorpusRunner(Places.Models).References
        where reference.Norm == Norm.L2 && reference.File.StartsWith("netlib-infeasible/", StringComparison.Ordinal)
        select RowOf(Places.NameOf(reference.File), () => Measure(reference));

    private Cell[] Measure(Reference reference)
    {
        Model model = ModelFile.Read(Path.Combine(Places.Models, reference.File));
        CorrectionOptions options = Options with { TimeLimit = Settings.CapOr(CapSeconds) };
        double[] x = new double[model.ColumnCount];
        Outcome outcome = default;
        double auto = Clock.Time(() => new Corrector(model, options with { Method = Method.Auto }).CorrectInto([], []));
        double seconds = Clock.Time(() => outcome = new Corrector(model, options).CorrectInto([], x));

        double least = reference.Expected.Violation, found = PointAudit.Of(model, options, x).Violation;
        double allowed = outcome.Status == Status.Feasible ? options.Tolerance : (least * (1 + options.Tolerance)) + 1e-7;
        bool wrong = outcome.ViolationBound > (least * (1 + 1e-6)) + 1e-7
            || (outcome.IsProved && (found > allowed || outcome.Status != (reference.Expected.Status ?? outcome.Status)));
        return [outcome.IsProved ? 1 : 0, wrong ? 1 : 0, least > 1e-7 ? found / least : double.NaN, 1e3 * seconds, 1e3 * auto];
    }
}
