using Residua.Answers;
using Residua.Discrete.Fewest;
using Residua.Discrete.Integers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Verification;

/// <summary>Judges a stored result that keeps integers or counts constraints. It needs neither HiGHS nor any method.</summary>
internal static class DiscreteAudit
{
    /// <returns>False for any other result, which is the certifier's alone.</returns>
    public static bool TryJudge(ResultJsonReader stored)
    {
        (Answer answer, Problem problem) = (stored.Answer, stored.Answer.Instance.Problem);
        if (problem.KeepsIntegers())
        {
            IntegerSearch.RequireSupport(problem);
            JudgeWholePoint(stored);
        }
        else if (problem.Options.Norm == Norm.Count)
        {
            answer.Choice = new Choice { Obstacles = stored.Obstacles() };
            CountProof.Judge(answer, stored.ShiftedRows());
        }
        return problem.KeepsIntegers() || problem.Options.Norm == Norm.Count;
    }

    private static void JudgeWholePoint(ResultJsonReader stored)
    {
        (Answer answer, Problem problem) = (stored.Answer, stored.Answer.Instance.Problem);
        bool isConflict = answer.Candidate.Claim == Claim.Conflict;
        if (!isConflict && WholePoints.FirstStray(answer.Instance, answer.Candidate.X) is >= 0 and int stray)
        {
            answer.Fail($"column '{problem.Model.ColumnNames[stray]}' is not a whole number within its bounds");
            return;
        }

        WholePoints.Judge(answer);
        if (isConflict && !answer.Outcome.IsProved)
        {
            answer.Reason = "no multipliers prove the conflict; one that needs the integers rests on HiGHS alone, and cannot be checked";
        }
        else if (!isConflict && answer.Outcome.IsProved)
        {
            TakeStatedBounds(stored);
        }
    }

    // The bounds are HiGHS's. All that can be asked of them is that they meet the values, as the status claims.
    private static void TakeStatedBounds(ResultJsonReader stored)
    {
        (Answer answer, Problem problem) = (stored.Answer, stored.Answer.Instance.Problem);
        var gaps = new StageGaps(answer.Instance);
        bool hasOptimum = ShadowPrices.MayExist(answer);
        double[] bounds = new double[problem.LevelCount + (hasOptimum ? 1 : 0)];
        for (int stage = 0; stage < bounds.Length; stage++)
        {
            bool isLevel = stage < problem.LevelCount;
            double value = isLevel ? answer.Levels[stage].Violation : problem.Sense * answer.Outcome.Objective;
            bounds[stage] = isLevel ? stored.Levels[stage]["violationBound"].Number()
                : problem.Sense * stored.Result["objectiveBound"].Number();
            if (!(value - bounds[stage] <= 2 * gaps.Of(stage, value)))
            {
                answer.Fail($"the stated bound over the integers does not meet the {problem.StageKind(stage).Word()}");
                return;
            }
        }
        WholePoints.StateBounds(answer, bounds);
    }
}
