using CsCheck;
using Residua.Methods.Precise;
using Residua.Testing.Exact;

namespace Residua.Tests.Methods.Precise;

public sealed class BigFloatTests
{
    private static readonly Gen<double> Wide =
        Gen.Select(Gen.Double[1, 2], Gen.Int[-60, 60], Gen.Bool, (digits, scale, sign) => Math.ScaleB(sign ? digits : -digits, scale));

    [Fact]
    public void Arithmetic_agrees_with_rationals() => Gen.Select(Wide, Wide, Wide).Check(numbers =>
    {
        (double a, double b, double c) = numbers;
        double exact = ((((Rational)a * b) + c) / b).ToDouble();
        Assert.Equal(exact, (((BigFloat.Of(a) * BigFloat.Of(b)) + BigFloat.Of(c)) / BigFloat.Of(b)).ToDouble(), 3e-16 * Math.Abs(exact));
        Assert.Equal(a.CompareTo(b), BigFloat.Of(a).CompareTo(BigFloat.Of(b)));
        Assert.Equal(a, BigFloat.Of(a).ToDouble());
    });

    [Fact]
    public void What_cancels_in_rationals_is_exactly_zero() => Gen.Select(Wide, Wide).Check(
        pair => ((BigFloat.Of(pair.Item1) / BigFloat.Of(pair.Item2) * BigFloat.Of(pair.Item2)) - BigFloat.Of(pair.Item1)).IsZero);
}
