using Residua.Batching.Records;
using Residua.Cli.Shell;
using Residua.Formats;

namespace Residua.Cli.Batches;

/// <summary>What the name of a result file implies: its format, and the files that go with it.</summary>
internal static class ResultPaths
{
    private const string JournalExtension = ".partial";

    public static bool IsParquet(string path) => HasExtension(path, ".parquet");

    /// <summary>The text format that records are first written in.</summary>
    public static RecordFormat FormatOf(string path) => IsParquet(path) ? RecordFormat.Journal
        : HasExtension(path, ".jsonl") || HasExtension(path, ".ndjson") ? RecordFormat.JsonLines
        : RecordFormat.Csv;

    /// <summary>Where records are appended. Parquet cannot be appended to, so it is made at the end from a journal.</summary>
    public static string JournalOf(string path) => IsParquet(path) ? path + JournalExtension : path;

    /// <summary>Every file that a run with this output writes.</summary>
    public static string[] All(string? path) => path is null ? []
        : AtomicFile.IsStream(path) ? [path]
        : IsParquet(path) ? [path, JournalOf(path), RunState.PathFor(path)]
        : [path, RunState.PathFor(path)];

    /// <summary>The result file that a state or a journal goes with; any other file stands for itself.</summary>
    public static string OwnerOf(string path) =>
        Path.ChangeExtension(path, null) is var owner && !File.Exists(RunState.PathFor(path))
        && (path == RunState.PathFor(owner) || path == JournalOf(owner))
            ? owner
            : path;

    /// <summary>Warns of a name that promises another format than it gets.</summary>
    public static void WarnOfFormat(string? path, Terminal terminal, bool hasOthers = true)
    {
        if (Path.GetExtension(path)?.ToLowerInvariant() is ".json" or ".tsv" or ".xlsx" or ".xls" or ".gz" or ".bz2" or ".zip" or ".zst"
            or ".pq" or ".feather" or ".arrow" || (!hasOthers && FormatOf(path!) != RecordFormat.Csv))
        {
            terminal.Warn($"{path} is written as plain CSV{(hasOthers ? "; the other formats are .jsonl and .parquet" : "")}");
        }
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
