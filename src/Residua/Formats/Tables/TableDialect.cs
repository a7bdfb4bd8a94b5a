using nietras.SeparatedValues;
using Residua.Formats.Text;

namespace Residua.Formats.Tables;

/// <summary>What the reader must know of one kind of table.</summary>
/// <param name="Example">A header to show where none is found.</param>
/// <param name="IsHeading">Whether a trimmed cell, in any letter case, is one of its headings.</param>
/// <param name="HoldsNumbers">Whether the column under a heading holds numbers.</param>
internal sealed record TableSchema(string Example, Func<string, bool> IsHeading, Func<string, bool> HoldsNumbers);

/// <summary>Where a table's header is, what separates its cells and how it writes numbers, as its first lines show.</summary>
/// <param name="HeaderIndex">The line of the header, from 0.</param>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Numbers">The decimal marks.</param>
/// <param name="HasRowNames">Whether each row starts with a label that the header has no cell for, as R's write.table has it.</param>
internal sealed record TableDialect(int HeaderIndex, char Separator, NumberStyle Numbers, bool HasRowNames)
{
    private const string Separators = ",;\t| ";
    public const int MostTitleLines = 100;
    private const int RivalLines = 10;
    private const int SampleLines = 1000;
    private const int SampleCells = 2000;

    /// <summary>From a live source, such as a pipe, no more lines are awaited than the answer needs.</summary>
    public static TableDialect Detect(TableText text, TableSchema schema, TextInput input, bool isLive)
    {
        (int index, char separator) = FindHeader(text, schema, input, isLive);
        string header = text.PeekLine(index)!;
        IEnumerable<string> rows = text.PeekLines(index + 1).Take(SampleLines);
        bool hasRowNames = !input.IsGrid && StartsWithRowNames(header, isLive ? rows.Take(1) : rows, separator, schema);
        bool[] numeric = [.. hasRowNames ? [false] : Array.Empty<bool>(), .. Split(header, separator).Select(schema.HoldsNumbers)];
        var marks = DecimalMarks.None;
        bool hasDoubt = false;
        int seen = 0;
        foreach (string row in rows)
        {
            string[] cells = Split(row, separator);
            for (int column = 0; column < Math.Min(cells.Length, numeric.Length); column++)
            {
                if (numeric[column])
                {
                    marks |= NumberStyle.Evidence(cells[column]);
                    hasDoubt |= NumberStyle.IsLoneGroup(cells[column], out char mark) && (separator != ',' || mark == ',');
                    seen++;
                }
            }
            if (seen >= SampleCells || (isLive && (!hasDoubt || marks != DecimalMarks.None)))
            {
                break;
            }
        }

        // A stored number has a point whatever its author's locale, so only a comma says how numbers typed as text are meant.
        marks &= input.IsGrid ? DecimalMarks.Comma : marks;
        return new TableDialect(index, separator, new NumberStyle(separator, marks), hasRowNames);
    }

    public static SepReaderOptions Options(char separator) => new(new Sep(separator))
    {
        HasHeader = false,
        Unescape = true,
        Trim = SepTrim.Outer,
        DisableColCountCheck = true,
        InitialBufferLength = 1 << 16,
    };

    /// <summary>
    /// A cell too many could also be a number that was cut at its comma. R quotes a row's name, or else numbers the rows from 1.
    /// A name under a heading for numbers leaves no doubt either. An empty cell too many may be only a separator that ends each row.
    /// </summary>
    private static bool StartsWithRowNames(string header, IEnumerable<string> rows, char separator, TableSchema schema)
    {
        string[] headings = Split(header, separator);
        string row = rows.FirstOrDefault() ?? "";
        string[] cells = Split(row, separator);
        if (cells.Length != headings.Length + 1 || headings[0].Length == 0)
        {
            return false;
        }

        bool isQuoted = header.StartsWith('"') && row.StartsWith('"');
        if (!rows.Any(other => Split(other, separator).ElementAtOrDefault(headings.Length) is { Length: > 0 }))
        {
            // Of numbers, a first one alone is never in quotes.
            return isQuoted && headings.Length > 1 && headings.Take(2).All(schema.HoldsNumbers) && !row.Contains($"\"{separator}\"");
        }
        return isQuoted
            ? schema.HoldsNumbers(headings[0]) || cells[0].All(char.IsAsciiDigit) || row.Contains($"\"{separator}\"")
            : separator != ',' && (cells[0] == "1" || (schema.HoldsNumbers(headings[0]) && char.IsLetter(cells[0].FirstOrDefault())));
    }

    /// <summary>
    /// The first line with two headings; a line with one might be a title, and stands only if no better one follows.
    /// Headings with bare spaces between them are the last resort.
    /// </summary>
    private static (int Index, char Separator) FindHeader(TableText text, TableSchema schema, TextInput input, bool isLive)
    {
        (int Index, char Separator)? lone = null, spaced = null;
        bool isEmpty = true;
        for (int index = 0; index <= (lone?.Index + RivalLines ?? MostTitleLines) && text.PeekLine(index) is { } line; index++)
        {
            isEmpty &= string.IsNullOrWhiteSpace(line);
            (int headings, _, char separator) = BestSplit(line, schema, input.IsGrid ? "," : Separators);
            if (headings > 1)
            {
                return (index, separator);
            }
            if (isLive && lone is { } above
                && Array.Exists(Split(line, above.Separator), cell => cell is [>= '0' and <= '9' or '-', ..]))
            {
                break;
            }
            lone ??= headings == 1 ? (index, separator) : null;
            spaced ??= !input.IsGrid && line.Split(' ') is { Length: > 1 } words && words.All(schema.IsHeading) ? (index, ' ') : null;
        }
        return lone ?? spaced ?? throw new InputException(
            isEmpty ? $"the file is empty; it needs a header such as '{schema.Example}'"
            : $"no header was found; it should look like '{schema.Example}'",
            input.Name,
            1);
    }

    private static (int Headings, int Others, char Separator) BestSplit(string line, TableSchema schema, string separators)
    {
        (int Headings, int Others, char Separator) best = (0, 0, Separators[0]);
        foreach (char separator in separators)
        {
            // A space separates only cells in quotes, as R writes them.
            if (separator != Separators[0] && !line.Contains(separator == ' ' ? "\" \"" : $"{separator}", StringComparison.Ordinal))
            {
                continue;
            }

            string[] cells = Split(line, separator);
            int headings = cells.Count(schema.IsHeading), others = cells.Length - headings;

            // On a tie, more cells win unless they tear a bracketed name such as x[1,2] apart.
            if (headings > best.Headings
                || (headings == best.Headings && others > best.Others && Array.TrueForAll(cells, IsBalanced)))
            {
                best = (headings, others, separator);
            }
        }
        return best;
    }

    private static bool IsBalanced(string cell) => cell.AsSpan().CountAny('[', '(') == cell.AsSpan().CountAny(']', ')');

    private static string[] Split(string line, char separator)
    {
        if (!line.Contains('"'))
        {
            return line.Split(separator, StringSplitOptions.TrimEntries);
        }

        using SepReader reader = Options(separator).FromText(line);
        reader.MoveNext();
        string[] cells = new string[reader.Current.ColCount];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.Current[column].Span.Trim().ToString();
        }
        return cells;
    }
}
