using Residua.Answers;
using Residua.Certificates;
using Residua.Datasets;
using Residua.Testing;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Methods.InteriorPoint;

public sealed class QuadraticRowTests
{
    private static readonly Rule[] HardDisc = [new("a") { Weight = Rule.Hard }];

    public static TheoryData<Norm> Norms { get; } = [Norm.L1, Norm.L2, Norm.LInfinity];

    [Theory]
    [MemberData(nameof(Norms))]
    public void Two_discs_meet_halfway_whether_apart_touching_or_overlapping(Norm norm)
    {
        foreach (double distance in new[] { 4, 2.001, 2 + 1e-7, 2, 2 - 1e-7, 1.5 })
        {
            foreach (double factor in new[] { 1e-3, 1, 1e3 })
            {
                Shapes plane = new Shapes().Disc("a", 0, 0, factor).Disc("b", distance, 0, factor);
                double excess = (distance * distance / 4) - 1, shift = factor * Math.Max(0, excess);
                double violation = norm switch { Norm.L1 => 2 * shift, Norm.L2 => Math.Sqrt(2) * shift, _ => shift };
                AssertAt(plane.Minimize(plane.Y, norm), violation, distance / 2, -Math.Sqrt(Math.Max(0, -excess)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Norms))]
    public void A_half_plane_moves_until_it_touches_a_hard_disc(Norm norm)
    {
        Shapes plane = new Shapes().Disc("a", 0, 0);
        plane.Builder.AddConstraint("line", (3 * plane.X) + (4 * plane.Y) >= 12);
        AssertAt(plane.Minimize(plane.X, norm, HardDisc), 7, 0.6, 0.8);
    }

    [Theory]
    [MemberData(nameof(Norms))]
    public void A_row_of_rank_one_leaves_a_line_to_the_later_stages(Norm norm)
    {
        var plane = new Shapes();
        plane.Builder.AddConstraint("square", (plane.X - plane.Y - 1) * (plane.X - plane.Y - 1) <= -2);
        plane.Builder.AddConstraint("a", plane.Y >= 2);
        AssertAt(plane.Minimize(plane.X, norm, HardDisc), 2, 3, 2);
    }

    [Fact]
    public void Hard_discs_apart_conflict()
    {
        Shapes plane = new Shapes().Disc("a", 0, 0).Disc("b", 3, 0);
        CorrectionResult result = plane.Minimize(plane.X, Norm.L2, new Rule("*") { Weight = Rule.Hard });
        Assert.Equal(["a", "b"], result.Conflict.Select(side => side.Name).Order());
    }

    [Fact]
    public void The_inside_of_a_parabola_is_unbounded()
    {
        var plane = new Shapes();
        plane.Builder.AddConstraint("a", plane.X * plane.X <= plane.Y);
        Assert.Equal(Status.Unbounded, plane.Minimize(-plane.Y, Norm.L1).Status);
    }

    [Theory]
    [InlineData(1e2, 1e-3, true)]
    [InlineData(1e6, 1, true)]
    [InlineData(1e4, 1e-6, false)]
    [InlineData(1e6, 1e-4, false)]
    [InlineData(1e6, 1e-5, false)]
    public void Small_discs_beside_a_large_violation_are_placed_right_or_left_unproved(
        double demand, double factor, bool mustProve)
    {
        Shapes plane = new Shapes().Disc("a", 0, 0, factor).Disc("b", 3, 0, factor);
        Variable z = plane.Builder.AddVariable("z");
        plane.Builder.AddConstraint("demand", 3 * z >= demand);
        plane.Builder.AddConstraint("capacity", 7 * z <= 1);
        CorrectionResult result = plane.Minimize(plane.X + plane.Y, Norm.L2);
        Assert.True(result.Status == Status.Limit ? !mustProve : Math.Abs(result.Objective - 1.5) < 1e-6, $"{result.Objective}");
    }

    // The disc's least value is at x = 0, on the bound. At x = δ the violation is only δ² too high, and the objective δ too low.
    [Fact]
    public void A_point_that_has_slid_along_a_moving_row_is_refused()
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", 0, 1);
        builder.AddConstraint("square", x * x <= -1);
        builder.Minimize(-x);
        Answer answer = new Corrector(builder.Build(), new CorrectionOptions { Norm = Norm.L1 })
            .Correct(default, TestContext.Current.CancellationToken).Answer;
        Assert.Equal(Status.Corrected, answer.Outcome.Status);
        Assert.Equal(0, answer.Outcome.Objective, 1e-12);

        answer.Candidate.X[0] = 1e-5;
        answer.Candidate.Stages[1].Clear();
        answer.Candidate.Stages[1].Curvature[0] = 0.5;
        Certifier.Create(answer.Instance.Problem, 2).Judge(answer);
        Assert.Equal(Status.Limit, answer.Outcome.Status);
    }

    // At x = y = 1e9 the terms of the row are 1e18, and their sum cannot be known to within a hundred.
    [Fact]
    public void A_point_so_far_out_that_its_rows_are_round_off_is_refused()
    {
        var plane = new Shapes();
        plane.Builder.AddConstraint("square", (plane.X - plane.Y) * (plane.X - plane.Y) <= -1);
        Answer answer = new Corrector(plane.Builder.Build(), new CorrectionOptions { Stage = Stage.Violation })
            .Correct(default, TestContext.Current.CancellationToken).Answer;
        Assert.Equal(Status.Corrected, answer.Outcome.Status);

        answer.Candidate.X[0] = answer.Candidate.X[1] = 1e9;
        Certifier.Create(answer.Instance.Problem, 2).Judge(answer);
        Assert.Equal(Status.Limit, answer.Outcome.Status);
    }

    // Their multipliers decay over many decades, and each reduced cost must still vanish beside its own terms.
    [Theory]
    [InlineData("QPLIB_2482_target", 0.0800522553, double.NaN)]
    [InlineData("QPLIB_2519_target", 0.079164424, double.NaN)]
    [InlineData("QPLIB_2676", 0, -0.967076635)]
    [InlineData("QPLIB_3088", 0, -0.946028492)]
    public void Discretised_control_problems_are_proved(string name, double violation, double objective)
    {
        Model model = ModelFile.Read(Path.Combine(Paths.Shared("applications"), "qcqp", $"{name}.mps.gz"));
        foreach (Norm norm in new[] { Norm.L1, Norm.L2 })
        {
            var corrector = new Corrector(model, new CorrectionOptions { Norm = norm });
            CorrectionResult result = corrector.Correct(default, TestContext.Current.CancellationToken);
            Assert.Equal(violation > 0 ? Status.Corrected : Status.Feasible, result.Status);
            Assert.InRange(result.Violation, norm == Norm.L1 ? violation - 2e-6 : 0, violation + 2e-6);
            Assert.True(double.IsNaN(objective) || Math.Abs(result.Objective - objective) <= 2e-6, $"{result.Objective}");
        }
    }

    [Fact]
    public void Random_ellipsoids_are_proved_in_every_status()
    {
        Status[] statuses = [.. Enumerable.Range(0, 300).Select(seed => new EllipsoidModel(seed, 2 + (seed % 12)))
            .Select(drawn => new Corrector(drawn.Model, drawn.Options).Correct().Status)];
        Assert.Equal([Status.Feasible, Status.Corrected, Status.Unbounded, Status.Conflict], statuses.Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Norms))]
    public void A_portfolio_batch_agrees_with_cold_solves_and_does_not_depend_on_order(Norm norm)
    {
        Model model = new Portfolio(1, 0).Model;
        Parameter[] parameters = [Parameter.Rhs("risk"), Parameter.Rhs("return")];
        var options = new CorrectionOptions { Norm = norm, Stage = Stage.Normal };
        var random = new Random(1);
        double[][] scenarios =
            [.. Enumerable.Range(0, 40).Select(_ => new[] { random.Next(90, 260), 6 + (4 * random.NextDouble()) })];
        CorrectionResult[] forwards = Run(scenarios), backwards = Run(Enumerable.Reverse(scenarios));

        var agreement = new Agreement();
        foreach ((int k, CorrectionResult result) in forwards.Index())
        {
            Assert.Equal(result.X, backwards[^(k + 1)].X);
            var alone = new Corrector(model.With(parameters, scenarios[k]), options);
            CorrectionResult cold = alone.Correct(default, TestContext.Current.CancellationToken);
            agreement.Compare($"scenario {k}", alone.Model, options, Agreement.ExpectedOf(cold, Stage.Normal), result);
        }
        agreement.AssertNoFaults();

        CorrectionResult[] Run(IEnumerable<double[]> order)
        {
            var corrector = new Corrector(model, options, parameters);
            return [.. order.Select(scenario => corrector.Correct(scenario))];
        }
    }

    private static void AssertAt(CorrectionResult result, double violation, double x, double y)
    {
        Assert.True(result.Status is Status.Feasible or Status.Corrected, $"{result.Status}: {result.Reason}");
        Assert.Equal(violation, result.Violation, (1e-6 * violation) + 1e-7);
        Assert.Equal(x, result.X[0], 1e-6);
        Assert.Equal(y, result.X[1], 1e-6);
    }
}
