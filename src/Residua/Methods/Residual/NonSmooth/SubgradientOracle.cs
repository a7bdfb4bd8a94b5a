using System.Numerics.Tensors;
using Residua.Kernels;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual.NonSmooth;

/// <summary>Subgradients of a penalty function with one slot, at steps of the caller's choice.</summary>
internal sealed class SubgradientOracle<T>(PenaltyFunction<T, Lane1> function) where T : unmanaged, ILane<T>
{
    private readonly LaneVector<T> direction = function.Columns(), gradient = function.Columns();

    public PenaltyFunction<T, Lane1> Function { get; } = function;

    public long Calls { get; private set; }

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<double> At(ReadOnlySpan<double> step)
    {
        Calls++;
        Span<double> current = Function.Step.Doubles[..step.Length];
        TensorPrimitives.Subtract(step, current, direction.Doubles);
        Function.SetDirection(direction);
        step.CopyTo(current);
        Function.Advance(T.Broadcast(1), gradient);
        return gradient.Doubles[..step.Length];
    }
}
