using Residua.Modeling.Scenarios;
using Residua.Tests.Batching;

namespace Residua.Tests.Modeling.Scenarios;

public sealed class PerturbationTests
{
    [Theory]
    [InlineData("rhs=5%", "rhs:DEMAND rhs:CAP rhs:flow[1,\"x\"]")]
    [InlineData("cost=1, BOUNDS=2%", "upper:X1 upper:X2 lower:FIXED upper:FIXED cost:X1 cost:X2")]
    [InlineData("matrix=normal:1%", "coef:DEMAND:X1 coef:CAP:X1 coef:DEMAND:X2 coef:CAP:X2 coef:a:b:c coef:a:b:c coef:flow[1,\"x\"]:FIXED")]
    [InlineData("rhs:*A*=5%,upper:X?=1", "rhs:DEMAND rhs:CAP upper:X1 upper:X2")]
    [InlineData("rhs:flow[1,*]=5%,coef:CAP:*=1%", "rhs:flow[1,\"x\"] coef:CAP:X1 coef:CAP:X2")]
    [InlineData("rhs:CAP=1,rhs=5%", "rhs:DEMAND rhs:flow[1,\"x\"] rhs:CAP")]
    [InlineData("scale:bounds:X*=1%,drop:a*=1%,scale:rhs=1", "drop:a:b drop:a scale:rhs:* scale:lower:X* scale:upper:X*")]
    public void Each_finite_nonzero_value_is_a_parameter(string spec, string expected) =>
        Assert.Equal(expected, string.Join(' ', new Perturbation(Plant.Model, spec).Parameters));

    [Theory]
    [InlineData("rhs=5%", 6 / 1.7320508, 6)]
    [InlineData("rhs=2", 2 / 1.7320508, 2)]
    [InlineData("rhs=normal:5%", 6, 36)]
    [InlineData("rhs=normal:2", 2, 12)]
    public void Draws_have_the_stated_spread_and_are_independent(string spec, double deviation, double reach)
    {
        var perturbation = new Perturbation(Plant.Model, spec, seed: 3);
        double[][] draws = [.. Enumerable.Range(0, 40_000).Select(k => Draw(perturbation, k))];
        double[] offsets = Array.ConvertAll(draws, values => values[0] - 120);

        Assert.InRange(offsets.Average() / deviation, -0.02, 0.02);
        Assert.InRange(Math.Sqrt(offsets.Average(offset => offset * offset)) / deviation, 0.98, 1.02);
        Assert.InRange(offsets.Max(Math.Abs), 0.5 * reach, reach);
        Assert.InRange(draws.Average(values => (values[0] - 120) * (values[1] - 100)) / (deviation * deviation), -0.02, 0.02);
        Assert.InRange(offsets.Zip(offsets.Skip(1), (a, b) => a * b).Average() / (deviation * deviation), -0.02, 0.02);
    }

    [Fact]
    public void A_scenario_depends_on_the_seed_and_its_index_alone()
    {
        Perturbation first = new(Plant.Model, "rhs=5%,cost=1%", 7), second = new(Plant.Model, "cost=1%,rhs=5%", 7);
        Draw(first, 3);
        Assert.Equal(Draw(first, 1000), Draw(second, 1000));
        Assert.NotEqual(Draw(first, 1000), Draw(new Perturbation(Plant.Model, "rhs=5%,cost=1%", 8), 1000));
    }

    [Fact]
    public void A_seed_gives_the_scenarios_of_the_first_release()
    {
        double[] stored =
        [
            119.51254580024214, 96.08569551360007, 48.26722029631008, 79.97705728031075, 29.457388508575193, 6.888959037517634,
            6.888959037517634, 1.0151078945302254, 2.6308962380204326, 0.9996941681516426, 0.9991815606251493, 0.9991997578612009,
            1.0006398165036992, 1.0005931509042258, 1.0005184066910173, 0.9991026643695823,
        ];
        var perturbation = new Perturbation(Plant.Model, "matrix=0.1%,cost=normal:1,bounds=2%,rhs=normal:5%", 7);
        Assert.Equal(stored, Draw(perturbation, 1), (a, b) => Math.Abs(a - b) <= 1e-15 * a);
        Assert.Equal("rhs=normal:5%,bounds=2%,cost=normal:1,matrix=0.1%", string.Join(',', perturbation.Noises));
    }

    [Fact]
    public void A_group_shares_one_factor_and_each_row_drops_by_its_own_chance()
    {
        var perturbation = new Perturbation(Plant.Model, "drop:a*=25%,scale:bounds:X*=10%");
        double[][] draws = [.. Enumerable.Range(0, 40_000).Select(k => Draw(perturbation, k))];
        Assert.All(draws, values => Assert.True(values is [0 or 1, 0 or 1, >= 0.9 and <= 1.1, _] && values[2] == values[3]));
        Assert.InRange(draws.Average(values => values[0]), 0.24, 0.26);
        Assert.InRange(draws.Average(values => values[0] * values[1]), 0.058, 0.067);
        Assert.InRange(draws.Max(values => values[2]) - draws.Min(values => values[2]), 0.199, 0.2);
    }

    [Fact]
    public void A_glob_that_matches_nothing_is_refused_with_the_nearest_name() => Assert.Equal(
        "'rhs:DMAND*=5%': the model has no row that matches 'DMAND*'; did you mean 'DEMAND'?",
        Assert.Throws<InputException>(() => new Perturbation(Plant.Model, "rhs:DMAND*=5%")).Message);

    [Fact]
    public void A_fixed_column_stays_fixed()
    {
        double[] values = Draw(new Perturbation(Plant.Model, "bounds=10%"), 5);
        Assert.Equal(values[2], values[3]);
        Assert.NotEqual(7, values[2]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("rhs")]
    [InlineData("rhs=")]
    [InlineData("rsh=5%")]
    [InlineData("rhs=-5%")]
    [InlineData("rhs=NaN")]
    [InlineData("rhs=normal:%")]
    [InlineData("rhs=0,5%")]
    [InlineData("rhs=5%,rhs=2%")]
    [InlineData("rhs:=5%")]
    [InlineData("rhs:CAP")]
    [InlineData("rhs:CAP,cost=1")]
    [InlineData("scale=5%")]
    [InlineData("scale:drop:CAP=5%")]
    [InlineData("drop:CAP=2")]
    [InlineData("drop:CAP=normal:1%")]
    [InlineData("coef:CAP=1%")]
    public void A_malformed_spec_is_refused(string spec) => Assert.Throws<InputException>(() => new Perturbation(Plant.Model, spec));

    private static double[] Draw(Perturbation perturbation, long index)
    {
        double[] values = new double[perturbation.Parameters.Count];
        perturbation.Fill(index, values);
        return values;
    }
}
