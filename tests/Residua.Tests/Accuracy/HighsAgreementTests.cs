using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>Random models, corrected through all three stages by the library and by HiGHS.</summary>
public sealed class HighsAgreementTests
{
    private const int Seeds = 60;

    public HighsAgreementTests() => Paths.Require(Highs.IsAvailable, Highs.Absent);

    public static MatrixTheoryData<Traits, Norm> Cases { get; } = new(
        [
            Traits.None,
            Traits.Weights,
            Traits.HardRows,
            Traits.RelaxAll,
            Traits.RelaxBounds,
            Traits.Ranges,
            Traits.Maximize,
            Traits.FreeAndFixedColumns,
            Traits.EmptyAndDuplicateRows,
            Traits.Degenerate,
            Traits.CrossedBounds,
            Traits.CrossedBounds | Traits.RelaxAll,
            Traits.Caps,
            Traits.Priorities,
            Traits.Caps | Traits.Priorities | Traits.RelaxAll,
            Traits.RelativeWeights | Traits.Ranges | Traits.RelaxAll,
            Traits.QuadraticObjective,
            Traits.QuadraticObjective | Traits.Shapes | Traits.Degenerate,
            Traits.QuadraticObjective | Traits.Shapes | Traits.Rules | Traits.RelaxAll,
            Traits.Shapes | Traits.Rules | Traits.RelativeWeights,
            Traits.Shapes | Traits.Rules | Traits.Degenerate | Traits.RelaxAll,
            Traits.ScaledRows,
            Traits.ScaledRows | Traits.Shapes | Traits.HardRows,
        ],
        Norms.Convex);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_correction_is_the_one_that_HiGHS_finds(Traits traits, Norm norm) => Compare(traits, norm).AssertNoFaults();

    [Theory]
    [InlineData(Traits.FreeAndFixedColumns, Status.Unbounded)]
    [InlineData(Traits.HardRows, Status.Conflict)]
    [InlineData(Traits.Caps, Status.Conflict)]
    [InlineData(Traits.Degenerate, Status.Feasible)]
    [InlineData(Traits.Caps | Traits.Priorities | Traits.RelaxAll, Status.Corrected)]
    public void The_random_models_reach_every_status(Traits traits, Status status) =>
        Assert.Contains(status, Enumerable.Range(0, Seeds).Select(seed => new RandomModel(seed, traits, Norm.L1))
            .Select(drawn => Oracle.Solve(drawn.Model, drawn.Options)?.Status));

    [Theory]
    [InlineData(Stage.Violation)]
    [InlineData(Stage.Objective)]
    public void A_run_may_stop_after_an_earlier_stage(Stage stage) =>
        Assert.All(Norms.Convex, norm => Compare(Traits.Shapes | Traits.Rules, norm, stage).AssertNoFaults());

    private static Agreement Compare(Traits traits, Norm norm, Stage stage = Stage.Normal)
    {
        var agreement = new Agreement();
        for (int seed = 0; seed < Seeds; seed++)
        {
            var drawn = new RandomModel(seed, traits, norm);
            if (Oracle.Solve(drawn.Model, drawn.Options with { Stage = stage }) is { } expected)
            {
                (Model model, CorrectionOptions options) = traits.HasFlag(Traits.ScaledRows)
                    ? drawn.Rescale()
                    : (drawn.Model, drawn.Options);
                agreement.Compare($"seed {seed}", model, options with { Stage = stage }, expected);
            }
        }

        // The QP solver of HiGHS gives up on some degenerate programs, but that must not empty the test.
        Assert.InRange(agreement.Statuses.Count, traits.HasFlag(Traits.QuadraticObjective) ? 3 * Seeds / 4 : Seeds, Seeds);
        return agreement;
    }
}
