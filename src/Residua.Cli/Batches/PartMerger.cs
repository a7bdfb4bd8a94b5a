using Residua.Batching.Records;
using Residua.Formats;

namespace Residua.Cli.Batches;

/// <summary>Joins the shards of a batch into the file that one run would have written.</summary>
internal static class PartMerger
{
    private const int MostMissingNamed = 20;

    /// <summary>
    /// Every reason why these are not the finished parts of one batch, each once. Without any, the parts are in order.
    /// </summary>
    public static List<string> Check(IEnumerable<string> paths, out (string Path, RunState State)[] parts)
    {
        var faults = new List<string>();
        var known = new List<(string Path, RunState State)>();
        foreach (string path in paths)
        {
            if (RunState.Read(path) is { } state)
            {
                known.Add((path, state));
            }
            else
            {
                faults.Add(!File.Exists(path) ? $"{path}: this part is missing: there is no such file"
                    : $"{path}: this is foreign, or was moved without {RunState.PathFor(path)}, which says what it is part of");
            }
        }

        parts = [];
        if (known.Count > 0)
        {
            // The batch is the one that most parts belong to.
            (string Path, RunState State) model =
                known.MaxBy(part => known.Count(other => part.State.Difference(other.State) is null));
            SortedDictionary<int, (string Path, RunState State)> byShard = Assign(known, model, faults);
            faults.AddRange(Missing(byShard.ContainsKey, model.State.Shard.Count));
            parts = [.. byShard.Values];
        }
        return faults;
    }

    /// <summary>Writes checked parts as one file, in the format of its extension, and gives the number of records.</summary>
    public static long Merge((string Path, RunState State)[] parts, string output, CancellationToken cancellation)
    {
        long count = 0;
        IEnumerable<StoredRecord> records = Interleave([.. parts.Select(part => part.Path)]).Select(record =>
        {
            cancellation.ThrowIfCancellationRequested();
            count++;
            return record;
        });
        AtomicFile.Write(output, stream => Write(stream, output, records));
        if (!ResultPaths.IsStream(output))
        {
            (parts[0].State with { Shard = Shard.Whole, Finished = ContentDigest.Of(output) }).Write(output);
        }
        return count;
    }

    private static SortedDictionary<int, (string Path, RunState State)> Assign(
        List<(string Path, RunState State)> known, (string Path, RunState State) model, List<string> faults)
    {
        var byShard = new SortedDictionary<int, (string Path, RunState State)>();
        foreach ((string path, RunState state) in known)
        {
            string? fault = state.Difference(model.State) is { } difference ? $"this part is foreign: {difference} from {model.Path}"
                : !byShard.TryAdd(state.Shard.Index, (path, state))
                    ? $"shard {state.Shard} is repeated: {byShard[state.Shard.Index].Path} holds it too"
                : state.Finished is null ? $"shard {state.Shard} is unfinished; run it again with --resume"
                : !File.Exists(path) ? $"shard {state.Shard} is missing: there is no such file"
                : ContentDigest.Of(path) is var found && found == state.Finished ? null
                : found.Bytes < state.Finished.Bytes
                    ? $"shard {state.Shard} is unfinished: it has been cut short; run it again with --resume"
                : $"shard {state.Shard} has been changed since it was written";
            if (fault is not null)
            {
                faults.Add($"{path}: {fault}");
            }
        }
        return byShard;
    }

    private static IEnumerable<string> Missing(Func<int, bool> isPresent, int count) =>
        Enumerable.Range(0, count).Where(index => !isPresent(index)).Take(MostMissingNamed + 1)
            .Select((index, rank) => rank < MostMissingNamed ? $"shard {new Shard(index, count)} is missing" : "more shards are missing");

    private static IEnumerable<StoredRecord> Interleave(string[] paths)
    {
        IEnumerator<StoredRecord>[] readers = Array.ConvertAll(paths, path => ResultPaths.Read(path).GetEnumerator());
        try
        {
            for (int turn = 0; readers[turn].MoveNext(); turn = (turn + 1) % readers.Length)
            {
                yield return readers[turn].Current;
            }
            if (Array.FindIndex(readers, reader => reader.MoveNext()) is >= 0 and int longer)
            {
                throw new InputException("this part has more records than the others allow", paths[longer]);
            }
        }
        finally
        {
            Array.ForEach(readers, reader => reader.Dispose());
        }
    }

    private static void Write(Stream stream, string output, IEnumerable<StoredRecord> records)
    {
        if (ResultPaths.IsParquet(output))
        {
            ParquetRecords.Write(stream, records);
            return;
        }

        RecordFormat format = ResultPaths.FormatOf(output);
        var converted = new Arena<byte>();
        stream.Write(format.Header);
        foreach (StoredRecord record in records)
        {
            converted.Clear();
            if (record.Format != format)
            {
                format.Write(converted, record.Name, record.Outcome);
            }
            stream.Write(record.Format == format ? record.Line.Span : converted.Written);
        }
    }
}
