using System.Buffers;
using Parquet;
using Parquet.Schema;
using Residua.Batching.Records;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>Writes records as Parquet, with the columns of the CSV. One column of one row group is in memory at a time.</summary>
internal sealed class ParquetRecordWriter : IDisposable
{
    /// <summary>The columns before the kept ones that hold text, and those that hold numbers.</summary>
    public const int TextColumns = 2, OutcomeNumbers = 3;

    // The footer has an entry for each column of each group, and stays in memory, so groups are large however wide the records are.
    private const int GroupCells = 1 << 25;
    private const int LeastGroupRows = 1 << 10;
    private const int MostGroupRows = 1 << 16;
    private const int MostGroupChars = 1 << 22;

    private readonly DataField[] fields;
    private readonly int groupRows;
    private readonly Transposer numbers;
    private readonly ArrayBufferWriter<char> names = new();
    private readonly List<(int NameEnd, Status Status)> rows = [];
    private readonly double[] line;

    private ParquetRecordWriter(string path, string[] keptNames)
    {
        string[] numeric = ["violation", "objective", "violationBound", .. keptNames];
        fields = [new DataField<string>("scenario"), new DataField<string>("status"), .. numeric.Select(NumberField)];
        line = new double[numeric.Length];
        groupRows = Math.Clamp(GroupCells / line.Length, LeastGroupRows, MostGroupRows);
        numbers = new Transposer(path);
        numbers.Start(groupRows, line.Length);
    }

    /// <summary>Writes the stream that is to become the file at the path.</summary>
    public static void Write(Stream stream, string path, string[] keptNames, IEnumerable<StoredRecord> records)
    {
        using var self = new ParquetRecordWriter(path, keptNames);
        self.WriteAsync(stream, records).GetAwaiter().GetResult();
    }

    public void Dispose() => numbers.Dispose();

    private static DataField NumberField(string name) => new DataField<double?>(name);

    private static async Task WriteColumnAsync<T>(ParquetRowGroupWriter group, DataField field, int count, Func<int, T?> valueAt)
        where T : struct
    {
        T?[] cells = ArrayPool<T?>.Shared.Rent(count);
        for (int row = 0; row < count; row++)
        {
            cells[row] = valueAt(row);
        }
        await group.WriteAsync<T>(field, cells.AsMemory(0, count));
        ArrayPool<T?>.Shared.Return(cells);
    }

    private async Task WriteAsync(Stream stream, IEnumerable<StoredRecord> records)
    {
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        foreach (StoredRecord record in records)
        {
            Add(record);
            if (rows.Count == groupRows || names.WrittenCount >= MostGroupChars)
            {
                await WriteGroupAsync(writer);
            }
        }
        if (rows.Count > 0)
        {
            await WriteGroupAsync(writer);
        }
    }

    private void Add(StoredRecord record)
    {
        names.Write(record.Name.Written);
        rows.Add((names.WrittenCount, record.Outcome.Status));
        (line[0], line[1], line[2]) = (record.Outcome.Violation, record.Outcome.Objective, record.Outcome.ViolationBound);
        record.Kept.CopyTo(line, OutcomeNumbers);
        numbers.Add(line);
    }

    private async Task WriteGroupAsync(ParquetWriter writer)
    {
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        await WriteColumnAsync<ReadOnlyMemory<char>>(
            group, fields[0], rows.Count, row => names.WrittenMemory[(row == 0 ? 0 : rows[row - 1].NameEnd)..rows[row].NameEnd]);
        await WriteColumnAsync<ReadOnlyMemory<char>>(group, fields[1], rows.Count, row => rows[row].Status.Word().AsMemory());

        double[] column = ArrayPool<double>.Shared.Rent(rows.Count);
        for (int k = 0; k < line.Length; k++)
        {
            numbers.Read(k, column);
            await WriteColumnAsync<double>(
                group, fields[TextColumns + k], rows.Count, row => double.IsFinite(column[row]) ? column[row] : null);
        }
        ArrayPool<double>.Shared.Return(column);

        rows.Clear();
        names.Clear();
        numbers.Start(groupRows, line.Length);
    }
}
