using Residua.Testing.Exact;
using Residua.Verification;

namespace Residua.Tests.Verification;

/// <summary>Whatever is done to the evidence, <c>verify</c> accepts a result only if its claims are true.</summary>
public sealed class ForgeryTests(ITestOutputHelper output)
{
    private const int Models = 24, ForgeriesOfEach = 40, Shown = 10;

    [Theory]
    [InlineData("ordinary")]
    [InlineData("priorities")]
    [InlineData("penalties")]
    [InlineData("units")]
    [InlineData("big-m-bounds")]
    [InlineData("free")]
    [InlineData("unbounded")]
    [InlineData("quadratic")]
    public void Verify_accepts_no_false_claim(string family)
    {
        var accepted = new List<string>();
        (int falseOnes, int trueAndAccepted) = (0, 0);
        for (int number = 0; number < Models; number++)
        {
            SmallModel model = Families.Draw(family, seed: 2, number);
            model.Stage = Stage.Objective;
            var answers = new ExactAnswers();
            var referee = new Referee(model, answers.Of(model)!, answers);
            var forger = new Forger(model, new Dice($"forger {family} {number}"));
            for (int k = 0; k < ForgeriesOfEach; k++)
            {
                (StatedResult result, string recipe) = forger.Next();
                bool passes = ResultJsonVerifier.Verify(forger.Model, result.Json, "forged.json", null).Rejection is null;
                Finding finding = referee.Judge(result);
                falseOnes += finding.Grade == Grade.Wrong ? 1 : 0;
                trueAndAccepted += passes && finding == Finding.Right ? 1 : 0;
                if (passes && finding.Grade == Grade.Wrong)
                {
                    accepted.Add($"model {number} ({recipe}): {finding.Cause}: {result}; exactly {answers.Of(model)}");
                    output.WriteLine(accepted.Count == 1 ? $"{forger.Lp}\n{result.Json}" : accepted[^1]);
                }
            }
        }

        Assert.True(accepted.Count == 0, $"{accepted.Count} of {falseOnes} false results pass:\n{string.Join('\n', accepted.Take(Shown))}");

        // Harmless changes must pass, or the forgeries would be failing on their form alone.
        Assert.True(falseOnes > Models && trueAndAccepted > Models, $"{falseOnes} false, {trueAndAccepted} true and accepted");
    }
}
