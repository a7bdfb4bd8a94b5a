using CsCheck;
using Residua.Kernels;
using Residua.Testing.Exact;

namespace Residua.Tests.Kernels;

public sealed class CompensatedSumTests
{
    private static readonly Gen<double> Wide = Gen.Select(Gen.Double[-1, 1], Gen.Int[-30, 30], Math.ScaleB);

    [Fact]
    public void An_inner_product_that_cancels_is_as_good_as_in_twice_the_precision() => Gen.Select(Wide, Wide).Array[1, 40].Check(pairs =>
    {
        double[] a = Lanes.Padded(pairs.Length + 1), b = Lanes.Padded(pairs.Length + 1);
        foreach ((int k, (double first, double second)) in pairs.Index())
        {
            (a[k], b[k]) = (first, second);
        }
        (a[pairs.Length], b[pairs.Length]) = (-1, pairs.Sum(pair => pair.Item1 * pair.Item2));
        double exact = Rational.Sum(a.Zip(b, (first, second) => (Rational)first * second)).ToDouble();

        var sums = new CompensatedSums(2);
        sums.AddDot<Lane1>(0, a, b);
        sums.AddDot<Lane8>(1, a, b);
        Assert.Equal(exact, sums[0], 1e-28 * sums.Sizes[0]);
        Assert.Equal(exact, sums[1], 1e-28 * sums.Sizes[1]);
        Assert.Equal(a.Zip(b).Sum(pair => Math.Abs(pair.First * pair.Second)), sums.Sizes[1], 1e-14 * sums.Sizes[1]);
    });
}
