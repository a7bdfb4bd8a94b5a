using Residua.Batching.Records;

namespace Residua.Cli.Batches;

/// <summary>What the name of a result file implies: its format, and the files that go with it.</summary>
internal static class ResultPaths
{
    public static bool IsParquet(string path) => HasExtension(path, ".parquet");

    /// <summary>The text format that records are first written in.</summary>
    public static RecordFormat FormatOf(string path) =>
        IsParquet(path) || HasExtension(path, ".jsonl") || HasExtension(path, ".ndjson") ? RecordFormat.JsonLines : RecordFormat.Csv;

    /// <summary>Where records are appended. Parquet cannot be appended to, so it is made at the end from a journal.</summary>
    public static string JournalOf(string path) => IsParquet(path) ? path + ".partial" : path;

    /// <summary>Every file that a run with this output writes.</summary>
    public static string[] All(string? path) =>
        path is null ? [] : IsStream(path) ? [path] : [.. new[] { path, JournalOf(path), RunState.PathFor(path) }.Distinct()];

    /// <summary>Whether the name stands for a device or an open descriptor, beside which nothing can be kept.</summary>
    public static bool IsStream(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder
        && (folder is "/dev" or "/dev/fd" || folder.StartsWith("/proc/", StringComparison.Ordinal));

    /// <summary>The records of a finished file.</summary>
    public static IEnumerable<StoredRecord> Read(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        RecordReader? text = IsParquet(path) ? null : new RecordReader(stream, FormatOf(path));
        foreach (StoredRecord record in text?.Records() ?? ParquetRecords.Read(stream))
        {
            yield return record;
        }
        if (text?.SoundBytes < stream.Length)
        {
            throw new InputException("this does not hold records in the format of its extension", path);
        }
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
