using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>
/// The points that are optimal in the stages passed so far: a box on the rows and columns, and Hx = constant for each
/// flattened Hessian. A row of a level still to come is free.
/// </summary>
internal sealed class Face(Problem problem)
{
    public double[] RowLower { get; } = Lanes.Padded(problem.RowCount);

    public double[] RowUpper { get; } = Lanes.Padded(problem.RowCount);

    /// <summary>A moved row is fixed at its value. This is what must be added to that for the shift that its multiplier implies.</summary>
    public double[] RowErrors { get; } = Lanes.Padded(problem.RowCount);

    public double[] ColumnLower { get; } = Lanes.Padded(problem.ColumnCount);

    public double[] ColumnUpper { get; } = Lanes.Padded(problem.ColumnCount);

    /// <summary>Becomes the face before any stage: the hard rows and the column bounds.</summary>
    public void Open<T>(Instance instance) where T : unmanaged, ILane<T>
    {
        instance.ColumnLower.CopyTo(ColumnLower, 0);
        instance.ColumnUpper.CopyTo(ColumnUpper, 0);
        Span<T> level = Lanes.Of<T>(problem.RowLevels), lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper);
        Span<T> from = Lanes.Of<T>(RowLower), to = Lanes.Of<T>(RowUpper), errors = Lanes.Of<T>(RowErrors);
        T infinity = T.Broadcast(double.PositiveInfinity);
        for (int i = 0; i < level.Length; i++)
        {
            T hard = T.Less(level[i], default);
            (from[i], to[i], errors[i]) = (T.Select(hard, lower[i], -infinity), T.Select(hard, upper[i], infinity), default);
        }
    }

    public void CopyFrom(Face other)
    {
        other.RowLower.CopyTo(RowLower, 0);
        other.RowUpper.CopyTo(RowUpper, 0);
        other.RowErrors.CopyTo(RowErrors, 0);
        other.ColumnLower.CopyTo(ColumnLower, 0);
        other.ColumnUpper.CopyTo(ColumnUpper, 0);
    }

    /// <summary>
    /// Whether a curved row is linear on the face. A convex function with a nonzero multiplier is affine on the optimal
    /// set, and that is exactly when the box bounds it on its open side too.
    /// </summary>
    public bool IsFlat(CurvedRow row) => double.IsFinite((row.Sign > 0 ? RowLower : RowUpper)[row.Row]);
}
