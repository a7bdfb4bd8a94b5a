using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>The constraints whose move alone repairs a model, beside dropping each in turn with HiGHS.</summary>
internal sealed class SingleFixes() : Section("fixes", "Single fixes")
{
    private const double PlainSeconds = 5, ElasticSeconds = 20, RepeatSeconds = 0.1;
    private const int Seed = 1;

    private bool isWarm;

    public override string Notes => $"""
        [`explain --fixes`](../../docs/explain.md#single-fixes) on Netlib's infeasible set, from a model in memory. All times are processor
        time, so a second thread gains nothing. Residua's includes finding the conflict and each distance.

        The peer is one instance of HiGHS without presolve. It drops every side of every row and every bound in turn, solves from the last
        basis, and restores the side. It finds no distances. The plain loop has no objective, and the elastic one minimises the sum of the
        rows' violations. The speed ratio is over the quicker of the two.

        Both take the constraints in a random order, with seed {Seed}: the plain loop for at most {PlainSeconds} s, and the elastic one for
        {ElasticSeconds} s. Where a loop has tried less than 100%, **its time is an estimate**: that of its first solve, and the mean of the
        others for each of the rest. The elastic loop then also tries every fix that Residua lists, untimed. With `--cap 3600` it tries
        every constraint of every model.

        Where the elastic loop differs from Residua's list or decides nothing, HiGHS judges the constraint again from the start, at a
        tolerance of 1e-9. It is a disagreement if HiGHS then contradicts the list, and otherwise borderline.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "Constraints", "Plain ms", "Plain, % tried", "Elastic ms", "Elastic, % tried", "Residua ms", Column.Speed("Speed ratio"),
        Column.Count("Fixes"), Column.Count("Borderline"), Column.Count("Disagreements"),
    ];

    protected override Clock Clock => new(Settings with { CpuTime = true });

    public override string Summary(Table table)
    {
        int sampled = table.Numbers("Plain, % tried", "Elastic, % tried").Where(entry => entry.Cell.Value < 100)
            .DistinctBy(entry => entry.Row).Count();
        return $"{table.Mean("Speed ratio")} times the speed of dropping each constraint with HiGHS, whose time rests on a sample for "
            + $"{sampled} of {table.Rows.Length} models. {table.Sum("Fixes")} fixes, with {table.Sum("Disagreements")} disagreements and "
            + $"{table.Sum("Borderline")} borderline cases";
    }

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
        new Random(Seed).Shuffle(sides);
        using var plain = new DropEach(model);
        using var elastic = new DropEach(model, isElastic: true);
        (double plainSeconds, List<bool?> plainVerdicts) = Loop(sides, plain.Repairs, PlainSeconds);
        (double elasticSeconds, List<bool?> verdicts) = Loop(sides, elastic.Repairs, Settings.CapOr(ElasticSeconds).TotalSeconds);

        ConstraintSide[] doubted =
        [
            .. sides.Where((side, k) => k < verdicts.Count
                ? verdicts[k] != listed.Contains(side)
                : listed.Contains(side) && elastic.Repairs(side) != true),
        ];
        int disputed = doubted.Count(side => DropEach.RepairsStrictly(model, side) == !listed.Contains(side));
        return
        [
            sides.Length, 1e3 * plainSeconds, 100 * plainVerdicts.Count / sides.Length, 1e3 * elasticSeconds,
            100 * verdicts.Count / sides.Length, 1e3 * seconds, Math.Min(plainSeconds, elasticSeconds) / seconds,
            ours.IsComplete ? listed.Count : "incomplete", doubted.Length - disputed, disputed,
        ];
    }

    /// <summary>The verdicts on as many sides as the cap allows, and the time that all of them would take.</summary>
    private (double Seconds, List<bool?> Verdicts) Loop(ConstraintSide[] sides, Func<ConstraintSide, bool?> repairs, double cap)
    {
        List<bool?> verdicts = [];
        Clock clock = Clock;
        double first = clock.Time(() => verdicts.Add(repairs(sides[0]))), start = clock.Now;
        verdicts.AddRange(sides.Skip(1).TakeWhile(_ => clock.Now - start < cap).Select(repairs));
        return (first + ((clock.Now - start) * (sides.Length - 1) / (verdicts.Count - 1)), verdicts);
    }
}
