using CsCheck;

namespace Residua.Tests;

/// <summary>Property tests that see the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    /// <summary>Runs each case through CsCheck by its own seed, which a failure prints.</summary>
    public static void Check<T>(this Gen<T> generator, Action<T> assertion, int iterations = 100)
    {
        for (uint stream = 1; stream <= iterations; stream++)
        {
            generator.Sample(assertion, seed: new PCG(stream, 0x9E3779B97F4A7C15 * stream).ToString(), iter: 1, threads: 1);
        }
    }

    public static void Check<T>(this Gen<T> generator, Func<T, bool> holds, int iterations = 100) =>
        generator.Check(value => Assert.True(holds(value)), iterations);
}
