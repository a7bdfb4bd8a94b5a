using Residua.Batching;
using Residua.Cli.Batches;
using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Cli.Reports;

/// <summary>The page about a batch. It is made from the summary alone, so its size does not grow with the scenarios.</summary>
internal static class BatchReport
{
    public static void Write(string path, string modelPath, Problem problem, BatchSummary summary, Shard shard)
    {
        Status tone = summary.CountOf(Status.Limit) > 0 ? Status.Limit : summary.Infeasible > 0 ? Status.Corrected : Status.Feasible;
        string badge = shard.Count > 1 ? $"shard {shard}" : "batch";
        Html.Write(path, modelPath, problem.Model, problem.Options, new Page(badge, tone.Word(), Verdict(problem, summary))
        {
            Notes = [.. Notes(problem, summary), .. problem.Warnings],
            Figures = Figures(problem, summary),
            Sections = [.. Sections(problem, summary)],
        });
    }

    private static string Verdict(Problem problem, BatchSummary summary)
    {
        (long unproved, long conflicts) = (summary.CountOf(Status.Limit), summary.CountOf(Status.Conflict));
        return $"{summary.Infeasible:N0} of {Display.Count(summary.Count, "scenario")} "
            + (summary.Infeasible == 1 ? "is" : "are") + (summary.Undecided > 0 ? " proved" : "")
            + (Wording.DropsIntegers(problem) ? " infeasible with integrality dropped." : " infeasible as given.")
            + (conflicts == 0 ? "" : $" {conflicts:N0} cannot be corrected by the moves that are allowed.")
            + (unproved > 0 ? $" Not proved: {unproved:N0}." : problem.KeepsIntegers() ? "" : " Every result is proved.")
            + (problem.KeepsIntegers() ? " Every proof rests on HiGHS's search over the integers, which is not checked." : "");
    }

    private static List<string> Notes(Problem problem, BatchSummary summary)
    {
        List<string> notes = Wording.Caveats(problem);
        if (summary.Corrections.Count > 0 && Wording.Conditions(problem) is { Length: > 0 } conditions)
        {
            notes.Add($"Each correction is the least{conditions}; a smaller one may exist otherwise."
                + (problem.LevelCount > 1 ? " Its violation covers the shifts of every priority." : ""));
        }
        if (summary.Resumed > 0)
        {
            notes.Add(summary.Resumed == summary.Count
                ? "This page was made from stored records, so it does not show which constraints move."
                : "This run was resumed. The constraints that move are counted over its last "
                    + $"{Display.Count(summary.Solved, "scenario")}; all else covers the whole batch.");
        }
        if (summary.FirstLimit is (string name, string reason))
        {
            notes.Add($"The first scenario not proved is {name}: {reason}.");
        }
        return notes;
    }

    private static Figure[] Figures(Problem problem, BatchSummary summary)
    {
        string Scope(Distribution values) => (values.IsExact ? "of " : "from a sample of ")
            + (values.Count == summary.Count ? "all scenarios" : $"the {Display.Count(values.Count, "scenario")} with a proved value");
        string sense = problem.Options.Stage == Stage.Violation ? "not optimised" : problem.Model.Data.Maximize ? "maximised" : "minimised";
        Distribution violations = summary.Violations;
        return
        [
            new(summary.Undecided > 0 ? "Proved infeasible" : "Infeasible", Share(summary.Infeasible, summary.Count),
                $"of {Display.Count(summary.Count, "scenario")}"),
            new("Median violation", Quantile(violations, 0.5), Scope(violations)),
            new("Largest violation", Quantile(violations, 1), violations.Count == 0 ? "none is proved"
                : (violations.Count == summary.Count ? "" : "of those proved; ")
                    + $"{(violations.IsExact ? "" : "about ")}99% stay within {Quantile(violations, 0.99)}"),
            new("Median objective", Quantile(summary.Objectives, 0.5), $"{sense}; {Scope(summary.Objectives)}"),
        ];
    }

