using Residua.Formats;
using Residua.Results;

namespace Residua.Batching.Records;

/// <summary>A text format with one record a line, which is what lets a file be cut, resumed and merged.</summary>
internal abstract class RecordFormat(string[] keptNames)
{
    public static RecordFormat Csv { get; } = new CsvRecords([]);

    public static RecordFormat JsonLines { get; } = new JsonRecords([], isPacked: false);

    /// <summary>JSON Lines on their way to Parquet, in which the kept values are never turned into digits.</summary>
    public static RecordFormat Journal { get; } = new JsonRecords([], isPacked: true);

    /// <summary>The headings of the columns that follow the outcome.</summary>
    public string[] KeptNames { get; } = keptNames;

    /// <summary>What stands before the first record, with its line end.</summary>
    public abstract ReadOnlySpan<byte> Header { get; }

    /// <summary>This format with these further columns.</summary>
    public abstract RecordFormat Keeping(string[] names);

    /// <summary>Appends a record and its line end, without allocating.</summary>
    public abstract void Write(Arena<byte> text, ReadOnlySpan<char> name, in Outcome outcome, ReadOnlySpan<double> kept);

    /// <summary>Reads the name, the outcome and the kept values of a line without its end; false if it is not a whole record.</summary>
    public abstract bool TryRead(ReadOnlySpan<byte> line, StoredRecord record);

    protected static Status? StatusOf(ReadOnlySpan<byte> word)
    {
        for (int status = 0; status < Keywords.Statuses.Length; status++)
        {
            if (System.Text.Ascii.Equals(word, Keywords.Statuses[status]))
            {
                return (Status)status;
            }
        }
        return null;
    }
}
