using Residua.Modeling.Scenarios;

namespace Residua.Tests.Batching;

public sealed class PerturbationTests
{
    [Theory]
    [InlineData("rhs=5%", "rhs:DEMAND rhs:CAP rhs:flow[1,\"x\"]")]
    [InlineData("cost=1, BOUNDS=2%", "upper:X1 upper:X2 lower:FIXED upper:FIXED cost:X1 cost:X2")]
    [InlineData("matrix=normal:1%", "coef:DEMAND:X1 coef:CAP:X1 coef:DEMAND:X2 coef:CAP:X2 coef:a:b:c coef:a:b:c coef:flow[1,\"x\"]:FIXED")]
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
    public void A_malformed_spec_is_refused(string spec) => Assert.Throws<InputException>(() => new Perturbation(Plant.Model, spec));

    private static double[] Draw(Perturbation perturbation, long index)
    {
        double[] values = new double[perturbation.Parameters.Count];
        perturbation.Fill(index, values);
        return values;
    }
}
