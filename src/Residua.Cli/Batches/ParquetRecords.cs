using Parquet;
using Parquet.Schema;
using Residua.Batching.Records;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>Records as Parquet, with the columns of the CSV. One row group is in memory at a time.</summary>
internal static class ParquetRecords
{
    private const int GroupRows = 1 << 16;

    public static void Write(Stream stream, IEnumerable<StoredRecord> records) =>
        WriteAsync(stream, records).GetAwaiter().GetResult();

    public static IEnumerable<StoredRecord> Read(Stream stream) => ReadAsync(stream).ToBlockingEnumerable();

    private static async Task WriteAsync(Stream stream, IEnumerable<StoredRecord> records)
    {
        DataField[] fields =
        [
            new DataField<string>("scenario"), new DataField<string>("status"),
            new DataField<double?>("violation"), new DataField<double?>("objective"), new DataField<double?>("violationBound"),
        ];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        foreach (StoredRecord[] rows in records.Chunk(GroupRows))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync(fields[0], Array.ConvertAll(rows, row => row.Name));
            await group.WriteAsync(fields[1], Array.ConvertAll(rows, row => row.Outcome.Status.Word()));
            await group.WriteAsync<double>(fields[2], Array.ConvertAll(rows, row => Stored(row.Outcome.Violation)));
            await group.WriteAsync<double>(fields[3], Array.ConvertAll(rows, row => Stored(row.Outcome.Objective)));
            await group.WriteAsync<double>(fields[4], Array.ConvertAll(rows, row => Stored(row.Outcome.ViolationBound)));
        }
    }

    private static async IAsyncEnumerable<StoredRecord> ReadAsync(Stream stream)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream);
        DataField[] fields = reader.Schema.GetDataFields();
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            string?[] names = new string?[group.RowCount], statuses = new string?[group.RowCount];
            double?[] violations = new double?[group.RowCount], objectives = [.. violations], bounds = [.. violations];
            await group.ReadAsync(fields[0], names.AsMemory());
            await group.ReadAsync(fields[1], statuses.AsMemory());
            await group.ReadAsync<double>(fields[2], violations.AsMemory());
            await group.ReadAsync<double>(fields[3], objectives.AsMemory());
            await group.ReadAsync<double>(fields[4], bounds.AsMemory());
            for (int row = 0; row < names.Length; row++)
            {
                var status = (Status)Array.IndexOf(Keywords.Statuses, statuses[row]);
                yield return new StoredRecord(
                    names[row] ?? "",
                    new Outcome(status, violations[row] ?? double.NaN, bounds[row] ?? double.NaN, objectives[row] ?? double.NaN));
            }
        }
    }

    private static double? Stored(double value) => double.IsFinite(value) ? value : null;
}
