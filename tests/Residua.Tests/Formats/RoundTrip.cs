using System.Text;
using Residua.Algebra;
using Residua.Formats.Models;
using Residua.Modeling;

namespace Residua.Tests.Formats;

/// <summary>Writes a model and reads it back. The fuzzer uses this too.</summary>
internal static class RoundTrip
{
    public static string Text(Model model, bool asLp)
    {
        using var text = new StringWriter { NewLine = "\n" };
        Action<ModelData, TextWriter> write = asLp ? LpWriter.Write : MpsWriter.Write;
        write(model.Data, text);
        return text.ToString();
    }

    public static Model Read(string text) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "model");

    /// <summary>The first part of a model that does not come back the same, or null.</summary>
    public static string? Loss(Model model, bool asLp) => Difference(model, Read(Text(model, asLp)), exactRanges: asLp);

    /// <summary>
    /// MPS gives a range by its width, so its far end may come back a little further out, but never further in.
    /// </summary>
    public static string? Difference(Model first, Model second, bool exactRanges = true)
    {
        (ModelData a, ModelData b) = (first.Data, second.Data);
        (string Part, Func<bool> IsSame)[] checks =
        [
            ("sense or constant", () => a.Maximize == b.Maximize && a.Constant == b.Constant),
            ("objective name", () => a.ObjectiveName == b.ObjectiveName),
            ("names", () => a.RowNames.SequenceEqual(b.RowNames) && a.ColumnNames.SequenceEqual(b.ColumnNames)),
            ("costs", () => a.Cost.SequenceEqual(b.Cost)),
            ("bounds", () => a.ColumnLower.SequenceEqual(b.ColumnLower) && a.ColumnUpper.SequenceEqual(b.ColumnUpper)),
            ("integers", () => a.IntegerColumns.SequenceEqual(b.IntegerColumns)),
            ("matrix", () => Entries(a.Matrix).SequenceEqual(Entries(b.Matrix))),
            ("quadratic objective", () => Entries(a.Hessian).SequenceEqual(Entries(b.Hessian))),
            ("quadratic rows", () => Entries(a.CurvedRows).SequenceEqual(Entries(b.CurvedRows))),
            ("row bounds", () => Enumerable.Range(0, a.RowNames.Length).All(i => IsSameRow(a, b, i, exactRanges))),
        ];
        return Array.Find(checks, check => !check.IsSame()).Part;
    }

    private static bool IsSameRow(ModelData a, ModelData b, int i, bool exactRanges)
    {
        (double lower, double upper) = (a.RowLower[i], a.RowUpper[i]);
        bool isRange = double.IsFinite(upper - lower) && lower != upper;
        return isRange && !exactRanges
            ? IsJustAbove(-b.RowLower[i], -lower) && IsJustAbove(b.RowUpper[i], upper)
            : lower == b.RowLower[i] && upper == b.RowUpper[i] && (lower == upper || a.RhsSides[i] == b.RhsSides[i]);
    }

    private static bool IsJustAbove(double value, double bound) =>
        value >= bound && value - bound <= 1e-12 * Math.Max(1, Math.Abs(bound));

    private static IEnumerable<(int, int, double)> Entries(SparseMatrix matrix) =>
        from column in Enumerable.Range(0, matrix.ColumnCount)
        from place in Enumerable.Range(matrix.Starts[column], matrix.IndicesOf(column).Length)
        where matrix.Values[place] != 0
        select (matrix.Indices[place], column, matrix.Values[place]);

    private static (int, int, double)[] Entries(Hessian? hessian) => hessian?.Entries.ToArray() ?? [];

    private static IEnumerable<(int, (int, int, double))> Entries(CurvedRow[] rows) =>
        rows.SelectMany(row => Entries(row.Hessian), (row, entry) => (row.Row, entry));
}
