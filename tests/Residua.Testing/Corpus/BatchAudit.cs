using Residua.Modeling.Scenarios;

namespace Residua.Testing;

/// <summary>One scenario as a batch corrects it, and as the same model solved alone.</summary>
internal sealed record BatchAudit(int Scenario, Outcome InBatch, Outcome Alone)
{
    public bool Differs => Differ(InBatch, Alone);

    /// <summary>The first scenarios of a perturbation, each solved both ways.</summary>
    public static IEnumerable<BatchAudit> Of(Model model, CorrectionOptions options, Perturbation perturbation, int count)
    {
        var batch = new Corrector(model, options, perturbation.Parameters);
        return ArrayFeed.Draw(perturbation, count).Select((scenario, k) => new BatchAudit(
            k, batch.CorrectInto(scenario, []), new Corrector(model.With(perturbation.Parameters, scenario), options).CorrectInto([], [])));
    }

    /// <summary>Whether two proved answers differ by more than 1e-6 in violation or objective.</summary>
    public static bool Differ(Outcome a, Outcome b) =>
        a.IsProved && b.IsProved && (a.Status > Status.Corrected || b.Status > Status.Corrected
            ? a.Status != b.Status
            : Apart(a.Violation, b.Violation) || Apart(a.Objective, b.Objective));

    public override string ToString() => $"scenario {Scenario}: in the batch {Show(InBatch)}; alone {Show(Alone)}";

    private static string Show(Outcome outcome) => $"{outcome.Status}, violation {outcome.Violation:R}, objective {outcome.Objective:R}";

    private static bool Apart(double a, double b) => !(Math.Abs(a - b) <= 1e-6 * (1 + Math.Abs(b)));
}
