using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Discrete.Integers;

/// <summary>What the certifier can prove of a point whose integer columns are whole. The search and a later check share it.</summary>
internal static class WholePoints
{
    /// <summary>The least and the greatest whole number within the hard bounds of a column.</summary>
    public static (double Lower, double Upper) Range(Instance instance, int column) =>
        AnswerViews.WholeRange(instance.ColumnLower[column], instance.ColumnUpper[column]);

    /// <summary>The first integer column that is not a whole number within its hard bounds, or −1.</summary>
    public static int FirstStray(Instance instance, double[] x) => instance.Problem.Model.Data.IntegerColumns.FirstOrDefault(
        j => !double.IsInteger(x[j]) || x[j] < Range(instance, j).Lower || x[j] > Range(instance, j).Upper, -1);

    public static Restriction Fixing(Instance instance, double[] x, Stage stage)
    {
        var restriction = new Restriction(instance) { Stage = stage };
        foreach (int j in instance.Problem.Model.Data.IntegerColumns)
        {
            restriction.ColumnLower[j] = restriction.ColumnUpper[j] = x[j];
        }
        return restriction;
    }

    /// <summary>
    /// The corrected model without integrality. The data are rational, so a ray of it passes through whole points for ever, and
    /// every correction has the same rays.
    /// </summary>
    public static Restriction Relaxing(Instance instance, double[] shifts)
    {
        Restriction restriction = new Restriction(instance) { Stage = Stage.Objective }.HoldingAll();
        for (int i = 0; i < instance.Problem.RowCount; i++)
        {
            restriction.RowLower[i] += Math.Min(shifts[i], 0);
            restriction.RowUpper[i] += Math.Max(shifts[i], 0);
        }
        return restriction;
    }

    /// <summary>Judges a candidate with its integers fixed. The bounds that this gives hold for those numbers alone.</summary>
    public static void Judge(Answer answer)
    {
        Instance instance = answer.Instance;
        Candidate candidate = answer.Candidate;
        if (candidate.Claim == Claim.Conflict)
        {
            Restriction.Adopt(new Restriction(instance).Judge(answer), answer);
            return;
        }

        bool hasRay = candidate.Claim == Claim.Unbounded && instance.Problem.Options.Stage != Stage.Violation;
        Restriction.Adopt(Fixing(instance, candidate.X, hasRay ? Stage.Violation : instance.Problem.Options.Stage).Judge(answer), answer);
        if (hasRay && answer.Outcome.IsProved)
        {
            var ray = new Answer(Relaxing(instance, answer.Shifts).ToProblem().Base) { Candidate = { Claim = Claim.Unbounded } };
            candidate.X.CopyTo(ray.Candidate.X, 0);
            candidate.Ray.CopyTo(ray.Candidate.Ray, 0);
            Restriction.CertifierOf(ray.Instance.Problem).Judge(ray);
            answer.Outcome = answer.Outcome with { Status = ray.Outcome.Status, Objective = ray.Outcome.Objective };
            answer.Reason = ray.Reason;
        }
    }

    /// <summary>Gives an answer the bounds over all whole numbers: one for each level, then the minimised objective's.</summary>
    public static void StateBounds(Answer answer, double[] bounds)
    {
        Problem problem = answer.Instance.Problem;
        double total = 0;
        for (int level = 0; level < problem.LevelCount; level++)
        {
            double bound = answer.Levels[level].Bound = Math.Max(0, double.MinNumber(bounds[level], answer.Levels[level].Violation));
            total = Certifier.Combine(problem.Options.Norm, total, bound);
        }
        answer.Outcome = answer.Outcome with { ViolationBound = total };
        answer.ObjectiveBound = bounds.Length > problem.LevelCount && double.IsFinite(bounds[problem.LevelCount])
            ? problem.Sense * Math.Min(bounds[problem.LevelCount], problem.Sense * answer.Outcome.Objective)
            : double.NaN;
    }
}
