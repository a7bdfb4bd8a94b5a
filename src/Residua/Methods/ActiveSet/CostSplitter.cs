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
internal sealed class CostSplitter<T>(int size) where T : unmanaged, ILane<T>
{
    private readonly double[] variables = new double[2 * size];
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

    /// <summary>The variables, of which only the multipliers have meaning, when the costs are the only inputs.</summary>
    public double[] Costs(Iterate<T> iterate, CostSplit split)
    {
        Span<double> inputs = TakeInputs(iterate);
        inputs[split.Columns..].Clear();
        if (iterate.Tableau.Cached is null)
        {
            outputs.Clear<T>();
            return Solve(iterate, inputs, zeros);
        }
        outputs.CopyFrom(split.Outputs);
        return Solve(iterate, inputs, split.Inputs);
    }

    /// <summary>
    /// The variables when the costs are zero; call it after <see cref="Costs"/>. In a linear program the values do not depend
    /// on the costs, and are left out.
    /// </summary>
    public double[] Rest(Iterate<T> iterate, CostSplit split)
    {
        if (!iterate.System.IsLinear)
        {
            // Here the multipliers grow with the shifts, which are far larger than the costs' part: subtracting loses nothing.
            iterate.State.Inputs.Span.CopyTo(variables);
            variables.AsSpan(size, split.Columns).Clear();
            TensorPrimitives.Subtract(iterate.State.Outputs.Values.Span, outputs.Values.Span, outputs.Values.Span);
            BlockVector.MarkAll(outputs.Mask, size);
            outputs.Scatter(iterate.State.Variables, variables);
            return variables;
        }

        Span<double> inputs = TakeInputs(iterate);
        inputs[..split.Columns].Clear();
        outputs.Clear<T>();
        return Solve(iterate, inputs, zeros);
    }

    private Span<double> TakeInputs(Iterate<T> iterate)
    {
        Span<double> inputs = variables.AsSpan(size);
        iterate.State.Inputs.Span[size..].CopyTo(inputs);
        return inputs;
    }

    private double[] Solve(Iterate<T> iterate, Span<double> inputs, double[] reference)
    {
        iterate.Tableau.AddDifferences(inputs, reference, size, outputs);
        iterate.Tableau.Finish(outputs);
        outputs.Scatter(iterate.State.Variables, variables);
        return variables;
    }
}
