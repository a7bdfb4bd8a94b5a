using Residua.Diagnosis;
using Residua.Discrete;
using Residua.Testing;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Diagnosis;

/// <summary>Small seeded models, with HiGHS as the judge.</summary>
public sealed class RandomConflictTests
{
    private const int Seeds = 100;

    public RandomConflictTests() => Paths.Require(Highs.IsAvailable, Highs.Absent);

    /// <summary>Checks every conflict of a model against a twin that has the same conflicts, and returns their number.</summary>
    internal static int CheckAll(Model model, Model twin)
    {
        Explanation[] findings = [.. Explainer.ExplainAll(model)];
        HashSet<ConstraintSide> rest = [.. ConflictAudit.SidesOf(twin)];
        foreach (Explanation finding in findings[..^1])
        {
            Assert.Equal((Status.Conflict, true, null), (finding.Status, finding.IsIrreducible, finding.Reason));
            Assert.Null(ConflictAudit.Objection(twin, finding.Conflict));
            Contradiction.Check(model, finding);
            Assert.All(finding.Conflict, member => Assert.True(rest.Remove(member)));
            Assert.Equal(finding.Conflict, ConflictAudit.SidesOf(finding.ToModel()));
        }
        Assert.Equal(Status.Feasible, findings[^1].Status);
        Assert.Empty(findings[^1].Conflict);
        Assert.True(ConflictAudit.IsFeasible(twin, rest));
        return findings.Length - 1;
    }

    [Theory]
    [InlineData(Traits.None)]
    [InlineData(Traits.Shapes)]
    [InlineData(Traits.FreeAndFixedColumns)]
    [InlineData(Traits.Shapes | Traits.Degenerate)]
    [InlineData(Traits.Shapes | Traits.CrossedBounds | Traits.QuadraticObjective)]
    [InlineData(Traits.Shapes | Traits.ScaledRows)]
    public void Conflicts_are_irreducible_and_disjoint_and_the_rest_is_feasible(Traits traits)
    {
        int conflicts = 0;
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var random = new RandomModel(seed, traits, Norm.L1);
            conflicts += CheckAll(traits.HasFlag(Traits.ScaledRows) ? random.Rescale().Model : random.Model, random.Model);
        });
        Assert.True(conflicts > Seeds / 2);
    }

    [Fact]
    public void The_deletion_filter_alone_makes_a_set_irreducible() => ForInfeasibleModels((model, system, judge, whole) =>
    {
        Conflict conflict = judge.Filter(whole);
        Assert.True(conflict.IsIrreducible);
        Assert.Null(ConflictAudit.Objection(model, Array.ConvertAll(conflict.Sides, system.Describe)));
    });

    [Fact]
    public void A_euclidean_certificate_is_purified_to_an_irreducible_set() => ForInfeasibleModels((model, system, _, _) =>
    {
        var options = new CorrectionOptions { Stage = Stage.Violation };
        double[] y = new Corrector(model, options).Correct().Answer.Candidate.Stages[0].Rows;
        int[] rows = [.. Enumerable.Range(0, model.RowCount)];

        Conflict? conflict = RowSum.Prove(system, rows, y, default);
        Assert.True(conflict?.IsIrreducible);
        Assert.Null(ConflictAudit.Objection(model, Array.ConvertAll(conflict!.Sides, system.Describe)));
    });

    [Fact]
    public void Arbitrary_multipliers_prove_nothing_false()
    {
        int proofs = 0;
        for (int seed = 0; seed < 10 * Seeds; seed++)
        {
            var random = new Random(seed);
            Model model = new RandomModel(seed, Traits.Shapes, Norm.L1).Model;
            var system = new Inequalities(model);
            int[] rows = [.. Enumerable.Range(0, model.RowCount)];
            double[] y = [.. rows.Select(_ => random.Next(-2, 3) * Math.Pow(10, random.Next(4) == 0 ? -random.Next(18) : 0))];
            if (RowSum.Prove(system, rows, y, default) is { } conflict)
            {
                ConstraintSide[] members = Array.ConvertAll(conflict.Sides, system.Describe);
                Assert.False(ConflictAudit.IsFeasible(model, members), $"seed {seed}");
                Assert.Null(conflict.IsIrreducible ? ConflictAudit.Objection(model, members) : null);
                proofs++;
            }
        }
        Assert.True(proofs > Seeds);
    }

    private static void ForInfeasibleModels(Action<Model, Inequalities, Feasibility, Conflict> check)
    {
        int infeasible = 0;
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            Model model = new RandomModel(seed, Traits.Shapes, Norm.L1).Model;
            var system = new Inequalities(model);
            using var clock = new SearchClock(null, default);
            var judge = new Feasibility(system, clock);
            if (judge.Test(system.Sides(linearOnly: false)).Conflict is { } whole)
            {
                check(model, system, judge, whole);
                infeasible++;
            }
        });
        Assert.True(infeasible > Seeds / 2);
    }
}
