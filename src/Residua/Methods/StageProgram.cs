using Residua.Algebra;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Methods;

/// <summary>
/// One stage as a convex program, unscaled: minimise c'x + ½x'Qx + Σ φᵢ(rᵢ) within the column bounds, where
/// rᵢ = aᵢ'x + ½x'Hᵢx and φᵢ charges the distance d of rᵢ from [lᵢ, uᵢ] in one of three ways:
/// d²/(2·Complianceᵢ) where the compliance is positive, else Priceᵢ·d, and an infinite price makes the row hard.
/// Arrays are padded with free hard rows and with columns fixed at zero.
/// </summary>
internal sealed class StageProgram(SparseMatrix byColumn, SparseMatrix byRow, Scaling scaling)
{
    public int RowCount => ByColumn.RowCount;

    public int ColumnCount => ByColumn.ColumnCount;

    public SparseMatrix ByColumn { get; } = byColumn;

    public SparseMatrix ByRow { get; } = byRow;

    /// <summary>Balances the matrix, for a method that wants it.</summary>
    public Scaling Scaling { get; } = scaling;

    public Hessian? Hessian { get; init; }

    /// <summary>Quadratic rows only, in rising order.</summary>
    public CurvedRow[] CurvedRows { get; init; } = [];

    public bool HasCurvedRows => CurvedRows.Length > 0;

    public bool IsLinear => Hessian is null && !HasCurvedRows && !Compliance.AsSpan().ContainsAnyExcept(0);

    public double[] Cost { get; } = Lanes.Padded(byColumn.ColumnCount);

    public double[] ColumnLower { get; } = Lanes.Padded(byColumn.ColumnCount);

    public double[] ColumnUpper { get; } = Lanes.Padded(byColumn.ColumnCount);

    public double[] RowLower { get; } = Lanes.Padded(byColumn.RowCount, double.NegativeInfinity);

    public double[] RowUpper { get; } = Lanes.Padded(byColumn.RowCount, double.PositiveInfinity);

    public double[] Price { get; } = Lanes.Padded(byColumn.RowCount, double.PositiveInfinity);

    public double[] Compliance { get; } = Lanes.Padded(byColumn.RowCount);

    /// <summary>A program of the same pattern with numbers of its own; those of the matrix only if they vary.</summary>
    public StageProgram Twin(bool matrixVaries) =>
        new(matrixVaries ? ByColumn.Copy() : ByColumn, matrixVaries ? ByRow.Copy() : ByRow, Scaling)
        {
            Hessian = Hessian,
            CurvedRows = CurvedRows,
        };

    /// <summary>Takes the numbers of a twin.</summary>
    public void CopyFrom(StageProgram other)
    {
        other.Cost.CopyTo(Cost, 0);
        other.ColumnLower.CopyTo(ColumnLower, 0);
        other.ColumnUpper.CopyTo(ColumnUpper, 0);
        other.RowLower.CopyTo(RowLower, 0);
        other.RowUpper.CopyTo(RowUpper, 0);
        other.Price.CopyTo(Price, 0);
        other.Compliance.CopyTo(Compliance, 0);
        if (ByColumn != other.ByColumn)
        {
            other.ByColumn.Values.CopyTo(ByColumn.Values, 0);
            other.ByRow.Values.CopyTo(ByRow.Values, 0);
        }
    }
}

internal enum StageEnd
{
    Optimal,

    /// <summary>The hard rows have no common point, and the multipliers show it.</summary>
    Infeasible,

    /// <summary>The point is feasible and the cost falls for ever along the ray.</summary>
    Unbounded,

    /// <summary>Out of time or iterations, or in numerical trouble; the point is the best so far.</summary>
    Stopped,
}

/// <summary>
/// A point of a stage program. At an optimum y is positive on upper sides and negative on lower ones, and
/// z = −(c + Qx + J'y) is so for the column bounds.
/// </summary>
internal sealed class StagePoint(StageProgram program)
{
    public double[] X { get; } = Lanes.Padded(program.ColumnCount);

    public double[] Y { get; } = Lanes.Padded(program.RowCount);

    public double[] Ray { get; } = Lanes.Padded(program.ColumnCount);
}
