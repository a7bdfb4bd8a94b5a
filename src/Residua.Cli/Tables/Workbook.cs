using System.Text;
using ExcelDataReader;
using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Formats.Text;
using Residua.Modeling;

namespace Residua.Cli.Tables;

/// <summary>One sheet of an .xlsx workbook as CSV, where a line has the number of its row.</summary>
internal static class Workbook
{
    private const string Format = "workbook";

    // As in Excel. A row states its own number, and the library gives every empty row before it.
    private const int MostRows = 1 << 20;

    public static bool IsOne(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8);

    /// <summary>Takes the sheet that looks most like a table of this kind, so that scenarios and rules can share a workbook.</summary>
    public static TextInput Open(Stream file, string name, TableSchema schema) =>
        GridText.Guarded(() => OpenSheet(file, name, schema), name, Format);

    private static TextInput OpenSheet(Stream file, string name, TableSchema schema)
    {
        using var parts = new WorkbookParts(file, name);

        // The reader asks for Windows-1252 whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
        List<Sheet> sheets = reader.ResultsCount > 0
            ? Survey(reader, schema)
            : throw new InputException("no sheet was found; save it as an ordinary Excel workbook, not as Strict Open XML", name);
        Sheet chosen = sheets.MaxBy(sheet => (sheet.Headings, sheet.IsVisible, sheet.IsFilled))!;
        var warnings = new List<string>();
        if (sheets.FindAll(sheet => sheet.IsFilled && sheet != chosen) is { Count: > 0 } others)
        {
            warnings.Add($"{name}: only the sheet {Printable.Quote(chosen.Name)} is read, "
                + $"and not {string.Join(", ", others.Select(sheet => Printable.Quote(sheet.Name)))}");
        }
        IEnumerable<Arena<byte>> rows = Rows(reader, sheets.IndexOf(chosen), parts.Inspect(chosen.Name, warnings), name, schema);
        return TextInput.OfGrid(new GridText(rows, name, Format), name, [.. warnings]);
    }

    private static List<Sheet> Survey(IExcelDataReader reader, TableSchema schema)
    {
        var sheets = new List<Sheet>();
        do
        {
            (int headings, bool isFilled) = (0, reader.RowCount > TableDialect.MostTitleLines);
            for (int row = 0; row <= TableDialect.MostTitleLines && headings < 2 && reader.Read(); row++)
            {
                object[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).OfType<object>()];
                headings = Math.Max(headings, cells.Count(cell => cell is string text && schema.IsHeading(text.Trim())));
                isFilled |= cells.Length > 0;
            }
            sheets.Add(new Sheet(reader.Name, Math.Min(headings, 2), reader.VisibleState is null or "visible", isFilled));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static IEnumerable<Arena<byte>> Rows(
        IExcelDataReader reader, int sheet, Dictionary<(int, int), string> errors, string name, TableSchema schema)
    {
        using (reader)
        {
            reader.Reset();
            for (int skipped = 0; skipped < sheet; skipped++)
            {
                reader.NextResult();
            }
            if (reader.RowCount > MostRows)
            {
                throw new InputException(Limits.Exceeded(MostRows, "rows in a sheet"), name);
            }

            ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
            var merged = new (object? Value, int EndRow)[reader.FieldCount];
            bool[] holdsNumbers = new bool[merged.Length];
            var text = new Arena<byte>();
            for (int row = 0; reader.Read(); row++)
            {
                foreach (CellRange range in merges[row].Where(range => range.FromColumn < merged.Length))
                {
                    // A merged cell is each of the cells that it covers, but text that spans columns is a title.
                    object? value = Value(row, range.FromColumn);
                    int last = value is string ? range.FromColumn : Math.Min(range.ToColumn, merged.Length - 1);
                    merged.AsSpan(range.FromColumn..(last + 1)).Fill((value, range.ToRow + 1));
                }

                text.Clear();
                for (int column = 0; column < merged.Length; column++)
                {
                    text.Add(column > 0 ? ","u8 : []);
                    object? cell = row < merged[column].EndRow ? merged[column].Value : Value(row, column);
                    holdsNumbers[column] |= row <= TableDialect.MostTitleLines && cell is string word && schema.HoldsNumbers(word.Trim());
                    Add(text, cell, holdsNumbers[column]);
                    if (text.Count > Limits.LineBytes)
                    {
                        throw TableText.RowTooLong(name, row + 1);
                    }
                }
                text.Add((byte)'\n');
                yield return text;
            }
        }

        object? Value(int row, int column) => errors.GetValueOrDefault((row, column)) ?? reader.GetValue(column);
    }

    private static void Add(Arena<byte> text, object? cell, bool isValue)
    {
        switch (cell)
        {
            case bool truth:
                GridText.AddTruth(text, truth);
                break;
            case DateTime time:
                GridText.AddDate(text, time);
                break;
            case double number when isValue:
                GridText.AddValue(text, number);
                break;
            case IUtf8SpanFormattable number:
                GridText.AddNumber(text, number);
                break;
            default:
                GridText.Add(text, cell?.ToString());
                break;
        }
    }

    /// <summary>Headings is the most that one of its first rows has, up to the two that make a header.</summary>
    private sealed record Sheet(string Name, int Headings, bool IsVisible, bool IsFilled);
}
