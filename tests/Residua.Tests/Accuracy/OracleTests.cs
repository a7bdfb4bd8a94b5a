using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>The two judges of the library, HiGHS and the models built from a known answer, must agree with each other.</summary>
public sealed class OracleTests
{
    public OracleTests() => Paths.Require(Highs.IsAvailable, Highs.Absent);

    [Theory]
    [InlineData(Norm.L1)]
    [InlineData(Norm.L2)]
    [InlineData(Norm.LInfinity)]
    public void The_oracle_finds_the_answer_that_a_model_was_built_from(Norm norm)
    {
        int decided = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            Traits traits =
                Traits.Shapes | Traits.Weights | Traits.HardRows | (seed % 2 == 0 ? Traits.QuadraticObjective : Traits.Degenerate);
            var known = new KnownModel(seed, traits, norm, 2 + (seed % 9));
            if (Oracle.Solve(known.Model, known.Options) is { } found)
            {
                decided++;
                Assert.Equal(Status.Corrected, found.Status);
                Assert.Equal(known.Expected.Violation, found.Violation, 1e-7);
                Assert.Equal(known.Expected.Objective, found.Objective, 1e-7);
                Assert.False(Math.Abs(known.Expected.Length - found.Length) > 1e-6);
            }
        }
        Assert.InRange(decided, 80, 100);
    }

    [Theory]
    [InlineData(0, 1, 3.0, 5.0)]
    [InlineData(1, 0, 3.0, 2.0)]
    public void The_oracle_protects_the_higher_priority(int ofUpper, int ofLower, double violation, double x)
    {
        Rule[] rules = [new("r0") { Priority = ofUpper }, new("r1") { Priority = ofLower }];
        Expected? found = Oracle.Solve(AtMostTwoAndAtLeastFive(), new CorrectionOptions { Stage = Stage.Normal, Rules = rules });
        Assert.Equal(violation, found!.Violation, 1e-8);
        Assert.Equal(x, found.Length, 1e-8);
    }

    [Fact]
    public void The_oracle_divides_a_relative_weight_by_its_bound_and_stops_at_a_cap()
    {
        var options = new CorrectionOptions { Norm = Norm.L1, Weights = Weighting.Relative, Rules = [new("r1") { Cap = 1 }] };
        Assert.Equal((1 / 5.0) + (2 / 2.0), Oracle.Solve(AtMostTwoAndAtLeastFive(), options)!.Violation, 1e-9);
        Assert.Equal(
            Status.Conflict, Oracle.Solve(AtMostTwoAndAtLeastFive(), options with { Rules = [new("r?") { Cap = 1 }] })!.Status);
    }

    private static Model AtMostTwoAndAtLeastFive()
    {
        var draft = new Draft(2, 1);
        (draft.Rows[0][0], draft.RowUpper[0], draft.Rows[1][0], draft.RowLower[1]) = (1, 2, 1, 5);
        return draft.Finish(maximize: false);
    }
}
