using Residua.Batching;
using Residua.Batching.Records;
using Residua.Cli.Shell;
using Residua.Formats;

namespace Residua.Cli.Batches;

/// <summary>Runs the scenarios of one shard into a file or a stream, and says what became of them if it stops early.</summary>
internal sealed class BatchJob(Terminal terminal, Corrector corrector, ScenarioInput input, Shard shard)
{
    public bool IsDetailed { get; init; }

    public KeptColumns? Kept { get; init; }

    /// <summary>The page that will describe this run. One of an earlier run goes when that run's records do.</summary>
    public string? ReportPath { get; init; }

    public BatchSummary Summary { get; } = new(corrector.Problem);

    /// <summary>Writes to standard output. Returns whether the batch is complete.</summary>
    public bool WriteToOutput() =>
        WriteToStream(
            terminal.Output, IsDetailed ? RecordFormat.JsonLines : RecordFormat.Csv, showsProgress: Console.IsOutputRedirected);

    /// <summary>Writes to a file, a named pipe or a device. Returns whether the batch is complete.</summary>
    public bool WriteTo(string path, bool resumes)
    {
        try
        {
            using FileStream? device = AtomicFile.OpenIfDevice(path, bufferSize: 0);
            return device is null ? WriteToFile(path, resumes)
                : resumes || ResultPaths.IsParquet(path) ? throw new InputException("--resume and Parquet need a real file", path)
                : WriteToStream(device, ResultPaths.FormatOf(path), showsProgress: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !Terminal.IsClosedPipe(error))
        {
            string cause = error is UnauthorizedAccessException
                ? "permission denied"
                : (error.InnerException as IOException ?? error).Message;
            string advice = Summary.Count > 0 ? "; what was written is kept, so make room and run again with --resume" : "";
            throw new InputException($"cannot be written: {cause.Split(" : '")[0]}{advice}", path, inner: error);
        }
    }

    private bool WriteToStream(Stream stream, RecordFormat format, bool showsProgress)
    {
        RecordFormat keeping = format.Keeping(Kept?.Names ?? []);
        var writer = new RecordWriter(stream, keeping, IsDetailed, Kept);
        writer.Append(keeping.Header);
        return Run(writer, checkpoint: null, showsProgress);
    }

    private bool WriteToFile(string path, bool resumes)
    {
        CorrectionOptions options = corrector.Problem.Options;
        var state = new RunState(
            Fingerprints.Of(corrector.Model), input.Digest(options.Threads), Fingerprints.Of(options, IsDetailed), shard)
        {
            Kept = Kept?.Names ?? [],
        };
        using var file = ResultFile.Open(path, state, input, resumes ? Summary : null);
        if (Run(new RecordWriter(file.Records, file.Format, IsDetailed, Kept), file, showsProgress: true))
        {
            file.Finish();
            return true;
        }
        file.Checkpoint(Summary.Count, isLast: true);
        return false;
    }

    private bool Run(RecordWriter writer, ResultFile? checkpoint, bool showsProgress)
    {
        if (ReportPath is not null)
        {
            AtomicFile.Remove(ReportPath);
        }
        long? total = input.Source.Count is { } count ? shard.ShareOf(count) : null;
        using ProgressBar? bar = terminal.IsInteractive && showsProgress
            ? new ProgressBar(terminal.Error, Summary.Resumed, total)
            : null;
        input.Source.Select(shard.Index + (Summary.Resumed * shard.Count), shard.Count);
        var run = new BatchRun(corrector)
        {
            Summary = Summary,
            Tick = written =>
            {
                checkpoint?.Checkpoint(written);
                bar?.Show(written, input.ShareRead);
            },
        };
        return run.Run(input.Source, writer, terminal.CatchSignals());
    }
}
