using Residua.Batching;
using Residua.Batching.Records;
using Residua.Cli.Shell;
using Residua.Elastic;
using Residua.Formats;

namespace Residua.Cli.Batches;

/// <summary>Runs the scenarios of one shard into a file or a stream, and says what became of them if it stops early.</summary>
internal sealed class BatchJob(Terminal terminal, StatusLine status, Corrector corrector, ScenarioInput input) : IDisposable
{
    public bool IsDetailed { get; init; }

    public KeptColumns? Kept { get; init; }

    public Shard Shard { get; set; } = Shard.Whole;

    /// <summary>The page that will describe this run. One of an earlier run goes when that run's records do.</summary>
    public string? ReportPath { get; set; }

    public Problem Problem => corrector.Problem;

    public BatchSummary Summary { get; } = new(corrector.Problem);

    /// <summary>Writes to a file, a named pipe or a device; for null, to standard output. Returns whether the batch is complete.</summary>
    public bool Run(string? path, bool resumes)
    {
        bool isComplete = path is not null ? WriteTo(path, resumes)
            : WriteToStream(terminal.Output, IsDetailed ? RecordFormat.JsonLines : RecordFormat.Csv, !Console.IsOutputRedirected);
        status.Dispose();
        terminal.Warn(input.NewWarnings());
        return isComplete;
    }

    public void Dispose()
    {
        status.Dispose();
        input.Dispose();
    }

    private bool WriteTo(string path, bool resumes)
    {
        try
        {
            using FileStream? device = AtomicFile.OpenIfDevice(path, bufferSize: 0);
            return device is null ? WriteToFile(path, resumes)
                : resumes || ResultPaths.IsParquet(path) ? throw new InputException("--resume and Parquet need a real file", path)
                : WriteToStream(device, ResultPaths.FormatOf(path), isOnScreen: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !Terminal.IsClosedPipe(error))
        {
            string advice = Summary.Count > 0 ? "; what was written is kept, so make room and run again with --resume" : "";
            throw new InputException($"cannot be written: {AtomicFile.CauseOf(error, path)}{advice}", path, inner: error);
        }
    }

    private bool WriteToStream(Stream stream, RecordFormat format, bool isOnScreen)
    {
        RecordFormat keeping = format.Keeping(Kept?.Names ?? []);
        var writer = new RecordWriter(stream, keeping, IsDetailed, Kept);
        status.Warn([]);
        writer.Append(keeping.Header);
        writer.Flush();

        // Records on the screen show the progress themselves, and would be mixed with the line.
        writer.BeforeNext = isOnScreen ? status.Dispose : null;
        return Solve(writer, checkpoint: null);
    }

    private bool WriteToFile(string path, bool resumes)
    {
        CorrectionOptions options = Problem.Options;
        string model = Fingerprints.Of(corrector.Model, options.Integers);
        var state = new RunState(model, input.Digest(options.Threads), Fingerprints.Of(options, IsDetailed), Shard)
        {
            Kept = Kept?.Names ?? [],
        };
        status.Show(resumes ? "reading the records so far" : "opening the output");
        using var file = ResultFile.Open(path, state, input, resumes ? Summary : null);
        if (Solve(new RecordWriter(file.Records, file.Format, IsDetailed, Kept), file))
        {
            status.Show("finishing the output");
            file.Finish();
            return true;
        }
        file.Checkpoint(Summary.Count, isLast: true);
        return false;
    }

    private bool Solve(RecordWriter writer, ResultFile? checkpoint)
    {
        if (ReportPath is not null)
        {
            AtomicFile.Remove(ReportPath);
        }
        var bar = new ProgressBar(Summary.Resumed, input.Source.Count is { } count ? Shard.ShareOf(count) : null);
        status.Show("on the first scenario");
        input.Source.Select(Shard.Index + (Summary.Resumed * Shard.Count), Shard.Count);
        var run = new BatchRun(corrector)
        {
            Summary = Summary,
            Tick = written =>
            {
                checkpoint?.Checkpoint(written);
                if (written > 0 && terminal.IsInteractive)
                {
                    status.Show(bar.Text(written, input.ShareRead));
                }
            },
        };
        try
        {
            return run.Run(input.Source, writer, terminal.CatchSignals());
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error) && ReportPath is not null)
        {
            status.Warn([$"{ReportPath} is not written, since the reader of the records stopped before their end"]);
            throw;
        }
    }
}
