using nietras.SeparatedValues;

namespace Residua.Formats.Tables;

/// <summary>What the reader must know of one kind of table.</summary>
/// <param name="Example">A header to show where none is found.</param>
/// <param name="IsHeading">Whether a trimmed cell, in any letter case, is one of its headings.</param>
/// <param name="HoldsNumbers">Whether the column under a heading holds numbers.</param>
internal sealed record TableSchema(string Example, Func<string, bool> IsHeading, Func<string, bool> HoldsNumbers);

/// <summary>Where a table's header is, what separates its cells and how it writes numbers, as its first lines show.</summary>
internal sealed record TableDialect(int HeaderIndex, char Separator, NumberStyle Numbers)
{
    private const string Separators = ",;\t|";
    private const int MostTitleLines = 100;
    private const int RivalLines = 10;
    private const int SampleLines = 1000;
    private const int SampleCells = 2000;

    /// <summary>From a live source, such as a pipe, no more lines are awaited than the answer needs.</summary>
    public static TableDialect Detect(TableText text, TableSchema schema, string file, bool isLive)
    {
        (int index, char separator) = FindHeader(text, schema, file, isLive);
        bool[] numeric = Array.ConvertAll(Split(text.PeekLine(index)!, separator), heading => schema.HoldsNumbers(heading));
        var marks = DecimalMarks.None;
        bool hasDoubt = false;
        int seen = 0;
        for (int line = 1; line <= SampleLines && seen < SampleCells && text.PeekLine(index + line) is { } row; line++)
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
            if (isLive && (!hasDoubt || marks != DecimalMarks.None))
            {
                break;
            }
        }
        return new TableDialect(index, separator, new NumberStyle(separator, marks));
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
    /// The first line with two headings; a line with one might be a title, and stands only if no better one follows.
    /// </summary>
    private static (int Index, char Separator) FindHeader(TableText text, TableSchema schema, string file, bool isLive)
    {
        (int Index, char Separator)? lone = null;
        bool isEmpty = true;
        for (int index = 0; index <= (lone?.Index + RivalLines ?? MostTitleLines) && text.PeekLine(index) is { } line; index++)
        {
            isEmpty &= string.IsNullOrWhiteSpace(line);
            (int headings, _, char separator) = BestSplit(line, schema);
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
        }
        return lone ?? throw new InputException(
            isEmpty ? $"the file is empty; it needs a header such as '{schema.Example}'"
            : $"no header was found; it should look like '{schema.Example}'",
            file,
            1);
    }

    private static (int Headings, int Others, char Separator) BestSplit(string line, TableSchema schema)
    {
        (int Headings, int Others, char Separator) best = (0, 0, Separators[0]);
        foreach (char separator in Separators)
        {
            if (separator != Separators[0] && !line.Contains(separator))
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
