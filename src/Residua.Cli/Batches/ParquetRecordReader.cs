using Parquet;
using Parquet.Schema;
using Residua.Batching.Records;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>Reads what <see cref="ParquetRecordWriter"/> wrote, in bounded memory. One reader serves file after file.</summary>
internal sealed class ParquetRecordReader(int keptCount, string output) : IDisposable
{
    private readonly StoredRecord record = new(keptCount);
    private readonly Transposer numbers = new(output);
    private readonly double[] line = new double[ParquetRecordWriter.OutcomeNumbers + keptCount];
    private string?[] names = [], statuses = [];
    private double?[] cells = [];
    private double[] column = [];

    /// <summary>Each record of a file in turn, in one object.</summary>
    public IEnumerable<StoredRecord> Records(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        ParquetReader reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        DataField[] fields = reader.Schema.GetDataFields();
        if (fields.Length != ParquetRecordWriter.TextColumns + line.Length)
        {
            throw new InputException($"this does not have the columns that {RunState.PathFor(path)} lists", path);
        }
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            LoadAsync(group, fields).GetAwaiter().GetResult();
            for (int row = 0; row < group.RowCount; row++)
            {
                yield return Fill(row);
            }
        }
    }

    public void Dispose() => numbers.Dispose();

    private async Task LoadAsync(ParquetRowGroupReader group, DataField[] fields)
    {
        int count = checked((int)group.RowCount);
        if (names.Length < count)
        {
            (names, statuses, cells, column) = (new string?[count], new string?[count], new double?[count], new double[count]);
        }
        await group.ReadAsync(fields[0], names.AsMemory(0, count));
        await group.ReadAsync(fields[1], statuses.AsMemory(0, count));
        numbers.Start(line.Length, count);
        foreach (DataField field in fields.Skip(ParquetRecordWriter.TextColumns))
        {
            await group.ReadAsync<double>(field, cells.AsMemory(0, count));
            for (int row = 0; row < count; row++)
            {
                column[row] = cells[row] ?? double.NaN;
            }
            numbers.Add(column);
        }
    }

    private StoredRecord Fill(int row)
    {
        numbers.Read(row, line);
        record.Name.Clear();
        record.Name.Add(names[row]);
        var status = (Status)Array.IndexOf(Keywords.Statuses, statuses[row]);
        record.Outcome = new Outcome(status, Violation: line[0], Objective: line[1], ViolationBound: line[2]);
        line.AsSpan(ParquetRecordWriter.OutcomeNumbers).CopyTo(record.Kept);
        return record;
    }
}
