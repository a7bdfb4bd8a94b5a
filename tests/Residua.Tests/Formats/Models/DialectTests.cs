namespace Residua.Tests.Formats.Models;

/// <summary>
/// One model in the layout of each tool: maximise 4a + 3b + c + 5 − (a² + ab + b²) with 10 ≤ a + b ≤ 4,
/// −1 ≤ a − b ≤ ½ and c² ≤ 4. The solution is (3¾, 3¼, 2).
/// The files for PuLP and linopy lack the constant, and those for PuLP the squares too.
/// GAMS minimises the negative in MPS.
/// </summary>
public sealed class DialectTests
{
    private const double Linear = 26.75, Squares = 36.8125;

    public static MatrixTheoryData<string, string> Tools =>
        new(["gurobi", "cplex", "xpress", "mosek", "scip", "pyomo", "jump"], ["lp", "mps"]);

    [Theory]
    [MemberData(nameof(Tools))]
    [InlineData("gams", "lp")]
    [InlineData("gams", "mps", Squares - Linear - 5)]
    [InlineData("pulp", "lp", Linear)]
    [InlineData("pulp", "mps", Linear)]
    [InlineData("linopy", "lp", Linear - Squares)]
    public void A_file_in_the_layout_of_a_tool_gives_the_answer(
        string tool, string format, double objective = Linear + 5 - Squares)
    {
        byte[] bytes = File.ReadAllBytes(Paths.InRepository($"tests/Residua.Tests/Formats/Models/Dialects/{tool}.{format}"));
        Model model = ModelFile.Read(new MemoryStream(bytes), tool);
        CorrectionResult result = new Corrector(model).Correct(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(Status.Corrected, result.Status);
        Assert.Equal(3 * Math.Sqrt(2), result.Violation, 1e-6);
        Assert.Equal(objective, result.Objective, 1e-5);
        Assert.Contains(model.Warnings, warning => warning.Contains("integrality", StringComparison.Ordinal));
        Assert.Null(RoundTrip.Loss(model, asLp: false) ?? RoundTrip.Loss(model, asLp: true));
    }
}
