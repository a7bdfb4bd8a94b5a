using System.Globalization;
using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>A row as a file states it. A range that the format cannot hold becomes two of these.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Source">The row of the model that has its terms.</param>
/// <param name="Lower">Its lower bound.</param>
/// <param name="Upper">Its upper bound.</param>
/// <param name="RhsSide">Which of the two is its right-hand side.</param>
/// <param name="Hessian">Its quadratic part, if any.</param>
internal readonly record struct WrittenRow(string Name, int Source, double Lower, double Upper, Side RhsSide, Hessian? Hessian)
{
    public double Rhs => RhsSide == Side.Lower ? Lower : Upper;

    public bool IsRange => double.IsFinite(Lower) && double.IsFinite(Upper) && Lower != Upper;
}

/// <summary>A model fitted to what one format can hold, with the notes that let a reader undo the fitting.</summary>
internal sealed class WrittenModel
{
    private readonly Func<string, ConstraintKind, string> legalize;

    /// <param name="data">The model.</param>
    /// <param name="legalize">Gives a name that the format can hold: the name itself where possible.</param>
    /// <param name="holdsRange">Whether the format can hold a range in one row.</param>
    public WrittenModel(ModelData data, Func<string, ConstraintKind, string> legalize, Func<WrittenRow, bool> holdsRange)
    {
        this.legalize = legalize;
        Data = data;
        Columns = Rename(data.ColumnNames, ConstraintKind.Column, out UniqueNames takenByColumns);
        if (data.Constant != 0)
        {
            Columns = [.. Columns, takenByColumns.Take("constant")];
            Data = WithConstantAsColumn(data, Columns[^1]);
            Notes.Add(WriterNotes.Constant(Columns[^1]));
        }
        string[] names = Rename(data.RowNames, ConstraintKind.Row, out UniqueNames taken);
        Objective = taken.Take(legalize(data.ObjectiveName, ConstraintKind.Row));
        if (Objective != data.ObjectiveName)
        {
            Notes.Add(WriterNotes.Renamed(null, Objective, data.ObjectiveName));
        }

        Dictionary<int, Hessian?> curved = data.CurvedRows.ToDictionary(row => row.Row, row => row.Hessian);
        for (int i = 0; i < names.Length; i++)
        {
            var row = new WrittenRow(names[i], i, data.RowLower[i], data.RowUpper[i], data.RhsSides[i], curved.GetValueOrDefault(i));
            WrittenRow lower = row with { Upper = double.PositiveInfinity, RhsSide = Side.Lower };
            WrittenRow upper = row with { Lower = double.NegativeInfinity, RhsSide = Side.Upper };
            if (!row.IsRange || holdsRange(row))
            {
                bool isOneSided = double.IsFinite(row.Lower) != double.IsFinite(row.Upper);
                Rows.Add(!isOneSided ? row : double.IsFinite(row.Lower) ? lower : upper);
                continue;
            }

            (WrittenRow own, WrittenRow other, string suffix) =
                row.RhsSide == Side.Lower ? (lower, upper, "_upper") : (upper, lower, "_lower");
            Rows.Add(own);
            Rows.Add(other with { Name = taken.Take(legalize(row.Name + suffix, ConstraintKind.Row)) });
            Notes.Add(WriterNotes.Split(Rows[^1].Name, row.Name));
        }
    }

    /// <summary>The model to write, which has no constant.</summary>
    public ModelData Data { get; }

    public string Objective { get; }

    public string[] Columns { get; }

    /// <summary>In the order of their sources.</summary>
    public List<WrittenRow> Rows { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>
    /// The shortest text that reads back as the same double. Infinity is 1e30, which more solvers read than a word.
    /// </summary>
    public static string Number(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "1e30" : "-1e30") : (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Solvers disagree on the sign of a constant in MPS, and some drop or refuse one in LP. All read a fixed column.</summary>
    private static ModelData WithConstantAsColumn(ModelData data, string name) => data with
    {
        ColumnNames = [.. data.ColumnNames, name],
        ColumnLower = [.. data.ColumnLower, 1],
        ColumnUpper = [.. data.ColumnUpper, 1],
        Cost = [.. data.Cost, data.Constant],
        Constant = 0,
        Matrix = new SparseMatrix(
            data.Matrix.RowCount, [.. data.Matrix.Starts, data.Matrix.EntryCount], data.Matrix.Indices, data.Matrix.Values),
    };

    /// <summary>Legal names keep their spelling; the others then take what is free.</summary>
    private string[] Rename(string[] names, ConstraintKind kind, out UniqueNames taken)
    {
        string[] written = Array.ConvertAll(names, name => legalize(name, kind));
        taken = new UniqueNames(written.Where((name, k) => name == names[k]));
        for (int k = 0; k < names.Length; k++)
        {
            if (written[k] != names[k])
            {
                written[k] = taken.Take(written[k]);
                Notes.Add(WriterNotes.Renamed(kind, written[k], names[k]));
            }
        }
        return written;
    }
}
