using System.Globalization;
using Residua.Algebra;
using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Discrete;
using Residua.Discrete.Integers;
using Residua.Modeling;

namespace Residua.Benchmarks.Sections;

/// <summary>Integer models against their references, and the time beyond that of HiGHS's own two solves.</summary>
internal sealed class IntegerModels() : Section("integers", "Integer models")
{
    private const double CapSeconds = 60, HardShare = 1.0 / 6, Agreement = 2e-6;

    private bool isWarm;

    public static string Folder { get; } = Path.GetFullPath(Path.Combine(Places.Models, "..", "integer"));

    public override string Notes => $"""
        [`--integers keep --norm l1`](../../docs/integers.md) through the library, on one thread, for at most {CapSeconds} s. A result
        matches if it is proved, and its violation and objective are within {Agreement:0e0} of the reference. Models whose reference
        marks them hard get a sixth of that time and no peer. A `limit` is wrong if its bound lies above the best violation known, or its
        violation below the best bound known.

        The peer is the same HiGHS at the same gap, on the plain elastic model: it minimises the sum of the shifts, and then, from that
        point, the objective with the sum held. The time ratio is Residua's over the peer's, where both end. The two see the models
        scaled differently, so their trees differ, and a single ratio is mostly luck.
        """;

    public override Column[] Columns { get; } =
    [
        "Model", "Status", "Violation", "Bound", Column.Count("Match"), Column.Count("Wrong"), "HiGHS s", "Residua s",
        Column.Ratio("Time ratio"),
    ];

    public static double Number(string text) => text == "" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    public override string Summary(Table table) =>
        $"{table.Sum("Match")} of {table.Rows.Length} match and {table.Sum("Wrong")} are wrong, in {table.Mean("Time ratio")} times "
        + "the time of HiGHS's own two solves";

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from line in File.ReadLines(Path.Combine(Folder, "reference.tsv")).Skip(1)
        let cells = line.Split('\t')
        let name = Places.NameOf(cells[0])
        select RowOf(name, () => Measure(cells[0], Number(cells[4]), Number(cells[5]), Number(cells[6]), cells[8] != ""));

    private static bool Exceeds(double value, double limit) => value > limit + (Agreement * Math.Max(1, Math.Abs(limit)));

    private static CorrectionResult Correct(Model model, TimeSpan limit) =>
        new Corrector(model, new() { Norm = Norm.L1, Integers = Integrality.Keep, Threads = 1, TimeLimit = limit }).Correct();

    /// <summary>Whether both solves end in time.</summary>
    private static bool SolveTwice(Model model, TimeSpan limit)
    {
        using var clock = new SearchClock(limit, default);
        var settings = new MixedSettings(Region.LoosestTolerance, 2.5e-8, 2.5e-10, double.PositiveInfinity, int.MaxValue);
        MixedSolution first = Elastic(model, null).Solve(settings, clock);
        return first.IsFinished && Elastic(model, first.Point).Solve(settings, clock).IsFinished;
    }

    private static MixedProgram Elastic(Model model, double[]? least)
    {
        ModelData data = model.Data;
        SparseMatrix rows = data.Matrix.Transpose();
        var program = new MixedProgram { HasStart = least is not null };
        for (int j = 0; j < model.ColumnCount; j++)
        {
            program.AddColumn(data.ColumnLower[j], data.ColumnUpper[j], least?[j] ?? 0, Array.BinarySearch(data.IntegerColumns, j) >= 0);
            program.Cost[j] = least is null ? 0 : data.Maximize ? -data.Cost[j] : data.Cost[j];
        }
        for (int i = 0; i < model.RowCount; i++)
        {
            for (int p = rows.Starts[i]; p < rows.Starts[i + 1]; p++)
            {
                program.AddTerm(rows.Indices[p], rows.Values[p]);
            }
            foreach (int sign in new[] { 1, -1 }.Where(sign => double.IsFinite((sign > 0 ? data.RowLower : data.RowUpper)[i])))
            {
                program.AddTerm(program.AddColumn(0, double.PositiveInfinity, least?[program.Cost.Count] ?? 0), sign);
                program.Cost[^1] = least is null ? 1 : 0;
            }
            program.EndRow(data.RowLower[i], data.RowUpper[i]);
        }
        if (least is not null)
        {
            for (int shift = model.ColumnCount; shift < least.Length; shift++)
            {
                program.AddTerm(shift, 1);
            }
            program.EndRow(double.NegativeInfinity, least.Skip(model.ColumnCount).Sum());
        }
        return program;
    }

    private Cell[] Measure(string file, double violation, double bound, double objective, bool isHard)
    {
        TimeSpan limit = Settings.CapOr(CapSeconds) * (isHard ? HardShare : 1);
        if (!isWarm)
        {
            Model other = ModelFile.Read(Path.Combine(Folder, "p0033-shift.mps.gz"));
            isWarm = Clock.WarmUp(_ => Correct(other, limit)) > 0;
        }

        Model model = ModelFile.Read(Path.Combine(Folder, file));
        CorrectionResult ours = null!;
        bool peerEnds = false;
        double seconds = Clock.Time(() => ours = Correct(model, limit));
        double peerSeconds = isHard ? double.NaN : Clock.Time(() => peerEnds = SolveTwice(model, limit));

        bool isProved = ours.Status != Status.Limit;
        bool isWrong = Exceeds(ours.ViolationBound, violation) || Exceeds(bound, ours.Violation)
            || (isProved && !isHard && (Exceeds(ours.Objective, objective) || Exceeds(objective, ours.Objective)));
        return
        [
            ours.Status.ToString().ToLowerInvariant(), ours.Violation, ours.ViolationBound, isProved && !isWrong ? 1 : 0, isWrong ? 1 : 0,
            Cell.AtLeast(peerSeconds, !peerEnds), Cell.AtLeast(seconds, !isProved),
            isProved && peerEnds ? seconds / peerSeconds : double.NaN,
        ];
    }
}
