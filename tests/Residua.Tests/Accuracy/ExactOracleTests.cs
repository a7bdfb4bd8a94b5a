using CsCheck;
using Residua.Testing;
using Residua.Testing.Exact;

namespace Residua.Tests.Accuracy;

/// <summary>The judge itself: its arithmetic, its answers, and its eye for a false one.</summary>
public sealed class ExactOracleTests
{
    private static readonly Gen<double> Doubles = Gen.Select(Gen.Double[-1, 1], Gen.Int[-80, 80], Math.ScaleB).Where(value => value != 0);

    [Fact]
    public void Rational_arithmetic_loses_nothing() => Gen.Select(Doubles, Doubles, Doubles).Check(numbers =>
    {
        (double p, double q, double r) = numbers;
        (Rational a, Rational b, Rational c) = (p, q, r);
        Assert.Equal(p, a.ToDouble());
        Assert.Equal(Math.FusedMultiplyAdd(p, q, -(p * q)), ((a * b) - (p * q)).ToDouble());
        Assert.Equal(a / c, (((a / c) + (b / a)) * b / b) - (b / a));
        Assert.Equal(p.CompareTo(q) * Math.Sign(r), Math.Sign((a / c).CompareTo(b / c)));
        Assert.True(a / c < (a / c) + double.Epsilon);
    });

    [Theory]
    [InlineData("ordinary")]
    [InlineData("priorities")]
    [InlineData("free")]
    [InlineData("movable-bounds")]
    public void On_well_scaled_models_it_agrees_with_HiGHS(string family)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        int compared = 0;
        foreach (SmallModel model in Enumerable.Range(0, 24).Select(number => Families.Draw(family, seed: 1, number)))
        {
            ExactAnswer exact = ExactSolver.Solve(model)!;
            if (Oracle.Solve(model.Read(), model.Options()) is { } peer)
            {
                compared++;
                Assert.Equal(peer.Status, exact.Status);
                AssertNear(peer.Violation, exact.Status == Status.Conflict ? null : model.Norm.Of(exact.Levels));
                AssertNear(peer.Objective, exact.Objective);
                AssertNear(peer.Length * peer.Length, exact.SquaredLength);
            }
        }
        Assert.InRange(compared, 20, 24);
    }

    [Theory]
    [InlineData("corrected", 2, 3, "Right")]
    [InlineData("corrected", 2.001, 3, "Wrong violation too high")]
    [InlineData("corrected", 1.999, 3, "Wrong violation too low")]
    [InlineData("corrected", 2, 2.999, "Wrong objective too good")]
    [InlineData("corrected", 2, 3.001, "Wrong objective too poor")]
    [InlineData("unbounded", 2, 3, "Wrong false unbounded")]
    [InlineData("conflict", 2, 3, "Wrong false conflict")]
    [InlineData("limit", 2, 9, "Limit")]
    [InlineData("limit", 2.001, 3, "Wrong a limit with a false bound")]
    public void It_names_what_is_false_in_a_result(string status, double violation, double objective, string finding) =>
        Assert.Equal(finding, Judge(need: 5, status, violation, objective));

    [Fact]
    public void A_shift_within_the_row_tolerance_is_dust() => Assert.Equal("Dust", Judge(need: 3 + 5e-8, "feasible", 0, 3));

    [Fact]
    public void A_miss_is_fragile_where_the_exact_answer_moves_with_the_last_digit_of_the_data()
    {
        var model = new SmallModel();
        model.AddRow("need", [(model.AddColumn("x", 1, upper: 3e15, lower: 1e15), 1)], ">=", 0);
        model.Constant = -1e15;
        Assert.Equal("Fragile objective too poor", Judge(model, "feasible", 0, 0.125));
    }

    // Minimise x, where x ≥ need and 0 ≤ x ≤ 3.
    private static string Judge(double need, string status, double violation, double objective)
    {
        var model = new SmallModel();
        model.AddRow("need", [(model.AddColumn("x", 1, upper: 3), 1)], ">=", need);
        return Judge(model, status, violation, objective);
    }

    private static string Judge(SmallModel model, string status, double violation, double objective)
    {
        var answers = new ExactAnswers();
        var result = new StatedResult($$"""
            {"status":"{{status}}","objective":{{objective}},"levels":[{"violation":{{violation}},"violationBound":{{violation}}}]}
            """);
        return new Referee(model, answers.Of(model)!, answers).Judge(result).ToString();
    }

    private static void AssertNear(double peer, double? exact) =>
        Assert.True(double.IsNaN(peer) || Math.Abs(peer - (exact ?? double.NaN)) <= 1e-6 * (1 + Math.Abs(peer)), $"{peer} and {exact}");
}
