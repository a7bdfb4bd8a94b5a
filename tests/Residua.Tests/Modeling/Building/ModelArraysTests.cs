using Residua.Tests.Formats;

namespace Residua.Tests.Modeling.Building;

public sealed class ModelArraysTests
{
    private const double None = double.PositiveInfinity;

    [Fact]
    public void Arrays_give_the_model_that_a_file_does_and_are_copied()
    {
        double[] costs = [3, -5], values = [2, 1, 0, 1, 4, 0.5];
        Model model = Model.FromArrays(
            costs, [0, -1e30], [60, None], [130, -None, -2], [None, 140, 3], [0, 2, 3, 6], [1, 0, 0, 0, 1, 0], values,
            ["x", "y"], ["a", "b", "c"], maximize: true, constant: 7, quadraticCosts: [(0, 0, -1), (1, 0, 1), (1, 1, -1)], [1, 1]);
        costs[0] = values[0] = 99;
        Assert.Null(RoundTrip.Difference(model, Reading.Of(
            "max|3 x - 5 y + 7 - [x^2 - x * y + y^2]|st|a: x + 2 y >= 130|b: 0 x <= 140|c: 3 >= 1.5 x + 4 y >= -2"
            + "|bounds|x <= 60|y free|generals|y|end")));
    }

    [Fact]
    public void A_model_without_names_is_numbered_and_corrected()
    {
        Model model = Model.FromArrays([1], [0], [None], [4, -None], [None, 1], [0, 1, 2], [0, 0], [1, 1]);
        Assert.Equal(["C1", "R1", "R2"], [.. model.ColumnNames, .. model.RowNames]);
        CorrectionResult result = new Corrector(model, new CorrectionOptions { Norm = Norm.L1 })
            .Correct(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(3, result.Violation, 1e-9);
    }

    [Fact]
    public void Bounds_costs_and_right_hand_sides_read_back_and_cannot_be_changed()
    {
        Model model = Reading.Of("max|3 x - y|st|a: x >= 1|b: 2 <= x + y <= 8|c: y <= 5|bounds|-inf <= y <= 4|end");
        Assert.True(model.IsMaximized);
        Assert.Equal([3, -1], model.Costs);
        Assert.Equal([0, -None, None, 4], [.. model.ColumnLower, .. model.ColumnUpper]);
        Assert.Equal([1, 2, -None, None, 8, 5], [.. model.RowLower, .. model.RowUpper]);
        Assert.Equal([1, 8, 5], model.RightHandSides);
        Assert.Throws<NotSupportedException>(() => ((IList<double>)model.Costs)[0] = 1);
    }

    [Fact]
    public void Arrays_that_do_not_fit_are_refused_by_name()
    {
        (Action Call, string Cause)[] refusals =
        [
            (() => Model.FromArrays([1], [], [1], [0], [1], [0, 1], [0], [1]), "columnLower has length 0, but needs 1"),
            (() => Model.FromArrays([1], [0], [1], [0], [1], [0], [0], [1]), "rowStarts has length 1, but needs 2"),
            (() => Model.FromArrays([1], [0], [1], [0], [1], [1, 1], [0], [1]), "rowStarts[0] is 1"),
            (() => Model.FromArrays([1], [0], [1], [0], [1], [0, 0], [0], [1]), "rowStarts[1] is 0"),
            (() => Model.FromArrays([1], [0], [1], [0, 0], [1, 1], [0, 2, 1], [0], [1]), "rowStarts[1] is 2"),
            (() => Model.FromArrays([1], [0], [1], [0], [1], [0, 1], [1], [1]), "columnIndices holds the column 1"),
            (() => Model.FromArrays([1], [0], [1], [0], [1], [0, 1], [0], [double.NaN]), "the row 'R1' has a coefficient that is NaN"),
            (() => Model.FromArrays([1], [None], [1], [], [], [0], [], []), "'C1' has an infinite bound"),
            (() => Model.FromArrays([1, 1], [0, 0], [1, 1], [], [], [0], [], [], ["x", "x"]), "'x' is added twice"),
            (() => Model.FromArrays([1], [0], [1], [], [], [0], [], [], quadraticCosts: [(0, 0, -1)]), "non-convex"),
            (() => Model.FromArrays([1], [0], [1], [], [], [0], [], [], integerColumns: [-1]), "integerColumns holds the column -1"),
        ];
        Assert.All(refusals, refusal => Reading.IsRefused(refusal.Call, null, refusal.Cause));
    }
}
