using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>The fewest rows that repair each public LP, beside the best count and bound known.</summary>
internal sealed class FewestRows() : Section("count", "The fewest constraints")
{
    public override string Notes => """
        [`--norm count`](../../docs/integers.md#the-fewest-constraints) through the library, on one thread, with the default budget of
        work and no time limit. The models are Netlib's infeasible set and the classification models of Chinneck's collection, whose
        names start with IC. A count is closed where the reference's own bound meets it.
        """;

    public override Column[] Columns { get; } =
        ["Model", "Known count", "Known bound", "Count", "Bound", Column.Count("Closed"), Column.Count("Closed and proved"), "Seconds"];

    public override string Summary(Table table) =>
        $"{table.Sum("Closed and proved")} of {table.Sum("Closed")} closed counts are proved. On the IC models "
        + $"{OnClassifiers(table, "Count"):N0} rows move, against {OnClassifiers(table, "Known count"):N0} known";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from line in File.ReadLines(Path.Combine(IntegerModels.Folder, "fewest.tsv")).Skip(1)
        let cells = line.Split('\t')
        select RowOf(Places.NameOf(cells[0]), () => Measure(cells[0], IntegerModels.Number(cells[1]), IntegerModels.Number(cells[2])));

    private static double OnClassifiers(Table table, string heading) =>
        table.Numbers(heading).Where(entry => entry.Row.StartsWith("IC-", StringComparison.Ordinal)).Sum(entry => entry.Cell.Value!.Value);

    private Cell[] Measure(string file, double count, double bound)
    {
        Model model = ModelFile.Read(Path.Combine(Places.Models, file));
        CorrectionResult ours = null!;
        double seconds = Clock.Time(() => ours = new Corrector(model, new CorrectionOptions { Norm = Norm.Count, Threads = 1 }).Correct());
        bool isProved = count == bound && ours.Status != Status.Limit && ours.Violation == count;
        return [count, bound, ours.Violation, ours.ViolationBound, count == bound ? 1 : 0, isProved ? 1 : 0, seconds];
    }
}
