using Parquet.Schema;
using Residua.Batching.Records;
using Residua.Cli.Tables;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>Reads what <see cref="ParquetRecordWriter"/> wrote, in bounded memory. One reader serves file after file.</summary>
internal sealed class ParquetRecordReader(int keptCount, string output) : IDisposable
{
    private readonly StoredRecord record = new(keptCount);
    private readonly Transposer numbers = new(output);
    private readonly double[] line = new double[ParquetRecordWriter.OutcomeNumbers + keptCount];
    private ReadOnlyMemory<char>?[] names = [], statuses = [];
    private double?[] cells = [];
    private double[] column = [];

    /// <summary>Each record of a file in turn, in one object.</summary>
    public IEnumerable<StoredRecord> Records(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var file = new ParquetFile(stream, path);
        DataField[] fields = [.. file.Fields.OfType<DataField>()];
        if (fields.Length != ParquetRecordWriter.TextColumns + line.Length)
        {
            throw new InputException($"this does not have the columns that {RunState.PathFor(path)} lists", path);
        }
        for (int group = 0; group < file.GroupCount; group++)
        {
            int count = Load(file, group, fields);
            for (int row = 0; row < count; row++)
            {
                yield return Fill(row);
            }
        }
    }

    public void Dispose() => numbers.Dispose();

    /// <summary>Gives the number of rows.</summary>
    private int Load(ParquetFile file, int group, DataField[] fields)
    {
        (names, statuses) = (file.Read(group, fields[0], names), file.Read(group, fields[1], statuses));
        int count = file.RowsIn(group);
        column = column.Length < count ? new double[count] : column;
        numbers.Start(line.Length, count);
        foreach (DataField field in fields.Skip(ParquetRecordWriter.TextColumns))
        {
            cells = file.Read(group, field, cells);
            for (int row = 0; row < count; row++)
            {
                column[row] = cells[row] ?? double.NaN;
            }
            numbers.Add(column);
        }
        return count;
    }

    private StoredRecord Fill(int row)
    {
        numbers.Read(row, line);
        record.Name.Clear();
        record.Name.Add(names[row].GetValueOrDefault().Span);
        var status = (Status)Array.IndexOf(Keywords.Statuses, statuses[row].ToString());
        record.Outcome = new Outcome(status, Violation: line[0], Objective: line[1], ViolationBound: line[2]);
        line.AsSpan(ParquetRecordWriter.OutcomeNumbers).CopyTo(record.Kept);
        return record;
    }
}
