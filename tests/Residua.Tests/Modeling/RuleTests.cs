namespace Residua.Tests.Modeling;

public sealed class RuleTests
{
    /// <summary>The row x ≥ 3 has weight 2, and the bound x ≤ 1 is cheaper to move wherever a rule frees it.</summary>
    [Theory]
    [InlineData("*", null, ConstraintKind.Row)]
    [InlineData("*", ConstraintKind.Column, ConstraintKind.Column)]
    [InlineData("x*", null, ConstraintKind.Column)]
    [InlineData("x", null, ConstraintKind.Column)]
    public void A_weight_frees_a_held_bound_only_where_it_is_meant_for_it(string pattern, ConstraintKind? kind, ConstraintKind moves)
    {
        var builder = new ModelBuilder();
        builder.AddConstraint("need", builder.AddVariable("x", upper: 1) >= 3);
        Rule[] rules = [new(pattern) { Kind = kind, Weight = 0.5 }, new("need") { Weight = 2 }];
        var corrector = new Corrector(builder.Build(), new CorrectionOptions { Norm = Norm.L1, Rules = rules });
        Assert.Equal(moves, Assert.Single(corrector.Correct(default, TestContext.Current.CancellationToken).Shifts).Kind);
    }
}
