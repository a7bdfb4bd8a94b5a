using System.Text;
using Residua.Diagnosis;
using Residua.Modeling;

namespace Residua.Cli.Shell;

/// <summary>What the terminal and the report both say about conflicts.</summary>
internal static class ConflictWording
{
    private const int MostTerms = 100;

    /// <summary>What was found after so many conflicts, with no capital and no last full stop.</summary>
    public static string Verdict(Explanation finding, int conflictsBefore) => (finding.Status, conflictsBefore) switch
    {
        (Status.Conflict, _) when finding.Conflict.Count == 1 => $"this constraint cannot be met{InIntegers(finding)}",
        (Status.Conflict, _) => $"these {Display.Count(finding.Conflict.Count, "constraint")} contradict each other{InIntegers(finding)}, "
            + (finding.IsIrreducible ? "and each is needed for that" : $"but not all may be needed: {finding.Reason}"),
        (Status.Feasible, 0) => "the model has no conflict",
        (Status.Feasible, _) => $"without the constraints of {Display.Count(conflictsBefore, "conflict")}, the rest is feasible",
        (_, 0) => $"the model is proved neither feasible nor infeasible: {finding.Reason}",
        _ => $"there may be more conflicts: {finding.Reason}",
    };

    /// <summary>The sentence that says why a conflict is one.</summary>
    public static string Contradiction(Explanation finding, string subject = "they") => finding.NeedsIntegers
        ? $"They have common points, but none is whole in {IntegerColumns(finding)}. That {Wording.Unchecked}."
        : $"Times their multipliers, {subject} add up to " + (finding.Proof.IsLinear(finding.Inequalities)
            ? $"0 <= {Display.Number(-finding.Proof.Excess)}."
            : $"an inequality that every point misses by at least {Display.Number(finding.Proof.Excess, 6)}.");

    /// <summary>Whether the model has integer columns that the search did not keep.</summary>
    public static bool IsRelaxed(Explanation finding) =>
        finding is { Integers: Integrality.Relax, Inequalities.Model.Data.IntegerColumns.Length: > 0 };

    /// <summary>The sentence that opens the fixes of a conflict, without its last stop.</summary>
    public static string Verdict(Fixes fixes, Explanation finding)
    {
        string repairs = $"makes the {(IsRelaxed(finding) ? "relaxation" : "model")} feasible";
        return (fixes.Shifts.Count, fixes.IsComplete) switch
        {
            (0, true) when finding.Integers == Integrality.Keep => $"No single move {repairs}",
            (0, true) => $"No single move {repairs}; correct --norm count finds the fewest constraints that must move",
            (0, false) => $"No single move that {repairs} was found, but there may be one: {fixes.Reason}",
            (int count, _) => (count == 1 ? "This move alone" : $"Any one of these {count:N0} moves") + $" {repairs}"
                + (fixes.IsComplete ? "" : $", and there may be others: {fixes.Reason}"),
        };
    }

    /// <summary>A constraint of a conflict as algebra, with so many digits, and the terms that start within a width.</summary>
    public static string Algebra(Explanation finding, int place, int width, int digits)
    {
        (Inequalities system, int side) = (finding.Inequalities, finding.Proof.Sides[place]);
        string left = system.IsRow(side) ? Terms(system, system.IndexOf(side), width, digits) : finding.Conflict[place].Name;
        return $"{left} {(Inequalities.IsUpper(side) ? "<=" : ">=")} {Display.Number(system.InModel(side), digits)}";
    }

    private static string InIntegers(Explanation finding) => finding.NeedsIntegers ? " in whole numbers" : "";

    private static string IntegerColumns(Explanation finding) => finding.ToModel().Data is { IntegerColumns: [int first, ..] } data
        ? Printable.Several("integer column", data.IntegerColumns.Length, Printable.Quote(data.ColumnNames[first]))
        : "the integer columns";

    /// <summary>The left side of a row, with its quadratic terms last.</summary>
    private static string Terms(Inequalities system, int row, int width, int digits)
    {
        ModelData data = system.Model.Data;
        var text = new StringBuilder();
        int count = 0, shown = 0;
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
        return count == 0 ? "0" : count > shown ? $"{text} + ({Display.Count(count - shown, "more term")})" : text.ToString();

        void Add(double coefficient, string name)
        {
            if (coefficient != 0 && ++count <= MostTerms && text.Length < width)
            {
                shown++;
                text.Append(count == 1 ? (coefficient < 0 ? "-" : "") : coefficient < 0 ? " - " : " + ");
                text.Append(Math.Abs(coefficient) == 1 ? name : $"{Display.Number(Math.Abs(coefficient), digits)} {name}");
            }
        }
    }
}
