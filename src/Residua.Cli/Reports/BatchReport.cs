using Residua.Batching;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Cli.Reports;

/// <summary>The page about a batch. It is made from the summary alone, so its size does not grow with the scenarios.</summary>
internal static class BatchReport
{
    private const int BinCount = 32;

    private static readonly string[] ConstraintHeadings = ["name", "kind", "side", "scenarios", "share", "mean shift", "largest shift"];

    public static void Write(string path, string modelPath, Problem problem, BatchSummary summary)
    {
        long unproved = summary.CountOf(Status.Limit);
        string verdict = $"{summary.Infeasible:N0} of {Display.Count(summary.Count, "scenario")} "
            + $"{(summary.Infeasible == 1 ? "is" : "are")} infeasible as given. "
            + (unproved == 0 ? "Every result is proved." : $"Not proved: {unproved:N0}.");
        Status tone = unproved > 0 ? Status.Limit : summary.Infeasible > 0 ? Status.Corrected : Status.Feasible;
        var page = new Page(Html.Title(modelPath, problem.Model), "batch", tone.Word(), verdict)
        {
            Footer = Html.Footer(problem.Model, problem.Options),
        };

        page.Notes.AddRange(Html.Notes([.. Notes(problem, summary), .. problem.Warnings]));
        page.Figures.AddRange(Figures(problem, summary));
        page.Sections.AddRange(Sections(problem, summary));
        Html.Write(path, page);
    }

    /// <summary>A name without its index: <c>demand[...]</c> for <c>demand[north,3]</c>, <c>R...</c> for <c>R12</c>.</summary>
    public static string Stem(string name)
    {
        const string Opening = "[({", Closing = "])}";
        int bracket = name.AsSpan().IndexOfAny(Opening), digit = name.AsSpan().IndexOfAnyInRange('0', '9');
        return bracket > 0 ? $"{name[..(bracket + 1)]}...{Closing[Opening.IndexOf(name[bracket])]}"
            : digit > 0 ? $"{name[..digit]}..."
            : name;
    }

    private static List<string> Notes(Problem problem, BatchSummary summary)
    {
        List<string> notes = Wording.Caveats(problem.Model);
        if (summary.Resumed > 0)
        {
            notes.Add(summary.Resumed == summary.Count
                ? "This page was made from stored records, so it does not show which constraints move."
                : "This run was resumed. The constraints that move are counted over its last "
                    + $"{Display.Count(summary.Count - summary.Resumed, "scenario")}; all else covers the whole batch.");
        }
        if (summary.FirstLimit is (string name, string reason))
        {
            notes.Add($"The first scenario not proved is {name}: {reason}.");
        }
        return notes;
    }

    private static Figure[] Figures(Problem problem, BatchSummary summary) =>
    [
        new("Infeasible", Share(summary.Infeasible, summary.Count), $"of {Display.Count(summary.Count, "scenario")}"),
        new("Median violation", Quantile(summary.Violations, 0.5), $"{problem.Options.Norm.Word()} norm of the weighted shifts"),
        new("Largest violation", Quantile(summary.Violations, 1), $"99% stay within {Quantile(summary.Violations, 0.99)}"),
        new("Median objective", Quantile(summary.Objectives, 0.5), problem.Options.Stage == Stage.Violation ? "not optimised"
            : problem.Model.Data.Maximize ? "maximised" : "minimised"),
    ];

    private static IEnumerable<Section> Sections(Problem problem, BatchSummary summary)
    {
        yield return Spread("violations", "Violation", summary.Violations, "lower");
        string objective = problem.Options.Stage == Stage.Violation ? "Objective, not optimised" : "Objective";
        yield return Spread("objectives", objective, summary.Objectives, "upper");

        List<MovedConstraint> moved = summary.Moved();
        long counted = summary.Count - summary.Resumed;
        if (moved.Count > 0)
        {
            yield return MostOften(moved, counted);
        }
        yield return Statuses(summary);
        if (moved.Count > 0)
        {
            yield return Stems(moved);
            yield return Constraints(moved, counted);
        }
        if (summary.Worst.Count > 0)
        {
            yield return Worst(summary);
        }
    }

