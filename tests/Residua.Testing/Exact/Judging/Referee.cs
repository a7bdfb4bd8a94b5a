namespace Residua.Testing.Exact;

internal enum Grade
{
    Right,

    /// <summary>Proved, but off by more than the widest gap, although the exact answer is stable.</summary>
    Wrong,

    /// <summary>Not proved, and reported as such.</summary>
    Limit,

    /// <summary>Proved and off, but the exact answer itself moves when the data move by 1e-15.</summary>
    Fragile,

    /// <summary>The violation is too low, by no more than the rows' tolerances add up to.</summary>
    Dust,
}

internal sealed record Finding(Grade Grade, string Cause = "")
{
    public static Finding Right { get; } = new(Grade.Right);

    public override string ToString() => $"{Grade} {Cause}".TrimEnd();
}

/// <summary>Grades what Residua says about a small model against the exact answer.</summary>
internal sealed class Referee(SmallModel model, ExactAnswer exact, ExactAnswers answers)
{
    private const double Tolerance = 1e-7, WidestGap = 11 * Tolerance;

    // Below these sizes a violation and an objective are compared absolutely.
    private const double SmallViolation = 1e-2, SmallObjective = 1;
    private const int StabilityDraws = 3;

    /// <summary>Whether two proved results state the same violation and objective.</summary>
    public static bool Agree(StatedResult a, StatedResult b) =>
        Near(a.Violation, b.Violation, SmallViolation)
        && (a.Status == Status.Unbounded || b.Status == Status.Unbounded
            ? a.Status == b.Status
            : Near(a.Objective, b.Objective, SmallObjective));

    public static bool Reaches(double bound, double stated) => bound >= stated || Near(bound, stated, SmallViolation);

    public Finding Judge(StatedResult result)
    {
        if (result.Status == Status.Limit)
        {
            bool isFalse = exact.Levels is [double least, ..] && result.Levels[0].Bound is { } bound && !Reaches(least, bound);
            return isFalse ? Off("a limit with a false bound") : new Finding(Grade.Limit);
        }
        if (result.Status == Status.Conflict || exact.Status == Status.Conflict)
        {
            return result.Status == exact.Status ? Finding.Right
                : Off(exact.Status == Status.Conflict ? "missed conflict" : "false conflict");
        }
        return JudgeLevels([.. result.Levels.Select(level => level.Violation)]) ?? JudgeOptimum(result);
    }

    /// <summary>Grades the status of an explanation, which says only whether the model is feasible as it stands.</summary>
    public Finding JudgeExplanation(Status status) => status switch
    {
        Status.Limit => new Finding(Grade.Limit),
        Status.Conflict => exact.IsFeasible ? Off("false conflict") : Finding.Right,
        _ when exact.Status == Status.Conflict => Off("missed conflict"),
        _ => JudgeLevels([.. exact.Levels.Select(_ => 0.0)]) ?? Finding.Right,
    };

    private static bool Near(double? a, double? b, double small, double gap = WidestGap) => a is { } p && b is { } q
        ? double.IsFinite(p - q) && Math.Abs(p - q) <= gap * Math.Max(Math.Max(Math.Abs(p), Math.Abs(q)), small)
        : a == b;

    private Finding? JudgeLevels(double?[] stated)
    {
        foreach ((int priority, double least, double? violation) in model.Priorities.Zip(exact.Levels, stated))
        {
            if (!Near(violation, least, SmallViolation))
            {
                return violation > least ? Off("violation too high")
                    : least - violation <= Allowance(priority) ? new Finding(Grade.Dust)
                    : Off("violation too low");
            }
        }
        return null;
    }

    private Finding JudgeOptimum(StatedResult result) => (result.Status, exact.Status) switch
    {
        (Status.Unbounded, Status.Unbounded) => Finding.Right,
        (Status.Unbounded, _) => Off("false unbounded"),
        (_, Status.Unbounded) => Off("missed unbounded"),
        (Status.Corrected, Status.Feasible) => Off("a feasible model has shifts"),
        _ when !Near(result.Objective, exact.Objective, SmallObjective) =>
            Off(result.Objective > exact.Objective == model.Maximize ? "objective too good" : "objective too poor"),
        _ when exact.SquaredLength is { } length && !Near(result.SquaredLength, length, SmallObjective) => Off("length of x"),
        _ => Finding.Right,
    };

    /// <summary>The violation of a level if each of its rows and bounds were broken by t · (unit + size / 100).</summary>
    private double Allowance(int priority)
    {
        Dictionary<string, double> x = model.Columns.Select(column => column.Name).Zip(exact.X).ToDictionary();
        return model.Norm.Of(
            from owner in model.RowsAndColumns
            let weight = model.MovableSides(owner).Where(s => s.Rule.Priority == priority).Select(s => s.Rule.Weight).DefaultIfEmpty().Max()
            let unit = Math.Min(1, owner.Sum.Values.Max(Math.Abs))
            select weight * Tolerance * (unit + (owner.Sum.Sum(term => Math.Abs(term.Value * x[term.Key])) / 100)));
    }

    private Finding Off(string cause) => new(IsStable() ? Grade.Wrong : Grade.Fragile, cause);

    private bool IsStable() => Enumerable.Range(1, StabilityDraws).All(draw =>
        answers.Of(model, draw) is { } other
        && other.Status == exact.Status
        && other.Levels.Zip(exact.Levels).All(pair => Near(pair.First, pair.Second, SmallViolation, Tolerance))
        && Near(other.Objective, exact.Objective, SmallObjective, Tolerance)
        && Near(other.SquaredLength, exact.SquaredLength, SmallObjective, Tolerance));
}
