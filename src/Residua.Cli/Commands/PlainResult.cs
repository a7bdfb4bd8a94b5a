using Residua.Answers;
using Residua.Cli.Families;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>An answer as text. The totals come last, where a long list of constraints leaves them in view.</summary>
internal static class PlainResult
{
    /// <summary>Writes an answer, whose list of constraints is summarised if it is long, unless <paramref name="isFull"/>.</summary>
    public static void Write(TextWriter writer, Answer answer, bool isFull)
    {
        writer.WriteLine($"{answer.Outcome.Status.Word()}: {Display.Safe(Wording.Verdict(answer))}");
        if (answer.Outcome.Status == Status.Conflict)
        {
            WriteConflict(writer, answer, isFull);
        }
        else
        {
            WriteShifts(writer, answer, isFull);
            WriteTotals(writer, answer);
        }
        foreach (string caveat in Wording.Caveats(answer))
        {
            writer.WriteLine();
            writer.WriteLine(Display.Safe(caveat));
        }
    }

    /// <summary>The violation of the whole and of each level, the objective, and their bounds.</summary>
    public static void WriteTotals(TextWriter writer, Answer answer)
    {
        (Problem problem, Outcome outcome) = (answer.Instance.Problem, answer.Outcome);
        if (!Wording.HasTotals(answer))
        {
            return;
        }

        writer.WriteLine();
        WriteTotal(writer, "violation", outcome.Violation,
            $"{Wording.Measure(problem.Options.Norm)}; {Wording.Bound(problem, outcome.Violation, outcome.ViolationBound)}");
        if (!answer.HasPoint)
        {
            return;
        }
        for (int level = 0; level < answer.Levels.Length && answer.Levels.Length > 1; level++)
        {
            (double violation, double bound) = answer.Levels[level];
            WriteTotal(writer, $"  priority {problem.Priorities[level]}", violation, Wording.Bound(problem, violation, bound));
        }
        WriteTotal(writer, "objective", outcome.Objective, Wording.Objective(answer));
    }

    private static void WriteTotal(TextWriter writer, string label, double value, string remark) =>
        writer.WriteLine($"{label,-9}  {Display.Number(value, 10)}  ({remark})");

    private static void WriteConflict(TextWriter writer, Answer answer, bool isFull)
    {
        ConstraintSide[] members = answer.ConflictMembers();
        writer.WriteLine();
        if (!isFull && members.Length > FamilyTable.LongestList)
        {
            Family[] families = answer.Instance.Problem.Model.FamiliesOf(members);
            new FamilyTable(families).Write(writer, $"{Display.Count(members.Length, "constraint")}, in ");
            members = Array.ConvertAll(Family.Leading(families, FamilyTable.MostMembers), member => member.Constraint);
            writer.WriteLine($"{members.Length} of them ({FamilyTable.FullFlag} lists all):");
        }
        ConstraintTables.OfMembers(members).Write(writer);
    }

    private static void WriteShifts(TextWriter writer, Answer answer, bool isFull)
    {
        int[] rows = answer.MovedRows();
        if (rows.Length == 0)
        {
            return;
        }

        bool weighted = Wording.IsWeighted(answer, rows);
        string heading = $"{Display.Count(rows.Length, "constraint")} {(rows.Length == 1 ? "moves" : "move")}"
            + (answer.Outcome.Status == Status.Limit ? " at the best point found" : "");
        writer.WriteLine();
        if (!isFull && rows.Length > FamilyTable.LongestList)
        {
            FamilyTable.OfShifts(answer.FamiliesOf(rows)).Write(writer, $"{heading}, in ");
            rows = rows[..FamilyTable.MostMembers];
            heading = $"The {rows.Length} largest {(weighted ? "weighted " : "")}shifts ({FamilyTable.FullFlag} lists all)";
        }
        writer.WriteLine($"{heading}:");
        ConstraintTables.OfShifts(answer, rows, weighted).Write(writer);
    }
}
