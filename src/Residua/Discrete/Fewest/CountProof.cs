using Residua.Answers;
using Residua.Certificates;
using Residua.Correction;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Discrete.Fewest;

/// <summary>
/// The proof of a count. The certifier judges the point with only the chosen rows free to move, and each conflict with none. The count is
/// least if no lighter set of rows has a member of every conflict. The search and a later check share this.
/// </summary>
internal sealed class CountProof(Instance instance)
{
    private readonly Problem problem = instance.Problem;
    private (Answer Answer, Certifier Certifier)? held;

    /// <summary>The scenario with only some rows free to move, in the 1-norm.</summary>
    public static Restriction Choosing(Instance instance, IEnumerable<int> rows)
    {
        Restriction restriction = new Restriction(instance).HoldingAll();
        foreach (int row in rows)
        {
            restriction.Weights[row] = instance.Weights[row];
        }
        return restriction;
    }

    /// <summary>Judges the candidate and the conflicts of an answer, given the rows that it says move.</summary>
    public static void Judge(Answer answer, int[] chosen)
    {
        Instance instance = answer.Instance;
        RowConflict[] obstacles = answer.Choice?.Obstacles ?? [];
        bool isConflict = answer.Candidate.Claim == Claim.Conflict;
        Restriction.Adopt((isConflict ? new Restriction(instance) : Choosing(instance, chosen)).Judge(answer), answer);
        if (!answer.HasPoint)
        {
            return;
        }

        var proof = new CountProof(instance);
        int flawed = Array.FindIndex(obstacles, obstacle => !proof.Contradicts(obstacle));
        int[]? lightest = flawed < 0 ? new HittingSet(instance, obstacles).Lightest() : null;
        State(
            answer, Tally.Of(instance, lightest ?? []), obstacles,
            flawed >= 0 ? $"the multipliers of conflict {flawed + 1} add up to no contradiction"
            : lightest is null ? "the conflicts give no bound that can be checked"
            : "the conflicts leave room for fewer constraints to move");
    }

    /// <summary>Replaces the 1-norm of an answer by its count and the bound on that.</summary>
    /// <param name="answer">The answer, judged with its rows chosen.</param>
    /// <param name="bound">No correction is lighter.</param>
    /// <param name="obstacles">The conflicts that show it.</param>
    /// <param name="doubt">The reason for a limit, should the count lie above the bound.</param>
    public static void State(Answer answer, Tally bound, RowConflict[] obstacles, string doubt)
    {
        Tally count = Tally.Of(answer.Instance, answer.MovedRows());
        int open = count.FirstDifference(bound);
        double total = 0;
        for (int level = 0; level < answer.Levels.Length; level++)
        {
            // A level's bound holds only where the levels before it are least.
            answer.Levels[level] = (count[level], level < open ? count[level] : level == open ? Math.Min(bound[level], count[level]) : 0);
            total += answer.Levels[level].Bound;
        }

        answer.Choice = new Choice { Obstacles = obstacles };
        answer.Outcome = answer.Outcome with { Violation = count.Total, ViolationBound = total };
        if (open < answer.Levels.Length)
        {
            answer.Outcome = answer.Outcome with { Status = Status.Limit };
            answer.Reason = bound.IsBelow(count) ? doubt : "a conflict is so slight that the point meets it within the tolerance";
            answer.ObjectiveBound = double.NaN;
        }
    }

    public bool Contradicts(RowConflict obstacle)
    {
        if (held is null)
        {
            Problem allHeld = new Restriction(instance) { Stage = Stage.Violation }.HoldingAll().ToProblem();
            held = (new Answer(allHeld.Base), Restriction.CertifierOf(allHeld));
        }

        (Answer answer, Certifier certifier) = held.Value;
        Candidate candidate = answer.Candidate;
        candidate.Clear();
        candidate.Claim = Claim.Conflict;
        obstacle.ByRow(problem.RowCount).CopyTo(candidate.Stages[0].Rows, 0);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            candidate.X[j] = obstacle.TangentPoint?[j] ?? Math.Min(Math.Max(0, instance.ColumnLower[j]), instance.ColumnUpper[j]);
        }
        certifier.Judge(answer);
        return answer.Outcome.Status == Status.Conflict && !(certifier.IsDoubtful && HasPoint(obstacle.Rows));
    }

    private bool HasPoint(int[] rows)
    {
        var alone = new Restriction(instance) { Stage = Stage.Violation };
        foreach (int other in Enumerable.Range(0, problem.RowCount).Except(rows))
        {
            (alone.RowLower[other], alone.RowUpper[other]) = (double.NegativeInfinity, double.PositiveInfinity);
        }
        return WorkerFactory.SolveAlone(alone.ToProblem(), []).Outcome.Status == Status.Feasible;
    }
}
