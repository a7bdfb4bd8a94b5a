using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>The constraints whose move alone repairs a model, beside dropping each in turn with HiGHS.</summary>
internal sealed class SingleFixes() : Section("fixes", "Single fixes")
{
    private const double CapSeconds = 120, RepeatSeconds = 0.1;

    private bool isWarm;

    public override string Notes => $"""
        [`explain --fixes`](../../docs/explain.md#single-fixes) on Netlib's infeasible set, on one thread. Residua's time includes
        finding the conflict and each distance. The peer has no objective, and drops every side of every row and every bound in turn,
        each time from the last basis; it finds no distances, and is stopped after {CapSeconds} s. A disagreement is a constraint that
        one lists and the other rejects. HiGHS judges each of those again from the start, at a tolerance of 1e-9, and it is borderline
        if HiGHS then agrees or decides nothing.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "HiGHS ms", "Residua ms", Column.Speed("Speed ratio"), Column.Count("Fixes"), Column.Count("Borderline"),
        Column.Count("Disagreements"),
    ];

    public override string Summary(Table table) =>
        $"{table.Mean("Speed ratio")} times the speed of dropping each constraint with HiGHS. Of {table.Sum("Fixes")} fixes, "
        + $"{table.Sum("Disagreements")} are disputed and {table.Sum("Borderline")} borderline";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from file in Directory.GetFiles(Path.Combine(Places.Models, "netlib-infeasible")).Order(StringComparer.Ordinal)
        select RowOf(Places.NameOf(file), () => Measure(ModelFile.Read(file)));

    private Cell[] Measure(Model model)
    {
        if (!isWarm)
        {
            Model other = ModelFile.Read(Places.ModelFile("chemcom"));
            isWarm = Clock.WarmUp(_ => Explainer.Explain(other).FindFixes()) > 0;
        }
        Fixes ours = null!;
        double seconds = Clock.Median(RepeatSeconds, () => ours = Explainer.Explain(model).FindFixes());
        HashSet<ConstraintSide> listed = [.. ours.Shifts.Select(shift => new ConstraintSide(shift.Kind, shift.Name, shift.Side))];

        ConstraintSide[] sides = [.. ConflictAudit.SidesOf(model)];
        var verdicts = new List<(ConstraintSide Side, bool? Repairs)>();
        double cap = Settings.CapOr(CapSeconds).TotalSeconds, start = Clock.Now;
        using (var peer = new DropEach(model))
        {
            verdicts.AddRange(sides.TakeWhile(_ => Clock.Now - start < cap).Select(side => (side, peer.Repairs(side))));
        }
        (double peerSeconds, bool stopped) = (Clock.Now - start, verdicts.Count < sides.Length);

        ConstraintSide[] doubted =
            [.. verdicts.Where(verdict => verdict.Repairs != listed.Contains(verdict.Side)).Select(verdict => verdict.Side)];
        int disputed = doubted.Count(side => DropEach.RepairsStrictly(model, side) == !listed.Contains(side));
        return
        [
            Cell.AtLeast(1e3 * peerSeconds, stopped), 1e3 * seconds, Cell.AtLeast(peerSeconds / seconds, stopped), listed.Count,
            doubted.Length - disputed, disputed,
        ];
    }
}
