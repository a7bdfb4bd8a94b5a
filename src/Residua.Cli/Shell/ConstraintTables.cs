using Residua.Answers;
using Residua.Cli.Families;
using Residua.Results;

namespace Residua.Cli.Shell;

/// <summary>The tables that the terminal and the report both show.</summary>
internal static class ConstraintTables
{
    public static Table OfMembers(IEnumerable<ConstraintSide> members) =>
        new(["name", "kind", "side"], members.Select(member => new Cell[] { member.Name, member.Kind.Word(), member.Side.Word() }));

    public static Table OfShifts(Answer answer, IEnumerable<int> rows, bool isWeighted) => new(
        ["name", "kind", "side", "from", "to", "by", isWeighted ? "weighted" : null],
        rows.Select(row => Cells(answer.ShiftOf(row), answer.Shifts[row], Cell.Number(answer.WeightedShift(row), 6))));

    public static Table OfFixes(IEnumerable<Shift> fixes) =>
        new(["name", "kind", "side", "from", "to", "by", "relative"], fixes.Select(fix => Cells(fix, fix.To - fix.From, Share(fix))));

    /// <summary>A line for each conflict. One that needs the integers has no sum that is missed.</summary>
    public static Table OfConflicts(IEnumerable<Explanation> conflicts) => new(
        ["conflict", "constraints", "missed by", "irreducible", "leading constraint"],
        conflicts.Select((conflict, k) => new Cell[]
        {
            k + 1, conflict.Conflict.Count, Cell.Number(conflict.NeedsIntegers ? double.NaN : conflict.Proof.Excess, 6),
            conflict.IsIrreducible ? "yes" : "not proved", conflict.Culprit().Name,
        }));

    private static Cell[] Cells(Shift shift, double by, Cell size) =>
        [shift.Name, shift.Kind.Word(), shift.Side.Word(), Cell.Number(shift.From), Cell.Number(shift.To), Cell.Signed(by), size];

    /// <summary>A fix's move as a share of its bound, which a bound of 0 does not have.</summary>
    private static Cell Share(Shift fix) =>
        new(fix.From == 0 ? "" : $"{Display.Number(100 * Fixes.RelativeMove(fix), 3)}%", Fixes.RelativeMove(fix));
}
