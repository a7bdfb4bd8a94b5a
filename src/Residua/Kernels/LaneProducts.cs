namespace Residua.Kernels;

/// <summary>Sparse products with one vector in each lane. Element k of the result is line k of the matrix times x.</summary>
internal static unsafe class LaneProducts
{
    /// <summary>All lanes share the matrix.</summary>
    public static void Multiply<T>(int[] starts, int[] indices, double[] values, LaneVector<T> x, LaneVector<T> result)
        where T : unmanaged, ILane<T>
    {
        fixed (int* start = starts, index = indices)
        fixed (double* value = values)
        {
            for (nint k = 0, p = 0, lines = starts.Length - 1; k < lines; k++)
            {
                T sum = default;
                for (nint end = start[k + 1]; p < end; p++)
                {
                    sum = T.MultiplyAdd(T.Broadcast(value[p]), x[index[p]], sum);
                }
                result[k] = sum;
            }
        }
    }

    /// <summary>Each lane has values of its own.</summary>
    public static void Multiply<T>(int[] starts, int[] indices, LaneVector<T> values, LaneVector<T> x, LaneVector<T> result)
        where T : unmanaged, ILane<T>
    {
        fixed (int* start = starts, index = indices)
        {
            for (nint k = 0, p = 0, lines = starts.Length - 1; k < lines; k++)
            {
                T sum = default;
                for (nint end = start[k + 1]; p < end; p++)
                {
                    sum = T.MultiplyAdd(values[p], x[index[p]], sum);
                }
                result[k] = sum;
            }
        }
    }
}
