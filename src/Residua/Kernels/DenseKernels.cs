namespace Residua.Kernels;

/// <summary>Reductions over padded arrays that TensorPrimitives has no single pass for, or would compile at start-up.</summary>
internal static class DenseKernels
{
    /// <summary>maxᵢ |aᵢbᵢ|.</summary>
    public static double LargestProduct<T>(double[] a, double[] b) where T : unmanaged, ILane<T>
    {
        Span<T> left = Lanes.Of<T>(a), right = Lanes.Of<T>(b)[..left.Length];
        T largest = default;
        for (int i = 0; i < left.Length; i++)
        {
            largest = T.Max(largest, T.Abs(left[i] * right[i]));
        }
        return T.Largest(largest);
    }
}
