using System.Buffers;
using System.Collections.Concurrent;
using nietras.SeparatedValues;
using Residua.Formats.Text;
using Residua.Modeling;

namespace Residua.Formats.Tables;

/// <summary>
/// Reads a table as people save it: any common separator, a title above the header, quotes, spaces and empty rows.
/// Cells come trimmed and unquoted, and are valid until the next row.
/// </summary>
internal sealed class TableReader : IDisposable
{
    /// <summary>Stands between the cells of <see cref="Text"/> where the row had quotes.</summary>
    private const char UnitSeparator = '\u001F';

    private readonly TextInput input;
    private readonly TableText text;
    private readonly TableDialect dialect;
    private readonly SepReader rows;
    private readonly SearchValues<char> filler;
    private readonly Arena<char> joined = new();
    private readonly ConcurrentQueue<string> warnings = [];
    private long nextLine;
    private bool hasQuotes;

    /// <summary>
    /// Reads as far as the header, and leaves the input open. A live source is one that may make a reader wait.
    /// </summary>
    /// <exception cref="InputException">There is no header.</exception>
    public TableReader(TextInput input, TableSchema schema, bool isLive = false)
    {
        this.input = input;
        text = new TableText(input.CreateReader(), File);
        try
        {
            dialect = TableDialect.Detect(text, schema, input, isLive);
            filler = SearchValues.Create(dialect.Separator, ' ', '\t', '"', '\u00A0', '\u001A');
            WarnOfTitle();
            nextLine = dialect.HeaderIndex + 1;
            text.StartAt(dialect.HeaderIndex);
            rows = TableDialect.Options(dialect.Separator).From(text);
            Advance();
            HeaderLine = Line;
            Headings = [.. Enumerable.Range(0, CellCount).Select(column => this[column].ToString())];
            Headings = dialect.HasRowNames ? ["", .. Headings] : Headings;
            IndexColumns = Headings.TakeWhile((heading, column) => IsUnnamed(heading) || (column == 0 && heading.Length == 0)).Count();
        }
        catch (Exception error)
        {
            text.Dispose();
            if (error is NotSupportedException)
            {
                throw TableText.RowTooLong(File, nextLine);
            }
            throw;
        }
    }

    public string File => input.Name;

    public string[] Headings { get; }

    /// <summary>How many of the first columns are the row labels that pandas and R add when they save a table.</summary>
    public int IndexColumns { get; }

    public long HeaderLine { get; }

    /// <summary>What was assumed or left out so far. Another thread may be reading on.</summary>
    public IEnumerable<string> Warnings => input.Warnings.Concat(warnings);

    /// <summary>The line on which the current row starts, counted from 1.</summary>
    public long Line { get; private set; }

    /// <summary>What to say of the first row that has all its cells and nothing in them, where such a row may have been meant.</summary>
    public string? EmptyRowWarning { get; set; }

    public NumberStyle Numbers => dialect.Numbers;

    public int CellCount => rows.Current.ColCount;

    /// <summary>A cell of the current row; empty for column −1 and past the end of a short row.</summary>
    public ReadOnlySpan<char> this[int column] => (uint)column < (uint)CellCount ? rows.Current[column].Span.Trim() : [];

    /// <summary>Whether a cell is empty, or holds the mark of R or pandas for no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell is [] or "NA" or "<NA>";

    /// <summary>Whether a heading is what pandas or R's readr makes up for a column that had none.</summary>
    public static bool IsUnnamed(string heading) =>
        (heading.StartsWith("Unnamed: ", StringComparison.Ordinal) || heading.StartsWith("...", StringComparison.Ordinal))
        && char.IsAsciiDigit(heading[^1]);

