using Residua.Modeling;
using Residua.Testing;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Diagnosis;

public sealed class FixTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Traits.None)]
    [InlineData(Traits.Degenerate | Traits.Ranges)]
    [InlineData(Traits.Shapes)]
    [InlineData(Traits.CrossedBounds)]
    public void The_fixes_are_the_constraints_without_which_HiGHS_finds_a_point(Traits traits) =>
        Assert.InRange(Enumerable.Range(0, 60).Sum(seed => AssertAgreement(new RandomModel(seed, traits, Norm.L1).Model)), 3, 1000);

    [Theory]
    [InlineData("bgprtr", 6)]
    [InlineData("forest6", 45)]
    [InlineData("galenet", 2)]
    [InlineData("woodinfe", 0)]
    public void So_they_are_on_public_models(string name, int count) =>
        Assert.Equal(count, AssertAgreement(ModelFile.Read(Paths.Shared($"models/netlib-infeasible/{name}.mps.gz"))));

    [Fact]
    public void A_planted_typo_is_on_the_list()
    {
        Model sound = new Corrector(ModelFile.Read(Paths.InRepository("datasets/dispatch.mps"))).Correct(default, Token).ToModel();
        Assert.Equal(Status.Feasible, Explainer.Explain(sound, null, Token).Status);

        Assert.True(sound.Rows.TryFind("demand[north,h07]", out int row));
        double meant = sound.Data.RowLower[row];
        Shift fix = Assert.Single(Of(Moved(sound, new Shift(ConstraintKind.Row, "demand[north,h07]", Side.Lower, 0, 10 * meant))).Shifts,
            shift => shift.Name == "demand[north,h07]");
        Assert.InRange(fix.To, meant, 5 * meant);
    }

    [Fact]
    public void Either_side_of_a_crossed_row_is_a_fix()
    {
        var draft = new Draft(1, 1);
        (draft.Rows[0][0], draft.RowLower[0], draft.RowUpper[0]) = (1, 10, 4);
        Assert.Equal(
            [new Shift(ConstraintKind.Row, "r0", Side.Lower, 10, 4), new Shift(ConstraintKind.Row, "r0", Side.Upper, 4, 10)],
            Of(draft.Finish(maximize: false)).Shifts);
    }

    [Fact]
    public void A_quadratic_row_can_be_a_fix()
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", lower: 3);
        builder.AddConstraint("disc", x * x <= 4);
        Fixes fixes = Of(builder.Build());
        Assert.Equal([("x", 2), ("disc", 9)], fixes.Shifts.Select(shift => (shift.Name, Math.Round(shift.To, 6))));
    }

    [Fact]
    public void With_integers_kept_a_fix_reaches_a_whole_point()
    {
        var builder = new ModelBuilder();
        Variable trucks = builder.AddIntegerVariable("trucks");
        builder.AddConstraint("load", 10 * trucks >= 21);
        builder.AddConstraint("budget", 4 * trucks <= 10);
        Fixes fixes = Explainer.Explain(builder.Build(), Integrality.Keep, null, Token).FindFixes(null, Token);
        Assert.Equal([("load", 20), ("budget", 12)], fixes.Shifts.Select(shift => (shift.Name, shift.To)));
    }

    [Fact]
    public void The_end_of_an_enumeration_has_the_fixes_of_the_whole_model()
    {
        Model model = ModelFile.Read(Paths.InRepository("datasets/portfolio.mps"));
        Explanation rest = Explainer.ExplainAll(model, null, Token).Last();
        Assert.Equal(Status.Feasible, rest.Status);
        Assert.NotEmpty(Of(model).Shifts);
        Assert.Equal(Of(model).Shifts.Select(shift => shift.Name), rest.FindFixes(null, Token).Shifts.Select(shift => shift.Name));
    }

    [Fact]
    public void A_search_without_time_says_that_it_is_incomplete()
    {
        Model model = ModelFile.Read(Paths.InRepository("datasets/dispatch.mps"));
        Fixes fixes = Explainer.Explain(model, null, Token).FindFixes(TimeSpan.Zero, Token);
        Assert.Equal((false, "the time limit was reached"), (fixes.IsComplete, fixes.Reason));
    }

    private static Fixes Of(Model model)
    {
        Fixes fixes = Explainer.Explain(model, null, Token).FindFixes(null, Token);
        Assert.Null(fixes.Reason);
        return fixes;
    }

    /// <summary>Also checks that each move is far enough, and that a shorter one is not. Returns the number of fixes.</summary>
    private static int AssertAgreement(Model model)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        IReadOnlyList<Shift> shifts = Of(model).Shifts;
        using var peer = new DropEach(model);
        Assert.Equal(
            IsFeasible(model) ? [] : ConflictAudit.SidesOf(model).Where(side => peer.Repairs(side) == true).ToHashSet(),
            shifts.Select(shift => new ConstraintSide(shift.Kind, shift.Name, shift.Side)).ToHashSet());
        Assert.Equal(shifts.Select(Fixes.RelativeMove).Order(), shifts.Select(Fixes.RelativeMove));
        Assert.All(shifts, shift =>
        {
            Assert.True(IsFeasible(Moved(model, shift with { To = shift.To + (1e-9 * (shift.To - shift.From)) })));
            Assert.False(IsFeasible(Moved(model, shift with { To = shift.To - (1e-3 * (shift.To - shift.From)) })));
        });
        return shifts.Count;
    }

    private static bool IsFeasible(Model model) => ConflictAudit.IsFeasible(model, ConflictAudit.SidesOf(model));

    private static Model Moved(Model model, Shift shift)
    {
        ModelData own = model.Data;
        ModelData data = own with
        {
            RowLower = [.. own.RowLower],
            RowUpper = [.. own.RowUpper],
            ColumnLower = [.. own.ColumnLower],
            ColumnUpper = [.. own.ColumnUpper],
        };
        double[] bounds = shift.Kind == ConstraintKind.Row
            ? (shift.Side == Side.Upper ? data.RowUpper : data.RowLower)
            : (shift.Side == Side.Upper ? data.ColumnUpper : data.ColumnLower);
        bounds[ConflictAudit.IndexOf(model, new ConstraintSide(shift.Kind, shift.Name, shift.Side))] = shift.To;
        return new Model(data);
    }
}
