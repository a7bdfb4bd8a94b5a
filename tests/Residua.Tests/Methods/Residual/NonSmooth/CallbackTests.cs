using Residua.Testing;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Methods.Residual.NonSmooth;

public sealed class CallbackTests
{
    public static MatrixTheoryData<Norm, double> NormsAndCurvatures => new(Norms.Convex, [0, 0.5]);

    [Theory]
    [MemberData(nameof(NormsAndCurvatures))]
    public void A_model_with_kinks_is_proved_and_agrees_with_its_linear_twin(Norm norm, double curvature)
    {
        for (int seed = 0; seed < 7; seed++)
        {
            (Model model, Model twin, Rule[] rules) = CallbackModels.Kinked(seed, 2 + (seed % 7), curvature);
            CorrectionResult result = Correct(model, new() { Norm = norm, LaneWidth = 1 << (seed % 4) });
            CorrectionResult expected = Correct(twin, new() { Norm = norm, Rules = rules });
            Assert.NotEqual(Status.Limit, result.Status);
            Assert.Equal(expected.Status, result.Status);
            Assert.Equal(expected.Violation, result.Violation, 1e-6 * (1 + expected.Violation));
            Assert.Equal(expected.Objective, result.Objective, 1e-6 * (1 + Math.Abs(expected.Objective)));
        }
    }

    [Theory]
    [InlineData(Norm.L2)]
    [InlineData(Norm.L1)]
    [InlineData(Norm.LInfinity)]
    public void Smooth_callbacks_that_must_move_give_the_known_answer(Norm norm)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            var known = new KnownModel(seed, Traits.QuadraticRows | Traits.QuadraticObjective | Traits.Weights | Traits.HardRows,
                norm, 3 + (seed % 8));
            CorrectionResult result = Correct(CallbackModels.Hide(known.Model), known.Options with { Stage = Stage.Objective });
            Assert.Equal(Status.Corrected, result.Status);
            Assert.Equal(known.Expected.Violation, result.Violation, 1e-6 * known.Expected.Violation);
            Assert.Equal(known.Expected.Objective, result.Objective, 1e-5 * (1 + Math.Abs(known.Expected.Objective)));
        }
    }

    [Fact]
    public void The_normal_solution_is_the_shortest_minimiser_of_a_flat_callback()
    {
        // max(0, 2 − x − 2y) is zero on a half-plane.
        var builder = new ModelBuilder();
        builder.AddVariable("x", double.NegativeInfinity);
        builder.AddVariable("y", double.NegativeInfinity);
        builder.Minimize((x, subgradient) =>
        {
            double shortfall = 2 - x[0] - (2 * x[1]);
            (subgradient[0], subgradient[1]) = shortfall > 0 ? (-1, -2) : (0, 0);
            return Math.Max(0, shortfall);
        });
        CorrectionResult result = Correct(builder.Build(), new() { Stage = Stage.Normal });
        Assert.Equal(Status.Feasible, result.Status);
        Assert.Equal(0.4, result.X[0], 1e-6);
        Assert.Equal(0.8, result.X[1], 1e-6);
    }

    [Fact]
    public void A_callback_that_is_infinitely_steep_on_a_bound_is_never_called_beyond_it()
    {
        var builder = new ModelBuilder();
        Variable[] p = [.. Enumerable.Range(0, 5).Select(j => builder.AddVariable($"p{j}"))];
        builder.AddConstraint("some", Expression.Sum(p) <= 1);
        builder.AddConstraint("more", Expression.Sum(p) >= 2);
        builder.Minimize((x, subgradient) =>
        {
            double sum = 0;
            for (int j = 0; j < x.Length; j++)
            {
                ArgumentOutOfRangeException.ThrowIfNegative(x[j] + 0.0);
                subgradient[j] = Math.Log(x[j]) + 1;
                sum += x[j] * Math.Log(x[j]);
            }
            return sum;
        });
        CorrectionResult result = Correct(builder.Build(), new());
        Assert.Equal(Status.Corrected, result.Status);
        Assert.Equal(1.5 * Math.Log(0.3), result.Objective, 1e-7);
    }

    [Fact]
    public void A_hard_callback_that_nothing_satisfies_is_a_conflict()
    {
        var builder = new ModelBuilder();
        builder.AddVariable("x", double.NegativeInfinity);
        builder.AddConstraint("near", DistanceFrom(3), -1);
        Assert.Equal(Status.Conflict,
            Correct(builder.Build(), new() { Rules = [new Rule("near") { Weight = Rule.Hard }] }).Status);
    }

    [Fact]
    public void A_callback_that_throws_fails_its_scenario_alone()
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", 0, 10);
        builder.AddConstraint("need", x >= 1);
        builder.Minimize((point, subgradient) =>
            point[0] > 20 ? throw new ArithmeticException("too far") : DistanceFrom(0)(point, subgradient));
        var corrector = new Corrector(builder.Build(), null, [Parameter.Rhs("need"), Parameter.Upper("x")]);

        var found = new (Outcome Outcome, string? Reason)[3];
        new ArrayFeed(corrector).Run([[2, 10], [30, 50], [2, 10]], (k, answer) => found[k] = (answer.Outcome, answer.Reason));
        Assert.Equal((Status.Limit, "too far"), (found[1].Outcome.Status, found[1].Reason));
        Assert.Equal(Status.Feasible, found[0].Outcome.Status);
        Assert.Equal(2, found[0].Outcome.Objective, 1e-7);
        Assert.Equal(found[0], found[2]);
    }

    [Fact]
    public void A_callback_that_gives_no_number_ends_in_a_limit()
    {
        var builder = new ModelBuilder();
        builder.AddVariable("x");
        builder.AddConstraint("broken", (_, subgradient) => subgradient[0] = double.NaN);
        Assert.Equal(Status.Limit, Correct(builder.Build(), new()).Status);
    }

    private static ConvexFunction DistanceFrom(double centre) => (x, subgradient) =>
    {
        subgradient[0] = x[0] < centre ? -1 : 1;
        return Math.Abs(x[0] - centre);
    };

    private static CorrectionResult Correct(Model model, CorrectionOptions options) =>
        new Corrector(model, options).Correct(default, TestContext.Current.CancellationToken);
}
