using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>Models built from their answer, which need no other solver and may have quadratic rows.</summary>
public sealed class KnownAnswerTests
{
    private const Traits Mixed = Traits.Weights | Traits.HardRows | Traits.Shapes;

    public static MatrixTheoryData<Traits, Norm> LinearRows { get; } = new(
        [
            Traits.None,
            Mixed,
            Mixed | Traits.Degenerate,
            Mixed | Traits.QuadraticObjective,
            Mixed | Traits.QuadraticObjective | Traits.Degenerate,
            Traits.ScaledRows,
            Traits.ScaledRows | Traits.HardRows | Traits.Shapes,
        ],
        Norms.Convex);

    public static MatrixTheoryData<Traits, Norm> QuadraticRows { get; } = new(
        [
            Traits.QuadraticRows,
            Traits.QuadraticRows | Mixed,
            Traits.QuadraticRows | Mixed | Traits.QuadraticObjective,
            Traits.QuadraticRows | Mixed | Traits.Degenerate,
            Traits.QuadraticRows | Mixed | Traits.QuadraticObjective | Traits.Degenerate,
            Traits.QuadraticRows | Traits.ScaledRows,
        ],
        Norms.Convex);

    [Theory]
    [MemberData(nameof(LinearRows))]
    public void A_model_with_linear_rows_gives_the_answer_it_was_built_from(Traits traits, Norm norm) => Compare(traits, norm);

    [Theory]
    [MemberData(nameof(QuadraticRows))]
    public void A_model_with_quadratic_rows_gives_the_answer_it_was_built_from(Traits traits, Norm norm) => Compare(traits, norm);

    [Fact]
    public void Bounds_that_may_move_stay_where_quadratic_rows_are_cheaper() =>
        Compare(Traits.QuadraticRows | Mixed | Traits.RelaxAll, Norm.L1);

    /// <summary>
    /// In these a tight quadratic row touches the optimal face, so an error of ε in the face is √ε in the objective.
    /// </summary>
    [Theory]
    [InlineData(112, Traits.None, Norm.L1, 30)]
    [InlineData(112, Traits.QuadraticObjective, Norm.L1, 30)]
    [InlineData(26, Traits.Degenerate, Norm.L1, 50)]
    [InlineData(90, Traits.Degenerate, Norm.L1, 5)]
    [InlineData(107, Traits.Degenerate, Norm.L2, 10)]
    [InlineData(113, Traits.Degenerate, Norm.LInfinity, 50)]
    public void A_row_that_touches_the_face_leaves_the_objective_exact(int seed, Traits traits, Norm norm, int size)
    {
        var known = new KnownModel(seed, Traits.QuadraticRows | Mixed | traits, norm, size);
        var agreement = new Agreement();
        agreement.Compare($"seed {seed}", known.Model, known.Options, known.Expected);
        agreement.AssertNoFaults();
    }

    private static void Compare(Traits traits, Norm norm)
    {
        int[] sizes = [.. Enumerable.Range(0, 24).Select(k => 2 + (k % 12)), 20, 30, 50, 100, 200];
        var agreement = new Agreement();
        foreach ((int seed, int size) in sizes.Index())
        {
            var known = new KnownModel(seed, traits, norm, size);
            agreement.Compare($"seed {seed}", known.Model, known.Options, known.Expected);
        }
        agreement.AssertNoFaults();
    }
}
