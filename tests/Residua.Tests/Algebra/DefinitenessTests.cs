using System.Globalization;
using Residua.Algebra;

namespace Residua.Tests.Algebra;

public class DefinitenessTests
{
    [Theory]
    [InlineData(1, -2, 1, true)]
    [InlineData(1e-12, 2, 1e12, true)]
    [InlineData(1, 2.001, 1, false)]
    [InlineData(1e-12, 2.001, 1e12, false)]
    [InlineData(1e9, 0, -1e-9, false)]
    [InlineData(0, 1e-6, 1, false)]
    [InlineData(1, 1e-6, 0, false)]
    public void Judges_two_variables_in_any_units(double first, double cross, double second, bool convex) =>
        Assert.Equal(convex, Definiteness.IsPositiveSemidefinite(Hessian.OfTerms([(3, 3, first), (3, 7, cross), (7, 7, second)])!));

    [Theory]
    [InlineData(5)]
    [InlineData(60)]
    [InlineData(250)]
    public void Accepts_a_singular_covariance_printed_to_six_digits_but_not_one_with_a_negative_direction(int size)
    {
        Assert.True(Definiteness.IsPositiveSemidefinite(Covariance(size, lastVariance: 1)));
        Assert.False(Definiteness.IsPositiveSemidefinite(Covariance(size, lastVariance: -1e-2)));
    }

    private static Hessian Covariance(int size, double lastVariance)
    {
        var random = new Random(size);
        int rank = size / 2;
        double[][] loadings = new double[size][];
        for (int i = 0; i < size; i++)
        {
            double unit = Math.Pow(10, random.Next(-3, 3));
            loadings[i] = [.. Enumerable.Range(0, rank).Select(_ => unit * (random.NextDouble() - 0.3))];
        }

        var terms = new List<(int, int, double)>();
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double value = Enumerable.Range(0, rank).Sum(k => loadings[i][k] * loadings[j][k] * (k == rank - 1 ? lastVariance : 1));
                terms.Add((i, j, double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)));
            }
        }
        return Hessian.OfTerms(terms)!;
    }
}
