using System.Globalization;
using System.Text;
using Residua.Algebra;
using Residua.Formats.Text;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>
/// The comments by which a written file gives back the names, ranges and constant that its format cannot hold. They never
/// change which points are feasible: a note that no longer fits the file, because someone has edited it, is passed over.
/// </summary>
internal sealed class WriterNotes
{
    private const string IsNamed = "is named ";
    private const string IsOtherSide = "is the other side of ";
    private const string IsConstant = "is the constant of the objective";

    private readonly Dictionary<string, string> rowNames = [];
    private readonly Dictionary<string, string> columnNames = [];
    private readonly Dictionary<string, string> objectiveNames = [];
    private readonly Dictionary<string, string> otherSides = [];
    private string? constantColumn;

    /// <summary>Opens every note, and gives the version of their wording.</summary>
    public static ReadOnlySpan<byte> Mark => "residua 1: "u8;

    /// <summary>A note on a row, a column or, for null, the objective.</summary>
    public static string Renamed(ConstraintKind? kind, string written, string name) =>
        Note($"{(kind is null ? "objective" : kind == ConstraintKind.Row ? "row" : "column")} {written} "
            + $"{IsNamed}\"{Escape(name)}\"");

    public static string Split(string other, string own) => Note($"row {other} {IsOtherSide}{own}");

    public static string Constant(string column) => Note($"column {column} {IsConstant}");

    /// <summary>Takes a comment that starts with <see cref="Mark"/>.</summary>
    public void Add(ReadOnlySpan<byte> comment)
    {
        if (LegacyText.Guess(comment[Mark.Length..]).Split(' ', 3) is not [string kind, string written, string rest])
        {
            return;
        }
        if (kind == "row" && rest.StartsWith(IsOtherSide, StringComparison.Ordinal))
        {
            otherSides[written] = rest[IsOtherSide.Length..];
        }
        else if (kind == "column" && rest == IsConstant)
        {
            constantColumn = written;
        }
        else if (rest.StartsWith(IsNamed, StringComparison.Ordinal)
            && rest[IsNamed.Length..] is ['"', .. { Length: > 0 } name, '"'])
        {
            (kind == "row" ? rowNames : kind == "column" ? columnNames : objectiveNames)[written] = Unescape(name);
        }
    }

    public ModelData Restore(ModelData data)
    {
        data = otherSides.Count > 0 ? JoinRanges(data) : data;
        data = constantColumn is not null ? FoldConstant(data) : data;
        return data with
        {
            ObjectiveName = objectiveNames.GetValueOrDefault(data.ObjectiveName, data.ObjectiveName),
            RowNames = Restore(data.RowNames, rowNames),
            ColumnNames = Restore(data.ColumnNames, columnNames),
        };
    }

    private static string Note(string text) => Encoding.ASCII.GetString(Mark) + text;

    private static string Escape(string name) => Printable.Escape(name.Replace("\\", "\\u005c", StringComparison.Ordinal));

    private static string Unescape(ReadOnlySpan<char> text)
    {
        var name = new StringBuilder(text.Length);
        while (!text.IsEmpty)
        {
            ushort code = 0;
            bool isEscape = text is ['\\', 'u', _, _, _, _, ..]
                && ushort.TryParse(text[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out code);
            name.Append(isEscape ? (char)code : text[0]);
            text = text[(isEscape ? 6 : 1)..];
        }
        return name.ToString();
    }

    private static string[] Restore(string[] written, Dictionary<string, string> originals)
    {
        string[] names = Array.ConvertAll(written, name => originals.GetValueOrDefault(name, name));
        return originals.Count > 0 && new HashSet<string>(names).Count == names.Length ? names : written;
    }

    private ModelData JoinRanges(ModelData data)
    {
        SparseMatrix byRow = data.Matrix.Transpose();
        HashSet<int> curved = [.. data.CurvedRows.Select(row => row.Row)];
        double[] lower = [.. data.RowLower], upper = [.. data.RowUpper];
        var joined = new HashSet<int>();
        for (int i = 1; i < lower.Length; i++)
        {
            int own = i - 1;
            bool joins = !joined.Contains(own) && otherSides.GetValueOrDefault(data.RowNames[i]) == data.RowNames[own]
                && !curved.Contains(i) && !curved.Contains(own)
                && double.IsFinite(lower[i]) != double.IsFinite(lower[own])
                && double.IsFinite(upper[i]) != double.IsFinite(upper[own])
                && byRow.IndicesOf(i).SequenceEqual(byRow.IndicesOf(own)) && byRow.ValuesOf(i).SequenceEqual(byRow.ValuesOf(own));
            if (joins)
            {
                (lower[own], upper[own]) = (Math.Max(lower[own], lower[i]), Math.Min(upper[own], upper[i]));
                joined.Add(i);
            }
        }
        return (data with { RowLower = lower, RowUpper = upper }).Without(joined, []);
    }

    private ModelData FoldConstant(ModelData data)
    {
        int j = Array.IndexOf(data.ColumnNames, constantColumn);
        bool fits = j >= 0 && data.ColumnLower[j] == 1 && data.ColumnUpper[j] == 1
            && data.Matrix.IndicesOf(j).IsEmpty && !data.QuadraticColumns()[j];
        return fits ? (data with { Constant = data.Constant + data.Cost[j] }).Without([], [j]) : data;
    }
}
