using Residua.Modeling;
using Residua.Testing;
using Residua.Testing.Exact;

namespace Residua.Tests.Accuracy;

/// <summary>Proves in rational arithmetic that the one amended objective of the corpus is right, and its reference wrong.</summary>
public sealed class AmendmentTests
{
    // Stands in for a missing upper bound. No entry of the solution exceeds 2e6.
    private const double Far = 1e9;

    // Any multiple of the violation's multipliers gives a valid bound.
    private const double Multiple = 1e13;

    // For z with a violation of at most V, and any y: f(z) ≥ f(x) + g'(z − x) by convexity, and y'(Az − b) ≤ V‖y‖∞.
    [Fact]
    public void No_least_correction_has_the_reference_s_objective()
    {
        (string file, Norm norm, double amended) = CorpusRunner.Amendment;
        Model model = ModelFile.Read(Path.Combine(Paths.Shared("models"), file));
        ModelData data = model.Data;
        var corrector = new Corrector(model, new CorrectionOptions { Norm = norm });
        CorrectionResult result = corrector.Correct(cancellation: TestContext.Current.CancellationToken);
        Rational[] x = [.. result.X.Select(value => (Rational)value)], slopes = [.. data.Cost.Select(cost => (Rational)cost)];
        Rational[] rows = [.. data.RowLower.Select(side => -(Rational)side)];
        Rational[] y =
        [
            .. result.Answer.Candidate.Stages[0].Rows.Zip(result.Answer.Candidate.Stages[1].Rows)
                .Take(model.RowCount).Select(pair => ((Rational)Multiple * pair.First) + pair.Second),
        ];
        Assert.Equal(data.RowLower, data.RowUpper);
        Assert.All(data.ColumnLower, lower => Assert.Equal(0, lower));
        Assert.All(x.Index(), entry => Assert.True(entry.Item >= 0 && entry.Item <= Math.Min(Far, data.ColumnUpper[entry.Index])));

        Rational bound = data.Constant + Rational.Sum(y.Zip(rows, (multiplier, minusSide) => multiplier * minusSide));
        foreach ((int i, int j, double value) in data.Hessian!.Entries)
        {
            Rational entry = i == j ? value / 2 : value;
            slopes[i] += entry * x[j];
            slopes[j] += entry * x[i];
            bound -= entry * x[i] * x[j];
        }
        foreach ((int row, int column, double value) in model.Entries())
        {
            rows[row] += value * x[column];
            slopes[column] += value * y[row];
        }
        bound -= Rational.Sum(rows.Select(row => row.Abs())) * y.Max(multiplier => multiplier.Abs());
        bound += Rational.Sum(slopes.Select((slope, j) => Rational.Min(slope, 0) * Math.Min(Far, data.ColumnUpper[j])));

        Assert.InRange(bound.ToDouble(), amended * (1 - 1e-6), amended * (1 + 1e-6));
        Assert.InRange(result.Objective, amended * (1 - 1e-6), amended * (1 + 1e-6));
    }
}
