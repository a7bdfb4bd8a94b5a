using Residua.Batching.Records;
using Residua.Cli.Batches;
using Residua.Formats;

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

    /// <summary>How many tasks may run at once, or 0 for all.</summary>
    public required int MostRunning { get; init; }

    public required string Out { get; init; }

    public required string? Report { get; init; }

    public required string[] Sbatch { get; init; }

    /// <summary>The folder of the parts and the logs.</summary>
    public string Parts => $"{Out}.parts";

    private string PartExtension => ResultPaths.IsParquet(Out) ? ".parquet"
        : ResultPaths.FormatOf(Out) == RecordFormat.Csv ? ".csv" : ".jsonl";

    /// <summary>Whether sbatch would read an argument as --array or --wrap. It takes any clear start of a long option.</summary>
    public static bool IsOwnOption(string argument) =>
        argument.Split('=')[0] is "--ar" or "--arr" or "--arra" or "--array" or "--wr" or "--wra" or "--wrap"
        || argument.StartsWith("-a", StringComparison.Ordinal);

    /// <summary>One word for a POSIX shell. Nothing is special between single quotes but the quote itself.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "%+,-./:=@_".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    // With several clusters, sbatch prints JOB;CLUSTER. An array runs only on the cluster that took it, and the job's number may
    // mean another job elsewhere.
    public string Text() => $$"""
        #!/bin/sh
        set -eu
        unset SBATCH_ARRAY_INX
        cd {{Quote(Folder)}}
        mkdir -p {{Quote(Parts)}}

        array=$(sbatch {{Options("residua", "task-%a")}} \
          --array=0-{{Shards - 1}}{{(MostRunning > 0 ? $"%{MostRunning}" : "")}} --wrap {{Quote(TaskJob())}})
        cluster=
        case $array in *\;*) cluster=${array#*;} array=${array%%;*} ;; esac
        case $array in '' | *[!0-9]*) echo "sbatch gave no job number: $array" >&2; exit 1 ;; esac
        trap 'scancel ${cluster:+"--clusters=$cluster"} "$array"' EXIT

        for earlier in {{EarlierResults()}}; do [ ! -f "$earlier" ] || rm -f "$earlier"; done
        merge=$(sbatch {{Options("residua-merge", "merge")}} \
          ${cluster:+"--clusters=$cluster"} --dependency="afterok:$array" --kill-on-invalid-dep=yes --wrap {{Quote(MergeJob())}})
        trap - EXIT
        echo "Submitted array job $array and merge job ${merge%%;*}${cluster:+ on cluster $cluster}"

        """;

    private static string Quoted(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    // The user's options come last, so that they win. In the name of a log, Slurm expands % and drops a lone backslash.
    private string Options(string job, string log)
    {
        string folder = Path.GetFullPath(Parts, Folder);
        string[] output = folder.Contains('\\') ? [] : [$"--output={folder.Replace("%", "%%")}/{log}.log"];
        return Quoted(["--parsable", "--requeue", "--open-mode=append", $"--job-name={job}", .. output, .. Sbatch]);
    }

    // These are deleted: if a task fails, the merge never runs, and they would pass for the outcome of this submission.
    private string EarlierResults() => Quoted(ResultPaths.All(Out).Append(Report).OfType<string>().Select(AtomicFile.TargetOf));

    // A scenario that is unbounded, in conflict or unproved must not stop the merge. Its exit code, 1, is also that of a launcher
    // that cannot start, so only 0 counts as success.
    private string TaskJob() => $"""

        cd {Quote(Folder)} || exit 2
        exec {Quoted([.. Program, "batch", .. Batch])}{(HasThreads ? "" : " --threads \"${SLURM_CPUS_ON_NODE:-1}\"")} \
          --shard "$SLURM_ARRAY_TASK_ID/{Shards}" --resume --exit-zero --out {Part("\"$SLURM_ARRAY_TASK_ID\"")}

        """;

    private string MergeJob() => $"""

        set -e
        cd {Quote(Folder)}
        {Quoted([.. Program, "merge"])} {Part("*")} --out {Quote(Out)}
        {ReportStep()}
        """;

    // Resuming the merged file solves nothing, and reads its records into the report.
    private string ReportStep() => Report is null ? ""
        : $"{Quoted([.. Program, "batch", .. Batch, "--resume", "--exit-zero", "--out", Out, "--report", Report])}\n";

    private string Part(string index) => $"{Quote($"{Parts}/part-")}{index}-of-{Shards}{PartExtension}";
}
