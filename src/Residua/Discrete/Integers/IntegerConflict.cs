using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Discrete.Integers;

/// <summary>
/// Reduces hard constraints that have no whole point to an irreducible set, dropping rows before bounds. The rows are counted first and
/// then the columns; the lower side of number k is 2k and its upper side 2k + 1.
/// </summary>
/// <param name="instance">The scenario.</param>
/// <param name="clock">Stops the filter.</param>
/// <param name="nodesOfProof">What it took HiGHS to find all of them infeasible.</param>
internal sealed class IntegerConflict(Instance instance, SearchClock clock, long nodesOfProof)
{
    // A part of the model can be far harder than the whole, and without bounds it may never end. A side then stays.
    private const int LeastNodes = 2000, NodesPerProofNode = 10;

    private readonly Problem problem = instance.Problem;
    private readonly Restriction all = new(instance);
    private List<int> core = [];

    public Choice Reduce()
    {
        core.AddRange(Enumerable.Range(0, 2 * problem.Size)
            .Where(side => double.IsFinite(Bound(all, side)) && (ColumnOf(side) >= 0 || problem.RowLevels[side / 2] == Problem.HardLevel)));
        bool isIrreducible = DeletionFilter.Run(core, Test, clock);
        return new Choice { Conflict = [.. core.Select(Describe).Distinct()], NeedsIntegers = true, IsIrreducible = isIrreducible };
    }

    /// <summary>A point counts only if the certifier accepts it.</summary>
    private (bool HasPoint, List<int>? Core) Test(List<int> sides)
    {
        Restriction part = new Restriction(instance) { Norm = Norm.L1, Stage = Stage.Violation }.HoldingAll();
        Array.ForEach([part.RowLower, part.ColumnLower], bounds => Array.Fill(bounds, double.NegativeInfinity));
        Array.ForEach([part.RowUpper, part.ColumnUpper], bounds => Array.Fill(bounds, double.PositiveInfinity));
        sides.ForEach(side => Bound(part, side) = Bound(all, side));

        int mostNodes = (int)Math.Clamp(NodesPerProofNode * nodesOfProof, LeastNodes, int.MaxValue);
        var search = new StageSearch(part.ToProblem().Base, clock, mostNodes);
        bool isClosed = search.Close(0) is null;
        return (search.Best is not null, isClosed && search.Best is null ? core = WithoutUnusedBounds(sides) : null);
    }

    // A column that no row uses matters only if its own bounds leave it no value.
    private List<int> WithoutUnusedBounds(List<int> sides)
    {
        HashSet<int> used = [.. sides.Where(side => ColumnOf(side) < 0).SelectMany(side => instance.ByRow.IndicesOf(side / 2).ToArray())];
        return sides.FindAll(side => ColumnOf(side) is var j
            && (j < 0 || used.Contains(j) || (WholePoints.Range(instance, j) is var range && range.Lower > range.Upper)));
    }

    /// <summary>Negative for a side of a row.</summary>
    private int ColumnOf(int side) => (side / 2) - problem.RowCount;

    private ref double Bound(Restriction bounds, int side) => ref ColumnOf(side) < 0
        ? ref (side % 2 == 1 ? bounds.RowUpper : bounds.RowLower)[side / 2]
        : ref (side % 2 == 1 ? bounds.ColumnUpper : bounds.ColumnLower)[ColumnOf(side)];

    private ConstraintSide Describe(int side) => ColumnOf(side) < 0 ? problem.SideOf(side / 2, side % 2)
        : new ConstraintSide(ConstraintKind.Column, problem.Model.ColumnNames[ColumnOf(side)], (Side)(side % 2));
}
