using Residua.Tests.Formats;

namespace Residua.Tests.Modeling.Building;

public sealed class ModelBuilderTests
{
    private readonly ModelBuilder builder = new();
    private readonly Variable x;
    private readonly Variable y;

    public ModelBuilderTests() => (x, y) = (builder.AddVariable("x"), builder.AddVariable("y", -1e30, 4));

    [Fact]
    public void Operators_give_the_model_that_algebra_does()
    {
        builder.AddConstraint("a", x + (2 * y) - 1 <= 4);
        builder.AddConstraint("b", 3 <= x / 2);
        builder.AddConstraint("c", x >= y + 1);
        builder.AddConstraint("d", (x + x).EqualTo(y - 2));
        builder.AddConstraint("e", (x - y + 1).Between(0, 5));
        builder.AddConstraint("f", (x - 1) * (x - 1) <= y);
        builder.Maximize(7 - ((x + y + 1) * (x + y + 2)));
        Model expected = Reading.Of("max|objective: -3 x - 3 y + 5 - [x^2 + 2 x*y + y^2]|st|a: x + 2 y <= 5|b: 0.5 x >= 3|c: x - y >= 1"
            + "|d: 2 x - y = -2|e: 4 >= x - y >= -1|f: -2 x - y + [x^2] <= -1|bounds|-inf <= y <= 4|end");
        Assert.Null(RoundTrip.Difference(expected, builder.Build()));
    }

    [Fact]
    public void A_number_or_an_empty_sum_may_stand_on_the_left_of_an_equality()
    {
        builder.AddConstraint("a", Expression.Sum([]).EqualTo(x + y));
        builder.AddConstraint("b", Expression.Sum([1, 3]).EqualTo(y + 1));
        Assert.Null(RoundTrip.Difference(Reading.Of("min|st|a: x + y = 0|b: y = 3|bounds|-inf <= y <= 4|end"), builder.Build()));
    }

    [Fact]
    public void An_integer_variable_is_recorded_apart_from_the_other_warnings()
    {
        builder.AddIntegerVariable("vans", upper: 9);
        Model model = builder.Build();
        Assert.Equal([2], model.Data.IntegerColumns);
        Assert.Empty(model.Data.Warnings);
        Assert.StartsWith("column 'vans': integrality is dropped", Assert.Single(model.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Long_sums_and_recurrences_are_multiplied_out()
    {
        Expression stock = x;
        for (int period = 0; period < 200; period++)
        {
            stock += stock;
        }
        builder.Minimize(stock + Expression.Sum(Enumerable.Repeat(y, 200_000)));
        Assert.Equal([Math.Pow(2, 200), 200_000], builder.Build().Data.Cost);
    }

    [Fact]
    public void A_callback_is_a_row_with_an_upper_bound_or_the_objective()
    {
        ConvexFunction function = (point, _) => point[y.Index];
        builder.AddConstraint("f", function, upper: 2);
        builder.Maximize(x);
        builder.Minimize(function);
        Residua.Modeling.ModelData data = builder.Build().Data;
        Assert.Equal((function, 2, Side.Upper), (Assert.Single(data.CurvedRows).Function, data.RowUpper[0], data.RhsSides[0]));
        Assert.Equal((function, false, 0), (data.ObjectiveFunction, data.Maximize, data.Cost[0]));
    }

    [Fact]
    public void A_refused_call_changes_nothing_and_a_built_model_never_changes()
    {
        builder.AddConstraint("c", x <= 1);
        Model before = builder.Build();
        (Action Call, string Cause)[] refusals =
        [
            (() => builder.AddVariable("x"), "added twice"),
            (() => builder.AddVariable(" "), "no name"),
            (() => builder.AddVariable("z", double.NaN), "NaN"),
            (() => builder.AddConstraint("c", y <= 1), "added twice"),
            (() => builder.AddConstraint("d", double.NaN * y <= 1), "NaN"),
            (() => builder.AddConstraint("d", y >= double.PositiveInfinity), "infinite"),
            (() => builder.Maximize(x / 0), "infinite"),
            (() => builder.Maximize(x * x * y), "quadratic at most"),
            (() => builder.Maximize(new ModelBuilder().AddVariable("z")), "another builder"),
        ];
        Assert.All(refusals, refusal => Reading.IsRefused(refusal.Call, null, refusal.Cause));
        Assert.Null(RoundTrip.Difference(before, builder.Build()));

        builder.AddConstraint("d", y <= 1);
        Assert.Equal(["c"], before.RowNames);
    }

    [Fact]
    public void What_is_not_convex_is_refused()
    {
        builder.Minimize(x * y);
        Reading.IsRefused(() => builder.Build(), null, "the objective is non-convex");
        builder.Minimize(x * x);
        builder.AddConstraint("ring", (x * x) + (y * y) >= 1);
        Reading.IsRefused(() => builder.Build(), null, "the row 'ring' is non-convex");
    }
}
