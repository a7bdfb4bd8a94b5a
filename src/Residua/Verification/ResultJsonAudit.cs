using System.Globalization;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Verification;

/// <summary>Compares what a stored result states with what the certifier found from its evidence.</summary>
/// <param name="result">The stated fields.</param>
/// <param name="answer">The evidence, judged.</param>
/// <param name="rowSizes">For a result whose shifts come from plain sums: the sizes of the rows, whose round-off they then have.</param>
internal sealed class ResultJsonAudit(ResultJsonField result, Answer answer, double[]? rowSizes = null)
{
    // Room for another machine's round-off. It is fixed, so that a looser stated tolerance buys a false number nothing.
    private const double Agreement = 1e-8;

    // Below this size a violation or a shift is compared absolutely, as the certifier's gap is.
    private const double SmallViolation = 1e-2;

    private string? discrepancy;

    /// <summary>The first stated field that is wrong, or null.</summary>
    public string? FindDiscrepancy()
    {
        Outcome outcome = answer.Outcome;
        string status = result["status"].Text();
        Check(status == outcome.Status.Word(), $"'status' is {status}, but the evidence proves {outcome.Status.Word()}");
        Check(result["reason"].IsNull, "'reason' is given, but only a limit has one");
        Compare(result["violation"], outcome.Violation, SmallViolation);
        Compare(result["violationBound"], outcome.ViolationBound, SmallViolation);
        Compare(result["objective"], outcome.Objective, 1);
        Compare(result["objectiveBound"], answer.ObjectiveBound, 1);
        CompareShifts(result["shifts"].Items());
        CompareCertificate(result["certificate"]);
        CompareConflict(result["conflict"].Items());
        CompareLevels(result["levels"].Items());
        return discrepancy ?? PriceAudit.FindDiscrepancy(result, answer);
    }

    private static string Show(double value) => double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "null";

    private void CompareShifts(List<ResultJsonField> stated)
    {
        var unlisted = new Dictionary<ConstraintSide, int>();
        foreach (int row in answer.MovedRows())
        {
            unlisted[answer.Instance.Problem.SideOf(row, answer.Shifts[row])] = row;
        }

        double previous = double.PositiveInfinity;
        foreach (ResultJsonField item in stated)
        {
            if (!unlisted.Remove(item.Constraint(), out int row))
            {
                discrepancy ??= $"'{item.Path}' moves {item.Constraint().Phrase()}, which x does not need, or moves it twice";
                return;
            }

            Shift shift = answer.ShiftOf(row);
            double size = answer.WeightedShift(row), distance = Math.Abs(answer.Shifts[row]);
            CompareWithin(item["from"], shift.From, 0);
            double doubt = (Agreement * distance) + (RoundOff.Fine * Math.Max(1, Math.Max(Math.Abs(shift.To), rowSizes?[row] ?? 0)));
            CompareWithin(item["to"], shift.To, doubt);
            Check(size * (1 - (doubt / distance)) <= previous, "'shifts' is not sorted by weighted size");
            previous = size * (1 + (doubt / distance));
        }
        foreach (ConstraintSide missing in unlisted.Keys)
        {
            discrepancy ??= $"'shifts' leaves out {missing.Phrase()}, which x needs moved";
        }
    }

    private void CompareCertificate(ResultJsonField stated)
    {
        Model model = answer.Instance.Problem.Model;
        double[] unlisted = ResultJson.Certificate(answer);
        foreach ((string name, ResultJsonField value) in stated.Members())
        {
            if (!model.Rows.TryFind(name, out int row))
            {
                discrepancy ??= $"'certificate' does not fit: {model.Rows.Unknown(name)}";
                return;
            }
            Compare(value, unlisted[row], 0);
            unlisted[row] = 0;
        }
        if (Array.FindIndex(unlisted, multiplier => multiplier != 0) is >= 0 and int missing)
        {
            discrepancy ??= $"'certificate' leaves out the multiplier of row '{model.RowNames[missing]}'";
        }
    }

    private void CompareConflict(List<ResultJsonField> stated) => Check(
        answer.ConflictMembers().ToHashSet().SetEquals(stated.ConvertAll(member => member.Constraint())),
        "'conflict' does not list the constraints that the multipliers add up");

    private void CompareLevels(List<ResultJsonField> stated)
    {
        Problem problem = answer.Instance.Problem;
        Check(stated.Count == problem.LevelCount, $"'levels' has {stated.Count} entries, but the rules give {problem.LevelCount}");
        for (int level = 0; level < Math.Min(stated.Count, problem.LevelCount); level++)
        {
            CompareWithin(stated[level]["priority"], problem.Priorities[level], 0);
            Compare(stated[level]["violation"], answer.Levels[level].Violation, SmallViolation);
            Compare(stated[level]["violationBound"], answer.Levels[level].Bound, SmallViolation);
        }
    }

    private void Compare(ResultJsonField stated, double found, double small) =>
        CompareWithin(stated, found, Agreement * Math.Max(Math.Abs(found), small));

    private void CompareWithin(ResultJsonField stated, double found, double allowed)
    {
        double value = stated.Number();
        if (!(double.IsFinite(found) ? Math.Abs(value - found) <= allowed : stated.IsNull))
        {
            discrepancy ??= $"'{stated.Path}' is {Show(value)}, but the model and the evidence give {Show(found)}";
        }
    }

    private void Check(bool holds, string cause) => discrepancy ??= holds ? null : cause;
}
