using Residua.Batching.Records;

namespace Residua.Cli.Batches;

/// <summary>The output of one shard, and the state beside it.</summary>
internal sealed record StoredPart(string Path, RunState State);

/// <summary>Joins the shards of a batch into the file that one run would have written.</summary>
internal static class PartMerger
{
    private const int MostMissingNamed = 20;

    /// <summary>
    /// Every reason why these are not the finished parts of one batch, each once. Without any, the parts are in order.
    /// </summary>
    public static List<string> Check(IEnumerable<string> paths, out StoredPart[] parts)
    {
        var faults = new List<string>();
        var known = new List<StoredPart>();
        var batches = new List<List<StoredPart>>();
        foreach (string path in paths)
        {
            if (RunState.Read(path) is { } state)
            {
                known.Add(Join(batches, path, state));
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
            StoredPart model = batches.MaxBy(batch => batch.Count)![0];
            SortedDictionary<int, StoredPart> byShard = Assign(known, model, faults);
            faults.AddRange(Missing(byShard.ContainsKey, model.State.Shard.Count));
            parts = [.. byShard.Values];
        }
        return faults;
    }

    /// <summary>Writes checked parts as one file, in the format of its extension, and gives the number of records.</summary>
    public static long Merge(StoredPart[] parts, string output, CancellationToken cancellation)
    {
        RunState whole = parts[0].State with { Shard = Shard.Whole };
        using var interleaved = new InterleavedParts([.. parts.Select(part => part.Path)], whole.Kept, output);
        long count = 0;
        IEnumerable<StoredRecord> records = interleaved.Records(cancellation).Select(record =>
        {
            count++;
            return record;
        });
        ResultFile.Replace(output, whole, stream =>
        {
            if (ResultPaths.IsParquet(output))
            {
                ParquetRecordWriter.Write(stream, output, whole.Kept, records);
            }
            else
            {
                WriteText(stream, interleaved.FormatOf(output), records);
            }
        });
        return count;
    }

    /// <summary>Adds a part to those of its batch, with which it then shares its headings, since they may be many.</summary>
    private static StoredPart Join(List<List<StoredPart>> batches, string path, RunState state)
    {
        List<StoredPart>? batch = batches.Find(parts => state.Difference(parts[0].State) is null);
        if (batch is null)
        {
            batches.Add(batch = []);
        }
        batch.Add(new(path, batch.Count == 0 ? state : state with { Kept = batch[0].State.Kept }));
        return batch[^1];
    }

    private static SortedDictionary<int, StoredPart> Assign(List<StoredPart> known, StoredPart model, List<string> faults)
    {
        var byShard = new SortedDictionary<int, StoredPart>();
        foreach ((string path, RunState state) in known)
        {
            string? fault = state.Difference(model.State) is { } difference ? $"this part is foreign: {difference} from {model.Path}"
                : !byShard.TryAdd(state.Shard.Index, new(path, state))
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

    private static void WriteText(Stream stream, RecordFormat format, IEnumerable<StoredRecord> records)
    {
        stream.Write(format.Header);
        foreach (StoredRecord record in records)
        {
            stream.Write(record.LineIn(format));
        }
    }
}
