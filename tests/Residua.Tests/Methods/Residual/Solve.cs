namespace Residua.Tests.Methods.Residual;

internal static class Solve
{
    /// <summary>Corrects a model by the residual method alone.</summary>
    public static CorrectionResult Correct(Model model, CorrectionOptions options) =>
        new Corrector(model, options with { Method = Method.Residual }).Correct(default, TestContext.Current.CancellationToken);
}
