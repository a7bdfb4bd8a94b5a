using System.Text.Json;
using Residua.Formats;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>
/// What a result file was made from and whether it is finished. It is kept beside the file, so that the records themselves stay
/// plain and do not depend on how they were made.
/// </summary>
internal sealed record RunState(string Model, ContentDigest Scenarios, string Options, Shard Shard)
{
    // A batch with kept columns has a number of its own, so that a release that would drop them refuses it.
    private const int PlainFormat = 1, KeepingFormat = 2;

    /// <summary>The headings of the kept columns.</summary>
    public string[] Kept { get; init; } = [];

    /// <summary>
    /// Set while scenarios come from a pipe: <see cref="Scenarios"/> is what had been read, and vouches for so many records.
    /// </summary>
    public long? Vouched { get; init; }

    /// <summary>The content of the result file, once it is complete.</summary>
    public ContentDigest? Finished { get; init; }

    public static string PathFor(string results) => results + ".run";

    /// <summary>The state beside a result file, or null if there is none.</summary>
    /// <exception cref="InputException">It is damaged, or of a later format.</exception>
    public static RunState? Read(string results)
    {
        string path = PathFor(results);
        if (!File.Exists(path))
        {
            return null;
        }
        try
        {
            using FileStream stream = File.OpenRead(path);
            using var document = JsonDocument.Parse(stream);
            return document.RootElement.GetProperty("format").GetInt32() is PlainFormat or KeepingFormat
                ? Read(document.RootElement)
                : throw new InputException("this was written by a later version of Residua", path);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException("this is damaged, so the results beside it cannot be checked", path, inner: error);
        }
    }

    public void Write(string results) => AtomicFile.Write(PathFor(results), stream => JsonWriting.WriteDocument(stream, json =>
    {
        json.WriteNumber("format", Kept.Length == 0 ? PlainFormat : KeepingFormat);
        json.WriteString("program", Shell.CommandLine.Version);
        json.WriteString("model", Model);
        WriteDigest(json, "scenarios", Scenarios);
        json.WriteString("options", Options);
        json.WriteNumber("shard", Shard.Index);
        json.WriteNumber("shards", Shard.Count);
        if (Vouched is { } records)
        {
            json.WriteNumber("vouched", records);
        }
        WriteDigest(json, "finished", Finished);
        if (Kept.Length > 0)
        {
            json.WriteValues("kept", Kept, json.WriteStringValue);
        }
    }));

    /// <summary>Why the other is not of the same batch, or null if it is. The shard and the version of Residua play no part.</summary>
    public string? Difference(RunState other) =>
        Options != other.Options ? $"the options differ ({OwnOptions(other)}, not {other.OwnOptions(this)})"
        : Model != other.Model ? "the model differs"
        : Scenarios != other.Scenarios ? "the scenarios differ"
        : !Kept.AsSpan().SequenceEqual(other.Kept) ? $"the kept columns differ ({OwnColumn(other)}, not {other.OwnColumn(this)})"
        : Shard.Count != other.Shard.Count ? $"the number of shards differs ({Shard.Count}, not {other.Shard.Count})"
        : null;

    private static RunState Read(JsonElement root)
    {
        var shard = new Shard(root.GetProperty("shard").GetInt32(), root.GetProperty("shards").GetInt32());
        if (!shard.IsValid)
        {
            throw new FormatException();
        }
        return new RunState(Text(root, "model"), ReadDigest(root.GetProperty("scenarios")), Text(root, "options"), shard)
        {
            Vouched = root.TryGetProperty("vouched", out JsonElement vouched) ? vouched.GetInt64() : null,
            Finished = root.TryGetProperty("finished", out JsonElement finished) ? ReadDigest(finished) : null,
            Kept = root.TryGetProperty("kept", out JsonElement kept) ? [.. kept.EnumerateArray().Select(Text)] : [],
        };
    }

    private static string Text(JsonElement parent, string key) => Text(parent.GetProperty(key));

    private static string Text(JsonElement value) => value.GetString() ?? throw new FormatException();

    private static ContentDigest ReadDigest(JsonElement digest) => new(digest.GetProperty("bytes").GetInt64(), Text(digest, "hash"));

    private static void WriteDigest(Utf8JsonWriter json, string key, ContentDigest? digest)
    {
        if (digest is not null)
        {
            json.WriteStartObject(key);
            json.WriteNumber("bytes", digest.Bytes);
            json.WriteString("hash", digest.Hash);
            json.WriteEndObject();
        }
    }

    private string OwnOptions(RunState other) =>
        string.Join(' ', Options.Split(' ').Except(other.Options.Split(' ')).DefaultIfEmpty("the default"));

    private string OwnColumn(RunState other) => Kept.ElementAtOrDefault(Kept.AsSpan().CommonPrefixLength(other.Kept)) ?? "none";
}
