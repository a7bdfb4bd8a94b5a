using Residua.Testing;
using Residua.Testing.Exact;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Methods.Residual;

public sealed class ResidualAccuracyTests
{
    private static readonly CorrectionOptions LeastViolation =
        new() { Method = Method.Residual, Stage = Stage.Violation, Tolerance = 1e-5 };

    public static MatrixTheoryData<Norm, Traits> NormsAndTraits => new(
        Norms.Convex,
        [Traits.Shapes | Traits.Degenerate, Traits.Shapes | Traits.QuadraticObjective,
            Traits.Shapes | Traits.Rules | Traits.RelaxAll | Traits.RelativeWeights]);

    [Theory]
    [MemberData(nameof(NormsAndTraits))]
    public void All_stages_agree_with_the_exact_method_under_every_rule(Norm norm, Traits traits)
    {
        var agreement = new Agreement();
        for (int seed = 0; seed < 24; seed++)
        {
            var drawn = new RandomModel(seed, traits, norm);
            CorrectionResult exact =
                new Corrector(drawn.Model, drawn.Options).Correct(default, TestContext.Current.CancellationToken);
            CorrectionOptions options = drawn.Options with { Method = Method.Residual, LaneWidth = 1 << (seed % 4) };
            if (exact.Status == Status.Conflict)
            {
                Assert.Equal(Status.Conflict, Solve.Correct(drawn.Model, options).Status);
                continue;
            }
            agreement.Compare($"seed {seed}", drawn.Model, options, Agreement.ExpectedOf(exact, Stage.Normal));
        }
        agreement.AssertNoFaults();
        Assert.Contains(Status.Corrected, agreement.Statuses);
    }

    [Theory]
    [InlineData(Norm.L2)]
    [InlineData(Norm.L1)]
    [InlineData(Norm.LInfinity)]
    public void Quadratic_rows_give_the_known_answer(Norm norm)
    {
        var agreement = new Agreement();
        for (int seed = 0; seed < 24; seed++)
        {
            Traits traits = Traits.QuadraticRows | Traits.Weights | Traits.HardRows
                | (seed % 2 == 0 ? Traits.QuadraticObjective : Traits.None);
            var known = new KnownModel(seed, traits, norm, 3 + (seed % 12));
            agreement.Compare($"seed {seed}", known.Model, known.Options with { Method = Method.Residual }, known.Expected);
        }
        agreement.AssertNoFaults();
    }

    [Theory]
    [InlineData("network")]
    [InlineData("big-m-bounds")]
    [InlineData("units")]
    [InlineData("penalties")]
    [InlineData("weights")]
    public void Degenerate_and_badly_scaled_models_agree_with_rational_arithmetic(string family)
    {
        Trial[] trials = [.. Enumerable.Range(0, 12).Select(k => Trial.Run(family, 1, k, new ExactAnswers(), Method.Residual)!)];
        Assert.DoesNotContain(trials, trial => trial.Alone.Grade == Grade.Wrong || trial.InBatch.Grade == Grade.Wrong);
        Assert.InRange(trials.Count(trial => trial.Alone == Finding.Right), 10, 12);
    }

    [Fact]
    public void Most_netlib_violations_are_proved_and_none_is_wrong()
    {
        // These use up the whole budget, so they are cancelled after a few rounds, and only their bounds are judged.
        string[] hard = ["cplex2", "gosh", "gran", "qual", "refinery", "vol1"];
        int proved = 0;
        foreach (Reference reference in Reference.Read(Paths.Shared("models/reference.tsv")))
        {
            if (reference.Norm == Norm.L2 && reference.File.StartsWith("netlib-infeasible/", StringComparison.Ordinal))
            {
                bool isHard = hard.Contains(Path.GetFileName(reference.File).Split('.')[0]);
                proved += IsProved(reference, isHard ? 3 : int.MaxValue) ? 1 : 0;
            }
        }
        Assert.InRange(proved, 29 - hard.Length, 29);
    }

    [Fact]
    public void A_time_limit_or_a_cancellation_gives_the_point_so_far()
    {
        var known = new KnownModel(1, Traits.None, Norm.L2, 12);
        var corrector = new Corrector(known.Model, known.Options with { Method = Method.Residual });
        foreach (CorrectionResult result in (CorrectionResult[])
            [corrector.Correct(default, new CancellationToken(canceled: true)),
                Solve.Correct(known.Model, known.Options with { TimeLimit = TimeSpan.Zero })])
        {
            Assert.Equal(Status.Limit, result.Status);
            Assert.Contains("time limit", result.Reason, StringComparison.Ordinal);
            Assert.InRange(known.Expected.Violation, result.ViolationBound, result.Violation);
        }
    }

    private static bool IsProved(Reference reference, int rounds)
    {
        using var stop = new CancellationTokenSource();
        void CountRound(string line)
        {
            if (--rounds == 0)
            {
                stop.Cancel();
            }
        }

        Model model = ModelFile.Read(Paths.Shared($"models/{reference.File}"));
        CorrectionResult result = new Corrector(model, LeastViolation with { Trace = CountRound }).Correct(default, stop.Token);
        double least = reference.Expected.Violation, found = PointAudit.Of(model, LeastViolation, result.X).Violation;
        Assert.True(result.ViolationBound <= (least * (1 + 1e-6)) + 1e-7, $"{reference}: a false bound");
        Assert.True(result.Status == Status.Limit || found <= (least * (1 + 1e-5)) + 1e-5, $"{reference}: {found}");
        return result.Status != Status.Limit;
    }
}
