using Residua.Algebra;
using Residua.Modeling;

namespace Residua;

/// <summary>
/// An immutable convex model: minimise or maximise c'x + ½x'Qx + c₀ subject to lᵢ ≤ aᵢ'x + x'Qᵢx ≤ uᵢ and bounds on x.
/// </summary>
public sealed class Model
{
    private const string IntegralityDropped =
        "integrality is dropped and the continuous model is corrected, which may still have no integer point";

    private NameIndex? rowIndex;
    private NameIndex? columnIndex;

    internal Model(ModelData data) => Data = data;

    /// <summary>The model's name, which may be empty.</summary>
    public string Name => Data.Name;

    /// <summary>The names of the constraints, in order. The objective is not among them.</summary>
    public IReadOnlyList<string> RowNames => Data.RowNames;

    /// <summary>The names of the variables, in the order of every solution vector.</summary>
    public IReadOnlyList<string> ColumnNames => Data.ColumnNames;

    /// <summary>What the reader had to assume, and last that integrality is dropped, as it is unless a job asks to keep it.</summary>
    public IReadOnlyList<string> Warnings => Data.IntegerColumns is [int first, ..] integers
        ? [.. Data.Warnings, $"{Printable.Several("column", integers.Length, Printable.Quote(ColumnNames[first]))}: {IntegralityDropped}"]
        : Data.Warnings;

    internal ModelData Data { get; }

    internal SparseMatrix Matrix => Data.Matrix;

    internal int RowCount => Data.RowNames.Length;

    internal int ColumnCount => Data.ColumnNames.Length;

    internal NameIndex Rows => rowIndex ??= new NameIndex(Data.RowNames, "row");

    internal NameIndex Columns => columnIndex ??= new NameIndex(Data.ColumnNames, "column");

    /// <summary>Why finding no conflict does not show that the model is feasible, or null if no constraint was left out.</summary>
    internal string? Incompleteness =>
        Data.Omissions.Where(part => !part.IsObjective).Select(part => part.What).Distinct().ToArray() is [_, ..] kinds
            ? $"the {string.Join(" and the ", kinds)} were left out, and the rest has no conflict"
            : null;

    /// <summary>Refuses a correction up to a stage, as the reader would have, if that needs a part that was left out.</summary>
    internal void RequireWholeFor(Stage stage)
    {
        foreach (Omission part in Data.Omissions)
        {
            part.AllowedFor(stage == Stage.Violation ? ModelUse.Violation : ModelUse.Any);
        }
    }

    internal string NameOf(ConstraintKind kind, int index) => (kind == ConstraintKind.Row ? RowNames : ColumnNames)[index];
}
