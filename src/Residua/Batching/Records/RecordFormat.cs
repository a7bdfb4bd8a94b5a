using Residua.Formats;
using Residua.Results;

namespace Residua.Batching.Records;

/// <summary>A text format with one record a line, which is what lets a file be cut, resumed and merged.</summary>
internal abstract class RecordFormat
{
    public static RecordFormat Csv { get; } = new CsvRecords();

    public static RecordFormat JsonLines { get; } = new JsonRecords();

    /// <summary>What stands before the first record, with its line end.</summary>
    public abstract ReadOnlySpan<byte> Header { get; }

    /// <summary>Appends a record and its line end, without allocating.</summary>
    public abstract void Write(Arena<byte> text, ReadOnlySpan<char> name, in Outcome outcome);

    /// <summary>Reads a line without its end; false if it is not a whole record.</summary>
    public abstract bool TryRead(ReadOnlySpan<byte> line, out string name, out Outcome outcome);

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
