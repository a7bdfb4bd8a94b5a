using System.Numerics;

namespace Residua.Kernels;

/// <summary>
/// One, two, four or eight doubles that are computed together. A mask is a value whose lanes have all bits set or none.
/// Each width is written out, because .NET has no public interface over its vector types. Only these four types name a width.
/// </summary>
internal interface ILane<T> : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>,
    IDivisionOperators<T, T, T>, IUnaryNegationOperators<T, T>, IBitwiseOperators<T, T, T>
    where T : unmanaged, ILane<T>
{
    static abstract int Width { get; }

    static abstract T Broadcast(double value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>a·b − product with one rounding: the exact error of a rounded product.</summary>
    static abstract T ProductError(T a, T b, T product);

    /// <summary>Lane i takes values[indices[i]].</summary>
    static abstract unsafe T Gather(double* values, int* indices);

    /// <summary>The processor's own minimum: which operand a NaN yields is unspecified.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The processor's own maximum: which operand a NaN yields is unspecified.</summary>
    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    static abstract T Less(T a, T b);

    static abstract T LessOrEqual(T a, T b);

    static abstract T Equal(T a, T b);

    static abstract T Select(T mask, T whereSet, T whereClear);

    /// <summary>Bit i is set where lane i of the mask is.</summary>
    static abstract uint Bits(T mask);

    static abstract double Sum(T a);

    static abstract double Largest(T a);
}
