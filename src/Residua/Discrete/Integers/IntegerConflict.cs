using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Discrete.Integers;

/// <summary>
/// Reduces hard constraints that have no whole point to an irreducible set, by the deletion filter: sides are dropped, for good if the
/// rest still has none. They go in blocks that double after a success and halve after a failure, rows before bounds.
/// </summary>
/// <param name="instance">The scenario.</param>
/// <param name="clock">Stops the filter.</param>
/// <param name="nodesOfProof">What it took HiGHS to find all of them infeasible.</param>
internal sealed class IntegerConflict(Instance instance, SearchClock clock, long nodesOfProof)
{
    // A part of the model can be far harder than the whole, and without bounds it may never end. A side then stays.
    private const int LeastNodes = 2000, NodesPerProofNode = 10;

    private readonly Problem problem = instance.Problem;

    public Choice Reduce()
    {
        List<Member> needed = [], open = HardSides();
        bool isIrreducible = true;
        for (int block = open.Count / 2; open.Count > 0 && !clock.HasPassed;)
        {
            block = Math.Clamp(block, 1, open.Count);
            bool? hasPoint = HasWholePoint([.. needed, .. open[block..]]);
            if (hasPoint == false)
            {
                open.RemoveRange(0, block);
                DropUnusedBounds(needed, open);
            }
            else if (block == 1)
            {
                needed.Add(open[0]);
                open.RemoveAt(0);
                isIrreducible &= hasPoint == true;
            }
            block = hasPoint == false ? 2 * block : block / 2;
        }
        return new Choice
        {
            Conflict = [.. needed.Concat(open).Select(Describe).Distinct()],
            NeedsIntegers = true,
            IsIrreducible = isIrreducible && open.Count == 0,
        };
    }

    private List<Member> HardSides()
    {
        var sides = new List<Member>();
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.RowLevels[i] == Problem.HardLevel)
            {
                sides.AddRange(new Member(IsRow: true, i, IsUpper: false), new Member(IsRow: true, i, IsUpper: true));
            }
        }
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            sides.AddRange(new Member(IsRow: false, j, IsUpper: false), new Member(IsRow: false, j, IsUpper: true));
        }
        var all = new Restriction(instance);
        return sides.FindAll(side => double.IsFinite(side.BoundIn(all)));
    }

    // A column that no row uses matters only if its own bounds leave it no value.
    private void DropUnusedBounds(List<Member> needed, List<Member> open)
    {
        bool[] isUsed = new bool[problem.ColumnCount];
        foreach (Member side in needed.Concat(open).Where(side => side.IsRow))
        {
            foreach (int j in instance.ByRow.IndicesOf(side.Index))
            {
                isUsed[j] = true;
            }
        }
        open.RemoveAll(side => !side.IsRow && !isUsed[side.Index]
            && WholePoints.Range(instance, side.Index) is var range && range.Lower <= range.Upper);
    }

    /// <summary>True only for a point that the certifier accepts, and null where the search gave up.</summary>
    private bool? HasWholePoint(List<Member> sides)
    {
        Restriction all = new(instance), part = new Restriction(instance) { Norm = Norm.L1, Stage = Stage.Violation }.HoldingAll();
        Array.ForEach([part.RowLower, part.ColumnLower], bounds => Array.Fill(bounds, double.NegativeInfinity));
        Array.ForEach([part.RowUpper, part.ColumnUpper], bounds => Array.Fill(bounds, double.PositiveInfinity));
        sides.ForEach(side => side.BoundIn(part) = side.BoundIn(all));

        int mostNodes = (int)Math.Clamp(NodesPerProofNode * nodesOfProof, LeastNodes, int.MaxValue);
        var search = new StageSearch(part.ToProblem().Base, clock, mostNodes);
        string? reason = search.Close(0);
        return search.Best is not null ? true : reason is null ? false : null;
    }

    private ConstraintSide Describe(Member side) => side.IsRow ? problem.SideOf(side.Index, side.IsUpper ? 1 : -1)
        : new ConstraintSide(ConstraintKind.Column, problem.Model.ColumnNames[side.Index], side.IsUpper ? Side.Upper : Side.Lower);

    private readonly record struct Member(bool IsRow, int Index, bool IsUpper)
    {
        public ref double BoundIn(Restriction bounds) =>
            ref (IsRow ? (IsUpper ? bounds.RowUpper : bounds.RowLower) : (IsUpper ? bounds.ColumnUpper : bounds.ColumnLower))[Index];
    }
}
