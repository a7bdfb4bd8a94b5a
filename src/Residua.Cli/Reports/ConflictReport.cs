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
        Family[] families = conflicts.Count > 0 ? conflicts.FamiliesOf() : [];
        Html.Write(path, modelPath, model, options: null, new Page(status, status, Verdict(findings, conflicts.Count))
        {
            Notes = model.Data.Warnings,
            Figures = conflicts.Count > 0 ? Figures(model, conflicts, families) : [],
            Sections = conflicts.Count > 0 ? [.. Sections(conflicts, families, fixes)] : [],
        });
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

    private static IEnumerable<Section> Sections(List<Explanation> conflicts, Family[] families, Fixes? fixes)
    {
        if (fixes is not null)
        {
            string verdict = Display.Sentence(ConflictWording.Verdict(fixes, conflicts[0]));
            yield return Html.Section("fixes", "Single fixes", verdict, ConstraintTables.OfFixes(fixes.Shifts));
        }
        if (families[0].Importance > 0)
        {
            yield return Shares(families);
        }
        yield return FamilyTable.OfConflicts(families).ToSection();
        if (conflicts.Count > 1)
        {
            yield return Html.Section("conflicts", "Conflicts", "In the order found.", ConstraintTables.OfConflicts(conflicts));
        }
        yield return Members(conflicts);
    }

    private static Section Shares(Family[] families)
    {
        Family[] largest = [.. families.Where(family => family.Total != 0).OrderByDescending(family => Math.Abs(family.Total))];
        return new("shares", "What pulls against what",
            "Each family's bounds times their multipliers. Those below 0 ask for room, and those above 0 give it.")
        {
            Bars =
            [
                .. largest.Take(Html.MostBars).Select(family => Html.Bar(
                    $"{family.Stem.Label}, {family.Side.Word()}", Cell.Signed(family.Total).Grouped,
                    Math.Abs(family.Total), Math.Abs(largest[0].Total), family.Total < 0 ? "conflict" : "feasible")),
            ],
        };
    }

    private static Section Members(List<Explanation> conflicts)
    {
        var table = new Table(
            ["name", "kind", "side", conflicts.Count > 1 ? "conflict" : null, "multiplier", "adds"],
            conflicts.SelectMany((conflict, number) => conflict.Conflict.Select((member, k) => new Cell[]
            {
                new(member.Name) { Detail = ConflictWording.Algebra(conflict, k, Width, Digits) }, member.Kind.Word(), member.Side.Word(),
                number + 1,
                Cell.Signed(conflict.NeedsIntegers ? double.NaN : conflict.Multipliers[k]),
                Cell.Signed(conflict.NeedsIntegers ? double.NaN : conflict.Share(k)),
            }).OrderByDescending(row => Math.Abs(row[^1].Value!.Value))));
        string order = $"{(conflicts.Count > 1 ? "In each conflict, those" : "Those")} that add most come first.";
        return Html.Section("conflict", "Constraints in conflict", $"{order} Select a heading to sort.", table);
    }
}
