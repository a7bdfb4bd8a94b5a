using Residua.Algebra;
using Residua.Modeling;

namespace Residua;

/// <summary>
/// An immutable convex model: minimise or maximise c'x + ½x'Qx + c₀ subject to lᵢ ≤ aᵢ'x + x'Qᵢx ≤ uᵢ and bounds on x.
/// </summary>
public sealed class Model
{
    private NameIndex? rowIndex;
    private NameIndex? columnIndex;

    internal Model(ModelData data) => Data = data;

    /// <summary>The model's name, which may be empty.</summary>
    public string Name => Data.Name;

    /// <summary>The names of the constraints, in order. The objective is not among them.</summary>
    public IReadOnlyList<string> RowNames => Data.RowNames;

    /// <summary>The names of the variables, in the order of every solution vector.</summary>
    public IReadOnlyList<string> ColumnNames => Data.ColumnNames;

    /// <summary>What the reader had to assume or drop, such as integrality.</summary>
    public IReadOnlyList<string> Warnings => Data.Warnings;

    internal ModelData Data { get; }

    internal SparseMatrix Matrix => Data.Matrix;

    internal int RowCount => Data.RowNames.Length;

    internal int ColumnCount => Data.ColumnNames.Length;

    internal NameIndex Rows => rowIndex ??= new NameIndex(Data.RowNames, "row");

    internal NameIndex Columns => columnIndex ??= new NameIndex(Data.ColumnNames, "column");

    internal string NameOf(ConstraintKind kind, int index) => (kind == ConstraintKind.Row ? RowNames : ColumnNames)[index];
}
