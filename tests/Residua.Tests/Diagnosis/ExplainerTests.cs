using System.Text;
using Residua.Diagnosis;
using Residua.Discrete;

namespace Residua.Tests.Diagnosis;

/// <summary>Models whose conflicts are known.</summary>
public sealed class ExplainerTests
{
    [Theory]
    [InlineData("a: x + y = 4\n b: x + y <= 3", "", "a>= b<=")]
    [InlineData("a: 1 <= x - y <= 2\n b: x - y >= 3", "", "a<= b>=")]
    [InlineData("a: x + y >= 0", "3 <= x <= 2", "x>= x<=")]
    [InlineData("a: x + y >= 0\n b: 0 x >= 1", "", "b>=")]
    [InlineData("a: x + y <= -1", "", "a<= x>= y>=")]
    [InlineData("a: x + y >= 5", "x = 2\n y = 2", "a>= x<= y<=")]
    [InlineData("a: x - y >= 1\n b: y - z >= 1\n c: z - x >= 1\n d: x + y + z = 0", "x free\n y free\n z free", "a>= b>= c>=")]
    [InlineData("a: 0.1 x + 0.7 y >= 1\n b: 0.2 x - 0.7 y >= 0\n c: 0.3 x <= 0.5\n d: y <= 9", "y free", "a>= b>= c<=")]
    [InlineData("a: x - 1e3 y <= 0\n b: y - 1e3 z <= 0\n c: z - 1e3 w <= 0\n d: x >= 1", "w <= 0", "a<= b<= c<= d>= w<=")]
    [InlineData("disc: [ x ^ 2 + y ^ 2 ] <= 1\n a: x + y >= 3\n b: x - y <= 7", "", "disc<= a>=")]
    [InlineData("disc: [ x ^ 2 + y ^ 2 ] <= 1\n b: x - y <= 7", "x >= 0.8\n y >= 0.8", "disc<= x>= y>=")]
    [InlineData("cap: y + [ - x ^ 2 ] >= 1\n b: x + y <= 7", "y <= 0.5", "cap>= y<=")]
    [InlineData("a: x + y <= 7\n never: [ x ^ 2 ] <= -1", "", "never<=")]
    [InlineData("disc: [ x ^ 2 + y ^ 2 ] <= 100\n a: x + y >= 3\n b: x + y <= 2", "", "a>= b<=")]
    public void The_only_conflict_is_found(string rows, string bounds, string expected)
    {
        Explanation explanation = Explain(Read(rows, bounds));
        Assert.Equal((Status.Conflict, true, expected), (explanation.Status, explanation.IsIrreducible, Spell(explanation)));
        Assert.Equal(expected, Spell(Explain(explanation.ToModel())));
    }

    [Theory]
    [InlineData("a: x + y >= 1\n b: x + y <= 1", "")]
    [InlineData("a: 0.1 x + 0.2 y <= 0.3", "x = 1\n y = 1")]
    [InlineData("a: x - y >= 1\n b: x - 1.0000001 y <= 0", "")]
    [InlineData("disc: [ x ^ 2 + y ^ 2 ] <= 5\n a: x + y >= 3", "")]
    public void A_feasible_model_has_no_conflict(string rows, string bounds)
    {
        Explanation explanation = Explain(Read(rows, bounds));
        Assert.Equal((Status.Feasible, false, null), (explanation.Status, explanation.IsIrreducible, explanation.Reason));
        Assert.Empty(explanation.Conflict);
    }

    [Fact]
    public void A_slight_short_conflict_is_preferred_to_a_gross_long_one()
    {
        string chain = string.Concat(Enumerable.Range(0, 30).Select(k => $"step{k}: s{k + 1} - s{k} >= 100\n "));
        string free = string.Concat(Enumerable.Range(1, 29).Select(k => $"s{k} free\n "));
        Model model = Read($"{chain}a: x + y + s9 >= 1\n b: x + y + s9 <= 0.99", $"{free}s30 <= 1\n x free\n y free");
        Assert.Equal("a>= b<=", Spell(Explain(model)));
    }

