using System.Globalization;
using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Correction;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Verification;

/// <summary>
/// Holds a stored result's claims against a fresh proof. It serves where the stored evidence cannot settle them: it is doubtful,
/// as evidence padded with huge numbers is, or it comes from a release whose multipliers are too rough for today's rule.
/// </summary>
internal sealed class SecondOpinion
{
    // Each of the two results may be ten tolerances from the truth.
    private const double Tolerances = 20;

    private readonly ResultJsonField result;
    private readonly Answer stored;
    private readonly Problem problem;

    /// <param name="result">The stored fields.</param>
    /// <param name="stored">Their evidence, judged.</param>
    public SecondOpinion(ResultJsonField result, Answer stored)
    {
        (this.result, this.stored, problem) = (result, stored, stored.Instance.Problem);
        (Parameter[] parameters, double[] scenario) = ScenarioJson.Read(result.Element);
        var exact = new Problem(problem.Model, problem.Options with { Method = Method.Auto, DataError = 0 }, parameters);
        Fresh = WorkerFactory.SolveAlone(exact, scenario);
    }

    public Answer Fresh { get; }

    /// <summary>The first claim that the fresh result refutes, or null.</summary>
    public string? Refutation()
    {
        (Status status, _, double bound, double objective) = Fresh.Outcome;
        if (status == Status.Limit)
        {
            return bound > result["violation"].Number() ? Differs(result["violation"], bound, 1e-2) : null;
        }

        // Whether a violation within the tolerance of zero counts is left to the numbers.
        var stated = (Status)result["status"].Choice(Keywords.Statuses);
        if (stated != status && !(stated <= Status.Corrected && status <= Status.Corrected))
        {
            return $"'status' is {result["status"].Text()}, but a fresh proof gives {status.Word()}";
        }

        List<ResultJsonField> levels = result["levels"].Items();
        return levels.Count != problem.LevelCount ? $"'levels' has {levels.Count} entries, but the rules give {problem.LevelCount}"
            : levels.Select((level, k) => Differs(level["violation"], Fresh.Levels[k].Violation, 1e-2))
                .FirstOrDefault(fault => fault is not null)
            ?? Differs(result["violation"], Fresh.Outcome.Violation, 1e-2)
            ?? (problem.Options.Stage == Stage.Violation ? null : Differs(result["objective"], objective, 1))
            ?? (problem.Options.Stage == Stage.Normal && status <= Status.Corrected && !IsNear(Length(stored), Length(Fresh), 1)
                ? "'x' is not the shortest solution" : null);
    }

    private static double Length(Answer answer) => TensorPrimitives.SumOfSquares<double>(answer.Candidate.X);

    private bool IsNear(double stated, double found, double unit) =>
        Math.Abs(stated - found) <= Tolerances * problem.Options.Tolerance * Math.Max(Math.Abs(found), unit);

    private string? Differs(ResultJsonField stated, double found, double unit) =>
        (double.IsFinite(found) ? IsNear(stated.Number(), found, unit) : stated.IsNull) ? null
        : string.Create(CultureInfo.InvariantCulture, $"'{stated.Path}' is {stated.Number():R}, but a fresh proof gives {found:R}");
}
