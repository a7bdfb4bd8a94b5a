using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Reports;

/// <summary>The page about what <c>explain</c> found.</summary>
internal static class ConflictReport
{
    private const int Width = 160, Digits = 8;

    public static void Write(string path, string modelPath, List<Explanation> findings, Fixes? fixes)
    {
        Model model = findings[0].Inequalities.Model;
        List<Explanation> conflicts = findings.FindAll(finding => finding.Status == Status.Conflict);
        string status = findings[0].Status.Word();
        var page = new Page(Html.Title(modelPath, model), status, status, Verdict(findings, conflicts.Count))
        {
            Footer = Html.Footer(model, options: null),
        };
        page.Notes.AddRange(Html.Notes(model.Data.Warnings));
        if (conflicts.Count > 0)
        {
            Family[] families = conflicts.FamiliesOf();
            page.Figures.AddRange(Figures(model, conflicts, families));
            page.Sections.AddRange(fixes is null ? [] : [Repairs(fixes, conflicts[0])]);
            page.Sections.AddRange(families[0].Importance > 0 ? [Shares(families)] : []);
            page.Sections.Add(FamilyTable.OfConflicts(families).ToSection());
            page.Sections.AddRange(conflicts.Count > 1 ? [Overview(conflicts), Members(conflicts)] : [Members(conflicts)]);
        }
        Html.Write(path, page);
    }

    private static string Verdict(List<Explanation> findings, int conflicts)
    {
        List<string> sentences =
            [conflicts > 1 ? $"{Display.Count(conflicts, "conflict")} share no constraint" : ConflictWording.Verdict(findings[0], 0)];
        if (findings.Count > 1)
        {
            sentences.Add(ConflictWording.Verdict(findings[^1], conflicts));
        }
        if (findings.Exists(finding => finding.NeedsIntegers))
        {
            sentences.Add($"That no whole point exists {Wording.Unchecked}");
        }
        if (ConflictWording.IsRelaxed(findings[0]))
        {
            sentences.Add(Wording.Relaxed);
        }
        return string.Join(' ', sentences.Select(Display.Sentence));
    }

    private static Figure[] Figures(Model model, List<Explanation> conflicts, Family[] families)
    {
        int Count(ConstraintKind kind) => families.Where(family => family.Kind == kind).Sum(family => family.Members.Length);
        return
        [
            new("Sides of rows", $"{Count(ConstraintKind.Row):N0}", $"in a model of {Display.Count(model.RowCount, "row")}"),
            new("Bounds", $"{Count(ConstraintKind.Column):N0}", $"in a model of {Display.Count(model.ColumnCount, "column")}"),
            new("Families", $"{families.Length:N0}", "by name stem, kind and side"),
            conflicts is [{ NeedsIntegers: false } only]
                ? new("Missed by", Display.Grouped(only.Proof.Excess, 6), "in the sum of the constraints times their multipliers")
                : new("Conflicts", $"{conflicts.Count:N0}", $"{conflicts.Count(conflict => conflict.IsIrreducible):N0} irreducible"),
        ];
    }

    private static Section Repairs(Fixes fixes, Explanation conflict) =>
        new("fixes", "Single fixes", Display.Sentence(ConflictWording.Verdict(fixes, conflict)) + Html.Cut(fixes.Shifts.Count))
        {
            Table = fixes.Shifts.Count == 0 ? null : Html.Table(
                [.. Wording.ShiftHeadings(weighted: false), "relative"], firstNumber: 3, fixes.Shifts.Select(fix => new[]
                {
                    Html.Text(fix.Name), new(fix.Kind.Word()), new(fix.Side.Word()), Html.Number(fix.From), Html.Number(fix.To),
                    Html.Signed(fix.To - fix.From), Html.Number(Fixes.RelativeMove(fix), ConflictWording.Share(fix)),
                })),
        };

    private static Section Shares(Family[] families)
    {
        Family[] largest = [.. families.Where(family => family.Total != 0).OrderByDescending(family => Math.Abs(family.Total))];
        return new("shares", "What pulls against what",
            "Each family's bounds times their multipliers. Those below 0 ask for room, and those above 0 give it.")
        {
            Bars =
            [
                .. largest.Take(Html.MostBars).Select(family => Html.Bar(
                    $"{family.Stem.Label}, {family.Side.Word()}", Wording.Signed(family.Total),
                    Math.Abs(family.Total), Math.Abs(largest[0].Total), family.Total < 0 ? "conflict" : "feasible")),
            ],
        };
    }

    private static Section Overview(List<Explanation> conflicts) =>
        new("conflicts", "Conflicts", $"In the order that they were found.{Html.Cut(conflicts.Count)}")
        {
            Table = Html.Table(
                ["leading constraint", "irreducible", "conflict", "constraints", "missed by"], firstNumber: 2,
                conflicts.Select((conflict, k) => new[]
                {
                    Html.Text(conflict.Culprit().Name), new(conflict.IsIrreducible ? "yes" : "not proved"),
                    Html.Number(k + 1), Html.Number(conflict.Conflict.Count), Html.Number(ConflictWording.Excess(conflict)),
                })),
        };

    private static Section Members(List<Explanation> conflicts)
    {
        bool isNumbered = conflicts.Count > 1;
        string[] headings = ["name", "kind", "side", .. isNumbered ? ["conflict"] : Array.Empty<string>(), "multiplier", "adds"];
        IEnumerable<Cell[]> rows = conflicts.SelectMany((conflict, number) => Enumerable.Range(0, conflict.Conflict.Count)
            .OrderByDescending(k => Math.Abs(conflict.Share(k)))
            .Select(k => (Cell[])
            [
                Html.Text(conflict.Conflict[k].Name, ConflictWording.Algebra(conflict, k, Width, Digits)),
                new(conflict.Conflict[k].Kind.Word()), new(conflict.Conflict[k].Side.Word()),
                .. isNumbered ? [Html.Number(number + 1)] : Array.Empty<Cell>(),
                Html.Signed(conflict.NeedsIntegers ? double.NaN : conflict.Multipliers[k]),
                Html.Signed(conflict.NeedsIntegers ? double.NaN : conflict.Share(k)),
            ]));
        int count = conflicts.Sum(conflict => conflict.Conflict.Count);
        return new("conflict", "Constraints in conflict", $"Those that add most come first. Select a heading to sort.{Html.Cut(count)}")
        {
            Table = Html.Table(headings, firstNumber: 3, rows),
        };
    }
}