    // Lower bounds l > 0 contradict a ball about the origin just when the sum of their squares exceeds its squared radius.
    [Fact]
    public void A_ball_conflicts_with_just_enough_bounds() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var random = new Random(seed);
        int[] lower = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.Next(-2, 6))];
        double radius = random.Next(40) + 0.5;
        Explanation explanation = Explain(Read(
            $"ball: [ {string.Join(" + ", lower.Select((_, j) => $"v{j} ^ 2"))} ] <= {radius}",
            string.Join("\n ", lower.Select((bound, j) => $"{bound} <= v{j} <= 9"))));
        if (lower.Sum(Square) < radius)
        {
            Assert.Equal(Status.Feasible, explanation.Status);
            return;
        }

        int[] squares = [.. lower.Where((_, j) => explanation.Conflict.Contains(Bound(j))).Select(Square)];
        Assert.Equal((true, squares.Length + 1), (explanation.IsIrreducible, explanation.Conflict.Count));
        Assert.InRange(radius, squares.Sum() - squares.Min(), squares.Sum());

        static int Square(int bound) => bound > 0 ? bound * bound : 0;

        static ConstraintSide Bound(int j) => new(ConstraintKind.Column, $"v{j}", Side.Lower);
    });

    [Fact]
    public void A_callback_row_takes_part_in_a_conflict()
    {
        var builder = new ModelBuilder();
        Variable spare = builder.AddVariable("spare"), x = builder.AddVariable("x", -5, 5), y = builder.AddVariable("y", 1);
        builder.AddConstraint("loose", spare + x <= 10);
        builder.AddConstraint("diamond", Diamond, upper: 2);
        builder.AddConstraint("far", x >= 1.5);

        Explanation explanation = Explain(builder.Build());
        Assert.Equal(("diamond<= far>= y>=", true), (Spell(explanation), explanation.IsIrreducible));

        static double Diamond(ReadOnlySpan<double> point, Span<double> subgradient)
        {
            (subgradient[1], subgradient[2]) = (Math.Sign(point[1]), Math.Sign(point[2]));
            return Math.Abs(point[1]) + Math.Abs(point[2]);
        }
    }

    [Fact]
    public void A_callback_that_throws_is_a_limit()
    {
        var builder = new ModelBuilder();
        builder.AddVariable("x");
        builder.AddConstraint("broken", (_, _) => throw new InvalidOperationException("no licence"));

        Explanation explanation = Explain(builder.Build());
        Assert.Equal(Status.Limit, explanation.Status);
        Assert.Contains("no licence", explanation.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_that_is_stopped_at_once_claims_nothing()
    {
        Model model = ModelFile.Read(Paths.InRepository("datasets/supply.mps"));
        Explanation late = Explainer.Explain(model, TimeSpan.Zero, TestContext.Current.CancellationToken);
        Explanation cancelled = Explainer.Explain(model, null, new CancellationToken(canceled: true));

        Assert.Equal((Status.Limit, false, "the time limit was reached"), (late.Status, late.IsIrreducible, late.Reason));
        Assert.Equal((Status.Limit, "the run was cancelled"), (cancelled.Status, cancelled.Reason));
        Assert.Throws<InputException>(
            () => Explainer.ExplainAll(model, TimeSpan.FromSeconds(-1), TestContext.Current.CancellationToken));
    }

    [Fact]
    public void A_filter_that_is_stopped_keeps_an_infeasible_set()
    {
        var system = new Inequalities(Read("disc: [ x ^ 2 + y ^ 2 ] <= 1\n a: x >= 3\n b: y >= 3", ""));
        using var stop = new CancellationTokenSource();
        using var clock = new SearchClock(null, stop.Token);
        var judge = new Feasibility(system, clock);
        Conflict whole = judge.Test(system.Sides(linearOnly: false)).Conflict!;
        stop.Cancel();

        var explanation = new Explanation(system, judge.Filter(whole), judge.Doubt);
        Assert.Equal((Status.Conflict, false), (explanation.Status, explanation.IsIrreducible));
        Assert.Equal(2, Explain(explanation.ToModel()).Conflict.Count);
    }

    private static Explanation Explain(Model model) => Explainer.Explain(model, null, TestContext.Current.CancellationToken);

    private static Model Read(string rows, string bounds) => ModelFile.Read(
        new MemoryStream(Encoding.UTF8.GetBytes($"Maximize\n top: x\nSubject To\n {rows}\nBounds\n {bounds}\nEnd\n")), "test.lp");

    private static string Spell(Explanation explanation) =>
        string.Join(' ', explanation.Conflict.Select(member => member.Name + (member.Side == Side.Upper ? "<=" : ">=")));
}
