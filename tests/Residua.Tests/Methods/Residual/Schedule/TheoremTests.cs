using System.Numerics.Tensors;
using System.Text;
using CsCheck;
using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;
using Residua.Methods.Residual.Schedule;

namespace Residua.Tests.Methods.Residual.Schedule;

/// <summary>The paper's error bounds, with its numbers in brackets, on models whose exact solution is known.</summary>
public sealed class TheoremTests
{
    private const double RoundOff = 1e-7;

    private static readonly Gen<(int Seed, double Rho, double Rho0, double Gap, double Epsilon)> Cases =
        Gen.Select(Gen.Int[0, 1_000_000], Power(-1, 6), Power(-1, 4), Gen.Double[-1, 1], Power(-8, -1));

    [Fact]
    public void Theorem_1_bounds_the_quadratic_penalty() => Sample(Cases, 200, test =>
    {
        (int seed, double rho, double rho0, double gap, double epsilon) = test;
        var known = new NoisyModel(seed, Norm.L2);
        (Model model, Func<double[], double[]> rows) = known.WithNoise(epsilon);
        PenaltySolution found = PenaltySolution.Of(model, rho, rho0, known.Objective - gap);
        double[] x = found.X.ToArray();

        double b = Math.Sqrt(known.SquaredLength + (epsilon * rho * ((4 * known.Shifts.Sum()) + (known.RowCount * epsilon)))
            + (rho0 * Math.Pow(Math.Max(gap, 0) + epsilon, 2)));
        Assert.True(found.Converged);
        AtMost("(5)", known.Excess(rows(x)), b / Math.Sqrt(rho));
        AtMost("(6)", found.Objective, known.Objective + (b / Math.Sqrt(rho0)) - gap);
        AtMost("(7)", TensorPrimitives.Norm<double>(x), b);
        AtMost("(13)", known.Objective - found.Objective,
            (TensorPrimitives.Norm<double>(known.Multipliers) * b / Math.Sqrt(rho)) + (epsilon * (1 + known.Multipliers.Sum())));
    });

    [Fact]
    public void Theorem_4_bounds_the_exact_penalty() => Sample(Cases, 200, test =>
    {
        (int seed, double rho, double rho0, double gap, double epsilon) = test;
        var known = new NoisyModel(seed, Norm.L1);
        PenaltySolution found =
            PenaltySolution.Of(known.WithNoise(epsilon).Model, rho, rho0, known.Objective - gap, new() { Norm = Norm.L1 });

        double m = known.RowCount, shortfall = Math.Max(gap, 0);
        Assert.True(found.Converged);
        AtMost("(29), as (32) gives it", found.Violation - known.Shifts.Sum(),
            (known.SquaredLength / rho) + (m * epsilon) + (rho0 / rho * (shortfall + epsilon)));
        AtMost("(30)", found.Objective - known.Objective,
            (known.SquaredLength / rho0) + (epsilon * (1 + (2 * rho * m / rho0))) + shortfall - gap);
        AtMost("(31)", TensorPrimitives.SumOfSquares(found.X.Span),
            known.SquaredLength + (epsilon * ((2 * m * rho) + rho0)) + (rho0 * shortfall));
    });

    [Fact]
    public void Theorem_3_bounds_every_step_of_algorithm_16() => Sample(Gen.Int[0, 1_000_000], 25, seed =>
    {
        const int Steps = 10;
        var known = new NoisyModel(seed, Norm.L2);
        double rho0 = 8 * (known.SquaredLength + 1), rho = 4 * rho0, lambda = TensorPrimitives.Norm<double>(known.Multipliers);
        var schedule = new ScheduleParameters(Tau0: 0.5, rho, rho0, Epsilon0: 1 / (rho * (known.RowCount + (4 * known.Shifts.Sum()))));
        Assert.True(schedule.Sigma(0) >= known.SquaredLength + 1);

        double delta = known.Objective - 10;
        for (int k = 0; k < Steps; k++)
        {
            // Each step has data of its own, as accurate as the schedule asks.
            (double epsilon, double tau) = (schedule.Epsilon(k), schedule.Tau(k));
            (Model model, Func<double[], double[]> rows) = known.WithNoise(epsilon);
            var solver = new ProgramSolver(new Problem(model, new CorrectionOptions(), []));
            var iteration = new ScheduleIteration(solver.Method);
            iteration.Start(schedule, delta, feasible: false, k);
            Assert.True(solver.Solve(default));
            iteration.UpdateDelta();
            delta = iteration.Delta;

            double ratio = schedule.ObjectiveRho(k) / schedule.Rho(k), pull = ratio * lambda / 2;
            double b1 = (pull * pull) + (known.SquaredLength / schedule.Rho(k))
                + (epsilon * ((4 * known.Shifts.Sum()) + (known.RowCount * epsilon)))
                + (ratio * epsilon * (2 + known.Multipliers.Sum()));
            double b3 = (lambda * (pull + Math.Sqrt(b1))) + (epsilon * (1 + known.Multipliers.Sum()));
            AtMost("δ stays below", delta, known.Objective - schedule.Tau(k + 1));
            AtMost("(23)", known.Excess(rows(solver.Method.X[..known.Point.Length])), pull + Math.Sqrt(b1));
            AtMost("(25)", Math.Abs(delta - known.Objective), b3 + tau);
            AtMost("(26)", Math.Abs(solver.Method.Values.Objective - known.Objective), Math.Max(b3, tau - schedule.Tau(k + 1)));
        }
    });

