using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Results;
using static Residua.Verification.RejectionException;

namespace Residua.Verification;

/// <summary>Compares what a stored result states with what the certifier found from its evidence.</summary>
/// <param name="stored">The result, with its evidence judged.</param>
/// <param name="rowSizes">For a result whose shifts come from plain sums: the sizes of the rows, whose round-off they then have.</param>
internal sealed class ResultJsonAudit(ResultJsonReader stored, double[]? rowSizes = null)
{
    /// <summary>Below this size a violation or a shift is compared absolutely, as the certifier's gap is.</summary>
    public const double SmallViolation = 1e-2;

    // Room for another machine's round-off. It is fixed, so that a looser stated tolerance buys a false number nothing.
    private const double Agreement = 1e-8;

    private const string Source = "the model and the evidence give";

    private readonly Answer answer = stored.Answer;
    private readonly Problem problem = stored.Answer.Instance.Problem;

    /// <exception cref="RejectionException">The evidence proves nothing, or a stated field is wrong.</exception>
    public void Check()
    {
        (ResultJsonField result, Outcome outcome) = (stored.Result, answer.Outcome);
        Require(outcome.IsProved, FormattableString.Invariant($"at tolerance {problem.Options.Tolerance:0.###e0}, {answer.Reason}"));
        Require(stored.Status == outcome.Status, $"'status' is {stored.Status.Word()}, but the evidence proves {outcome.Status.Word()}");
        Require(result["reason"].IsNull, "'reason' is given, but only a limit has one");
        Compare(result["violation"], outcome.Violation, SmallViolation);
        Compare(result["violationBound"], outcome.ViolationBound, SmallViolation);
        Compare(result["objective"], outcome.Objective, 1);
        Compare(result["objectiveBound"], answer.ObjectiveBound, 1);
        CompareShifts(result["shifts"]);
        CompareCertificate(result["certificate"]);
        Require(
            answer.ConflictMembers().ToHashSet().SetEquals(result["conflict"].Items().Select(member => member.Constraint())),
            "'conflict' does not list the constraints that the multipliers add up");
        foreach ((int k, ResultJsonField level) in stored.Levels.Index())
        {
            level["priority"].RequireWithin(0, problem.Priorities[k], Source);
            Compare(level["violation"], answer.Levels[k].Violation, SmallViolation);
            Compare(level["violationBound"], answer.Levels[k].Bound, SmallViolation);
        }
        if (result.Has("prices") && !result["prices"].IsNull)
        {
            CheckPrices(result["prices"]);
        }
    }

    private static void Compare(ResultJsonField stated, double found, double small) =>
        stated.RequireWithin(Agreement * Math.Max(Math.Abs(found), small), found, Source);

    private void CompareShifts(ResultJsonField stated)
    {
        var unlisted = answer.MovedRows().ToDictionary(row => problem.SideOf(row, answer.Shifts[row]));
        double previous = double.PositiveInfinity;
        foreach (ResultJsonField item in stated.Items())
        {
            Require(
                unlisted.Remove(item.Constraint(), out int row),
                $"'{item.Path}' moves {item.Constraint().Phrase()}, which x does not need, or moves it twice");
            Shift shift = answer.ShiftOf(row);
            double size = answer.WeightedShift(row), distance = Math.Abs(answer.Shifts[row]);
            double doubt = (Agreement * distance) + (RoundOff.Fine * Math.Max(1, Math.Max(Math.Abs(shift.To), rowSizes?[row] ?? 0)));
            item["from"].RequireWithin(0, shift.From, Source);
            item["to"].RequireWithin(doubt, shift.To, Source);
            Require(size * (1 - (doubt / distance)) <= previous, "'shifts' is not sorted by weighted size");
            previous = size * (1 + (doubt / distance));
        }
        if (unlisted.Count > 0)
        {
            throw new RejectionException($"'shifts' leaves out {unlisted.Keys.First().Phrase()}, which x needs moved");
        }
    }

    private void CompareCertificate(ResultJsonField stated)
    {
        double[] unlisted = ResultJson.Certificate(answer);
        foreach ((int row, ResultJsonField value) in stated.Named(problem.Model.Rows))
        {
            Compare(value, unlisted[row], 0);
            unlisted[row] = 0;
        }
        if (Array.FindIndex(unlisted, multiplier => multiplier != 0) is >= 0 and int missing)
        {
            throw new RejectionException($"'certificate' leaves out the multiplier of row '{problem.Model.RowNames[missing]}'");
        }
    }

    /// <summary>Any optimal dual solution of the corrected model passes.</summary>
    private void CheckPrices(ResultJsonField stated)
    {
        Require(ShadowPrices.MayExist(answer), "'prices' are given, but no optimum of the objective is proved");
        Model model = problem.Model;
        double[] multipliers = CorrectedOptimum.Lines(problem);
        stated.Named(model.Rows).ForEach(price => multipliers[price.Index] = -problem.Sense * price.Value.Present());

        var optimum = new CorrectedOptimum(problem);
        optimum.MoveTo(answer);
        optimum.Balance(multipliers, withObjective: true);
        if (optimum.WorstLine(multipliers) is >= 0 and int line)
        {
            throw new RejectionException("'prices' are not optimal: " + (line < model.RowCount
                ? $"row '{model.RowNames[line]}' is not at the side that its price needs"
                : $"they leave column '{model.ColumnNames[line - model.RowCount]}' a reduced cost that moves it"));
        }
    }
}
