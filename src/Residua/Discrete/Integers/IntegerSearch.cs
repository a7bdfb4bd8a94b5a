using Residua.Answers;
using Residua.Elastic;

namespace Residua.Discrete.Integers;

/// <summary>Corrects one scenario with its integer columns whole, stage by stage, and turns what was found into an answer.</summary>
internal sealed class IntegerSearch(Instance instance, SearchClock clock)
{
    private readonly Problem problem = instance.Problem;
    private readonly StageSearch search = new(instance, clock);

    /// <exception cref="InputException">The problem is of a kind that cannot be searched.</exception>
    public static void RequireSupport(Problem problem)
    {
        string? obstacle = problem.HasCallbacks ? "callbacks"
            : problem.CurvedRows is [var first, ..] ? $"quadratic rows, such as '{problem.Model.RowNames[first.Row]}'"
            : problem.Options.Norm == Norm.Count ? "the norm 'count'"
            : problem.Options.Method == Method.Residual ? "the residual method"
            : problem.Hessian is not null && problem.Options.Stage == Stage.Normal ? "the stage 'normal' after a quadratic objective"
            : null;
        if (obstacle is not null)
        {
            throw new InputException($"integers cannot be kept together with {obstacle}");
        }
    }

    public void Run(Answer answer)
    {
        string? reason = null;
        double[]? ray = null;
        for (int stage = 0; stage < problem.StageCount && reason is null; stage = search.NextStage)
        {
            if (stage == problem.LevelCount && (ray = FindRay()) is not null)
            {
                break;
            }
            reason = search.Close(stage);
        }

        if (search.Best is null && reason is not null)
        {
            search.Try(new double[problem.ColumnCount], new Region(0));
        }
        if (search.Best is { } best)
        {
            Conclude(answer, best, ray, reason);
        }
        else if (reason is null)
        {
            NameConflict(answer);
        }
        else
        {
            answer.Fail(reason);
            WholePoints.StateBounds(answer, search.Bounds);
        }
    }

    // Where the objective might fall for ever, the relaxation says whether it does. Its optimum is also the tangent that bounds a QP.
    private double[]? FindRay()
    {
        bool isOpen = problem.Hessian is not null || Enumerable.Range(0, problem.ColumnCount).Any(
            j => instance.Cost[j] != 0 && double.IsInfinity((instance.Cost[j] > 0 ? instance.ColumnLower : instance.ColumnUpper)[j]));
        Answer? relaxed = isOpen ? WholePoints.Relaxing(instance, search.Best!.Answer.Shifts).Solve(clock) : null;
        if (relaxed?.Outcome.Status == Status.Feasible && problem.Hessian is not null)
        {
            search.Tangents.Add(relaxed.Candidate.X);
        }
        return relaxed?.Outcome.Status == Status.Unbounded ? relaxed.Candidate.Ray : null;
    }

    private void Conclude(Answer answer, Trial best, double[]? ray, string? reason)
    {
        Restriction.Adopt(best.Answer, answer);
        if (ray is not null)
        {
            answer.Candidate.Claim = Claim.Unbounded;
            ray.CopyTo(answer.Candidate.Ray, 0);
            WholePoints.Judge(answer);
        }
        if (reason is not null)
        {
            (answer.Outcome, answer.Reason) = (answer.Outcome with { Status = Status.Limit }, reason);
        }
        WholePoints.StateBounds(answer, search.Bounds);
    }

    // Multipliers are the better evidence, so the relaxation is tried first.
    private void NameConflict(Answer answer)
    {
        Answer relaxed = new Restriction(instance) { Norm = Norm.L1, Stage = Stage.Violation }.Solve(clock);
        if (relaxed.Outcome.Status == Status.Conflict)
        {
            Restriction.Adopt(relaxed, answer);
            return;
        }
        answer.Fail("");
        answer.Levels.AsSpan().Fill((double.NaN, double.NaN));
        (answer.Outcome, answer.Reason) = (new Outcome(Status.Conflict, double.NaN, double.NaN, double.NaN), null);
        answer.Choice = new IntegerConflict(instance, clock, search.Nodes).Reduce();
    }
}
