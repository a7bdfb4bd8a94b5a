using System.Text.Json;
using Residua.Answers;
using Residua.Certificates;
using Residua.Results;
using static Residua.Verification.RejectionException;

namespace Residua.Verification;

/// <summary>Either the answer that a stored result proves, or why it is rejected.</summary>
internal sealed record Verdict(Answer? Proved, string? Rejection);

/// <summary>Judges a stored result against its model. No method runs unless the evidence needs a <see cref="SecondOpinion"/>.</summary>
internal static class ResultJsonVerifier
{
    /// <summary>A result chooses its own tolerance only up to here. Beyond it the proof says too little to pass unasked.</summary>
    private const double LoosestUnasked = 1e-3;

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
            return new Verdict(Prove(model, new ResultJsonField(document.RootElement, file, ""), demanded), null);
        }
        catch (RejectionException rejection)
        {
            return new Verdict(null, rejection.Message);
        }
        catch (JsonException fault)
        {
            string cause = fault.Message.Split(" LineNumber:")[0];
            throw new InputException(
                $"expected the output of 'correct --json', or one line of 'batch --detail': {cause}", file, fault.LineNumber + 1, fault);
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

    private static Answer Prove(Model model, ResultJsonField result, double? demanded)
    {
        if (result["format"].Integer() is not ResultJson.Format and int format)
        {
            throw new InputException($"this result has format {format}, and this version reads format {ResultJson.Format}");
        }

        CorrectionOptions options = ResultJsonReader.OptionsOf(result);
        Require(ResultJsonReader.StatusOf(result) != Status.Limit, "its status is limit, so it claims no proof");
        Require(
            demanded is not null || !(options.Tolerance > LoosestUnasked),
            FormattableString.Invariant($"its tolerance of {options.Tolerance:0.###e0} proves too little; --tolerance accepts it"));
        Answer proved = Judge(new ResultJsonReader(result, model, options));
        return demanded < options.Tolerance ? Judge(new(result, model, options with { Tolerance = demanded.Value })) : proved;
    }

    private static Answer Judge(ResultJsonReader stored)
    {
        (Answer answer, var audit) = (stored.Answer, new ResultJsonAudit(stored));
        if (DiscreteAudit.TryJudge(stored))
        {
            audit.Check();
            return answer;
        }

        var certifier = Certifier.Create(answer.Instance.Problem, LaneWidth);
        certifier.Judge(answer);
        try
        {
            audit.Check();
        }
        catch (RejectionException rejection) when (!stored.Result["proof"].Has("roundOff"))
        {
            return new RoughResult(stored, certifier.Face).Polish(rejection.Message);
        }
        if (certifier.IsDoubtful || answer.Instance.Problem.Options.Method == Method.Residual)
        {
            new SecondOpinion(stored).Check();
        }
        return answer;
    }
}
