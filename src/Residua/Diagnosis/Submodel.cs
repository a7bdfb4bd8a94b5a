using Residua.Modeling;

namespace Residua.Diagnosis;

/// <summary>Some sides of a model as a model of their own, with no objective and only the columns that they use.</summary>
internal sealed class Submodel
{
    /// <param name="system">The whole model.</param>
    /// <param name="sides">In rising order. They may have been removed.</param>
    public Submodel(Inequalities system, IReadOnlyList<int> sides)
    {
        ModelData data = system.DataOf(sides);
        Rows = system.RowsOf(sides);
        data = data with { CurvedRows = Array.FindAll(data.CurvedRows, row => Array.BinarySearch(Rows, row.Row) >= 0) };

        // A callback reads the variables by their places in the whole model.
        bool usesAll = Array.Exists(data.CurvedRows, row => row.Function is not null);
        bool[] isUsed = data.QuadraticColumns();
        foreach (int j in sides.Where(side => !system.IsRow(side)).Select(system.IndexOf).Concat(new Submatrix(system, Rows).Columns))
        {
            isUsed[j] = true;
        }
        Columns = [.. Enumerable.Range(0, isUsed.Length).Where(j => usesAll || isUsed[j])];
        Model = new Model(data.Restricted(Rows, Columns));
    }

    public Model Model { get; }

    /// <summary>The number of each row in the whole model, in rising order.</summary>
    public int[] Rows { get; }

    /// <summary>The number of each column in the whole model, in rising order.</summary>
    public int[] Columns { get; }
}
