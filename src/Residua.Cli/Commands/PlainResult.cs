using Residua.Answers;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>An answer as text. The totals come last, where a long list of constraints leaves them in view.</summary>
internal static class PlainResult
{
    public static void Write(TextWriter writer, Answer answer)
    {
        writer.WriteLine($"{answer.Outcome.Status.Word()}: {Display.Safe(Wording.Verdict(answer))}");
        if (answer.Outcome.Status == Status.Conflict)
        {
            WriteConflict(writer, answer);
        }
        else
        {
            WriteShifts(writer, answer);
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
        if (!ResultJson.HasPoint(answer))
        {
            return;
        }

        Outcome outcome = answer.Outcome;
        string norm = $"{answer.Instance.Problem.Options.Norm.Word()} norm";
        writer.WriteLine();
        WriteTotal(writer, "violation", outcome.Violation, $"{norm}; {Wording.Bound(outcome.Violation, outcome.ViolationBound)}");
        for (int level = 0; level < answer.Levels.Length && answer.Levels.Length > 1; level++)
        {
            (double violation, double bound) = answer.Levels[level];
            WriteTotal(writer, $"  priority {answer.Instance.Problem.Priorities[level]}", violation, Wording.Bound(violation, bound));
        }
        WriteTotal(writer, "objective", outcome.Objective, Wording.Objective(answer));
    }

    private static void WriteTotal(TextWriter writer, string label, double value, string remark) =>
        writer.WriteLine($"{label,-9}  {Display.Number(value, 10)}  ({remark})");

    private static void WriteConflict(TextWriter writer, Answer answer)
    {
        List<string[]> table = [["name", "kind", "side"]];
        foreach (ConstraintSide member in answer.ConflictMembers())
        {
            table.Add([member.Name, member.Kind.Word(), member.Side.Word()]);
        }
        writer.WriteLine();
        Display.Table(writer, table, firstNumber: 3);
    }

    private static void WriteShifts(TextWriter writer, Answer answer)
    {
        int[] rows = answer.MovedRows();
        if (rows.Length == 0)
        {
            return;
        }

        bool weighted = Wording.IsWeighted(answer, rows);
        var table = new List<string[]>(rows.Length + 1) { Wording.ShiftHeadings(weighted) };
        foreach (int row in rows)
        {
            Shift shift = answer.ShiftOf(row);
            string[] cells =
            [
                shift.Name, shift.Kind.Word(), shift.Side.Word(), Display.Number(shift.From, 10), Display.Number(shift.To, 10),
                Wording.Signed(answer.Shifts[row]), Display.Number(answer.WeightedShift(row), 6),
            ];
            table.Add(weighted ? cells : cells[..^1]);
        }
        writer.WriteLine();
        writer.WriteLine($"{Display.Count(rows.Length, "constraint")} {(rows.Length == 1 ? "moves" : "move")}:");
        Display.Table(writer, table, firstNumber: 3);
    }
}
