using Residua.Algebra;

namespace Residua.Modeling;

/// <summary>The contents of a model, in its own sense and units. No array is changed once a model holds it.</summary>
internal sealed record ModelData
{
    public const string DefaultObjectiveName = "objective";

    public string Name { get; init; } = "";

    public string ObjectiveName { get; init; } = DefaultObjectiveName;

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

    /// <summary>What the model was read without; see <see cref="Model.RequireWholeFor"/>.</summary>
    public Omission[] Omissions { get; init; } = [];

    /// <summary>What the reader had to assume. These hold whether integers are kept or relaxed; see <see cref="Model.Warnings"/>.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>The model with all but some rows and columns; see <see cref="Restricted"/>.</summary>
    public ModelData Without(IEnumerable<int> rows, IEnumerable<int> columns) =>
        Restricted([.. Enumerable.Range(0, RowNames.Length).Except(rows)], [.. Enumerable.Range(0, ColumnNames.Length).Except(columns)]);

    /// <summary>The model with only some rows and columns, each in rising order. No column that goes may be in a Hessian.</summary>
    public ModelData Restricted(int[] rows, int[] columns)
    {
        var entries = new Triplets(Matrix.EntryCount);
        for (int k = 0; k < columns.Length; k++)
        {
            for (int p = Matrix.Starts[columns[k]]; p < Matrix.Starts[columns[k] + 1]; p++)
            {
                if (Array.BinarySearch(rows, Matrix.Indices[p]) is >= 0 and int row)
                {
                    entries.Add(row, k, Matrix.Values[p]);
                }
            }
        }
        return this with
        {
            RowNames = Pick(RowNames, rows),
            RowLower = Pick(RowLower, rows),
            RowUpper = Pick(RowUpper, rows),
            RhsSides = Pick(RhsSides, rows),
            ColumnNames = Pick(ColumnNames, columns),
            ColumnLower = Pick(ColumnLower, columns),
            ColumnUpper = Pick(ColumnUpper, columns),
            Cost = Pick(Cost, columns),
            Matrix = entries.ToMatrix(rows.Length, columns.Length),
            Hessian = Renumbered(Hessian),
            CurvedRows =
            [
                .. CurvedRows.Select(row => row with { Row = Array.BinarySearch(rows, row.Row), Hessian = Renumbered(row.Hessian) })
                    .Where(row => row.Row >= 0),
            ],
            IntegerColumns = [.. IntegerColumns.Select(Place).Where(place => place >= 0)],
        };

        static T[] Pick<T>(T[] values, int[] kept) => Array.ConvertAll(kept, k => values[k]);

        int Place(int column) => Array.BinarySearch(columns, column);

        Hessian? Renumbered(Hessian? hessian) => hessian is null || columns.Length == ColumnNames.Length ? hessian
            : Hessian.OfTerms(hessian.Terms().Select(term => (Place(term.First), Place(term.Second), term.Coefficient)));
    }

    /// <summary>Whether each column is in a quadratic term.</summary>
    public bool[] QuadraticColumns()
    {
        bool[] isQuadratic = new bool[ColumnNames.Length];
        foreach (Hessian? hessian in CurvedRows.Select(row => row.Hessian).Append(Hessian))
        {
            foreach ((int row, int column, _) in hessian is null ? [] : hessian.Entries)
            {
                isQuadratic[row] = isQuadratic[column] = true;
            }
        }
        return isQuadratic;
    }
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
