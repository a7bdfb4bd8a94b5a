using Residua.Modeling.Scenarios;

namespace Residua.Batching;

/// <summary>
/// The spread of a stream of numbers. Count, mean and extremes are exact. Quantiles come from a seeded reservoir
/// sample, and are exact as long as it holds every number.
/// </summary>
internal sealed class Distribution
{
    public const int SampleSize = 1 << 15;

    private readonly double[] sample = new double[SampleSize];
    private ScenarioRandom random = new(seed: 0, index: 0);
    private double[] sorted = [];
    private long sortedAt;
    private double sum;

    public long Count { get; private set; }

    public double Minimum { get; private set; } = double.NaN;

    public double Maximum { get; private set; } = double.NaN;

    public double Mean => sum / Count;

    public bool IsExact => Count <= SampleSize;

    /// <summary>Takes a number, unless it is NaN or infinite.</summary>
    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        long place = Count < SampleSize ? Count : (long)(0.5 * (random.Uniform() + 1) * (Count + 1));
        if (place < SampleSize)
        {
            sample[place] = value;
        }
        Count++;
        sum += value;
        Minimum = Minimum <= value ? Minimum : value;
        Maximum = Maximum >= value ? Maximum : value;
    }

    /// <summary>The least number that this share of all do not exceed, or NaN if there is none.</summary>
    public double Quantile(double share) =>
        Count == 0 || share <= 0 ? Minimum
        : share >= 1 ? Maximum
        : Sorted()[Math.Max(0, (int)Math.Ceiling(share * Math.Min(Count, SampleSize)) - 1)];

    /// <summary>The sample, in rising order.</summary>
    public ReadOnlySpan<double> Sorted()
    {
        if (sortedAt != Count)
        {
            sorted = sample[..(int)Math.Min(Count, SampleSize)];
            Array.Sort(sorted);
            sortedAt = Count;
        }
        return sorted;
    }
}
