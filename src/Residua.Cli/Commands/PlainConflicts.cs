using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>What <c>explain</c> found, as text: each constraint as algebra, with its multiplier in the contradiction.</summary>
internal static class PlainConflicts
{
    private const int Digits = 15, BriefWidth = 32, BriefDigits = 6, LinesAroundConflict = 6;

    /// <summary>Writes one finding, or the conflicts of <c>--all</c> and its verdict on the rest; then any fixes.</summary>
    public static void Write(TextWriter writer, List<Explanation> findings, Fixes? fixes, bool isFull)
    {
        List<Explanation> conflicts = findings.FindAll(finding => finding.Status == Status.Conflict);
        string note = ConflictWording.IsRelaxed(findings[0]) ? $". {Wording.Relaxed}" : "";
        int lines = conflicts.Sum(conflict => conflict.Conflict.Count + LinesAroundConflict) - LinesAroundConflict;
        bool isBrief = !isFull && lines > FamilyTable.LongestList;
        if (isBrief && conflicts.Count > 1)
        {
            writer.WriteLine($"conflict: {Display.Count(conflicts.Count, "conflict")} that share no constraint{note}");
            WriteOverview(writer, conflicts);
        }
        else
        {
            foreach ((int k, Explanation conflict) in conflicts.Index())
            {
                string label = findings.Count == 1 ? "conflict" : $"conflict {k + 1}";
                writer.Write(k == 0 ? "" : "\n");
                writer.WriteLine(Display.Safe($"{label}: {ConflictWording.Verdict(conflict, k)}{(k == 0 ? note : "")}"));
                WriteConflict(writer, conflict, isBrief);
            }
        }

        if (findings[^1] is { Status: not Status.Conflict } last)
        {
            string verdict = ConflictWording.Verdict(last, conflicts.Count);
            writer.Write(conflicts.Count == 0 ? "" : "\n");
            writer.WriteLine(conflicts.Count > 0 && last.Status == Status.Feasible
                ? Display.Sentence(verdict)
                : Display.Safe($"{last.Status.Word()}: {verdict}{(conflicts.Count == 0 ? note : "")}"));
        }
        if (note.Length > 0 && findings[^1].Status == Status.Feasible)
        {
            writer.WriteLine();
            writer.WriteLine("Integrality was dropped: what is feasible in this continuous relaxation may have no integer point.");
        }
        if (fixes is not null && conflicts.Count > 0)
        {
            WriteFixes(writer, fixes, conflicts[0], isFull);
        }
    }

    private static void WriteFixes(TextWriter writer, Fixes fixes, Explanation conflict, bool isFull)
    {
        writer.WriteLine();
        writer.WriteLine(Display.Safe(ConflictWording.Verdict(fixes, conflict)) + (fixes.Shifts.Count == 0 ? "." : ":"));
        int shown = isFull ? fixes.Shifts.Count : Math.Min(fixes.Shifts.Count, FamilyTable.MostMembers);
        ConstraintTables.OfFixes(fixes.Shifts.Take(shown)).Write(writer);
        if (shown < fixes.Shifts.Count)
        {
            writer.WriteLine($"  and {fixes.Shifts.Count - shown:N0} more ({FamilyTable.FullFlag} lists all)");
        }
    }

    private static void WriteConflict(TextWriter writer, Explanation conflict, bool isBrief)
    {
        IEnumerable<int> places = Enumerable.Range(0, conflict.Conflict.Count);
        writer.WriteLine();
        if (isBrief)
        {
            Family[] families = WriteFamilies(writer, [conflict]);

            // Bounds at 0, such as x >= 0, come by the dozen and say little.
            Family[] telling = Array.ConvertAll(families, family =>
                family is { Kind: ConstraintKind.Column, Importance: 0 } ? family with { Members = family.Members[..1] } : family);
            places = Family.Leading(telling, FamilyTable.MostMembers).Select(member => member.Place);
            writer.WriteLine($"The leading constraints ({FamilyTable.FullFlag} lists all):");
        }

        new Table([conflict.NeedsIntegers ? null : "multiplier", "name", "constraint"], places.Select(k => new Cell[]
        {
            Cell.Signed(conflict.Proof.Multipliers[k]),
            conflict.Conflict[k] is { Kind: ConstraintKind.Row } row ? row.Name : $"({conflict.Conflict[k].Side.Word()} bound)",
            ConflictWording.Algebra(conflict, k, isBrief ? BriefWidth : int.MaxValue, isBrief ? BriefDigits : Digits),
        })).Write(writer);
        writer.WriteLine();
        writer.WriteLine(ConflictWording.Contradiction(conflict, isBrief ? $"all {conflict.Conflict.Count:N0}" : "they"));
    }

    private static Family[] WriteFamilies(TextWriter writer, List<Explanation> conflicts)
    {
        Family[] families = conflicts.FamiliesOf();
        string adds = families[0].Importance > 0 ? ", each with what its multipliers times its bounds add to the contradiction" : "";
        FamilyTable.OfConflicts(families).Write(writer, "", adds);
        return families;
    }

    private static void WriteOverview(TextWriter writer, List<Explanation> conflicts)
    {
        writer.WriteLine();
        WriteFamilies(writer, conflicts);
        string shown = conflicts.Count > FamilyTable.MostMembers ? $"The first {FamilyTable.MostMembers} conflicts" : "The conflicts";
        writer.WriteLine($"{shown} ({FamilyTable.FullFlag} lists every constraint):");
        ConstraintTables.OfConflicts(conflicts.Take(FamilyTable.MostMembers)).Write(writer);
        if (conflicts.Exists(conflict => conflict.NeedsIntegers))
        {
            writer.WriteLine($"A conflict that is missed by none has points, but no whole one. That {Wording.Unchecked}.");
        }
    }
}
