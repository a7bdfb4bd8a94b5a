using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>
/// Writes the part of the CPLEX LP format on which readers agree. That leaves out ranges, which become two rows.
/// </summary>
internal sealed class LpWriter
{
    private const int LineWidth = 100;

    private readonly TextWriter output;
    private readonly WrittenModel model;
    private readonly ModelData data;
    private int width;

    private LpWriter(ModelData data, TextWriter output)
    {
        model = new WrittenModel(data, (name, _) => LegalNames.ForLp(name), holdsRange: _ => false);
        (this.data, this.output) = (model.Data, output);
    }

    public static void Write(ModelData data, TextWriter output)
    {
        var writer = new LpWriter(data, output);
        writer.WriteObjective();
        writer.WriteRows();
        writer.WriteBounds();
        writer.WriteIntegers();
        output.WriteLine("End");
    }

    private static string Signed(double value) => $"{(value < 0 ? '-' : '+')} {WrittenModel.Number(Math.Abs(value))}";

    private static string Bound(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "+inf" : "-inf") : WrittenModel.Number(value);

    /// <summary>Names every column, even at no cost, since the first mention sets their order.</summary>
    private void WriteObjective()
    {
        output.WriteLine($"\\Problem name: {LegalNames.ForModel(data.Name)}".TrimEnd());
        model.Notes.ForEach(note => output.WriteLine($"\\ {note}"));
        output.WriteLine(data.Maximize ? "Maximize" : "Minimize");
        Put($"{model.Objective}:");
        for (int j = 0; j < model.Columns.Length; j++)
        {
            Put($"{Signed(data.Cost[j])} {model.Columns[j]}");
        }
        if (data.Hessian is { } hessian)
        {
            PutBracket(hessian, factor: 2, "] / 2");
        }
        EndStatement();
    }

    private void WriteRows()
    {
        output.WriteLine("Subject To");
        SparseMatrix byRow = data.Matrix.Transpose();
        foreach (WrittenRow row in model.Rows)
        {
            Put($"{row.Name}:");
            for (int p = byRow.Starts[row.Source]; p < byRow.Starts[row.Source + 1]; p++)
            {
                Put($"{Signed(byRow.Values[p])} {model.Columns[byRow.Indices[p]]}");
            }
            if (row.Hessian is { } hessian)
            {
                PutBracket(hessian, factor: 1, "]");
            }
            else if (byRow.IndicesOf(row.Source).IsEmpty && model.Columns.Length > 0)
            {
                Put($"0 {model.Columns[0]}");
            }
            Put($"{(row.Lower == row.Upper ? "=" : row.RhsSide == Side.Lower ? ">=" : "<=")} {WrittenModel.Number(row.Rhs)}");
            EndStatement();
        }
    }

    private void WriteBounds()
    {
        output.WriteLine("Bounds");
        for (int j = 0; j < model.Columns.Length; j++)
        {
            (string name, double lower, double upper) = (model.Columns[j], data.ColumnLower[j], data.ColumnUpper[j]);
            if (lower != 0 || double.IsFinite(upper))
            {
                output.WriteLine(
                    lower == upper ? $" {name} = {Bound(lower)}"
                    : double.IsInfinity(lower) && double.IsInfinity(upper) ? $" {name} free"
                    : $" {Bound(lower)} <= {name} <= {Bound(upper)}");
            }
        }
    }

    private void WriteIntegers()
    {
        if (data.IntegerColumns.Length > 0)
        {
            output.WriteLine("Generals");
            Array.ForEach(data.IntegerColumns, j => output.WriteLine($" {model.Columns[j]}"));
        }
    }

    /// <summary>Writes factor·½x'Hx.</summary>
    private void PutBracket(Hessian hessian, double factor, string close)
    {
        Put("+ [");
        foreach ((int row, int column, double value) in hessian.Entries)
        {
            Put(row == column
                ? $"{Signed(factor / 2 * value)} {model.Columns[row]}^2"
                : $"{Signed(factor * value)} {model.Columns[column]} * {model.Columns[row]}");
        }
        Put(close);
    }

    private void Put(string piece)
    {
        if (width > 0 && width + piece.Length >= LineWidth)
        {
            output.WriteLine();
            output.Write("  ");
            width = 2;
        }
        output.Write(' ');
        output.Write(piece);
        width += piece.Length + 1;
    }

    private void EndStatement()
    {
        output.WriteLine();
        width = 0;
    }
}
