using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>The inputs that the costs of the first columns give a shared basis, by index, and the outputs that follow.</summary>
internal sealed record CostSplit(int Columns, double[] Inputs, AlignedArray Outputs);

/// <summary>
/// Splits the solution of a basis into the part due to the costs of its first columns and the rest.
/// Each part is solved for by itself, so the smaller keeps all its digits.
/// </summary>
internal sealed class CostSplitter<T>(ActiveSetSolver<T> solver, int size) where T : unmanaged, ILane<T>
{
    private const double Cancelled = 1e-7;

    private readonly Iterate<T> iterate = solver.Iterate;
    private readonly double[] costInputs = new double[2 * size], restInputs = new double[2 * size], zeros = new double[size];
    private readonly BlockVector ofCosts = new(size), ofRest = new(size);

    public static CostSplit OfBase(SharedBasis basis, int columns)
    {
        int size = basis.State.Size;
        double[] inputs = basis.State.Inputs.Span[size..].ToArray();
        Array.Clear(inputs, columns, size - columns);
        var work = new LuWork(size);
        var outputs = new BlockVector(size);
        for (int j = 0; j < columns; j++)
        {
            basis.Factorization.AddInput(work, size + j, inputs[j]);
        }
        basis.Factorization.Factors.Solve(work, outputs, 0);
        return new CostSplit(columns, inputs, outputs.Values);
    }

    /// <summary>Solves for both parts, and with <paramref name="refines"/> to the last digit.</summary>
    public void Split(CostSplit split, bool refines)
    {
        Span<double> multipliers = iterate.State.Inputs.Span[size..], costs = costInputs.AsSpan(size, Lanes.Pad(split.Columns));
        multipliers[..split.Columns].CopyTo(costs);
        if (iterate.Tableau.Cached is null)
        {
            ofCosts.Clear<T>();
            iterate.Tableau.AddDifferences(costs, zeros, size, ofCosts);
        }
        else
        {
            ofCosts.CopyFrom(split.Outputs);
            iterate.Tableau.AddDifferences(costs, split.Inputs, size, ofCosts);
        }
        iterate.Tableau.Finish(ofCosts);

        multipliers[split.Columns..].CopyTo(restInputs.AsSpan(size + split.Columns));
        SolveRest(split);
        if (refines)
        {
            iterate.State.Inputs.Span[..size].CopyTo(restInputs);
            iterate.Refinement.SettlePart(costInputs, ofCosts.Values, hasValueRanges: false);
            iterate.Refinement.SettlePart(restInputs, ofRest.Values, hasValueRanges: true);
            BlockVector.MarkAll(ofCosts.Mask, size);
        }
        else
        {
            solver.DropNoise(ofCosts.Values);
            solver.DropNoise(ofRest.Values);
        }
    }

    /// <summary>Writes the row multipliers that the costs give, times a factor.</summary>
    public void WriteCosts(double factor, double[] y) => solver.WriteMultipliers(zeros, ofCosts.Values, y, factor);

    /// <summary>Writes the point and the multipliers that are left when the costs are zero.</summary>
    public void WriteRest(StagePoint point)
    {
        solver.WriteValues(ofRest.Values, point.X);
        solver.WriteMultipliers(restInputs.AsSpan(size), ofRest.Values, point.Y);
    }

    private void SolveRest(CostSplit split)
    {
        bool isLinear = iterate.System.IsLinear;
        if (isLinear)
        {
            // The other inputs start in the lane of the last column.
            int first = size + (split.Columns & -Lanes.MaxWidth);
            ofRest.Clear<T>();
            iterate.Tableau.AddDifferences(restInputs.AsSpan(first), zeros, first, ofRest);
            iterate.Tableau.Finish(ofRest);
        }

        // In a linear program the values do not depend on the costs. With curvature the multipliers grow with the shifts, which
        // are far larger than the costs' part, so subtracting loses nothing but where the two cancel.
        Span<T> whole = iterate.State.Outputs.Values.As<T>(), kinds = iterate.State.Outputs.Kinds.As<T>();
        Span<T> rest = ofRest.Values.As<T>(), costs = ofCosts.Values.As<T>();
        for (int i = 0; i < rest.Length; i++)
        {
            T difference = whole[i] - costs[i];
            rest[i] = isLinear
                ? T.Select(T.Equal(kinds[i], default), whole[i], rest[i])
                : difference & T.Less(T.Broadcast(Cancelled) * T.Abs(costs[i]), T.Abs(difference));
        }
        BlockVector.MarkAll(ofRest.Mask, size);
    }
}
