using Residua.Testing.Exact;

namespace Residua.Tests.Accuracy;

/// <summary>A sample of the benchmark program's <c>exact</c> command, which repeats any model by family, seed and number.</summary>
public sealed class ExactSweepTests
{
    private const int Seed = 1, Count = 24;

    private static readonly Lazy<Trial[]> Trials = new(() =>
    [
        .. Families.Names.SelectMany(family => Enumerable.Range(0, Count).Select(k => Trial.Run(family, Seed, k, new ExactAnswers())))
            .OfType<Trial>(),
    ]);

    [Fact]
    public void The_oracle_finishes_nearly_every_model() => Assert.True(Trials.Value.Length >= 0.98 * Families.Names.Count * Count);

    [Fact]
    public void No_answer_is_wrong() => AssertAtMost(0, trial => trial.IsWrong ? 1 : 0);

    [Fact]
    public void At_most_one_run_in_200_ends_in_a_limit() => AssertAtMost(
        2 * Trials.Value.Length / 200, trial => new[] { trial.Alone, trial.InBatch }.Count(finding => finding.Grade == Grade.Limit));

    [Fact]
    public void Verify_accepts_every_proved_result() => AssertAtMost(0, trial => trial.Rejected);

    [Fact]
    public void Every_stated_certificate_gives_its_bound() => AssertAtMost(0, trial => trial.CertificateHolds == false ? 1 : 0);

    private static void AssertAtMost(int allowed, Func<Trial, int> faults) =>
        Assert.True(Trials.Value.Sum(faults) <= allowed, string.Join('\n', Trials.Value.Where(trial => faults(trial) > 0)));
}
