using Residua.Results;
using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>A scenario in a batch must give what the edited model gives when it is corrected alone, from cold.</summary>
public sealed class ScenarioAgreementTests
{
    // Not a multiple of any lane width, so that the last bundle is part full.
    private const int ScenarioCount = 11;
    private const int Seeds = 12;

    [Flags]
    public enum Edits
    {
        Rhs = 1,
        Bounds = 2,
        Cost = 4,
        Matrix = 8,
        Mixed = Rhs | Bounds | Cost | Matrix,
    }

    public static MatrixTheoryData<Edits, Traits, Norm> Cases { get; } = new(
        Enum.GetValues<Edits>(),
        [
            Traits.Shapes,
            Traits.Shapes | Traits.Degenerate,
            Traits.Shapes | Traits.QuadraticObjective,
            Traits.Shapes | Traits.Rules,
            Traits.Shapes | Traits.Rules | Traits.RelativeWeights | Traits.RelaxAll,
        ],
        Norms.Convex);

    public static MatrixTheoryData<int, Edits, Norm> Widths { get; } =
        new([1, 2, 4, 8], [Edits.Rhs, Edits.Mixed], Norms.Convex);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_scenario_agrees_with_a_cold_solve_of_the_edited_model(Edits edits, Traits traits, Norm norm) =>
        Compare(edits, Enumerable.Range(0, Seeds).Select(seed => Drawn(seed, traits, norm)), laneWidth: null);

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_lane_width_agrees_with_a_cold_solve(int width, Edits edits, Norm norm) =>
        Compare(edits, Enumerable.Range(0, Seeds).Select(seed => Drawn(seed, Traits.Shapes | Traits.Rules, norm)), width);

    [Theory]
    [InlineData(Norm.L1)]
    [InlineData(Norm.L2)]
    [InlineData(Norm.LInfinity)]
    public void Scenarios_of_a_model_with_quadratic_rows_agree_with_a_cold_solve(Norm norm) => Compare(
        Edits.Mixed,
        Enumerable.Range(0, Seeds / 2).Select(seed => new KnownModel(seed, Traits.QuadraticRows | Traits.Weights, norm, 3 + seed))
            .Select(known => (known.Model, known.Options)),
        laneWidth: null);

    private static (Model, CorrectionOptions) Drawn(int seed, Traits traits, Norm norm)
    {
        var drawn = new RandomModel(seed, traits, norm);
        return (drawn.Model, drawn.Options with { Stage = seed % 3 == 2 ? Stage.Normal : Stage.Objective });
    }

    private static void Compare(Edits edits, IEnumerable<(Model Model, CorrectionOptions Options)> cases, int? laneWidth)
    {
        var agreement = new Agreement();
        foreach ((int seed, (Model model, CorrectionOptions options)) in cases.Index())
        {
            var random = new Random(seed);
            (Parameter Parameter, double Value)[] numbers =
                [.. Numbers(model, edits).Where((_, k) => k == 0 || random.Next(3) > 0)];
            Parameter[] parameters = [.. numbers.Select(number => number.Parameter)];
            double[][] scenarios =
                [.. Enumerable.Range(0, ScenarioCount).Select(k => Array.ConvertAll(numbers, n => Vary(n.Value, k, random)))];

            var results = new CorrectionResult[ScenarioCount];
            new ArrayFeed(new Corrector(model, options with { LaneWidth = laneWidth }, parameters))
                .Run(scenarios, (k, answer) => results[k] = new CorrectionResult(answer.Snapshot(scenarios[k])));
            for (int k = 0; k < ScenarioCount; k++)
            {
                Model edited = model.With(parameters, scenarios[k]);
                CorrectionResult cold = new Corrector(edited, options).Correct(default, TestContext.Current.CancellationToken);
                agreement.Compare(
                    $"seed {seed}, scenario {k}", edited, options, Agreement.ExpectedOf(cold, options.Stage), results[k]);
            }
        }
        agreement.AssertNoFaults();
    }

    /// <summary>Later scenarios change more values, and by more. Steps of 1/8 make ties and zeros common.</summary>
    private static double Vary(double value, int scenario, Random random) =>
        random.Next(ScenarioCount) >= scenario ? double.NaN
        : (double.IsFinite(value) ? value : Math.CopySign(4, value)) + (random.Next(-scenario, scenario + 1) / 8.0);

    /// <summary>What a scenario may replace, infinite bounds and one zero of the matrix in each row among it.</summary>
    private static IEnumerable<(Parameter, double)> Numbers(Model model, Edits edits)
    {
        (IReadOnlyList<string> rows, IReadOnlyList<string> columns, var data) = (model.RowNames, model.ColumnNames, model.Data);
        var entries = model.Entries().Concat(rows.Select((_, i) => (Row: i, Column: i % columns.Count, Value: 0.0)))
            .DistinctBy(e => (e.Row, e.Column));
        return
        [
            .. If(Edits.Rhs, rows.Select(
                (row, i) => (Parameter.Rhs(row), (data.RhsSides[i] == Side.Upper ? data.RowUpper : data.RowLower)[i]))),
            .. If(Edits.Bounds, columns.Select((column, j) => (Parameter.Lower(column), data.ColumnLower[j]))),
            .. If(Edits.Bounds, columns.Select((column, j) => (Parameter.Upper(column), data.ColumnUpper[j]))),
            .. If(Edits.Cost, columns.Select((column, j) => (Parameter.Cost(column), data.Cost[j]))),
            .. If(Edits.Matrix, entries.Select(e => (Parameter.Coefficient(rows[e.Row], columns[e.Column]), e.Value))),
        ];

        IEnumerable<(Parameter, double)> If(Edits edit, IEnumerable<(Parameter, double)> numbers) =>
            edits.HasFlag(edit) ? numbers : [];
    }
}
