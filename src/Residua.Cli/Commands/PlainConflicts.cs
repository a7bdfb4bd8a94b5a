using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>What <c>explain</c> found, as text: each constraint as algebra, with its multiplier in the contradiction.</summary>
internal static class PlainConflicts
{
    private const int Digits = 15, BriefWidth = 32, BriefDigits = 6, LinesAroundConflict = 6;

    /// <summary>Writes one finding, or the conflicts of <c>--all</c> and its verdict on the rest.</summary>
    public static void Write(TextWriter writer, List<Explanation> findings, bool isFull)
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
    }

    /// <summary>Writes the single moves that repair a model with a conflict.</summary>
    public static void Write(TextWriter writer, Fixes fixes, Explanation conflict, bool isFull)
    {
        writer.WriteLine();
        writer.WriteLine(Display.Safe(ConflictWording.Verdict(fixes, conflict)) + (fixes.Shifts.Count == 0 ? "." : ":"));
        int shown = isFull ? fixes.Shifts.Count : Math.Min(fixes.Shifts.Count, FamilyTable.MostMembers);
        if (shown > 0)
        {
            IEnumerable<string[]> rows = fixes.Shifts.Take(shown).Select(fix => new[]
            {
                fix.Name, fix.Kind.Word(), fix.Side.Word(), Display.Number(fix.From, 10), Display.Number(fix.To, 10),
                Wording.Signed(fix.To - fix.From), ConflictWording.Share(fix),
            });
            Display.Table(writer, [[.. Wording.ShiftHeadings(weighted: false), "relative"], .. rows], firstNumber: 3);
        }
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

        List<string[]> table = [["multiplier", "name", "constraint"]];
        foreach (int k in places)
        {
            ConstraintSide member = conflict.Conflict[k];
            table.Add(
            [
                Wording.Signed(conflict.Proof.Multipliers[k]),
                member.Kind == ConstraintKind.Row ? member.Name : $"({member.Side.Word()} bound)",
                ConflictWording.Algebra(conflict, k, isBrief ? BriefWidth : int.MaxValue, isBrief ? BriefDigits : Digits),
            ]);
        }
        int skipped = conflict.NeedsIntegers ? 1 : 0;
        Display.Table(writer, table.ConvertAll(row => row[skipped..]), firstNumber: skipped, lastNumber: 0);
        writer.WriteLine();
        writer.WriteLine(ConflictWording.Contradiction(conflict, isBrief ? $"all {conflict.Conflict.Count:N0}" : "they"));
    }

    private static Family[] WriteFamilies(TextWriter writer, List<Explanation> conflicts)
    {
        Family[] families = conflicts.FamiliesOf();
        string adds = families[0].Importance > 0 ? ", each with what its multipliers times its bounds add to the contradiction" : "";
        writer.WriteLine($"{FamilyTable.Count(families.Length)}{adds}:");
        FamilyTable.OfConflicts(families).Write(writer);
        writer.WriteLine();
        return families;
    }

    private static void WriteOverview(TextWriter writer, List<Explanation> conflicts)
    {
        writer.WriteLine();
        WriteFamilies(writer, conflicts);
        List<string[]> table = [["conflict", "constraints", "missed by", "irreducible", "leading constraint"]];
        foreach ((int k, Explanation conflict) in conflicts.Take(FamilyTable.MostMembers).Index())
        {
            table.Add(
            [
                $"{k + 1}", $"{conflict.Conflict.Count:N0}", Display.Number(ConflictWording.Excess(conflict), BriefDigits),
                conflict.IsIrreducible ? "yes" : "not proved", conflict.Culprit().Name,
            ]);
        }
        string shown = conflicts.Count > FamilyTable.MostMembers ? $"The first {FamilyTable.MostMembers} conflicts" : "The conflicts";
        writer.WriteLine($"{shown} ({FamilyTable.FullFlag} lists every constraint):");
        Display.Table(writer, table, firstNumber: 0, lastNumber: 2);
        if (conflicts.Exists(conflict => conflict.NeedsIntegers))
        {
            writer.WriteLine($"A conflict that is missed by none has points, but no whole one. That {Wording.Unchecked}.");
        }
    }
}
