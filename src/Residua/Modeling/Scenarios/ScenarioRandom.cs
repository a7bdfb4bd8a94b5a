namespace Residua.Modeling.Scenarios;

/// <summary>
/// The random numbers of one scenario: SplitMix64, started from a hash of the seed and the scenario's index.
/// <see cref="Random"/> will not do, since seeding it allocates and its sequence may change between runtimes.
/// </summary>
internal struct ScenarioRandom(ulong seed, ulong index)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix(seed + GoldenGamma) + (index * GoldenGamma));

    /// <summary>Uniform on [−1, 1).</summary>
    public double Uniform() => ((long)Mix(state += GoldenGamma) >> 11) * (1.0 / (1L << 52));

    /// <summary>Standard normal, by the polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            double u = Uniform(), v = Uniform(), square = (u * u) + (v * v);
            if (square is > 0 and < 1)
            {
                return u * Math.Sqrt(-2 * Math.Log(square) / square);
            }
        }
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
