using Residua.Batching.Records;
using Residua.Cli.Batches;

namespace Residua.Cli.Commands;

/// <summary>The shell script that submits a batch. A dry run prints it and a real one runs it, so the two cannot differ.</summary>
internal sealed class SlurmScript
{
    /// <summary>The words that start the program.</summary>
    public required string[] Program { get; init; }

    /// <summary>Where relative paths start.</summary>
    public required string Folder { get; init; }

    /// <summary>The model and the options that every task shares.</summary>
    public required string[] Batch { get; init; }

    public required bool HasThreads { get; init; }

    public required int Shards { get; init; }

    public required string Out { get; init; }

    public required string? Report { get; init; }

    public required string[] Sbatch { get; init; }

    /// <summary>The folder of the parts and the logs.</summary>
    public string Parts => $"{Out}.parts";

    private string PartExtension => ResultPaths.IsParquet(Out) ? ".parquet"
        : ResultPaths.FormatOf(Out) == RecordFormat.Csv ? ".csv" : ".jsonl";

    public static bool IsOwnOption(string argument) =>
        argument.Split('=')[0] is "--array" or "--wrap" || argument.StartsWith("-a", StringComparison.Ordinal);

    /// <summary>One word for a POSIX shell. Nothing is special between single quotes but the quote itself.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "%+,-./:=@_".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    public string Text() => $$"""
        #!/bin/sh
        set -eu
        cd {{Quote(Folder)}}
        mkdir -p {{Quote(Parts)}}

        array=$(sbatch {{Options("residua", "task-%a")}} \
          --array=0-{{Shards - 1}} --wrap {{Quote(TaskJob())}})
        array=${array%%;*}

        merge=$(sbatch {{Options("residua-merge", "merge")}} \
          --dependency="afterok:$array" --kill-on-invalid-dep=yes --wrap {{Quote(MergeJob())}}) || { scancel "$array"; exit 1; }
        echo "Submitted array job $array and merge job ${merge%%;*}"

        """;

    private static string Words(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    // The user's options come last, so that they win. In the name of a log, Slurm expands % and drops a lone backslash.
    private string Options(string job, string log)
    {
        string folder = Path.GetFullPath(Parts, Folder);
        string[] output = folder.Contains('\\') ? [] : [$"--output={folder.Replace("%", "%%")}/{log}.log"];
        return Words(["--parsable", "--requeue", "--open-mode=append", $"--job-name={job}", .. output, .. Sbatch]);
    }

    // Exit code 1 means a finished part with a scenario that is unbounded, in conflict or unproved, which must not stop the merge.
    // The trap keeps the shell waiting while the batch stops cleanly on SIGTERM.
    private string TaskJob() => $"""

        cd {Quote(Folder)} || exit 2
        trap : TERM
        {Words([.. Program, "batch", .. Batch])}{(HasThreads ? "" : " --threads \"${SLURM_CPUS_ON_NODE:-1}\"")} \
          --shard "$SLURM_ARRAY_TASK_ID/{Shards}" --resume --out {Part("\"$SLURM_ARRAY_TASK_ID\"")} || [ $? = 1 ]

        """;

    private string MergeJob() => $"""

        set -e
        cd {Quote(Folder)}
        {Words([.. Program, "merge"])} {Part("*")} --out {Quote(Out)}
        {ReportStep()}
        """;

    // Resuming the merged file solves nothing, and reads its records into the report.
    private string ReportStep() => Report is null ? ""
        : $"{Words([.. Program, "batch", .. Batch, "--resume", "--out", Out, "--report", Report])} || [ $? = 1 ]\n";

    private string Part(string index) => $"{Quote($"{Parts}/part-")}{index}-of-{Shards}{PartExtension}";
}
