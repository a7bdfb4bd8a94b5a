using System.Text;
using System.Text.Json;
using Residua.Modeling.Scenarios;
using Residua.Results;
using Residua.Testing;
using Residua.Tests.Accuracy;
using Residua.Verification;

namespace Residua.Tests.Modeling.Scenarios;

/// <summary>Globs, factors, single sides and drops give what the edited model gives alone, in a record that verifies alone.</summary>
public sealed class GroupAgreementTests
{
    private const int ScenarioCount = 6;
    private const int Seeds = 11;

    [Flags]
    public enum Edits
    {
        Globs = 1,
        Factors = 2,
        Sides = 4,
        Drops = 8,
        Mixed = Globs | Factors | Sides | Drops,
    }

    public static MatrixTheoryData<Edits, Traits, Norm> Cases { get; } = new(
        Enum.GetValues<Edits>(),
        [
            Traits.Shapes,
            Traits.Shapes | Traits.QuadraticObjective,
            Traits.Shapes | Traits.Rules,
            Traits.Shapes | Traits.Rules | Traits.RelativeWeights | Traits.RelaxAll,
        ],
        [Norm.L1, Norm.L2, Norm.LInfinity]);

    public static MatrixTheoryData<Edits, Norm> CurvedCases { get; } = new([Edits.Drops, Edits.Mixed], [Norm.L1, Norm.L2, Norm.LInfinity]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_scenario_equals_the_edited_model(Edits edits, Traits traits, Norm norm) => Compare(
        edits,
        Enumerable.Range(0, Seeds).Select(seed => new RandomModel((7 * seed) + (int)edits, traits, norm))
            .Select((drawn, seed) => (drawn.Model, drawn.Options with { Stage = seed % 3 == 2 ? Stage.Normal : Stage.Objective })));

    [Theory]
    [MemberData(nameof(CurvedCases))]
    public void A_scenario_of_a_model_with_quadratic_rows_equals_the_edited_model(Edits edits, Norm norm) => Compare(
        edits,
        Enumerable.Range(0, Seeds / 2).Select(seed => new KnownModel(seed, Traits.QuadraticRows | Traits.Weights, norm, 3 + (seed % 6)))
            .Select(known => (known.Model, known.Options)));

    private static void Compare(Edits edits, IEnumerable<(Model Model, CorrectionOptions Options)> cases)
    {
        var agreement = new Agreement();
        foreach ((int seed, (Model model, CorrectionOptions options)) in cases.Index())
        {
            var random = new Random(seed);
            Parameter[] parameters = [.. Candidates(model, edits).Distinct().Where(p => Fits(model, p) && random.Next(3) == 0)];
            double[][] scenarios =
                [.. Enumerable.Range(0, ScenarioCount).Select(k => Array.ConvertAll(parameters, p => Draw(model, p, k, random)))];

            var results = new CorrectionResult[ScenarioCount];
            new ArrayFeed(new Corrector(model, options, parameters))
                .Run(scenarios, (k, answer) => results[k] = new CorrectionResult(answer.Snapshot(scenarios[k])));
            foreach ((int k, CorrectionResult result) in results.Index())
            {
                Model edited = new EditedModel(model.Data, parameters, scenarios[k]).Build();

                // Whether a weight frees a held bound depends on the rows that its pattern matches, and some may be gone.
                CorrectionOptions alone = options with
                {
                    Rules = [.. options.Rules.Select(rule => rule.Pattern[0] == 'r' ? rule with { Kind = ConstraintKind.Row } : rule)],
                };
                CorrectionResult expected = new Corrector(edited, alone).Correct(default, TestContext.Current.CancellationToken);
                string label = $"seed {seed}, scenario {k}";

                // The oracle that checks the members of a conflict takes no quadratic rows.
                if (edited.Data.CurvedRows.Length == 0 || (expected.Status, result.Status) != (Status.Conflict, Status.Conflict))
                {
                    agreement.Compare(label, edited, alone, Agreement.ExpectedOf(expected, options.Stage), result);
                }
                string? rejection = result.Status == Status.Limit ? null
                    : ResultJsonVerifier.Verify(model, Detail(result, scenarios[k]), "record", null).Rejection;
                Assert.True(rejection is null, $"{label}: {rejection}");
            }
        }
        agreement.AssertNoFaults();
    }

    private static string Detail(CorrectionResult result, double[] scenario)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            json.WriteStartObject();
            ResultJson.WriteFields(json, result.Answer);
            ScenarioJson.Write(json, result.Answer.Instance.Problem, scenario);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(text.ToArray());
    }

    private static IEnumerable<Parameter> Candidates(Model model, Edits edits)
    {
        string[] rows = [.. model.RowNames, .. Globs(model.RowNames)], columns = [.. model.ColumnNames, .. Globs(model.ColumnNames)];
        Parameter[] sides = [.. rows.Select(Parameter.RowLower), .. rows.Select(Parameter.RowUpper)];
        Parameter[] numbers =
        [
            .. rows.Select(Parameter.Rhs), .. columns.Select(Parameter.Lower), .. columns.Select(Parameter.Upper),
            .. columns.Select(Parameter.Cost), .. rows.Select((row, i) => Parameter.Coefficient(row, columns[^(1 + (i % columns.Length))])),
        ];
        return
        [
            .. edits.HasFlag(Edits.Globs) ? numbers : [],
            .. edits.HasFlag(Edits.Factors) ? numbers.Concat(sides).Select(Parameter.Scale) : [],
            .. edits.HasFlag(Edits.Sides) ? sides.Concat(rows.Select(Parameter.Rhs)) : [],
            .. edits.HasFlag(Edits.Drops) ? rows.Select(Parameter.Drop) : [],
        ];

        static string[] Globs(IReadOnlyList<string> names) => ["*", $"{names[0][0]}?", "*1", "?1*", "*2*"];
    }

    private static bool Fits(Model model, Parameter parameter) => Record.Exception(() => Scope.Of(model, parameter)) is null;

    /// <summary>Later scenarios give more values. Sides lie close enough to cross, and now and then go away.</summary>
    private static double Draw(Model model, Parameter parameter, int scenario, Random random)
    {
        if (random.Next(ScenarioCount) >= scenario)
        {
            return double.NaN;
        }
        double own = Scope.Of(model, parameter).Targets[0].ValueIn(model.Data);
        return parameter.IsFactor ? random.Next(random.Next(8) == 0 ? -2 : 5, 12) / 8.0
            : parameter.Kind == ParameterKind.Drop ? random.Next(2)
            : parameter.Kind == ParameterKind.RowLower && random.Next(6) == 0 ? double.NegativeInfinity
            : parameter.Kind == ParameterKind.RowUpper && random.Next(6) == 0 ? double.PositiveInfinity
            : (double.IsFinite(own) ? own : Math.CopySign(4, own)) + (random.Next(-12, 13) / 8.0);
    }
}
