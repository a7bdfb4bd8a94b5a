using Residua.Answers;
using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Cli.Reports;

/// <summary>The page about one corrected model.</summary>
internal static class ModelReport
{
    public static void Write(string path, string modelPath, Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        string status = answer.Outcome.Status.Word();
        int[] rows = answer.MovedRows();
        Html.Write(path, modelPath, problem.Model, problem.Options, new Page(status, status, Display.Sentence(Wording.Verdict(answer)))
        {
            Notes = [.. Wording.Caveats(answer), .. problem.Warnings, .. answer.Notes],
            Figures = Wording.HasTotals(answer) ? Figures(answer, rows.Length) : [],
            Sections = [.. rows.Length > 0 ? Shifts(answer, rows) : Conflict(answer)],
        });
    }

    private static Figure[] Figures(Answer answer, int moved)
    {
        (_, double violation, double bound, double objective) = answer.Outcome;
        Problem problem = answer.Instance.Problem;
        string what = problem.Options.Norm == Norm.Count ? " that move" : " of the weighted shifts";
        string claim = $"no correction{Wording.Conditions(problem)} is smaller than {Display.Grouped(bound)}";
        string gap = Display.Number(Math.Abs(violation - bound), 2);
        return
        [
            new("Violation", Display.Grouped(violation), Wording.Measure(problem.Options.Norm) + what),
            new("Objective", Display.Grouped(objective), Wording.Objective(answer, isGrouped: true)),
            new("Constraints that move", answer.HasPoint ? $"{moved:N0}" : "unknown",
                $"in a model of {Display.Count(problem.Model.RowCount, "row")}"),
            problem.KeepsIntegers() ? new("Gap", gap, $"by HiGHS, not checked: {claim}") : new("Gap of the proof", gap, claim),
        ];
    }

    private static IEnumerable<Section> Shifts(Answer answer, int[] rows)
    {
        if (answer.FamiliesOf(rows) is var families && families.Length < rows.Length)
        {
            yield return FamilyTable.OfShifts(families).ToSection(" Shifts are in each constraint's own units.");
        }

        bool isWeighted = Wording.IsWeighted(answer, rows);
        string size = isWeighted ? "A bar shows the weighted size. " : "";
        yield return new("largest", "Largest shifts", $"{size}A plus raises an upper bound, and a minus lowers a lower one.")
        {
            Bars = [.. rows.Take(Html.MostBars).Select(Bar)],
        };
        yield return Html.Section("shifts", "Shifts", "Select a heading to sort.", ConstraintTables.OfShifts(answer, rows, isWeighted));
        if (answer.Levels.Length > 1)
        {
            yield return Levels(answer);
        }

        Bar Bar(int row) => Html.Bar(
            answer.ShiftOf(row).Name, Cell.Signed(answer.Shifts[row]).Grouped,
            answer.WeightedShift(row), answer.WeightedShift(rows[0]), answer.ShiftOf(row).Side.Word());
    }

    private static Section Levels(Answer answer) => Html.Section(
        "levels", "Priorities",
        "The most protected level comes first. Each bound holds while the levels above keep their least violations.",
        new Table(["priority", "violation", "lower bound"], answer.Levels.Select((level, k) =>
            new Cell[] { answer.Instance.Problem.Priorities[k], Cell.Number(level.Violation), Cell.Number(level.Bound) })));

    private static IEnumerable<Section> Conflict(Answer answer)
    {
        ConstraintSide[] members = answer.ConflictMembers();
        string caption = $"No {(answer.Choice is { NeedsIntegers: true } ? "whole point" : "point")} meets all of these.";
        if (answer.Instance.Problem.Model.FamiliesOf(members) is var families && families.Length < members.Length)
        {
            yield return new FamilyTable(families).ToSection();
        }
        if (members.Length > 0)
        {
            yield return Html.Section("conflict", "Constraints in conflict", caption, ConstraintTables.OfMembers(members));
        }
    }
}