    /// <summary>Whether a cell is one of some words, in any letter case.</summary>
    public static bool Is(ReadOnlySpan<char> cell, params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>A cell that is no name, where <c>NA</c> therefore counts as empty.</summary>
    public ReadOnlySpan<char> Value(int column) => IsMissing(this[column]) ? [] : this[column];

    /// <summary>The first column of the current row that has a value but no heading and is no index, or −1.</summary>
    public int FirstUnheadedValue()
    {
        for (int column = IndexColumns; column < Headings.Length; column++)
        {
            if ((Headings[column].Length == 0 || IsUnnamed(Headings[column])) && !Value(column).IsEmpty)
            {
                return column;
            }
        }
        return -1;
    }

    /// <summary>The column under a heading in any letter case, or −1.</summary>
    /// <exception cref="InputException">Two columns have that heading.</exception>
    public int Find(string heading)
    {
        Predicate<string> matches = other => other.Equals(heading, StringComparison.OrdinalIgnoreCase);
        int first = Array.FindIndex(Headings, matches);
        return first == Array.FindLastIndex(Headings, matches)
            ? first
            : throw new InputException($"two columns have the heading '{heading}'", File, HeaderLine);
    }

    /// <summary>Moves to the next row that holds something.</summary>
    /// <exception cref="InputException">
    /// The row is too long, has a stray quote, or has a value beyond the last heading.
    /// </exception>
    public bool MoveNext()
    {
        while (Advance())
        {
            bool isEmpty = !rows.Current.Span.ContainsAnyExcept(filler);
            if (isEmpty && EmptyRowWarning is not null && CellCount == Headings.Length)
            {
                Warn(Line, EmptyRowWarning);
                EmptyRowWarning = null;
            }
            if (isEmpty || IsRemark() || RepeatsHeader())
            {
                continue;
            }
            for (int column = Headings.Length; column < CellCount; column++)
            {
                if (!this[column].IsEmpty)
                {
                    throw Error($"the row has {CellCount} cells and the header {Headings.Length}; "
                        + $"a name or number that holds {Printable.Quote([dialect.Separator])} needs quotes");
                }
            }
            return true;
        }
        return false;
    }

    /// <summary>The number in a cell that is not empty. It may be infinite.</summary>
    /// <exception cref="InputException">The cell holds something else.</exception>
    public double Number(int column) =>
        Numbers.TryParse(this[column], out double value) ? value : throw Error(column, Numbers.Fault(this[column]));

    /// <summary>
    /// The whole row, unquoted but not trimmed, for another thread to cut at each <paramref name="separator"/>.
    /// </summary>
    public ReadOnlySpan<char> Text(out char separator)
    {
        separator = hasQuotes ? UnitSeparator : dialect.Separator;
        if (!hasQuotes)
        {
            return rows.Current.Span;
        }

        joined.Clear();
        for (int column = 0; column < CellCount; column++)
        {
            ReadOnlySpan<char> cell = this[column];
            Span<char> room = joined.GetSpan(cell.Length + 1);
            cell.Replace(room, UnitSeparator, '\uFFFD');
            room[cell.Length] = UnitSeparator;
            joined.Advance(cell.Length + 1);
        }
        return joined.Written[..^1];
    }

    public void Warn(long line, string text) => warnings.Enqueue($"{File}:{line}: {text}");

    /// <summary>A warning about a whole column, which the text goes on from.</summary>
    public void Warn(int column, string text) => Warn(HeaderLine, $"{Describe(column)} {text}");

    public InputException Error(string cause) => new(cause, File, Line);

    public InputException Error(int column, string cause) => Error(Line, column, cause);

    /// <summary>An error in a cell of any row. Any thread may call this.</summary>
    public InputException Error(long line, int column, string cause) => new($"{Describe(column)}: {cause}", File, line);

    /// <summary>A column as messages cite it: its number, and its heading if it has one.</summary>
    public string Describe(int column) =>
        $"column {column + 1}{(Headings[column].Length > 0 ? $" ({Printable.Quote(Headings[column])[1..^1]})" : "")}";

    public void Dispose()
    {
        rows.Dispose();
        text.Dispose();
    }

    private bool Advance()
    {
        Line = nextLine;
        try
        {
            if (!rows.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw TableText.RowTooLong(File, Line);
        }

        ReadOnlySpan<char> row = rows.Current.Span;
        hasQuotes = row.Contains('"');
        nextLine++;
        if (hasQuotes)
        {
            nextLine += row.Count('\n');
            CheckQuotes(row);
        }
        return true;
    }

    /// <summary>A comment, or the fence of a table copied from Markdown.</summary>
    private bool IsRemark() => CellCount == 1 && rows.Current.Span is ['#', ..] or ['`', '`', '`', ..];

    /// <summary>Files that were joined end to end keep each of their headers, and their byte-order marks.</summary>
    private bool RepeatsHeader()
    {
        int shift = dialect.HasRowNames ? 1 : 0;
        bool repeats = Headings.Length > 1;
        for (int column = shift; repeats && column < Headings.Length; column++)
        {
            repeats = Is(this[column - shift].TrimStart('\uFEFF').Trim('"'), Headings[column]);
        }
        return repeats;
    }

    private void WarnOfTitle()
    {
        for (int index = 0; index < dialect.HeaderIndex; index++)
        {
            ReadOnlySpan<char> line = text.PeekLine(index).AsSpan().Trim([dialect.Separator, ' ', '\t', '"']);
            if (line is not ([] or ['#', ..] or ['`', '`', '`', ..] or ['s', 'e', 'p', '=', ..]))
            {
                Warn(index + 1L, $"the header is line {dialect.HeaderIndex + 1}; the text above it is ignored: {Printable.Quote(line)}");
                return;
            }
        }
    }

    /// <summary>A quote that does not open a cell would otherwise swallow the lines below it without a word.</summary>
    private void CheckQuotes(ReadOnlySpan<char> row)
    {
        bool isStray = row.Count('"') % 2 == 1, isInside = false, opensCell = false;
        for (int place = 0; nextLine > Line + 1 && place < row.Length; place++)
        {
            if (row[place] == '"' && (isInside = !isInside) && (place == 0 || row[place - 1] != '"'))
            {
                opensCell = row[..place].TrimEnd(' ') is var before && (before.IsEmpty || before[^1] == dialect.Separator);
            }
            isStray |= row[place] == '\n' && !opensCell;
        }
        if (isStray)
        {
            throw Error("a quote is not closed; to put a quote in a name, double it and put the whole cell in quotes");
        }
    }
}
