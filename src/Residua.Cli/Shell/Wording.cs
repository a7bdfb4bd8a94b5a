using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Cli.Shell;

/// <summary>What the terminal and the report both say about an answer.</summary>
internal static class Wording
{
    /// <summary>Follows every verdict on an integer model whose integers were not kept.</summary>
    public const string Relaxed = "Only the relaxation was judged; --integers keep holds the integer columns whole";

    /// <summary>Ends every claim that rests on the search over whole numbers.</summary>
    public const string Unchecked = "rests on HiGHS, and is not checked";

    /// <summary>The one line to read, with no capital and no last full stop.</summary>
    public static string Verdict(Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        bool isCount = problem.Options.Norm == Norm.Count, needsIntegers = answer.Choice is { NeedsIntegers: true };
        string least = $"least correction{(isCount ? " by the count of constraints" : "")}{Conditions(problem)}";
        string verdict = answer.Outcome.Status switch
        {
            Status.Feasible => "no constraint has to move",
            Status.Corrected => $"the model is infeasible, and this is its {least}",
            Status.Unbounded when answer.Outcome.Violation == 0 => "no constraint has to move, but the objective has no optimum",
            Status.Unbounded => $"this is the {least}, but the objective then has no optimum",
            Status.Conflict when needsIntegers => $"these constraints have no whole point, and may not move far enough. That {Unchecked}",
            Status.Conflict => "these constraints contradict each other, and may not move far enough",
            _ => $"not proved: {answer.Reason}",
        };
        return DropsIntegers(problem) ? $"{verdict}. {Relaxed}"
            : problem.KeepsIntegers() && answer.Outcome.Status != Status.Conflict ? $"{verdict}. The bound over the integers {Unchecked}"
            : verdict;
    }

    public static bool DropsIntegers(Problem problem) => problem.Model.Data.IntegerColumns.Length > 0 && !problem.KeepsIntegers();

    /// <summary>What a correction must respect to count against this one: nothing, or a phrase that starts with a blank.</summary>
    public static string Conditions(Problem problem)
    {
        bool hasCaps = Array.Exists(problem.Sources, source => !source.Terms.IsHard && double.IsFinite(source.Terms.Cap));
        bool holdsMore = problem.Options.Relax == Relax.Bounds
            || problem.Options.Rules.Any(rule => rule is { Weight: Rule.Hard } or { Cap: 0 });
        return problem.LevelCount > 1 ? $" under these priorities{(hasCaps ? " and caps" : "")}"
            : hasCaps ? " within these caps"
            : holdsMore ? " among the constraints that may move"
            : "";
    }

    /// <summary>Whether there is a violation to show, or at least a bound on it.</summary>
    public static bool HasTotals(Answer answer) =>
        answer.HasPoint || answer.Outcome is { Status: Status.Limit, ViolationBound: > 0 };

    /// <summary>What the violation measures.</summary>
    public static string Measure(Norm norm) => norm == Norm.Count ? "weighted number of constraints" : $"{norm.Word()} norm";

    public static string Bound(Problem problem, double value, double bound, string relation = "at least", bool isGrouped = false)
    {
        string claim = $"{relation} {(isGrouped ? Display.Grouped(bound) : Display.Number(bound, 10))}";
        return (problem.KeepsIntegers() ? $"{claim} by HiGHS, not checked" : $"proved {claim}")
            + (double.IsNaN(value) ? "" : $", gap {Display.Number(Math.Abs(value - bound), 2)}");
    }

    /// <summary>What is known about the objective's value.</summary>
    public static string Objective(Answer answer, bool isGrouped = false)
    {
        Problem problem = answer.Instance.Problem;
        bool maximised = problem.Model.Data.Maximize;
        return answer.Outcome.Status == Status.Unbounded ? $"unbounded {(maximised ? "above" : "below")}"
            : !answer.HasPoint ? "no point was found"
            : problem.Options.Stage == Stage.Violation ? "not optimised: the run stopped at the violation"
            : double.IsNaN(answer.ObjectiveBound) ? "at the best point found; no bound is proved"
            : $"{(maximised ? "maximised" : "minimised")}; "
                + Bound(problem, answer.Outcome.Objective, answer.ObjectiveBound, maximised ? "at most" : "at least", isGrouped);
    }

    /// <summary>What a reader must know before acting on the answer.</summary>
    public static List<string> Caveats(Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        List<string> caveats = Caveats(problem);
        if (answer.ErrorBounds is { } bounds)
        {
            caveats.Add($"Error bounds for a data error of {Display.Number(problem.Options.DataError)}: violation "
                + Display.Number(bounds.Violation, 4)
                + (double.IsNaN(bounds.Objective) ? "." : $", objective {Display.Number(bounds.Objective, 4)}."));
        }
        if (answer.Outcome.Status == Status.Conflict)
        {
            caveats.Add("Let one of them move, with --relax all or with a weight or a wider cap in --rules.");
        }
        return caveats;
    }

    public static List<string> Caveats(Problem problem) => DropsIntegers(problem)
        ? ["Integrality was dropped: this is the continuous relaxation, and the corrected model may still have no integer point."]
        : [];

    /// <summary>The options that decide what a result means.</summary>
    public static string Terms(CorrectionOptions options) =>
        $"norm {options.Norm.Word()}, stage {options.Stage.Word()}, relax {options.Relax.Word()}, {options.Weights.Word()} weights, "
        + $"{Display.Count(options.Rules.Count, "rule")}, tolerance {Display.Number(options.Tolerance)}"
        + (options.Integers == Integrality.Keep ? ", integers kept" : "");

    public static bool IsWeighted(Answer answer, int[] rows) => Array.Exists(rows, row => answer.Instance.Weights[row] != 1);
}