    [Theory]
    [InlineData(Norm.L2, Stage.Objective)]
    [InlineData(Norm.L2, Stage.Normal)]
    [InlineData(Norm.L2, Stage.Violation)]
    [InlineData(Norm.L1, Stage.Objective)]
    public void A_data_error_stops_the_iterationwith_bounds_that_hold_and_shrink_with_it(Norm norm, Stage stage) =>
        Sample(Gen.Int[0, 1_000_000], 12, seed =>
        {
            var known = new NoisyModel(seed, norm);
            double violation = norm == Norm.L2 ? TensorPrimitives.Norm<double>(known.Shifts) : known.Shifts.Sum();
            double wider = double.PositiveInfinity;
            foreach (double epsilon in (double[])[1e-2, 1e-5, 1e-8])
            {
                CorrectionResult result =
                    Solve.Correct(known.WithNoise(epsilon).Model, new() { Norm = norm, Stage = stage, DataError = epsilon });
                ErrorBounds bounds = Assert.NotNull(result.ErrorBounds);
                Assert.Contains(result.Warnings, note => note.Contains("the schedule stopped at step", StringComparison.Ordinal));
                AtMost("the violation's error", Math.Abs(result.Violation - violation), bounds.Violation);
                AtMost("the bound", bounds.Violation, wider);
                wider = bounds.Violation;
                Assert.Equal(stage == Stage.Violation, double.IsNaN(bounds.Objective));
                Assert.False(Math.Abs(result.Objective - known.Objective) > bounds.Objective);
            }
            AtMost("the last bound", wider, 0.1);
        });

    [Fact]
    public void A_data_error_gives_a_point_that_noise_hardly_moves()
    {
        // The rows are nearly parallel, so an error of 1e-4 in a bound moves their crossing by 100.
        static CorrectionResult Correct(double noise, double dataError)
        {
            var builder = new ModelBuilder();
            Variable x = builder.AddVariable("x", double.NegativeInfinity), y = builder.AddVariable("y", double.NegativeInfinity);
            builder.AddConstraint("first", (x + y).EqualTo(2));
            builder.AddConstraint("second", (x + (1.000001 * y)).EqualTo(2.000001 + noise));
            return Solve.Correct(builder.Build(), new() { Stage = Stage.Violation, DataError = dataError });
        }

        Assert.InRange(Correct(1e-4, 0).X[1], 90, 110);
        Assert.Equal(1, Correct(1e-4, 2e-4).X[1], 0.1);
    }

    [Fact]
    public void The_one_shot_forms_give_the_minimisers_worked_out_by_calculus()
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", double.NegativeInfinity);
        builder.AddConstraint("floor", x >= 4);
        builder.Maximize(-x);
        Model model = builder.Build();
        CancellationToken token = TestContext.Current.CancellationToken;

        // x² + 3(4 − x)² + 2(x − 1)² and x² + 7(4 − x) + 2(x − 1).
        Assert.Equal(14.0 / 6, PenaltySolution.Of(model, 3, 2, -1, null, token).X.Span[0], 1e-9);
        Assert.Equal(2.5, PenaltySolution.Of(model, 7, 2, -1, new() { Norm = Norm.L1 }, token).X.Span[0], 1e-9);
        Assert.Throws<InputException>(() => PenaltySolution.Of(model, 0, 2, -1, null, token));
    }

    [Theory]
    [InlineData("min|x|st|a: x >= 9|b: x <= 7|end", Norm.Count, "count")]
    [InlineData("min|x|st|a: 2 x = 1|general|x|end", Norm.L2, "integers")]
    [InlineData("min|[-2 x^2]/2|st|a: x >= 9|b: x <= 7|end", Norm.L2, "objective")]
    public void A_one_shot_form_refuses_what_it_cannot_minimise(string text, Norm norm, string cause)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('|', '\n')));
        Model model = ModelFile.Read(file, "model", ModelUse.Violation);
        var options = new CorrectionOptions { Norm = norm, Integers = Integrality.Keep };
        InputException refusal =
            Assert.Throws<InputException>(() => PenaltySolution.Of(model, 3, 2, -1, options, TestContext.Current.CancellationToken));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    private static Gen<double> Power(double low, double high) =>
        Gen.Int[0, 100].Select(k => Math.Pow(10, low + ((high - low) * k / 100)));

    // The same cases at every run.
    private static void Sample<TCase>(Gen<TCase> cases, int count, Action<TCase> assert)
    {
        var source = new PCG(1, 2016);
        Assert.All(Enumerable.Range(0, count).Select(_ => cases.Generate(source, null, out Size _)), assert);
    }

    private static void AtMost(string what, double value, double bound) =>
        Assert.True(value <= bound + (RoundOff * (1 + Math.Abs(bound))), $"{what}: {value:R} exceeds {bound:R}");
}
