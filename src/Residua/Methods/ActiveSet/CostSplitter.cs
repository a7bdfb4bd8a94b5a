using System.Numerics.Tensors;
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
    private readonly Iterate<T> iterate = solver.Iterate;
    private readonly double[] inputs = new double[size];
    private readonly double[] rest = new double[size];
    private readonly double[] zeros = new double[size];
    private readonly BlockVector outputs = new(size);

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

    /// <summary>Solves for the part that the costs give, and writes its row multipliers times a factor.</summary>
    public void WriteCosts(CostSplit split, double factor, double[] y)
    {
        Span<double> costs = inputs.AsSpan(0, Lanes.Pad(split.Columns));
        iterate.State.Inputs.Span.Slice(size, split.Columns).CopyTo(costs);
        if (iterate.Tableau.Cached is null)
        {
            outputs.Clear<T>();
            iterate.Tableau.AddDifferences(costs, zeros, size, outputs);
        }
        else
        {
            outputs.CopyFrom(split.Outputs);
            iterate.Tableau.AddDifferences(costs, split.Inputs, size, outputs);
        }
        iterate.Tableau.Finish(outputs);
        solver.WriteMultipliers(zeros, outputs.Values, y, factor);
    }

    /// <summary>
    /// Writes the point and the multipliers that are left when the costs are zero; call it after <see cref="WriteCosts"/>.
    /// </summary>
    public void WriteRest(CostSplit split, StagePoint point)
    {
        AlignedArray whole = iterate.State.Outputs.Values;
        Span<double> multipliers = iterate.State.Inputs.Span[size..];
        if (iterate.System.IsLinear)
        {
            // The values do not depend on the costs. The other inputs start in the lane of the last column.
            int first = split.Columns & -Lanes.MaxWidth;
            Span<double> others = rest.AsSpan(first);
            multipliers[split.Columns..].CopyTo(rest.AsSpan(split.Columns));
            outputs.Clear<T>();
            iterate.Tableau.AddDifferences(others, zeros, size + first, outputs);
            iterate.Tableau.Finish(outputs);
        }
        else
        {
            // Here the multipliers grow with the shifts, which are far larger than the costs' part: subtracting loses nothing.
            TensorPrimitives.Subtract(whole.Span, outputs.Values.Span, outputs.Values.Span);
            BlockVector.MarkAll(outputs.Mask, size);
        }
        solver.WriteValues(iterate.System.IsLinear ? whole : outputs.Values, point.X);
        solver.WriteMultipliers(multipliers, outputs.Values, point.Y);
    }
}
