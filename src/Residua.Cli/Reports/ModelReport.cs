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
        var page = new Page(Html.Title(modelPath, problem.Model), status, status, Display.Sentence(Wording.Verdict(answer)))
        {
            Footer = Html.Footer(problem.Model, problem.Options),
        };
        page.Notes.AddRange(Html.Notes([.. Wording.Caveats(answer), .. problem.Warnings, .. answer.Notes]));

        int[] rows = answer.MovedRows();
        if (ResultJson.HasPoint(answer))
        {
            page.Figures.AddRange(Figures(answer, rows.Length));
        }
        if (answer.FamiliesOf(rows) is var families && families.Length < rows.Length)
        {
            page.Sections.Add(FamilyTable.OfShifts(families).ToSection(" Shifts are in each constraint's own units."));
        }
        if (rows.Length > 0)
        {
            page.Sections.AddRange(LargestShifts(answer, rows), Shifts(answer, rows));
        }
        if (rows.Length > 0 && problem.LevelCount > 1)
        {
            page.Sections.Add(Levels(answer));
        }
        if (answer.Outcome.Status == Status.Conflict)
        {
            page.Sections.AddRange(Conflict(answer));
        }
        Html.Write(path, page);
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
            new("Constraints that move", $"{moved:N0}", $"in a model of {Display.Count(problem.Model.RowCount, "row")}"),
            problem.KeepsIntegers() ? new("Gap", gap, $"by HiGHS, not checked: {claim}") : new("Gap of the proof", gap, claim),
        ];
    }

    private static Section LargestShifts(Answer answer, int[] rows)
    {
        string size = Wording.IsWeighted(answer, rows) ? "A bar shows the weighted size. " : "";
        return new("largest", "Largest shifts", $"{size}A plus raises an upper bound, and a minus lowers a lower one.")
        {
            Bars =
            [
                .. rows.Take(Html.MostBars).Select(row => (Row: row, Shift: answer.ShiftOf(row))).Select(moved => Html.Bar(
                    moved.Shift.Name, Wording.Signed(answer.Shifts[moved.Row]),
                    answer.WeightedShift(moved.Row), answer.WeightedShift(rows[0]), moved.Shift.Side.Word())),
            ],
        };
    }

    private static Section Shifts(Answer answer, int[] rows)
    {
        string[] headings = Wording.ShiftHeadings(Wording.IsWeighted(answer, rows));
        return new("shifts", "Shifts", $"Select a heading to sort.{Html.Cut(rows.Length)}")
        {
            Table = Html.Table(headings, firstNumber: 3, rows.Select(row => ShiftCells(answer, row)[..headings.Length])),
        };
    }

    private static Cell[] ShiftCells(Answer answer, int row)
    {
        (Shift shift, double by, double weighted) = (answer.ShiftOf(row), answer.Shifts[row], answer.WeightedShift(row));
        return
        [
            Html.Text(shift.Name), new(shift.Kind.Word()), new(shift.Side.Word()), Html.Number(shift.From), Html.Number(shift.To),
            Html.Signed(by), Html.Number(weighted, Display.Number(weighted, 6)),
        ];
    }

    private static Section Levels(Answer answer) => new("levels", "Priorities",
        "The most protected level comes first. Each bound holds while the levels above keep their least violations.")
    {
        Table = Html.Table(["priority", "violation", "lower bound"], firstNumber: 0, answer.Levels.Select((level, k) =>
            new[] { Html.Number(answer.Instance.Problem.Priorities[k]), Html.Number(level.Violation), Html.Number(level.Bound) })),
    };

    private static IEnumerable<Section> Conflict(Answer answer)
    {
        ConstraintSide[] members = answer.ConflictMembers();
        string point = answer.Choice is { NeedsIntegers: true } ? "whole point" : "point";
        if (answer.Instance.Problem.Model.FamiliesOf(members) is var families && families.Length < members.Length)
        {
            yield return new FamilyTable(families).ToSection();
        }
        if (members.Length > 0)
        {
            yield return new("conflict", "Constraints in conflict", $"No {point} meets all of these.{Html.Cut(members.Length)}")
            {
                Table = Html.Table(["name", "kind", "side"], firstNumber: 3, members.Select(member =>
                    new[] { Html.Text(member.Name), new(member.Kind.Word()), new(member.Side.Word()) })),
            };
        }
    }
}
