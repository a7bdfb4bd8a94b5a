using System.Text;
using Residua.Cli.Shell;
using Residua.Diagnosis;
using Residua.Modeling;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>What <c>explain</c> found, as text: each constraint as algebra, with its multiplier in the contradiction.</summary>
internal static class PlainConflicts
{
    private const int MostTerms = 100, Digits = 15;

    /// <summary>Writes one finding, or the conflicts of <c>--all</c> and its verdict on the rest.</summary>
    public static void Write(TextWriter writer, List<Explanation> findings)
    {
        for (int k = 0; k < findings.Count; k++)
        {
            Explanation finding = findings[k];
            writer.Write(k == 0 ? "" : "\n");
            if (finding.Status == Status.Conflict)
            {
                WriteConflict(writer, finding, findings.Count == 1 ? "conflict" : $"conflict {k + 1}");
            }
            else
            {
                writer.WriteLine(Display.Safe(Verdict(finding, conflictsBefore: k)));
            }
        }
        if (Wording.Caveats(findings[0].Inequalities.Model).Count > 0)
        {
            writer.WriteLine();
            writer.WriteLine(
                "Integrality was dropped: what is feasible in this continuous relaxation may have no integer point.");
        }
    }

    private static string Verdict(Explanation finding, int conflictsBefore) => (finding.Status, conflictsBefore) switch
    {
        (Status.Feasible, 0) => "feasible: the model has no conflict",
        (Status.Feasible, _) => $"Without the constraints of {Display.Count(conflictsBefore, "conflict")}, the rest is feasible.",
        (_, 0) => $"limit: the model is proved neither feasible nor infeasible: {finding.Reason}",
        _ => $"limit: there may be more conflicts: {finding.Reason}",
    };

    private static void WriteConflict(TextWriter writer, Explanation finding, string label)
    {
        const string Heading = "multiplier";
        (Inequalities system, Conflict proof) = (finding.Inequalities, finding.Proof);
        writer.WriteLine(Display.Safe(
            proof.Sides.Length == 1 ? $"{label}: this constraint cannot be met"
            : $"{label}: these {Display.Count(proof.Sides.Length, "constraint")} contradict each other, "
                + (finding.IsIrreducible ? "and each is needed for that" : $"but not all may be needed: {finding.Reason}")));

        string[] multipliers = Array.ConvertAll(proof.Multipliers, Wording.Signed);
        int width = Math.Max(Heading.Length, multipliers.Max(text => text.Length));
        var table = new List<string[]>(multipliers.Length + 1) { new[] { Heading.PadLeft(width), "name", "constraint" } };
        for (int k = 0; k < multipliers.Length; k++)
        {
            int side = proof.Sides[k];
            string relation = $"{(Inequalities.IsUpper(side) ? "<=" : ">=")} {Display.Number(system.InModel(side), Digits)}";
            ConstraintSide member = finding.Conflict[k];
            table.Add(member.Kind == ConstraintKind.Row
                ? [multipliers[k].PadLeft(width), member.Name, $"{Terms(system, system.IndexOf(side))} {relation}"]
                : [multipliers[k].PadLeft(width), $"({member.Side.Word()} bound)", $"{member.Name} {relation}"]);
        }
        writer.WriteLine();
        Display.Table(writer, table, firstNumber: 3);
        writer.WriteLine();
        writer.WriteLine("Times their multipliers, they add up to " + (proof.IsLinear(system)
            ? $"0 <= {Display.Number(-proof.Excess)}."
            : $"an inequality that every point misses by at least {Display.Number(proof.Excess, 6)}."));
    }

    /// <summary>The left side of a row, with its quadratic terms last.</summary>
    private static string Terms(Inequalities system, int row)
    {
        ModelData data = system.Model.Data;
        var text = new StringBuilder();
        int count = 0;
        for (int p = system.ByRow.Starts[row]; p < system.ByRow.Starts[row + 1]; p++)
        {
            Add(system.ByRow.Values[p], data.ColumnNames[system.ByRow.Indices[p]]);
        }
        if (system.IsCurved(row))
        {
            foreach ((int i, int j, double value) in Array.Find(data.CurvedRows, curved => curved.Row == row).Hessian!.Entries)
            {
                (string first, string second) = (data.ColumnNames[j], data.ColumnNames[i]);
                Add(i == j ? value / 2 : value, i == j ? $"{first}^2" : $"{first} * {second}");
            }
        }
        return count == 0 ? "0"
            : count > MostTerms ? $"{text} + ({Display.Count(count - MostTerms, "more term")})" : text.ToString();

        void Add(double coefficient, string name)
        {
            if (coefficient != 0 && ++count <= MostTerms)
            {
                text.Append(count == 1 ? (coefficient < 0 ? "-" : "") : coefficient < 0 ? " - " : " + ");
                text.Append(Math.Abs(coefficient) == 1 ? name : $"{Display.Number(Math.Abs(coefficient), Digits)} {name}");
            }
        }
    }
}
