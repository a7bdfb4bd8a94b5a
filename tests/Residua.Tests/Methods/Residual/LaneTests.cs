using Residua.Answers;
using Residua.Modeling.Scenarios;
using Residua.Testing;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Methods.Residual;

public sealed class LaneTests
{
    private const string Everything = "rhs=20%,bounds=5%,cost=20%,matrix=5%";

    public static MatrixTheoryData<int, Norm> WidthsAndNorms => new([1, 2, 4, 8], Norms.Convex);

    [Theory]
    [MemberData(nameof(WidthsAndNorms))]
    public void An_answer_does_not_depend_on_its_lane_its_neighbours_or_the_order(int width, Norm norm)
    {
        foreach ((Model model, CorrectionOptions options) in Models(norm))
        {
            var perturbation = new Perturbation(model, Everything, 1);
            var corrector =
                new Corrector(model, options with { Method = Method.Residual, LaneWidth = width }, perturbation.Parameters);
            double[][] scenarios = ArrayFeed.Draw(perturbation, 19);

            // A scenario that overflows leaves rubbish in its lane for the next.
            scenarios[3] = Array.ConvertAll(scenarios[3], value => value * 1e18);
            long[][] together = Run(corrector, scenarios), reversed = Run(corrector, [.. scenarios.Reverse()]);
            Assert.Equal(together, reversed.Reverse());
            Assert.All(Enumerable.Range(0, 19).Where(k => k % 6 == 5),
                k => Assert.Equal(together[k], Run(corrector, [scenarios[k]])[0]));
        }
    }

    [Theory]
    [MemberData(nameof(WidthsAndNorms))]
    public void A_batch_agrees_with_the_exact_method(int width, Norm norm)
    {
        var drawn = new RandomModel(4,
            Traits.Ranges | Traits.Weights | Traits.RelativeWeights | Traits.Priorities | Traits.QuadraticObjective, norm);
        var perturbation = new Perturbation(drawn.Model, Everything, 2);
        var exact = new Corrector(drawn.Model, drawn.Options, perturbation.Parameters);
        var corrector = new Corrector(drawn.Model, drawn.Options with { Method = Method.Residual, LaneWidth = width },
            perturbation.Parameters);
        double[][] scenarios = ArrayFeed.Draw(perturbation, 12);
        int finished = 0;
        new ArrayFeed(corrector).Run(scenarios, (k, answer) =>
        {
            Outcome expected = exact.CorrectInto(scenarios[k], default);
            Assert.Equal(expected.Status, answer.Outcome.Status);
            Assert.Equal(expected.Violation, answer.Outcome.Violation, 1e-6 * (1 + expected.Violation));
            Assert.Equal(expected.Objective, answer.Outcome.Objective, 1e-6 * (1 + Math.Abs(expected.Objective)));
            finished++;
        });
        Assert.Equal(scenarios.Length, finished);
    }

    [Theory]
    [MemberData(nameof(WidthsAndNorms))]
    public void A_warm_worker_allocates_nothing(int width, Norm norm)
    {
        foreach ((Model model, CorrectionOptions options) in Models(norm))
        {
            var perturbation = new Perturbation(model, Everything, 3);
            var feed = new ArrayFeed(
                new Corrector(model, options with { Method = Method.Residual, LaneWidth = width }, perturbation.Parameters));
            double[][] scenarios = ArrayFeed.Draw(perturbation, 9);
            Action<int, Answer> ignore = (_, _) => { };
            Assert.Equal(0, Allocations.OfWarm(() => feed.Run(scenarios, ignore)));
        }
    }

    [Fact]
    public void Every_scenario_of_chemcom_is_proved()
    {
        Model model = ModelFile.Read(Paths.Shared("models/netlib-infeasible/chemcom.mps.gz"));
        var perturbation = new Perturbation(model, "rhs=5%");
        var options = new CorrectionOptions { Method = Method.Residual, Stage = Stage.Violation, Tolerance = 1e-5 };
        int corrected = 0;
        new ArrayFeed(new Corrector(model, options, perturbation.Parameters))
            .Run(ArrayFeed.Draw(perturbation, 512),
                (_, answer) => corrected += answer.Outcome.Status == Status.Corrected ? 1 : 0);
        Assert.Equal(512, corrected);
    }

    private static (Model, CorrectionOptions)[] Models(Norm norm)
    {
        var linear = new RandomModel(3, Traits.Ranges | Traits.Rules | Traits.RelativeWeights, norm);
        var curved = new KnownModel(2, Traits.QuadraticRows | Traits.QuadraticObjective, norm, 5);
        return [(linear.Model, linear.Options with { TimeLimit = null }),
            (curved.Model, curved.Options with { TimeLimit = null })];
    }

    // The bits of each answer: its status, point and multipliers.
    private static long[][] Run(Corrector corrector, double[][] scenarios)
    {
        long[][] bits = new long[scenarios.Length][];
        new ArrayFeed(corrector).Run(scenarios, (k, answer) => bits[k] =
        [
            (long)answer.Outcome.Status,
            .. answer.Candidate.X.Concat(answer.Candidate.Stages.SelectMany(stage => stage.Rows))
                .Select(BitConverter.DoubleToInt64Bits),
        ]);
        return bits;
    }
}