    private static Section Spread(string id, string title, Distribution values, string tone)
    {
        if (values.Count == 0)
        {
            return new(id, title, "No scenario has a proved value.") { Narrow = true };
        }

        double[] bins = values.Bins(values.Maximum > values.Minimum ? BinCount : 1);
        double tallest = bins.Max(), range = values.Maximum - values.Minimum, size = Math.Max(-values.Minimum, values.Maximum);
        int digits = range > 0 ? Math.Clamp(3 + (int)Math.Log10(size / range), 3, 12) : 6;
        string At(double share) => Display.Number(values.Minimum + (share * range), digits);
        static string Scenarios(double count) => Display.Count((long)Math.Round(count), "scenario");
        Bar Bin(double count, int k) =>
            Html.Bar($"{At((double)k / bins.Length)} to {At((k + 1.0) / bins.Length)}", Scenarios(count), count, tallest, tone);

        string caption = $"Mean {Display.Number(values.Mean, 6)}; 90% lie from {Quantile(values, 0.05)} to {Quantile(values, 0.95)}."
            + (values.IsExact ? "" : $" Drawn from a sample of {Distribution.SampleSize:N0}.");
        return new(id, title, caption)
        {
            Narrow = true,
            Histogram = new([.. bins.Select(Bin)], Scenarios(tallest), range > 0 ? [At(0), At(0.5), At(1)] : [At(0)]),
        };
    }

    private static Section MostOften(List<MovedConstraint> moved, long counted) =>
        new("often", "Moves most often", "The share of scenarios in which a bound is raised (↑) or lowered (↓).")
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

    private static Section Stems(List<MovedConstraint> moved)
    {
        Cell[][] rows =
        [
            .. from one in moved
               group one by (Stem: Stem(one.Constraint.Name), one.Constraint.Kind) into family
               let moves = family.Sum(one => one.Count)
               orderby moves descending
               select new[]
               {
                   Html.Text(family.Key.Stem), new(family.Key.Kind.Word()), Whole(family.Count()), Whole(moves),
                   Size(family.Sum(one => one.Total) / moves), Size(family.Max(one => one.Largest)),
               },
        ];
        return new("stems", "By name stem", $"Constraints whose names differ only in an index.{Html.Cut(rows.Length)}")
        {
            Table = Html.Table(["stem", "kind", "constraints", "moves", "mean shift", "largest shift"], firstNumber: 2, rows),
        };
    }

    private static Section Constraints(List<MovedConstraint> moved, long counted) =>
        new("constraints", "Every constraint that moves", $"Shifts are in the constraint's own units.{Html.Cut(moved.Count)}")
        {
            Table = Html.Table(ConstraintHeadings, firstNumber: 3, moved.Select(one => new[]
            {
                Html.Text(one.Constraint.Name), new(one.Constraint.Kind.Word()), new(one.Constraint.Side.Word()),
                Whole(one.Count), Html.Number(one.Count, Share(one.Count, counted)), Size(one.Mean), Size(one.Largest),
            })),
        };

    private static Section Worst(BatchSummary summary) => new("worst", "Worst scenarios", "Conflicts first, then by violation.")
    {
        Table = Html.Table(["scenario", "status", "violation", "objective"], firstNumber: 2, summary.Worst.Select(one => new[]
        {
            Html.Text(one.Name), new(one.Outcome.Status.Word()),
            Html.Number(one.Outcome.Violation), Html.Number(one.Outcome.Objective),
        })),
    };

    private static Cell Whole(long count) => Html.Number(count, $"{count:N0}");

    private static Cell Size(double shift) => Html.Number(shift, Display.Number(shift, 5));

    private static string Quantile(Distribution values, double share) => Display.Number(values.Quantile(share), 6);

    // Rounding never turns "some" into 0% or "not all" into 100%.
    private static string Share(long part, long whole) =>
        part == 0 ? "0%" : part == whole ? "100%"
        : (100.0 * part / whole) switch { < 0.05 => "<0.1%", >= 99.95 => ">99.9%", double percent => $"{percent:0.0}%" };
}
