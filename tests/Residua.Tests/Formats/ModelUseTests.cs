using System.Text;

namespace Residua.Tests.Formats;

/// <summary>A file is refused only for a part that the job needs, and what is left out only ever widens the model.</summary>
public sealed class ModelUseTests
{
    private const string Lp = "min|o: x + y|st|a: x + y >= 4|", Rest = "b: x - y <= 1|bounds|y <= 9|end";
    private const string Mps = "NAME|ROWS| N o| G a| L k| L b|COLUMNS| x o 1 a 1| x b 1| y o 1 a 1| y b -1|RHS| r a 4 b 1|";
    private const string Bounds = "BOUNDS| UP s y 9|";

    [Theory]
    [InlineData(Lp + "k: y = 1 -> x <= -5|" + Rest, "indicator")]
    [InlineData(Lp + "k: y = 0| <-> x + [x^2] = -5|" + Rest, "indicator")]
    [InlineData(Lp + "k: S1:: x:1 y:2|" + Rest, "SOS")]
    [InlineData(Lp + "S2:: x:1 y:2|" + Rest, "SOS")]
    [InlineData(Lp + "k: 1 x + 2 y = S2|" + Rest, "SOS")]
    [InlineData(Lp + "b: x - y <= 1|SOS| s: S1 :: x:1| y:2|bounds|y <= 9|end", "SOS")]
    [InlineData(Lp + "b: x - y <= 1|General Constraints| g: x = MAX ( y , 3 )|bounds|y <= 9|end", "general")]
    [InlineData(Lp + "b: x - y <= 1|p.i.| x >= 3|bounds|y <= 9|end", "partial integer")]
    [InlineData(Lp + "b: x - y <= 1|semis| y| x >= 2|bounds|5 <= y <= 9|end", "semi-continuous")]
    [InlineData(Lp + "k: [x^2 - y^2] <= 0|" + Rest, "cone")]
    [InlineData(Lp + "k: [x * y] <= 3|" + Rest, "convex")]
    [InlineData(Mps + Bounds + "INDICATORS| IF k y 1|ENDATA", "indicator")]
    [InlineData(Mps + "SOS| S1 SOS s 1| s x 1| s y 2|" + Bounds + "ENDATA", "SOS")]
    [InlineData(Mps + Bounds + "CSECTION q 0 QUAD| x| y|ENDATA", "conic")]
    [InlineData(Mps + Bounds + " PI s x 3|ENDATA", "partial integer")]
    [InlineData(Lp + "b: x - y <= 1|Bounds|y <= 9|Semi Continuous|y > 2 |End", "semi-continuous")]
    [InlineData(Mps + "BOUNDS| LO s y 5| SC s y 9|ENDATA", "semi-continuous")]
    public void An_explanation_goes_on_without_a_constraint_that_refuses_a_correction(string text, string kind)
    {
        Model model = Read(text, ModelUse.Explanation);
        Assert.Contains(kind, Assert.Single(model.Warnings), StringComparison.Ordinal);
        Assert.Equal([4], model.Data.RowLower.Where(double.IsFinite));
        bool keepsEmptyRow = text.StartsWith(Mps, StringComparison.Ordinal) && kind != "indicator";
        Assert.Equal(keepsEmptyRow ? [0, 1] : [1], model.Data.RowUpper.Where(double.IsFinite));
        Assert.Equal([0, 0, double.PositiveInfinity, 9], [.. model.Data.ColumnLower, .. model.Data.ColumnUpper]);
        Assert.Empty(model.Data.CurvedRows);

        string refusal = Assert.Throws<InputException>(() => Reading.Of(text)).Message;
        Assert.Contains(kind, refusal, StringComparison.Ordinal);
        Assert.Equal(refusal, Assert.Throws<InputException>(() => Read(text, ModelUse.Violation)).Message);
        Assert.Equal(refusal, Assert.Throws<InputException>(() => model.RequireWholeFor(Stage.Violation)).Message);
    }

    [Fact]
    public void The_convex_side_of_a_quadratic_equality_still_conflicts()
    {
        Model model = Read(Lp + "k: [x^2 + y^2] = 1|end", ModelUse.Explanation);
        Explanation found = Explainer.Explain(model, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal([new(ConstraintKind.Row, "a", Side.Lower), new(ConstraintKind.Row, "k", Side.Upper)], found.Conflict);
    }

    [Theory]
    [InlineData("max|[2 x * y]/2|st|a: x + y >= 9|b: x + y <= 7|end", Method.Auto)]
    [InlineData("min|[-20 x^2]/2|st|a: x + y >= 9|b: x + y <= 7|c: [y^2] <= 100|end", Method.Auto)]
    [InlineData("min|[-20 x^2]/2|st|a: x + y >= 9|b: x + y <= 7|end", Method.Residual)]
    [InlineData("max multi-objectives| p: Priority=2 Weight=1|  x| q: Priority=1|  y|st|a: x + y >= 9|b: x + y <= 7|end", Method.Auto)]
    [InlineData("min|x|PWLObj| y: (0, 1) (2, 5)|st|a: x + y >= 9|b: x + y <= 7|end", Method.Auto)]
    [InlineData("ROWS| N p 2 1 0 0| N q 1 1 0 0| G a| L b|COLUMNS| x a 1 b 1| x p 1 q 2|RHS| a 9 b 7|ENDATA", Method.Auto)]
    public void The_least_violation_is_found_whatever_the_objective(string text, Method method)
    {
        Model model = Read(text, ModelUse.Violation);
        CorrectionResult result = new Corrector(model, new CorrectionOptions { Stage = Stage.Violation, Method = method })
            .Correct(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(Status.Corrected, result.Status);
        Assert.Equal(Math.Sqrt(2), result.Violation, 1e-6);
        Assert.Equal(
            Assert.Throws<InputException>(() => Reading.Of(text)).Message,
            Assert.Throws<InputException>(() => model.RequireWholeFor(Stage.Objective)).Message);
    }

    [Fact]
    public void Scenarios_inside_a_file_are_refused_for_every_use() =>
        Reading.IsRefused(() => Read(Lp + "Scenario wet|Bounds| x <= 2|end", ModelUse.Explanation), 5, "scenarios inside");

    private static Model Read(string text, ModelUse use) =>
        ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('|', '\n'))), "model", use);
}
