using Residua.Modeling.Scenarios;
using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>Restarts from the base of a batch, on public models that are ill-conditioned or degenerate enough to strain them.</summary>
public sealed class PublicBatchTests
{
    private const int Count = 10;

    [Theory]
    [InlineData("netlib-infeasible/refinery.mps", "rhs=5%", Norm.L1)]
    [InlineData("netlib-infeasible/refinery.mps", "matrix=1%", Norm.L1)]
    [InlineData("netlib-infeasible/klein1.mps", "rhs=5%", Norm.L2)]
    [InlineData("netlib-infeasible/bgdbg1.mps", "rhs=20%,bounds=5%,cost=5%", Norm.L2)]
    [InlineData("netlib-infeasible/chemcom.mps", "rhs=5%", Norm.LInfinity)]
    [InlineData("netlib-infeasible/woodinfe.mps", "rhs=5%", Norm.L2)]
    [InlineData("netlib-feasible/agg.mps", "matrix=1%", Norm.L1)]
    [InlineData("shifted-qp/qscfxm1-shifted.qps", "rhs=20%,cost=10%,bounds=5%", Norm.L2)]
    public void Each_scenario_is_proved_and_agrees_with_a_cold_solve(string name, string spec, Norm norm)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        Model model = ModelFile.Read(Paths.Shared($"models/{name}.gz"));
        var perturbation = new Perturbation(model, spec, seed: 1);
        var options = new CorrectionOptions { Norm = norm, Threads = 1 };
        var batch = new Corrector(model, options, perturbation.Parameters);
        var agreement = new Agreement();
        foreach ((int k, double[] scenario) in ArrayFeed.Draw(perturbation, Count).Index())
        {
            Model edited = model.With(perturbation.Parameters, scenario);
            CorrectionResult cold = new Corrector(edited, options).Correct(default, cancellation);
            CorrectionResult warm = batch.Correct(scenario, cancellation);
            Assert.True(cold.Status is Status.Feasible or Status.Corrected, $"scenario {k}: {cold.Reason}");
            agreement.Compare($"scenario {k}", edited, options, Agreement.ExpectedOf(cold, options.Stage), warm);
        }
        agreement.AssertNoFaults();
    }

    [Theory]
    [InlineData("rhs=5%", Norm.L1)]
    [InlineData("rhs=5%,bounds=5%,cost=5%", Norm.L2)]
    [InlineData("matrix=1%", Norm.LInfinity)]
    public void A_warm_scenario_allocates_nothing(string spec, Norm norm)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        Model model = ModelFile.Read(Paths.Shared("models/netlib-infeasible/bgdbg1.mps.gz"));
        var perturbation = new Perturbation(model, spec, seed: 1);
        var corrector = new Corrector(model, new CorrectionOptions { Norm = norm }, perturbation.Parameters);
        double[][] scenarios = ArrayFeed.Draw(perturbation, Count);
        double[] x = new double[model.ColumnNames.Count];
        Action<double[]> correct = scenario => corrector.CorrectInto(scenario, x, cancellation);
        Assert.Equal(0, Allocations.OfWarm(() => Array.ForEach(scenarios, correct)));
    }

    [Theory]
    [InlineData(Norm.L1)]
    [InlineData(Norm.L2)]
    public void A_result_does_not_depend_on_the_scenarios_before_it(Norm norm)
    {
        Model model = ModelFile.Read(Paths.Shared("models/netlib-infeasible/pilot4i.mps.gz"));
        var perturbation = new Perturbation(model, "rhs=10%", seed: 1);
        var feed = new ArrayFeed(new Corrector(model, new CorrectionOptions { Norm = norm }, perturbation.Parameters));
        double[][] scenarios = ArrayFeed.Draw(perturbation, 100);
        Outcome[] forward = new Outcome[scenarios.Length], backward = new Outcome[scenarios.Length];
        feed.Run(scenarios, (k, answer) => forward[k] = answer.Outcome);
        feed.Run([.. Enumerable.Reverse(scenarios)], (k, answer) => backward[^(k + 1)] = answer.Outcome);
        Assert.Equal(forward, backward);
        Assert.All(forward, outcome => Assert.Equal(Status.Corrected, outcome.Status));
    }
}
