using System.Diagnostics;
using System.Runtime.Versioning;
using Residua.Batching;
using Residua.Batching.Records;
using Residua.Formats;

namespace Residua.Cli.Batches;

/// <summary>
/// The output of a batch, kept so that it can be resumed after a kill at any point: it is emptied before its state is written,
/// and its state is written before any record. Results of an earlier run therefore never lie beside the state of this one.
/// </summary>
internal sealed class ResultFile : IDisposable
{
    private const int TryAgainError = 11;
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(1);

    private readonly string path;
    private readonly ScenarioInput input;
    private readonly FileStream journal;
    private RunState state;
    private long checkpointed;
    private bool isClaimed;

    private ResultFile(string path, RunState state, ScenarioInput input)
    {
        (this.path, this.state, this.input) = (path, state, input);
        Format = ResultPaths.FormatOf(path).Keeping(state.Kept);
        journal = new FileStream(
            ResultPaths.JournalOf(path), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
    }

    /// <summary>Where to append records. It is not buffered.</summary>
    public Stream Records => journal;

    public RecordFormat Format { get; }

    /// <summary>Opens the file. With a summary to resume, the sound records already there are kept and added to it.</summary>
    /// <exception cref="InputException">The records there belong to another batch, or another run is writing them.</exception>
    public static ResultFile Open(string path, RunState state, ScenarioInput input, BatchSummary? resumed)
    {
        var file = new ResultFile(path, state, input);
        try
        {
            Claim(file.journal, path);
            file.isClaimed = true;
            file.Begin(resumed);
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Writes a finished file at once, in place of all that an earlier run left under its name.</summary>
    /// <exception cref="InputException">Another run is writing there.</exception>
    public static void Replace(string path, RunState state, Action<Stream> write)
    {
        string journal = ResultPaths.JournalOf(path);
        if (AtomicFile.HasContent(journal) && !new FileInfo(journal).IsReadOnly)
        {
            using var earlier = new FileStream(journal, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            Claim(earlier, path);
        }
        bool isFile = AtomicFile.Write(path, stream =>
        {
            write(stream);
            stream.Flush();
            Array.ForEach(ResultPaths.All(path)[1..], AtomicFile.Remove);
        });
        if (isFile)
        {
            (state with { Finished = ContentDigest.Of(path) }).Write(path);
        }
    }

    /// <summary>Scenarios from a pipe are known only as they come, so their digest is stored again now and then.</summary>
    public void Checkpoint(long written, bool isLast = false)
    {
        if (input.IsPipe && written != state.Vouched
            && (isLast || Stopwatch.GetElapsedTime(checkpointed) >= CheckpointInterval))
        {
            state = state with { Scenarios = input.Digest(), Vouched = written };
            state.Write(path);
            checkpointed = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Marks the file as complete, once every record is in it.</summary>
    public void Finish()
    {
        bool isParquet = ResultPaths.IsParquet(path);
        if (isParquet && state.Finished is null)
        {
            AtomicFile.Write(path, WriteParquet);
        }

        state = state with
        {
            Scenarios = input.IsPipe ? input.Digest() : state.Scenarios,
            Vouched = null,
            Finished = isParquet ? ContentDigest.Of(path) : ContentDigest.Of(journal.SafeFileHandle),
        };
        state.Write(path);
        if (isParquet)
        {
            journal.SetLength(0);
        }
    }

    /// <summary>The empty journal of a Parquet file holds nothing to resume, and is removed.</summary>
    public void Dispose()
    {
        bool isSpent = isClaimed && ResultPaths.IsParquet(path) && journal.Length == 0;
        journal.Dispose();
        if (isSpent)
        {
            File.Delete(journal.Name);
        }
    }

    /// <summary>
    /// An advisory lock keeps a second run out, but no reader. A file system without locks is no reason to refuse.
    /// </summary>
    private static void Claim(FileStream journal, string path)
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                journal.Lock(0, 1);
            }
        }
        catch (IOException error)
        {
            if (error.HResult == TryAgainError)
            {
                throw new InputException("another run is writing this file", path);
            }
        }
    }

    private void Begin(BatchSummary? resumed)
    {
        long kept = resumed is null ? 0 : Resume(resumed);
        if (ResultPaths.IsParquet(path) && state.Finished is null)
        {
            RemoveEarlierParquet();
        }
        journal.SetLength(kept);
        journal.Position = kept;
        state = state with { Vouched = input.IsPipe ? 0 : null };
        state.Write(path);
        if (kept == 0)
        {
            journal.Write(Format.Header);
        }
    }

    /// <summary>The journal takes over the permissions of the earlier file, and hands them on to the new one.</summary>
    private void RemoveEarlierParquet()
    {
        if (!OperatingSystem.IsWindows() && AtomicFile.HasContent(path))
        {
            CopyMode(File.GetUnixFileMode(path) | UnixFileMode.UserRead | UnixFileMode.UserWrite, journal);
        }
        AtomicFile.Remove(path);
    }

    private void WriteParquet(Stream stream)
    {
        if (!OperatingSystem.IsWindows())
        {
            CopyMode(File.GetUnixFileMode(journal.SafeFileHandle), (FileStream)stream);
        }
        journal.Position = 0;
        var reader = new RecordReader(journal, Format);
        ParquetRecordWriter.Write(stream, path, state.Kept, reader.Records());
        if (reader.SoundBytes < journal.Length)
        {
            throw new InputException("this was damaged while the batch ran; run it again with --resume", journal.Name);
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static void CopyMode(UnixFileMode mode, FileStream file)
    {
        if (File.GetUnixFileMode(file.SafeFileHandle) != mode)
        {
            File.SetUnixFileMode(file.SafeFileHandle, mode);
        }
    }

    /// <summary>Adds the records that stay to the summary, and gives the length of the journal that holds them.</summary>
    private long Resume(BatchSummary summary)
    {
        bool hasParquet = ResultPaths.IsParquet(path) && File.Exists(path);
        if (journal.Length == 0 && !hasParquet)
        {
            return 0;
        }

        RunState earlier = CheckEarlierRun();
        if (hasParquet && earlier.Finished == ContentDigest.Of(path))
        {
            state = state with { Finished = earlier.Finished };
            using var parquet = new ParquetRecordReader(state.Kept.Length, path);
            foreach (StoredRecord record in parquet.Records(path))
            {
                summary.AddStored(record.Name.Written, record.Outcome);
            }
            return 0;
        }

        var reader = new RecordReader(journal, Format);
        foreach (StoredRecord record in earlier.Vouched == 0 ? [] : reader.Records())
        {
            summary.AddStored(record.Name.Written, record.Outcome);
            if (summary.Count == earlier.Vouched)
            {
                break;
            }
        }

        // A finished file may have been cut short. If it is as long as it was, and differs, something else has written to it.
        bool isForeign = !ResultPaths.IsParquet(path) && reader.SoundBytes >= earlier.Finished?.Bytes
            && ContentDigest.Of(journal.SafeFileHandle, reader.SoundBytes) != earlier.Finished;
        return isForeign ? throw Refusal("it has been changed since it was finished") : reader.SoundBytes;
    }

    private RunState CheckEarlierRun()
    {
        RunState? earlier = RunState.Read(path);
        RunState now = earlier?.Vouched is null ? state : state with { Scenarios = input.Digest(most: earlier.Scenarios.Bytes) };
        string? cause = earlier is null ? $"{RunState.PathFor(path)} is missing, so the origin of these results is unknown"
            : now.Difference(earlier) is { } difference ? $"{difference} from the run that wrote it"
            : earlier.Shard != state.Shard ? $"it holds shard {earlier.Shard}, not {state.Shard}"
            : null;
        return cause is null ? earlier! : throw Refusal(cause);
    }

    private InputException Refusal(string cause) => new($"cannot resume: {cause}; without --resume it is written anew", path);
}
