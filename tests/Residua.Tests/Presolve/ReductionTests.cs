using Residua.Answers;
using Residua.Elastic;
using Residua.Methods;
using Residua.Modeling.Scenarios;
using Residua.Presolve;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Presolve;

public sealed class ReductionTests
{
    private const int Seeds = 700;

    [Theory]
    [InlineData(Norm.L1)]
    [InlineData(Norm.L2)]
    [InlineData(Norm.LInfinity)]
    public void A_restored_answer_is_proved_and_is_that_of_the_whole_model(Norm norm)
    {
        List<string> faults = [];
        HashSet<Status> statuses = [];
        HashSet<StepKind> kinds = [];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var chain = new ChainModel(seed, norm);
            var whole = new Corrector(chain.Model, chain.Options, chain.Parameters);
            Reduction reduction = Reduction.Of(whole.Problem, largestShareLeft: 1, default)!;
            var route = new ReducedRoute(reduction);
            kinds.UnionWith(reduction.History.Steps.Select(step => step.Kind));
            for (int k = 0; k < (chain.Parameters.Length == 0 ? 1 : 3); k++)
            {
                double[] scenario = chain.DrawScenario();
                Outcome expected = whole.CorrectInto(scenario, [], TestContext.Current.CancellationToken);
                Answer answer = route.Solve(scenario);
                statuses.Add(answer.Outcome.Status);
                if (expected.IsProved && !Agree(expected, answer.Outcome, chain.Options.Stage))
                {
                    faults.Add($"seed {seed}, scenario {k}: {answer.Outcome} ({answer.Reason}), expected {expected}");
                }
            }
        }
        Assert.True(faults.Count == 0, $"{faults.Count} differ:\n{string.Join('\n', faults.Take(8))}");
        Assert.Equal(Enum.GetValues<StepKind>(), kinds.Order());
        Assert.Equal([Status.Feasible, Status.Corrected, Status.Unbounded, Status.Conflict], statuses.Except([Status.Limit]).Order());
    }

    [Theory]
    [InlineData(Norm.L1, 6)]
    [InlineData(Norm.L2, 0.6)]
    [InlineData(Norm.LInfinity, 0.06)]
    public void A_chain_of_definitions_becomes_one_row_and_its_rows_share_the_shift(Norm norm, double violation)
    {
        // x0 ≤ 4 is copied along 99 equalities, and the last copy must reach 10.
        var draft = new Draft(100, 100);
        draft.ColumnUpper[0] = 4;
        for (int i = 0; i < 99; i++)
        {
            (draft.Rows[i][i], draft.Rows[i][i + 1], draft.RowLower[i], draft.RowUpper[i]) = (-1, 1, 0, 0);
        }
        (draft.Rows[99][99], draft.RowLower[99]) = (1, 10);

        Reduction reduction = Reduction.Of(new Problem(draft.Finish(false), new CorrectionOptions { Norm = norm }, []), 1, default)!;
        Outcome outcome = new ReducedRoute(reduction).Solve([]).Outcome;

        Assert.InRange(reduction.Reduced.RowCount, 1, 2);
        Assert.Equal(Status.Corrected, outcome.Status);
        Assert.Equal(violation, outcome.Violation, 1e-12);
    }

    [Theory]
    [InlineData(Norm.L1, 1)]
    [InlineData(Norm.L2, 0.9128709291752769)]
    [InlineData(Norm.LInfinity, 2.0 / 3)]
    public void Multiples_of_a_row_become_one_row_with_their_joint_weight(Norm norm, double violation)
    {
        // x ≥ 1 and −2x ≤ −2 pull against x ≤ 0. In the Euclidean norm, 5(1 − x)² + x² is least at x = 5/6.
        var draft = new Draft(3, 1);
        (draft.Rows[0][0], draft.Rows[1][0], draft.Rows[2][0], draft.Cost[0]) = (1, -2, 1, 1);
        (draft.RowLower[0], draft.RowUpper[1], draft.RowUpper[2]) = (1, -2, 0);

        Reduction reduction = Reduction.Of(new Problem(draft.Finish(false), new CorrectionOptions { Norm = norm }, []), 1, default)!;
        Outcome outcome = new ReducedRoute(reduction).Solve([]).Outcome;

        Assert.Equal(2, reduction.Reduced.RowCount);
        Assert.Equal(Status.Corrected, outcome.Status);
        Assert.Equal(violation, outcome.Violation, 1e-12);
    }

    [Fact]
    public void A_small_model_and_a_passed_deadline_give_no_reduction()
    {
        var chain = new ChainModel(1, Norm.L2);
        var problem = new Problem(chain.Model, chain.Options, []);

        Assert.Null(Reduction.Of(problem, default));
        Assert.Null(Reduction.Of(problem, largestShareLeft: 1, new Deadline(TimeSpan.Zero, default)));
    }

    [Theory]
    [InlineData("energy/simplicity_fast_co2.mps.gz", Norm.L1, 7.843772249164596)]
    [InlineData("metabolic/iJO1366_ishii.mps.gz", Norm.L1, 0.24397352574695785)]
    public void An_application_model_is_reduced_and_its_scenarios_travel_without_allocating(string file, Norm norm, double violation)
    {
        Model model = ModelFile.Read(Paths.Shared("applications/" + file));
        var perturbation = new Perturbation(model, "rhs=5%");
        var problem = new Problem(model, new CorrectionOptions { Norm = norm, Threads = 1 }, perturbation.Parameters);
        var route = new ReducedRoute(Reduction.Of(problem, default)!);

        Answer answer = route.Solve(problem.Edits.ModelValues);

        Assert.Equal(Status.Corrected, answer.Outcome.Status);
        Assert.Equal(violation, answer.Outcome.Violation, 1e-6 * violation);
        Assert.Equal(0, Allocations.OfWarm(() =>
        {
            route.Translator.Load(answer.Instance, route.Reduced.Instance);
            route.Translator.Restore(route.Reduced.Candidate, answer.Candidate);
        }));
    }

    [Theory]
    [InlineData(Norm.L1, 7.843772249017161)]
    [InlineData(Norm.L2, 0.6149896497888634)]
    public void A_model_that_is_mostly_accounting_shrinks_to_a_twentieth_and_is_proved(Norm norm, double violation)
    {
        Model model = ModelFile.Read(Paths.Shared("applications/energy/simplicity_long_co2.mps.gz"));
        var problem = new Problem(model, new CorrectionOptions { Norm = norm, Threads = 1 }, []);
        Reduction reduction = Reduction.Of(problem, default)!;

        Outcome outcome = new ReducedRoute(reduction).Solve([]).Outcome;

        Assert.InRange(reduction.Reduced.RowCount, 1, problem.RowCount / 20);
        Assert.Equal(Status.Corrected, outcome.Status);
        Assert.Equal(violation, outcome.Violation, 1e-6 * violation);
    }

    private static bool Agree(Outcome expected, Outcome found, Stage stage) =>
        expected.Status == found.Status && IsNear(expected.Violation, found.Violation)
        && (stage == Stage.Violation || IsNear(expected.Objective, found.Objective));

    private static bool IsNear(double expected, double found) =>
        double.IsNaN(expected) || Math.Abs(found - expected) <= 1e-6 * Math.Max(1, Math.Abs(expected));
}
