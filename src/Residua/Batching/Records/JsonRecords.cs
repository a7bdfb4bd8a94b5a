using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Residua.Formats;
using Residua.Results;

namespace Residua.Batching.Records;

/// <summary>
/// Records as JSON Lines, with the keys of the CSV or, in detail, with the whole result. When packed, the kept values stand under
/// the one key <c>kept</c>, as the Base64 of their little-endian doubles.
/// </summary>
internal sealed class JsonRecords(string[] keptNames, bool isPacked) : RecordFormat(keptNames)
{
    [ThreadStatic]
    private static Utf8JsonWriter? writer;

    private readonly byte[][] keptKeys = isPacked ? [] : Array.ConvertAll(keptNames, Encoding.UTF8.GetBytes);

    public override ReadOnlySpan<byte> Header => [];

    private static ReadOnlySpan<byte> PackedKey => "kept"u8;

    public override RecordFormat Keeping(string[] names) => new JsonRecords(names, isPacked);

    /// <summary>Appends a record that holds all that is needed to verify it against the model.</summary>
    public void WriteDetail(Arena<byte> text, in FinishedScenario scenario, ReadOnlySpan<double> kept)
    {
        Utf8JsonWriter json = Open(text, scenario.Name);
        ResultJson.WriteFields(json, scenario.Answer);
        ScenarioJson.Write(json, scenario.Answer.Instance.Problem, scenario.Values);
        Close(json, text, kept);
    }

    public override void Write(Arena<byte> text, ReadOnlySpan<char> name, in Outcome outcome, ReadOnlySpan<double> kept)
    {
        Utf8JsonWriter json = Open(text, name);
        json.WriteString("status"u8, outcome.Status.Word());
        json.WriteFinite("violation", outcome.Violation);
        json.WriteFinite("objective", outcome.Objective);
        json.WriteFinite("violationBound", outcome.ViolationBound);
        Close(json, text, kept);
    }

    public override bool TryRead(ReadOnlySpan<byte> line, StoredRecord record)
    {
        try
        {
            return TryReadObject(new Utf8JsonReader(line), record);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return false;
        }
    }

    private static Utf8JsonWriter Open(Arena<byte> text, ReadOnlySpan<char> name)
    {
        Utf8JsonWriter json = writer ??= new Utf8JsonWriter(text, JsonWriting.Options(indented: false));
        json.Reset(text);
        json.WriteStartObject();
        json.WriteString("scenario"u8, name);
        return json;
    }

    private static int Unpack(ReadOnlySpan<byte> base64, Span<double> kept) =>
        Base64.DecodeFromUtf8(base64, MemoryMarshal.AsBytes(kept), out _, out int bytes) == OperationStatus.Done
            ? bytes / sizeof(double)
            : 0;

    private void Close(Utf8JsonWriter json, Arena<byte> text, ReadOnlySpan<double> kept)
    {
        if (isPacked && !kept.IsEmpty)
        {
            json.WriteBase64String(PackedKey, MemoryMarshal.AsBytes(kept));
        }
        for (int k = 0; k < keptKeys.Length; k++)
        {
            json.WriteFinite(KeptNames[k], kept[k]);
        }
        json.WriteEndObject();
        json.Flush();
        text.Add((byte)'\n');
    }

    private bool TryReadObject(Utf8JsonReader json, StoredRecord record)
    {
        Status? status = null;
        Outcome outcome = default;
        int keptCount = 0;
        record.Name.Clear();
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<byte> key = json.ValueSpan;
            bool isKept = keptCount < keptKeys.Length && json.ValueTextEquals(keptKeys[keptCount]);
            json.Read();
            double number = json.TokenType == JsonTokenType.Number ? json.GetDouble() : double.NaN;
            if (isKept)
            {
                record.Kept[keptCount++] = number;
                continue;
            }
            if (key.SequenceEqual("scenario"u8))
            {
                record.Name.Advance(json.CopyString(record.Name.GetSpan(json.ValueSpan.Length)));
            }
            keptCount = isPacked && key.SequenceEqual(PackedKey) ? Unpack(json.ValueSpan, record.Kept) : keptCount;
            status = key.SequenceEqual("status"u8) ? StatusOf(json.ValueSpan) : status;
            outcome = key.SequenceEqual("violation"u8) ? outcome with { Violation = number }
                : key.SequenceEqual("violationBound"u8) ? outcome with { ViolationBound = number }
                : key.SequenceEqual("objective"u8) ? outcome with { Objective = number }
                : outcome;
            json.Skip();
        }
        record.Outcome = outcome with { Status = status ?? Status.Limit };
        return status is not null && keptCount == record.Kept.Length && !json.Read();
    }
}
