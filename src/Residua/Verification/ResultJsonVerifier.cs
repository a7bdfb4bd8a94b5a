using System.Globalization;
using System.Text.Json;
using Residua.Answers;
using Residua.Certificates;
using Residua.Results;

namespace Residua.Verification;

/// <summary>Either the answer that a stored result proves, or why it is rejected.</summary>
internal sealed record Verdict(Answer? Proved, string? Rejection);

/// <summary>Judges a stored result against its model. No method runs unless the evidence needs a <see cref="SecondOpinion"/>.</summary>
internal static class ResultJsonVerifier
{
    /// <summary>A result chooses its own tolerance only up to here. Beyond it the proof says too little to pass unasked.</summary>
    public const double LoosestUnasked = 1e-3;

    // Every processor has this width, so sums are taken in the same order everywhere.
    private const int LaneWidth = 2;

    /// <param name="model">The model that was corrected.</param>
    /// <param name="text">The result.</param>
    /// <param name="file">Its name, for messages.</param>
    /// <param name="demanded">The tolerance that the proof must meet, or null for the one that it states.</param>
    /// <exception cref="InputException">The text is not a result.</exception>
    public static Verdict Verify(Model model, string text, string file, double? demanded)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Verify(model, new ResultJsonField(document.RootElement, file, ""), demanded);
        }
        catch (JsonException fault)
        {
            string cause = fault.Message.Split(" LineNumber:")[0];
            throw new InputException($"this is not a result of 'correct --json': {cause}", file, fault.LineNumber + 1, fault);
        }
        catch (InvalidOperationException fault) when (fault.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InputException("a string is not valid Unicode", file, inner: fault);
        }
        catch (InputException fault) when (fault.File is null)
        {
            throw new InputException(fault.Cause, file, inner: fault);
        }
    }

    private static Verdict Verify(Model model, ResultJsonField result, double? demanded)
    {
        if (result["format"].Integer() is not ResultJson.Format and int format)
        {
            throw new InputException($"this result has format {format}, and this version reads format {ResultJson.Format}");
        }

        var reader = new ResultJsonReader(result);
        CorrectionOptions options = reader.Options();
        if (result["status"].Choice(Keywords.Statuses) == (int)Status.Limit)
        {
            return new Verdict(null, "its status is limit, so it claims no proof");
        }
        if (demanded is null && options.Tolerance > LoosestUnasked)
        {
            return new Verdict(null, $"its tolerance of {Show(options.Tolerance)} proves too little; --tolerance accepts it");
        }

        Verdict verdict = Judge(reader, result, model, options);
        return verdict.Proved is not null && demanded < options.Tolerance
            ? Judge(reader, result, model, options with { Tolerance = demanded.Value })
            : verdict;
    }

    private static Verdict Judge(ResultJsonReader reader, ResultJsonField result, Model model, CorrectionOptions options)
    {
        Answer answer = reader.Evidence(model, options);
        if (reader.Misfit is not null)
        {
            return new Verdict(null, reader.Misfit);
        }

        if (DiscreteAudit.TryJudge(reader, answer))
        {
            string? fault = reader.Misfit ?? Unproved(answer) ?? new ResultJsonAudit(result, answer).FindDiscrepancy();
            return new Verdict(fault is null ? answer : null, fault);
        }

        var certifier = Certifier.Create(answer.Instance.Problem, LaneWidth);
        certifier.Judge(answer);
        string? rejection = Unproved(answer) ?? new ResultJsonAudit(result, answer).FindDiscrepancy();
        if (rejection is null && ((certifier.Doubts & ~Doubts.Rough) != Doubts.None || options.Method == Method.Residual))
        {
            rejection = new SecondOpinion(result, answer).Refutation();
        }
        else if (rejection is not null && !result["proof"].Has("roundOff")
            && new RoughResult(result, answer, certifier.Face).Polish() is { } polished)
        {
            return polished.Proved is null ? new Verdict(null, $"{rejection}; {polished.Rejection}") : polished;
        }
        return new Verdict(rejection is null ? answer : null, rejection);
    }

    private static string? Unproved(Answer answer) =>
        answer.Outcome.IsProved ? null : $"at tolerance {Show(answer.Instance.Problem.Options.Tolerance)}, {answer.Reason}";

    private static string Show(double tolerance) => tolerance.ToString("0.###e0", CultureInfo.InvariantCulture);
}
