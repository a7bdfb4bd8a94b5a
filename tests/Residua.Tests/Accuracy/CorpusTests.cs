using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>Every public model outside large/, in every norm that has a reference.</summary>
public sealed class CorpusTests(ITestOutputHelper output)
{
    [Fact]
    public void No_result_is_wrong_and_at_least_98_percent_match()
    {
        var runner = new CorpusRunner(Paths.Shared("models"));
        CorpusResult[] results = [.. runner.References.Where(reference => !reference.IsLarge).Select(runner.Run)];
        CorpusResult[] unmatched = [.. results.Where(result => result.Verdict != Verdict.Match)];
        string report =
            $"{results.Length - unmatched.Length} of {results.Length} match\n{string.Join('\n', unmatched.AsEnumerable())}";
        output.WriteLine(report);

        Assert.NotEmpty(results);
        Assert.True(unmatched.All(result => result.Verdict != Verdict.Wrong), report);
        Assert.True(unmatched.All(result => result.Reference.Expected.Status != Status.Feasible), report);
        Assert.True(unmatched.Length <= 0.02 * results.Length, report);
    }
}
