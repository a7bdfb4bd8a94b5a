using Residua.Modeling.Scenarios;
using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>
/// A sample of the benchmark program's <c>shifted</c> command: QPs whose objective hangs on the last digits of the shifts.
/// </summary>
public sealed class SensitiveBatchTests
{
    [Theory]
    [InlineData(Norm.L2)]
    [InlineData(Norm.L1)]
    public void What_is_proved_of_qgrow7_in_a_batch_is_what_is_proved_alone(Norm norm) =>
        Assert.DoesNotContain(Audit("qgrow7", norm, count: 6), audit => audit.Differs);

    [Fact]
    public void The_other_models_agree_too_and_at_most_2_percent_end_in_a_limit()
    {
        string[] models = ["qadlittl", "qbrandy", "qisrael", "qpcboei2", "qscagr7", "qshare2b"];
        BatchAudit[] audits = [.. from name in models from norm in Norms.Convex from audit in Audit(name, norm, 3) select audit];
        Assert.DoesNotContain(audits, audit => audit.Differs);
        Assert.InRange(audits.Count(audit => !audit.InBatch.IsProved), 0, 0.02 * audits.Length);
    }

    private static IEnumerable<BatchAudit> Audit(string name, Norm norm, int count)
    {
        Model model = ModelFile.Read(Paths.Shared($"models/shifted-qp/{name}-shifted.qps.gz"));
        return BatchAudit.Of(model, new CorrectionOptions { Norm = norm, Threads = 1 }, new Perturbation(model, "rhs=5%", seed: 1), count);
    }
}
