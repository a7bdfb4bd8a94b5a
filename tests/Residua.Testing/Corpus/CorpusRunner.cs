using System.Diagnostics;

namespace Residua.Testing;

internal enum Verdict
{
    Match,

    /// <summary>It matches once an objective that is proved wrong has been replaced.</summary>
    Amended,

    /// <summary>Not proved, and reported as such.</summary>
    Miss,

    /// <summary>Reported as proved, but not the reference's answer.</summary>
    Wrong,
}

internal sealed record CorpusResult(Reference Reference, Verdict Verdict, string Detail, TimeSpan Time)
{
    public override string ToString() => $"{Verdict,-7} {Time.TotalSeconds,7:F3} s  {Reference}  {Detail}".TrimEnd();
}

/// <summary>
/// Corrects the public models and judges each result against <c>reference.tsv</c>, from x and the certificate alone.
/// </summary>
/// <param name="folder">The folder that holds <c>reference.tsv</c> and the models.</param>
internal sealed class CorpusRunner(string folder)
{
    /// <summary>The reference belongs to a point whose violation is 8e-6 above the least. AmendmentTests has the proof.</summary>
    public static readonly (string File, Norm Norm, double Objective) Amendment = ("shifted-qp/qgrow7-shifted.qps.gz", Norm.L1, 6.79757e9);

    /// <summary>The options of every run. The norm and the stage come from the reference.</summary>
    public CorrectionOptions Options { get; init; } = new() { TimeLimit = TimeSpan.FromSeconds(60) };

    public Reference[] References { get; } = Reference.Read(Path.Combine(folder, "reference.tsv"));

    public CorpusResult Run(Reference reference)
    {
        Model model = ModelFile.Read(Path.Combine(folder, reference.File));
        CorrectionOptions options = Options with { Norm = reference.Norm, Stage = reference.Stage };
        long start = Stopwatch.GetTimestamp();
        CorrectionResult result = new Corrector(model, options).Correct();
        return Judge(reference, model, options, result, Stopwatch.GetElapsedTime(start));
    }

    public static CorpusResult Judge(
        Reference reference, Model model, CorrectionOptions options, CorrectionResult result, TimeSpan time)
    {
        if (result.Status == Status.Limit)
        {
            string detail = $"limit ({result.Reason}): {result.ViolationBound:G10} ≤ violation ≤ {result.Violation:G10}";
            return new CorpusResult(reference, Verdict.Miss, detail, time);
        }
        string? fault = Fault(reference, model, options, result);
        Reference amended = reference with { Expected = reference.Expected with { Objective = Amendment.Objective } };
        bool isAmended = (reference.File, reference.Norm) == (Amendment.File, Amendment.Norm)
            && Fault(amended, model, options, result) is null;
        Verdict verdict = fault is null ? Verdict.Match : isAmended ? Verdict.Amended : Verdict.Wrong;
        return new CorpusResult(reference, verdict, fault ?? "", time);
    }

    private static string? Fault(Reference reference, Model model, CorrectionOptions options, CorrectionResult result)
    {
        if (result.Status == Status.Conflict || result.Status != (reference.Expected.Status ?? result.Status))
        {
            return $"status {result.Status} with violation {result.Violation:R}, expected {reference.Expected.Status}";
        }

        PointAudit point = PointAudit.Of(model, options, result.X);
        return reference.Mismatch(point.Violation, point.Objective, point.Length)
            ?? (point.Trespass > 1e-9 ? $"x leaves its bounds by {point.Trespass:R}" : null)
            ?? (result.Status == Status.Feasible && result.Shifts.Count > 0 ? "a feasible model has shifts" : null)
            ?? (Apart(result.Violation, point.Violation)
                ? $"reports violation {result.Violation:R}, x has {point.Violation:R}"
                : null)
            ?? (result.Status != Status.Unbounded && options.Stage != Stage.Violation && Apart(result.Objective, point.Objective)
                ? $"reports objective {result.Objective:R}, x has {point.Objective:R}"
                : null)
            ?? (result.Violation > 0 && model.Data.CurvedRows is [] ? CertificateFault(model, options.Norm, result) : null);
    }

    private static string? CertificateFault(Model model, Norm norm, CorrectionResult result)
    {
        double bound = CertificateFormula.Bound(model, norm, result.Answer.Candidate.Stages[0].Rows[..model.RowCount]);
        return Apart(result.ViolationBound, bound) || Apart(result.Violation, bound)
            ? $"the certificate proves {bound:R}, not the bound {result.ViolationBound:R} of the violation {result.Violation:R}"
            : null;
    }

    private static bool Apart(double reported, double recomputed) =>
        !(Math.Abs(reported - recomputed) <= (1e-6 * Math.Abs(reported)) + 1e-7);
}
