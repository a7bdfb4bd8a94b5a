using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Diagnosis;

/// <summary>
/// The constraints of a model as numbered inequalities, or sides, which a search may remove. The rows are counted
/// first and then the columns; the lower side of number k is 2k and its upper side 2k + 1.
/// </summary>
internal sealed class Inequalities
{
    private readonly double[] bounds;
    private readonly bool[] curved;

    public Inequalities(Model model)
    {
        Model = model;
        ModelData data = model.Data;
        RowCount = model.RowCount;
        bounds = new double[2 * (RowCount + model.ColumnCount)];
        for (int side = 0; side < bounds.Length; side++)
        {
            bounds[side] = InModel(side);
        }
        curved = new bool[RowCount];
        foreach (CurvedRow row in data.CurvedRows)
        {
            curved[row.Row] = true;
        }
    }

    public Model Model { get; }

    public SparseMatrix ByRow => field ??= Model.Matrix.Transpose();

    public int RowCount { get; }

    public int SideCount => bounds.Length;

    /// <summary>The bound of a side, which is infinite where the side is absent or has been removed.</summary>
    public double this[int side] => bounds[side];

    public static bool IsUpper(int side) => (side & 1) == 1;

    /// <summary>+1 for an upper side and −1 for a lower one: the factor that turns it into a "less than".</summary>
    public static int Sign(int side) => (2 * (side & 1)) - 1;

    /// <summary>The side of a row to which a multiplier belongs: the upper if it is positive.</summary>
    public static int RowSide(int row, double multiplier) => (2 * row) + (multiplier > 0 ? 1 : 0);

    public int ColumnSide(int column, double multiplier) => RowSide(RowCount + column, multiplier);

    public bool IsRow(int side) => side < 2 * RowCount;

    /// <summary>The number of a side's row or column.</summary>
    public int IndexOf(int side) => IsRow(side) ? side / 2 : (side / 2) - RowCount;

    /// <summary>The model's bound of a side, even if the side has been removed.</summary>
    public double InModel(int side) => BoundIn(Model.Data, side);

    /// <summary>Where data with the model's rows and columns hold the bound of a side.</summary>
    public ref double BoundIn(ModelData data, int side) => ref (IsRow(side)
        ? (IsUpper(side) ? data.RowUpper : data.RowLower)
        : (IsUpper(side) ? data.ColumnUpper : data.ColumnLower))[IndexOf(side)];

    public bool IsCurved(int row) => curved[row];

    public bool Has(int side) => double.IsFinite(bounds[side]);

    public void Remove(int side) => bounds[side] = Sign(side) * double.PositiveInfinity;

    public int[] Removed() => [.. Enumerable.Range(0, SideCount).Where(side => bounds[side] != InModel(side))];

    /// <summary>The sides that exist and have not been removed, in rising order.</summary>
    public List<int> Sides(bool linearOnly)
    {
        var sides = new List<int>();
        for (int side = 0; side < bounds.Length; side++)
        {
            if (Has(side) && !(linearOnly && IsRow(side) && curved[side / 2]))
            {
                sides.Add(side);
            }
        }
        return sides;
    }

    /// <summary>The rows of some sides. Both are in rising order.</summary>
    public int[] RowsOf(IEnumerable<int> sides) => [.. sides.TakeWhile(IsRow).Select(IndexOf).Distinct()];

    /// <summary>All rows and columns of the model, with no objective and only some sides. These may have been removed.</summary>
    public ModelData DataOf(IEnumerable<int> sides)
    {
        ModelData own = Model.Data;
        var data = new ModelData
        {
            Name = own.Name,
            ObjectiveName = own.ObjectiveName,
            RowNames = own.RowNames,
            ColumnNames = own.ColumnNames,
            Matrix = own.Matrix,
            RowLower = [.. Enumerable.Repeat(double.NegativeInfinity, RowCount)],
            RowUpper = [.. Enumerable.Repeat(double.PositiveInfinity, RowCount)],
            RhsSides = new Side[RowCount],
            ColumnLower = [.. Enumerable.Repeat(double.NegativeInfinity, Model.ColumnCount)],
            ColumnUpper = [.. Enumerable.Repeat(double.PositiveInfinity, Model.ColumnCount)],
            Cost = new double[Model.ColumnCount],
            CurvedRows = own.CurvedRows,
            IntegerColumns = own.IntegerColumns,
        };
        foreach (int side in sides)
        {
            BoundIn(data, side) = InModel(side);
        }
        return data with { RhsSides = Array.ConvertAll(data.RowLower, lower => double.IsFinite(lower) ? Side.Lower : Side.Upper) };
    }

    public ConstraintSide Describe(int side)
    {
        ConstraintKind kind = IsRow(side) ? ConstraintKind.Row : ConstraintKind.Column;
        return new ConstraintSide(kind, Model.NameOf(kind, IndexOf(side)), IsUpper(side) ? Side.Upper : Side.Lower);
    }
}
