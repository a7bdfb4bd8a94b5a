using Residua.Batching;
using Residua.Batching.Records;
using Residua.Cli.Shell;

namespace Residua.Cli.Batches;

/// <summary>Runs the scenarios of one shard into a file or a stream, and says what became of them if it stops early.</summary>
internal sealed class BatchJob(Terminal terminal, Corrector corrector, ScenarioInput input, Shard shard, bool isDetailed)
{
    public BatchSummary Summary { get; } = new(corrector.Problem);

    /// <summary>Writes to standard output. Returns whether the batch is complete.</summary>
    public bool WriteToOutput() =>
        WriteToStream(
            terminal.Output, isDetailed ? RecordFormat.JsonLines : RecordFormat.Csv, showsProgress: Console.IsOutputRedirected);

    /// <summary>Writes to a file, a named pipe or a device. Returns whether the batch is complete.</summary>
    public bool WriteTo(string path, bool resumes)
    {
        try
        {
            using FileStream? device = OpenIfDevice(path);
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

    /// <summary>Only an ordinary file has a length that can be set.</summary>
    private static FileStream? OpenIfDevice(string path)
    {
        if (!ResultPaths.IsStream(path) && (!File.Exists(path) || new FileInfo(path) is { LinkTarget: null, Length: > 0 }))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            if (stream.CanSeek && !ResultPaths.IsStream(path))
            {
                if (stream.Length == 0)
                {
                    stream.SetLength(0);
                }
                stream.Dispose();
                return null;
            }
        }
        catch (IOException)
        {
            // A device such as /dev/null can seek, but has no length.
        }
        return stream;
    }

    private bool WriteToStream(Stream stream, RecordFormat format, bool showsProgress)
    {
        var writer = new RecordWriter(stream, format, isDetailed);
        writer.Append(format.Header);
        return Run(writer, checkpoint: null, showsProgress);
    }

    private bool WriteToFile(string path, bool resumes)
    {
        CorrectionOptions options = corrector.Problem.Options;
        var state = new RunState(
            Fingerprints.Of(corrector.Model), input.Digest(options.Threads), Fingerprints.Of(options, isDetailed), shard);
        using var file = ResultFile.Open(path, state, input, resumes ? Summary : null);
        if (Run(new RecordWriter(file.Records, ResultPaths.FormatOf(path), isDetailed), file, showsProgress: true))
        {
            file.Finish();
            return true;
        }
        file.Checkpoint(Summary.Count, isLast: true);
        return false;
    }

    private bool Run(RecordWriter writer, ResultFile? checkpoint, bool showsProgress)
    {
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
