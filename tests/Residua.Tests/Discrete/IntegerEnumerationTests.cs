using Residua.Algebra;
using Residua.Modeling;
using Residua.Testing;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Discrete;

/// <summary>Small integer models, corrected by the search and by solving every choice of the whole numbers.</summary>
public sealed class IntegerEnumerationTests
{
    private const int Seeds = 8;

    public static MatrixTheoryData<Traits, Norm> Cases { get; } = new(
        [
            Traits.None,
            Traits.Degenerate,
            Traits.Weights | Traits.HardRows | Traits.Maximize,
            Traits.Priorities | Traits.Degenerate | Traits.Ranges,
            Traits.Rules | Traits.RelaxAll | Traits.RelativeWeights,
            Traits.FreeAndFixedColumns | Traits.Maximize,
            Traits.ScaledRows | Traits.HardRows,
            Traits.QuadraticObjective | Traits.Degenerate | Traits.Maximize,
        ],
        [Norm.L1, Norm.L2, Norm.LInfinity]);

    public static MatrixTheoryData<double, Norm> BigMCases { get; } = new([1e5, 1e7, 1e9], [Norm.L1, Norm.L2, Norm.LInfinity]);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_correction_is_the_best_of_all_whole_points(Traits traits, Norm norm) => AssertAgreement(traits, norm, bigM: 0);

    [Theory]
    [MemberData(nameof(BigMCases))]
    public void No_tolerance_opens_a_big_M_row(double bigM, Norm norm) => AssertAgreement(Traits.Weights, norm, bigM);

    private static void AssertAgreement(Traits traits, Norm norm, double bigM) => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var drawn = new SmallModel(seed, traits, integerCount: 2 + (seed % 2), bigM);
        Stage stage = seed % 3 == 0 && !traits.HasFlag(Traits.QuadraticObjective) ? Stage.Normal : Stage.Objective;
        CorrectionOptions options = drawn.Options with { Norm = norm, Stage = stage };
        CorrectionResult result = new Corrector(drawn.Model, options with { Integers = Integrality.Keep }).Correct(default, Token);

        Assert.True(result.Status != Status.Limit, result.Reason);
        double[] expected = Enumerate(drawn.Model, options), found = ValuesOf(result);
        Assert.True(SmallModel.Compare(expected, found) == 0, $"{string.Join(' ', found)}, not {string.Join(' ', expected)}");
        if (result.Status != Status.Conflict)
        {
            Assert.All(drawn.Model.Data.IntegerColumns, j => Assert.True(double.IsInteger(result.X[j])));
            SmallModel.AssertVerified(drawn.Model, result);
        }
    });

    /// <summary>What the stages minimise, in order.</summary>
    private static double[] ValuesOf(CorrectionResult result)
    {
        Elastic.Problem problem = result.Answer.Instance.Problem;
        IEnumerable<double> levels = result.Answer.Levels.Select(level => level.Violation);
        double[] later = [problem.Sense * result.Objective, result.X.Sum(value => value * value)];
        return result.Status == Status.Conflict ? [double.PositiveInfinity]
            : result.Status == Status.Unbounded ? [.. levels, double.NegativeInfinity]
            : [.. levels, .. later[..(int)problem.Options.Stage]];
    }

    // A hard equation for each integer column sets its value, and leaves its bounds on their own terms.
    private static double[] Enumerate(Model model, CorrectionOptions options)
    {
        ModelData data = model.Data;
        int[] integers = data.IntegerColumns;
        string[] names = [.. integers.Select(j => $"set{j}")];
        var entries = new Triplets();
        foreach ((int row, int column, double value) in model.Entries().Concat(integers.Select(j => (model.RowCount + j, j, 1.0))))
        {
            entries.Add(row, column, value);
        }

        int reach = options.Relax == Relax.All ? 1 : 0;
        IEnumerable<double[]> choices = integers.Aggregate<int, IEnumerable<double[]>>([[]], (heads, j) =>
            from head in heads
            from step in Enumerable.Range(-reach, (int)(data.ColumnUpper[j] - data.ColumnLower[j]) + (2 * reach) + 1)
            select (double[])[.. head, data.ColumnLower[j] + step]);
        return choices.Select(Solve).Aggregate((best, next) => SmallModel.Compare(next, best) < 0 ? next : best);

        double[] Solve(double[] choice)
        {
            ModelData set = reach == 0
                ? data with
                {
                    ColumnLower = [.. choice, .. data.ColumnLower[choice.Length..]],
                    ColumnUpper = [.. choice, .. data.ColumnUpper[choice.Length..]],
                }
                : data with
                {
                    RowNames = [.. data.RowNames, .. names],
                    Matrix = entries.ToMatrix(model.RowCount + names.Length, model.ColumnCount),
                    RowLower = [.. data.RowLower, .. choice],
                    RowUpper = [.. data.RowUpper, .. choice],
                    RhsSides = [.. data.RhsSides, .. new Side[names.Length]],
                };
            CorrectionOptions held = options with { Rules = [.. options.Rules, new Rule("set*") { Weight = Rule.Hard }] };
            CorrectionResult result = new Corrector(new Model(set), held).Correct(default, Token);
            return result.Status == Status.Limit ? [double.PositiveInfinity] : ValuesOf(result);
        }
    }
}
