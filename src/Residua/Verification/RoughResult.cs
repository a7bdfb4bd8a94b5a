using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Results;
using static Residua.Verification.RejectionException;

namespace Residua.Verification;

/// <summary>
/// A result without <c>proof.roundOff</c>, whose evidence need not meet today's rule: each row holds to t·(1 + size/100), and
/// multipliers only to a share of the largest. Such evidence proves nothing, so it is polished: the claims must be those of a
/// fresh proof, and the other fields must agree with the evidence as far as was promised.
/// </summary>
internal sealed class RoughResult(ResultJsonReader reader, Face face)
{
    private readonly ResultJsonField result = reader.Result;
    private readonly Answer stored = reader.Answer;
    private readonly Problem problem = reader.Answer.Instance.Problem;
    private readonly Evaluation<Lane2> point = new(reader.Answer.Instance.Problem);

    /// <summary>A fresh proof of the claims, in place of the evidence that today's rule rejects for this cause.</summary>
    /// <exception cref="RejectionException">There is none, or the fields do not agree with the evidence.</exception>
    public Answer Polish(string cause)
    {
        Status status = reader.Status;
        point.MoveTo(stored.Instance, stored.Candidate.X);
        Require(
            status == Status.Conflict ? result["conflict"].Items().Count > 0 : IsInside() && IsStationary(status) && FieldsAgree(status),
            cause);
        Answer fresh;
        try
        {
            fresh = new SecondOpinion(reader).Check();
        }
        catch (RejectionException refutation)
        {
            throw new RejectionException($"{cause}; {refutation.Message}");
        }
        return fresh.Outcome.IsProved && (fresh.Outcome.Status == Status.Conflict) == (status == Status.Conflict)
            ? fresh
            : throw new RejectionException(cause);
    }

    private double Slack(double size) => problem.Options.Tolerance * (1 + (size / 100));

    private bool IsInside()
    {
        (Instance instance, double[] x) = (stored.Instance, stored.Candidate.X);
        return Enumerable.Range(0, problem.RowCount).All(i => problem.RowLevels[i] != Problem.HardLevel
                || Math.Max(instance.RowLower[i] - point.Rows[i], point.Rows[i] - instance.RowUpper[i]) <= Slack(point.Rows.Sizes[i]))
            && Enumerable.Range(0, problem.ColumnCount)
                .All(j => Math.Max(instance.ColumnLower[j] - x[j], x[j] - instance.ColumnUpper[j]) <= Slack(Math.Abs(x[j])));
    }

    // A column between its bounds has no reduced cost in the objective's stage, and a violation needs some multiplier.
    private bool IsStationary(Status status)
    {
        (Instance instance, Candidate candidate) = (stored.Instance, stored.Candidate);
        if (reader.Levels.Where((level, k) => level["violation"].Number() > 0 && !candidate.Stages[k].Rows.Any(y => y != 0)).Any())
        {
            return false;
        }
        if (status == Status.Unbounded || problem.Options.Stage == Stage.Violation)
        {
            return true;
        }
        point.Differentiate(Stage.Objective, candidate.Stages[problem.LevelCount], face);
        double gap = Enumerable.Range(0, problem.ColumnCount).Sum(j => Math.Abs(point.ReducedCosts[j])
            * Math.Min(Math.Abs(candidate.X[j]),
                Math.Min(candidate.X[j] - instance.ColumnLower[j], instance.ColumnUpper[j] - candidate.X[j])));
        return gap <= 100 * problem.Options.Tolerance * Math.Max(1, Math.Abs(point.Objective));
    }

    // The stored answer is read as it was meant: unlisted shifts within the slack are none, and the bounds are as stated.
    private bool FieldsAgree(Status status)
    {
        HashSet<ConstraintSide> listed = [.. result["shifts"].Items().Select(shift => shift.Constraint())];
        double[] violations = new double[problem.LevelCount];
        foreach (int row in stored.MovedRows())
        {
            bool isRoundOff = !listed.Contains(problem.SideOf(row, stored.Shifts[row]))
                && Math.Abs(stored.Shifts[row]) <= Slack(point.Rows.Sizes[row]);
            stored.Shifts[row] = isRoundOff ? 0 : stored.Shifts[row];
            ref double violation = ref violations[(int)problem.RowLevels[row]];
            violation = Certifier.Combine(problem.Options.Norm, violation, stored.WeightedShift(row));
        }
        foreach ((int k, ResultJsonField level) in reader.Levels.Index())
        {
            stored.Levels[k] = (violations[k], Math.Min(violations[k], level["violationBound"].Number()));
        }

        double Total(IEnumerable<double> terms) => terms.Aggregate(0.0, (sum, term) => Certifier.Combine(problem.Options.Norm, sum, term));
        double objective = status == Status.Unbounded ? double.NaN : problem.Sense * point.Objective;
        status = status == Status.Unbounded ? status : Total(violations) > 0 ? Status.Corrected : Status.Feasible;
        stored.Outcome = new Outcome(status, Total(violations), Total(stored.Levels.Select(level => level.Bound)), objective);
        stored.ObjectiveBound = result["objectiveBound"].Number();
        try
        {
            new ResultJsonAudit(reader, point.Rows.Sizes).Check();
            return !(problem.Sense * (stored.ObjectiveBound - objective) > Slack(Math.Abs(objective)));
        }
        catch (RejectionException)
        {
            return false;
        }
    }
}
