using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Diagnosis;

/// <summary>Some sides of a model as a model of their own, with no objective and only the columns that they use.</summary>
internal sealed class Submodel
{
    /// <param name="system">The whole model.</param>
    /// <param name="sides">In rising order. They may have been removed.</param>
    public Submodel(Inequalities system, IReadOnlyList<int> sides)
    {
        ModelData whole = system.Model.Data;
        List<int> rows = [], used = [];
        foreach (int side in sides)
        {
            if (!system.IsRow(side))
            {
                used.Add(system.IndexOf(side));
            }
            else if (rows.Count == 0 || rows[^1] != side / 2)
            {
                rows.Add(side / 2);
            }
        }
        Rows = [.. rows];
        CurvedRow[] curved = Array.FindAll(whole.CurvedRows, row => Array.BinarySearch(Rows, row.Row) >= 0);
        AddCurvedColumns(curved, system.Model.ColumnCount, used);
        (ByRow, Columns) = Gather(system.ByRow, Rows, used);

        var data = new ModelData
        {
            Name = whole.Name,
            ObjectiveName = whole.ObjectiveName,
            RowNames = Array.ConvertAll(Rows, i => whole.RowNames[i]),
            ColumnNames = Array.ConvertAll(Columns, j => whole.ColumnNames[j]),
            Matrix = ByRow.Transpose(),
            RowLower = Filled(Rows.Length, double.NegativeInfinity),
            RowUpper = Filled(Rows.Length, double.PositiveInfinity),
            RhsSides = new Side[Rows.Length],
            ColumnLower = Filled(Columns.Length, double.NegativeInfinity),
            ColumnUpper = Filled(Columns.Length, double.PositiveInfinity),
            Cost = new double[Columns.Length],
            CurvedRows = Array.ConvertAll(curved, Renumber),
        };
        foreach (int side in sides)
        {
            CopyBound(system, side, data);
        }
        Model = new Model(data);
    }

    public Model Model { get; }

    public SparseMatrix ByRow { get; }

    /// <summary>The number of each row in the whole model, in rising order.</summary>
    public int[] Rows { get; }

    /// <summary>The number of each column in the whole model, in rising order.</summary>
    public int[] Columns { get; }

    /// <summary>Some rows of a matrix, without zeros, over the columns that they use and any others that are asked for.</summary>
    public static (SparseMatrix ByRow, int[] Columns) Gather(SparseMatrix byRow, int[] rows, List<int> otherColumns)
    {
        int[] starts = new int[rows.Length + 1], places = new int[byRow.RowCount];
        int most = 0;
        foreach (int row in rows)
        {
            most += byRow.IndicesOf(row).Length;
        }
        int[] indices = new int[most];
        double[] values = new double[most];
        int count = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            for (int p = byRow.Starts[rows[i]]; p < byRow.Starts[rows[i] + 1]; p++)
            {
                if (byRow.Values[p] != 0)
                {
                    places[byRow.Indices[p]] = 1;
                    (indices[count], values[count]) = (byRow.Indices[p], byRow.Values[p]);
                    count++;
                }
            }
            starts[i + 1] = count;
        }
        otherColumns.ForEach(column => places[column] = 1);

        var columns = new List<int>();
        for (int j = 0; j < places.Length; j++)
        {
            if (places[j] != 0)
            {
                places[j] = columns.Count;
                columns.Add(j);
            }
        }
        foreach (ref int index in indices.AsSpan(0, count))
        {
            index = places[index];
        }
        return (new SparseMatrix(columns.Count, starts, indices, values), [.. columns]);
    }

    private static void AddCurvedColumns(CurvedRow[] curved, int columnCount, List<int> used)
    {
        // A callback reads the variables by their places in the whole model.
        if (Array.Exists(curved, row => row.Function is not null))
        {
            used.AddRange(Enumerable.Range(0, columnCount));
            return;
        }
        foreach (CurvedRow row in curved)
        {
            foreach ((int first, int second, _) in row.Hessian!.Entries)
            {
                used.Add(first);
                used.Add(second);
            }
        }
    }

    private static double[] Filled(int length, double value)
    {
        double[] array = new double[length];
        Array.Fill(array, value);
        return array;
    }

    private CurvedRow Renumber(CurvedRow row)
    {
        var terms = new List<(int, int, double)>();
        foreach ((int first, int second, double value) in row.Hessian is null ? [] : row.Hessian.Entries)
        {
            double coefficient = first == second ? value / 2 : value;
            terms.Add((Array.BinarySearch(Columns, first), Array.BinarySearch(Columns, second), coefficient));
        }
        return new CurvedRow(Array.BinarySearch(Rows, row.Row), Hessian.OfTerms(terms), row.Function);
    }

    private void CopyBound(Inequalities system, int side, ModelData part)
    {
        bool isUpper = Inequalities.IsUpper(side);
        int place = Array.BinarySearch(system.IsRow(side) ? Rows : Columns, system.IndexOf(side));
        if (!system.IsRow(side))
        {
            (isUpper ? part.ColumnUpper : part.ColumnLower)[place] = system.InModel(side);
            return;
        }
        (isUpper ? part.RowUpper : part.RowLower)[place] = system.InModel(side);
        part.RhsSides[place] = double.IsFinite(part.RowLower[place]) ? Side.Lower : Side.Upper;
    }
}
