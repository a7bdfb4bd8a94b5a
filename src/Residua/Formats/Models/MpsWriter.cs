using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>Writes free-format MPS, in the columns of fixed format where names and numbers are short enough.</summary>
internal sealed class MpsWriter
{
    /// <summary>How far, relative to its size or to 1, rounding may push the far end of a range.</summary>
    private const double RangeRounding = 1e-12;

    private readonly TextWriter output;
    private readonly WrittenModel model;
    private readonly ModelData data;
    private readonly List<WrittenRow> rows;

    private MpsWriter(ModelData data, TextWriter output)
    {
        model = new WrittenModel(data, LegalNames.ForMps, row => row.Lower < row.Upper && Width(row) < Limits.Infinity / 2);
        (this.data, this.output) = (model.Data, output);
        rows = model.Rows.ConvertAll(WithAccurateRange);
    }

    public static void Write(ModelData data, TextWriter output)
    {
        var writer = new MpsWriter(data, output);
        writer.WriteHead();
        writer.WriteColumns();
        writer.WriteRowValues();
        writer.WriteBounds();
        writer.WriteQuadratics();
        output.WriteLine("ENDATA");
    }

    /// <summary>The range from which a reader computes the far end exactly or, where there is none, just outside.</summary>
    private static double Width(WrittenRow row)
    {
        double width = row.Upper - row.Lower;
        while (Overshoot(row, width) < 0)
        {
            width = Math.BitIncrement(width);
        }
        return Overshoot(row, width) > 0 && Overshoot(row, Math.BitDecrement(width)) >= 0 ? Math.BitDecrement(width) : width;
    }

    private static double Overshoot(WrittenRow row, double width) =>
        row.RhsSide == Side.Lower ? row.Lower + width - row.Upper : row.Lower - (row.Upper - width);

    /// <summary>A small end cannot be reached accurately from a huge right-hand side, so there the two change roles.</summary>
    private static WrittenRow WithAccurateRange(WrittenRow row)
    {
        (double far, Side farSide) = row.RhsSide == Side.Lower ? (row.Upper, Side.Upper) : (row.Lower, Side.Lower);
        return row.IsRange && Overshoot(row, Width(row)) > RangeRounding * Math.Max(1, Math.Abs(far))
            ? row with { RhsSide = farSide }
            : row;
    }

    private void WriteHead()
    {
        model.Notes.ForEach(note => output.WriteLine($"* {note}"));
        output.WriteLine($"NAME          {LegalNames.ForModel(data.Name)}".TrimEnd());
        if (data.Maximize)
        {
            output.WriteLine("OBJSENSE");
            output.WriteLine("    MAX");
        }
        output.WriteLine("ROWS");
        output.WriteLine($" N  {model.Objective}");
        foreach (WrittenRow row in rows)
        {
            output.WriteLine($" {(row.Lower == row.Upper ? 'E' : row.RhsSide == Side.Lower ? 'G' : 'L')}  {row.Name}");
        }
    }

    private void WriteColumns()
    {
        int[] firstWritten = new int[data.RowNames.Length + 1];
        for (int k = 0; k < rows.Count; k++)
        {
            firstWritten[rows[k].Source + 1] = k + 1;
        }

        output.WriteLine("COLUMNS");
        SparseMatrix matrix = data.Matrix;
        for (int j = 0; j < model.Columns.Length; j++)
        {
            if (IsInteger(j) && !IsInteger(j - 1))
            {
                WriteMarker("'INTORG'");
            }
            if (data.Cost[j] != 0 || matrix.IndicesOf(j).IsEmpty)
            {
                WriteFields("", model.Columns[j], model.Objective, data.Cost[j]);
            }
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                for (int k = firstWritten[matrix.Indices[p]]; k < firstWritten[matrix.Indices[p] + 1]; k++)
                {
                    WriteFields("", model.Columns[j], rows[k].Name, matrix.Values[p]);
                }
            }
            if (IsInteger(j) && !IsInteger(j + 1))
            {
                WriteMarker("'INTEND'");
            }
        }
    }

    private bool IsInteger(int column) => Array.BinarySearch(data.IntegerColumns, column) >= 0;

    private void WriteMarker(string kind) => output.WriteLine($"    MARKER    'MARKER'                 {kind}");

    private void WriteRowValues()
    {
        // A set named like a row would look to HiGHS like a line with no set name.
        var names = new UniqueNames([model.Objective, .. rows.Select(row => row.Name)]);
        string rhs = names.Take("RHS"), ranges = names.Take("RNG");
        output.WriteLine("RHS");
        foreach (WrittenRow row in rows.Where(row => row.Rhs != 0))
        {
            WriteFields("", rhs, row.Name, row.Rhs);
        }
        if (rows.Exists(row => row.IsRange))
        {
            output.WriteLine("RANGES");
            foreach (WrittenRow row in rows.Where(row => row.IsRange))
            {
                WriteFields("", ranges, row.Name, Width(row));
            }
        }
    }

    private void WriteBounds()
    {
        string set = new UniqueNames(model.Columns).Take("BND");
        output.WriteLine("BOUNDS");
        for (int j = 0; j < model.Columns.Length; j++)
        {
            (string name, double lower, double upper) = (model.Columns[j], data.ColumnLower[j], data.ColumnUpper[j]);
            if (double.IsInfinity(lower))
            {
                output.WriteLine($" {(double.IsInfinity(upper) ? "FR" : "MI")} {set,-8}  {name}");
            }
            if (double.IsFinite(upper))
            {
                WriteFields(lower == upper ? "FX" : "UP", set, name, upper);
            }
            else if (double.IsFinite(lower) && IsInteger(j))
            {
                // A marked column without an upper bound is binary to many readers.
                output.WriteLine($" PL {set,-8}  {name}");
            }

            // A negative UP frees the lower bound, so even 0 is stated after one.
            if (double.IsFinite(lower) && lower != upper && (lower != 0 || upper < 0))
            {
                WriteFields("LO", set, name, lower);
            }
        }
    }

    private void WriteQuadratics()
    {
        if (data.Hessian is { } objective)
        {
            output.WriteLine("QUADOBJ");
            foreach ((int row, int column, double value) in objective.Entries)
            {
                WriteFields("", model.Columns[column], model.Columns[row], value);
            }
        }

        foreach (WrittenRow written in rows.Where(row => row.Hessian is not null))
        {
            output.WriteLine($"QCMATRIX      {written.Name}");
            foreach ((int row, int column, double value) in written.Hessian!.Entries)
            {
                WriteFields("", model.Columns[column], model.Columns[row], value / 2);
                if (row != column)
                {
                    WriteFields("", model.Columns[row], model.Columns[column], value / 2);
                }
            }
        }
    }

    private void WriteFields(string type, string first, string second, double value) =>
        output.WriteLine($" {type,-2} {first,-8}  {second,-8}  {WrittenModel.Number(value),12}");
}