    private static IEnumerable<Section> Sections(Problem problem, BatchSummary summary)
    {
        CorrectionOptions options = problem.Options;
        Section Spread(string id, string title, string what, Distribution values, string tone) => values.Count == 0
            ? new(id, title, $"No scenario has {what}.") { Narrow = true }
            : SpreadSection.Of(id, title, $"The {Display.Count(values.Count, "scenario")} with {what}", values, options.Tolerance, tone);

        string measure = Wording.Measure(options.Norm);
        yield return Spread("violations", $"Violation: {measure}", "a proved correction", summary.Corrections, "lower");
        yield return options.Stage == Stage.Violation
            ? Spread("objectives", "Objective, not optimised", "a proved violation", summary.Objectives, "upper")
            : Spread("objectives", "Objective", "a proved optimum", summary.Objectives, "upper");

        List<MovedConstraint> moved = summary.Moved();
        long counted = summary.Solved;
        if (moved.Count > 0)
        {
            yield return MostOften(moved, counted, isUnique: options.Norm == Norm.L2 && !problem.KeepsIntegers());
        }
        yield return Statuses(summary);
        if (moved.Count > 0)
        {
            yield return Stems(moved, problem.Model);
            yield return Constraints(moved, counted);
        }
        if (summary.Worst.Count > 0)
        {
            yield return Worst(summary);
        }
    }

    private static Section MostOften(List<MovedConstraint> moved, long counted, bool isUnique) =>
        new("often", "Moves most often", "The share of scenarios whose proved correction raises (↑) or lowers (↓) a bound."
            + (isUnique ? "" : " Another correction of the same size may move other constraints."))
        {
            Narrow = true,
            Bars =
            [
                .. moved.Take(Html.MostBars).Select(one => Html.Bar(
                    $"{one.Constraint.Name} {(one.Constraint.Side == Side.Upper ? '↑' : '↓')}",
                    Share(one.Count, counted), one.Count, counted, one.Constraint.Side.Word())),
            ],
        };

    private static Section Statuses(BatchSummary summary) => new("statuses", "Statuses", "The number of scenarios with each.")
    {
        Narrow = true,
        Bars =
        [
            .. Enum.GetValues<Status>().Select(status =>
                Html.Bar(status.Word(), $"{summary.CountOf(status):N0}", summary.CountOf(status), summary.Count, status.Word())),
        ],
    };

    private static Section Stems(List<MovedConstraint> moved, Model model)
    {
        NameStems rowStems = new(model.RowNames), columnStems = new(model.ColumnNames);
        var table = new Table(
            ["stem", "kind", "constraints", "moves", "mean shift", "largest shift"],
            from one in moved
            let stems = one.Constraint.Kind == ConstraintKind.Row ? rowStems : columnStems
            group one by (Stem: stems.Of(one.Constraint.Name).Label, one.Constraint.Kind) into family
            let moves = family.Sum(one => one.Count)
            orderby moves descending
            select new Cell[]
            {
                family.Key.Stem, family.Key.Kind.Word(), family.Count(), moves,
                Size(family.Sum(one => one.Total) / moves), Size(family.Max(one => one.Largest)),
            });
        return Html.Section("stems", "By name stem", "Constraints whose names differ only in an index.", table);
    }

    private static Section Constraints(List<MovedConstraint> moved, long counted) => Html.Section(
        "constraints", "Every constraint that moves", "Shifts are in the constraint's own units.",
        new Table(["name", "kind", "side", "scenarios", "share", "mean shift", "largest shift"], moved.Select(one => new Cell[]
        {
            one.Constraint.Name, one.Constraint.Kind.Word(), one.Constraint.Side.Word(),
            one.Count, new(Share(one.Count, counted), one.Count), Size(one.Mean), Size(one.Largest),
        })));

    private static Section Worst(BatchSummary summary) => Html.Section(
        "worst", "Worst scenarios", "Conflicts first, then by violation."
            + (summary.Worst.Any(one => !one.Outcome.IsProved) ? " A limit shows the best point that was found." : ""),
        new Table(["scenario", "status", "violation", "objective"], summary.Worst.Select(one =>
            new Cell[] { one.Name, one.Outcome.Status.Word(), Cell.Number(one.Outcome.Violation), Cell.Number(one.Outcome.Objective) })));

    private static Cell Size(double shift) => Cell.Number(shift, 5);

    private static string Quantile(Distribution values, double share) => Display.Grouped(values.Quantile(share), 6);

    // Rounding never turns "some" into 0% or "not all" into 100%.
    private static string Share(long part, long whole) =>
        part == 0 ? "0%" : part == whole ? "100%"
        : (100.0 * part / whole) switch { < 0.05 => "<0.1%", >= 99.95 => ">99.9%", double percent => $"{percent:0.0}%" };
}
