using Residua.Correction.Routes;
using Residua.Correction.Stages;
using Residua.Discrete;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual;
using Residua.Tests.Batching;

namespace Residua.Tests.Correction;

public sealed class RouteTableTests
{
    private static readonly Problem Problem = new(Plant.Model, new CorrectionOptions { Norm = Norm.L1 }, [Parameter.Rhs("DEMAND")]);

    [Theory]
    [InlineData(null, null, long.MaxValue)]
    [InlineData(null, 2.0, 200)]
    [InlineData(200.0, 2.0, 200)]
    [InlineData(201.0, 2.0, 0)]
    public void A_route_may_spend_its_patience_times_the_cheapest_later_route_that_applies(double? work, double? patience, long budget)
    {
        Route<Lane2>[] later = [new Estimate(10, applies: false), new Estimate(null), new Estimate(500), new Estimate(100)];
        Assert.Equal(budget, RouteTable.Budget(new Job<Lane2>(Problem, new Expenses()), new Estimate(work, patience), later));
    }

    [Fact]
    public void The_residual_method_runs_only_where_it_is_asked_for()
    {
        Assert.Null(RouteTable.WorkerInPlace(Problem));
        Assert.IsType<ResidualMethod>(
            RouteTable.WorkerInPlace(new Problem(Plant.Model, new CorrectionOptions { Method = Method.Residual }, [])));
    }

    [Fact]
    public void The_work_of_a_scenario_does_not_depend_on_those_before_it()
    {
        using var clock = new SearchClock(null, TestContext.Current.CancellationToken);
        var solver = new ScenarioSolver(Problem);
        long first = solver.Solve([50], clock).Work;
        solver.Solve([300], clock);

        Assert.InRange(first, 1, long.MaxValue);
        Assert.Equal(first, solver.Solve([50], clock).Work);
    }

    private sealed class Estimate(double? work, double? patience = null, bool applies = true) : Route<Lane2>("estimate")
    {
        public override bool Applies(Job<Lane2> job) => applies;

        public override double? Work(Job<Lane2> job) => work;

        public override double? Patience(Job<Lane2> job) => patience;

        public override int Propose(Job<Lane2> job, int attempt, long budget) => 0;
    }
}
