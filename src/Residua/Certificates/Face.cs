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

    public double[] ColumnLower { get; } = Lanes.Padded(problem.ColumnCount);

    public double[] ColumnUpper { get; } = Lanes.Padded(problem.ColumnCount);

    /// <summary>
    /// Whether a curved row is linear on the face. A convex function with a nonzero multiplier is affine on the optimal
    /// set, and that is exactly when the box bounds it on its open side too.
    /// </summary>
    public bool IsFlat(CurvedRow row) => double.IsFinite((row.Sign > 0 ? RowLower : RowUpper)[row.Row]);
}
