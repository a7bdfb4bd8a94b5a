using Residua.Algebra;

namespace Residua.Modeling;

/// <summary>The contents of a model, in its own sense and units. No array is changed once a model holds it.</summary>
internal sealed record ModelData
{
    public string Name { get; init; } = "";

    public string ObjectiveName { get; init; } = "objective";

    public bool Maximize { get; init; }

    public required string[] RowNames { get; init; }

    public required string[] ColumnNames { get; init; }

    public required SparseMatrix Matrix { get; init; }

    public required double[] RowLower { get; init; }

    public required double[] RowUpper { get; init; }

    /// <summary>Which bound of each row is its right-hand side. The other, if finite, keeps its distance when that is set.</summary>
    public required Side[] RhsSides { get; init; }

    public required double[] ColumnLower { get; init; }

    public required double[] ColumnUpper { get; init; }

    public required double[] Cost { get; init; }

    public double Constant { get; init; }

    /// <summary>Q in ½x'Qx.</summary>
    public Hessian? Hessian { get; init; }

    /// <summary>A convex term of a minimised objective.</summary>
    public ConvexFunction? ObjectiveFunction { get; init; }

    /// <summary>The rows that are not linear, in rising order.</summary>
    public CurvedRow[] CurvedRows { get; init; } = [];

    /// <summary>The columns that the model wants whole, in rising order.</summary>
    public int[] IntegerColumns { get; init; } = [];

    /// <summary>What the reader had to assume. These hold whether integers are kept or relaxed; see <see cref="Model.Warnings"/>.</summary>
    public string[] Warnings { get; init; } = [];
}

/// <summary>
/// What a row adds to a'x: either ½x'Hx or a callback. Such a row has one finite side: the upper for a callback or a
/// positive semidefinite H, the lower for a negative semidefinite H.
/// </summary>
internal readonly record struct CurvedRow(int Row, Hessian? Hessian, ConvexFunction? Function)
{
    /// <summary>+1 for a convex row, −1 for a concave one. The first entry of a semidefinite H is on its diagonal.</summary>
    public int Sign => Hessian is not null && Hessian.Entries[0].Value < 0 ? -1 : 1;
}
