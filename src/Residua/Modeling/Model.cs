using Residua.Algebra;
using Residua.Modeling;
using Residua.Modeling.Building;

namespace Residua;

/// <summary>
/// An immutable convex model: minimise or maximise c'x + ½x'Qx + c₀ subject to lᵢ ≤ aᵢ'x + x'Qᵢx ≤ uᵢ and bounds on x.
/// </summary>
public sealed class Model
{
    private const string IntegralityDropped =
        "integrality is dropped and the continuous model is corrected, which may still have no integer point";

    internal Model(ModelData data) => Data = data;

    /// <summary>The model's name, which may be empty.</summary>
    public string Name => Data.Name;

    /// <summary>The names of the constraints, in order. The objective is not among them.</summary>
    public IReadOnlyList<string> RowNames => Data.RowNames;

    /// <summary>The names of the variables, in the order of every solution vector.</summary>
    public IReadOnlyList<string> ColumnNames => Data.ColumnNames;

    /// <summary>Whether the objective is maximised.</summary>
    public bool IsMaximized => Data.Maximize;

    /// <summary>The linear cost of each variable, in the model's own sense.</summary>
    public IReadOnlyList<double> Costs => field ??= Data.Cost.AsReadOnly();

    /// <summary>The lower bound of each variable, which is −∞ where there is none.</summary>
    public IReadOnlyList<double> ColumnLower => field ??= Data.ColumnLower.AsReadOnly();

    /// <summary>The upper bound of each variable, which is +∞ where there is none.</summary>
    public IReadOnlyList<double> ColumnUpper => field ??= Data.ColumnUpper.AsReadOnly();

    /// <summary>The lower side of each constraint, which is −∞ where there is none.</summary>
    public IReadOnlyList<double> RowLower => field ??= Data.RowLower.AsReadOnly();

    /// <summary>The upper side of each constraint, which is +∞ where there is none.</summary>
    public IReadOnlyList<double> RowUpper => field ??= Data.RowUpper.AsReadOnly();

    /// <summary>The side of each constraint that a scenario's right-hand side replaces.</summary>
    public IReadOnlyList<double> RightHandSides =>
        field ??= Data.RhsSides.Select((side, i) => (side == Side.Lower ? Data.RowLower : Data.RowUpper)[i]).ToArray().AsReadOnly();

    /// <summary>What the reader had to assume, and last that integrality is dropped, as it is unless a job asks to keep it.</summary>
    public IReadOnlyList<string> Warnings => Data.IntegerColumns is [int first, ..] integers
        ? [.. Data.Warnings, $"{Printable.Several("column", integers.Length, Printable.Quote(ColumnNames[first]))}: {IntegralityDropped}"]
        : Data.Warnings;

    internal ModelData Data { get; }

    internal SparseMatrix Matrix => Data.Matrix;

    internal int RowCount => Data.RowNames.Length;

    internal int ColumnCount => Data.ColumnNames.Length;

    internal NameIndex Rows => field ??= new NameIndex(Data.RowNames, "row");

    internal NameIndex Columns => field ??= new NameIndex(Data.ColumnNames, "column");

    /// <summary>Why finding no conflict does not show that the model is feasible, or null if no constraint was left out.</summary>
    internal string? Incompleteness =>
        Data.Omissions.Where(part => !part.IsObjective).Select(part => part.What).Distinct().ToArray() is [_, ..] kinds
            ? $"the {string.Join(" and the ", kinds)} were left out, and the rest has no conflict"
            : null;

    /// <summary>
    /// Builds a model with linear constraints from arrays, which are copied. The matrix is in compressed rows: row i has the
    /// entries from <c>rowStarts[i]</c> up to <c>rowStarts[i + 1]</c>, in any order, and repeats add up. A bound of size 1e20
    /// or more is infinite. The right-hand side of a range is its lower end.
    /// </summary>
    /// <param name="costs">The linear cost of each variable.</param>
    /// <param name="columnLower">The lower bound of each variable.</param>
    /// <param name="columnUpper">The upper bound of each variable.</param>
    /// <param name="rowLower">The lower side of each constraint.</param>
    /// <param name="rowUpper">The upper side of each constraint.</param>
    /// <param name="rowStarts">Where each row starts, from 0, and last the number of entries.</param>
    /// <param name="columnIndices">The variable of each entry, from 0.</param>
    /// <param name="values">The coefficient of each entry.</param>
    /// <param name="columnNames">The names of the variables, or null for C1, C2 and so on.</param>
    /// <param name="rowNames">The names of the constraints, or null for R1, R2 and so on.</param>
    /// <param name="maximize">Whether the objective is maximised.</param>
    /// <param name="constant">The constant of the objective.</param>
    /// <param name="quadraticCosts">Terms Coefficient·x[First]·x[Second] of the objective. Nothing halves or mirrors them.</param>
    /// <param name="integerColumns">The variables that take whole values in a job that keeps integers.</param>
    /// <exception cref="InputException">The arrays do not match, a number is not valid, or the objective is not convex.</exception>
    public static Model FromArrays(
        ReadOnlySpan<double> costs, ReadOnlySpan<double> columnLower, ReadOnlySpan<double> columnUpper,
        ReadOnlySpan<double> rowLower, ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columnIndices, ReadOnlySpan<double> values,
        IReadOnlyList<string>? columnNames = null, IReadOnlyList<string>? rowNames = null, bool maximize = false, double constant = 0,
        ReadOnlySpan<(int First, int Second, double Coefficient)> quadraticCosts = default, ReadOnlySpan<int> integerColumns = default)
    {
        var builder = new ModelBuilder();
        var arrays = new ModelArrays(builder, costs.Length);
        arrays.AddColumns(columnNames, columnLower, columnUpper, integerColumns);
        arrays.AddRows(rowNames, rowLower, rowUpper, rowStarts, columnIndices, values);
        builder.SetObjective(arrays.Objective(constant, costs, quadraticCosts), null, maximize);
        return builder.Build();
    }

    /// <summary>Refuses a correction up to a stage, as the reader would have, if that needs a part that was left out.</summary>
    internal void RequireWholeFor(Stage stage)
    {
        foreach (Omission part in Data.Omissions)
        {
            part.AllowedFor(Omission.UseOf(stage));
        }
    }

    internal string NameOf(ConstraintKind kind, int index) => (kind == ConstraintKind.Row ? RowNames : ColumnNames)[index];
}
