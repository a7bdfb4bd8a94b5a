using Residua.Batching;

namespace Residua.Cli.Reports;

/// <summary>The bars of a histogram, between round numbers.</summary>
/// <param name="Edges">One more than there are bars.</param>
/// <param name="Counts">How many numbers each bar holds; an estimate, if the distribution is sampled.</param>
/// <param name="BarsPerTick">How many bars lie between two edges that deserve a label.</param>
/// <param name="IsLogarithmic">Whether the edges grow by a factor.</param>
internal sealed record Bins(double[] Edges, double[] Counts, int BarsPerTick, bool IsLogarithmic)
{
    private const int MostTicks = 5, MostBars = 32;

    /// <summary>Bins for a distribution that is not empty. Numbers closer than <paramref name="noise"/> are not told apart.</summary>
    public static Bins Of(Distribution values, double noise)
    {
        (double least, double most) = (values.Minimum, values.Maximum);
        if (most - least <= noise)
        {
            return new([least, most], [values.Count], BarsPerTick: 1, IsLogarithmic: false);
        }

        // On an even scale, a long tail would crowd most of the numbers into the first bar or two.
        bool isLogarithmic = least > 0 && most >= 100 * least && most >= MostBars * values.Quantile(0.75);
        double Scale(double value) => isLogarithmic ? Math.Log10(value) : value;
        double shortest = (Scale(most) - Scale(least)) / (MostTicks - 2), tick = isLogarithmic ? Math.Ceiling(shortest) : Round(shortest);

        // Round-off must not decide on which side of a round number a value falls.
        double slack = isLogarithmic ? 1e-9 : Math.Min(noise / tick, 1e-3);
        double first = Math.Floor((Scale(least) / tick) + slack);
        int ticks = Math.Max(1, (int)(Math.Ceiling((Scale(most) / tick) - slack) - first));
        int barsPerTick = 10 * ticks <= MostBars ? 10 : 5;

        double[] counts = new double[ticks * barsPerTick];
        ReadOnlySpan<double> sample = values.Sorted();
        foreach (double value in sample)
        {
            int bar = (int)(((Scale(value) / tick) + slack - first) * barsPerTick);
            counts[Math.Clamp(bar, 0, counts.Length - 1)] += (double)values.Count / sample.Length;
        }
        IEnumerable<double> edges = Enumerable.Range(0, counts.Length + 1).Select(k => (first + ((double)k / barsPerTick)) * tick);
        return new([.. isLogarithmic ? edges.Select(double.Exp10) : edges], counts, barsPerTick, isLogarithmic);
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that is not below a length.</summary>
    private static double Round(double length)
    {
        double power = double.Exp10(Math.Floor(Math.Log10(length)));
        return power * ((length / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
    }
}
