using System.Text.Json;
using Residua.Formats;
using Residua.Results;

namespace Residua.Batching.Records;

/// <summary>Records as JSON Lines, with the keys of the CSV or, in detail, with the whole result.</summary>
internal sealed class JsonRecords : RecordFormat
{
    [ThreadStatic]
    private static Utf8JsonWriter? writer;

    public override ReadOnlySpan<byte> Header => [];

    /// <summary>Appends a record that holds all that is needed to verify it against the model.</summary>
    public static void WriteDetail(Arena<byte> text, in FinishedScenario scenario)
    {
        Utf8JsonWriter json = Open(text, scenario.Name);
        ResultJson.WriteFields(json, scenario.Answer);
        ScenarioJson.Write(json, scenario.Answer.Instance.Problem.Parameters, scenario.Values);
        Close(json, text);
    }

    public override void Write(Arena<byte> text, ReadOnlySpan<char> name, in Outcome outcome)
    {
        Utf8JsonWriter json = Open(text, name);
        json.WriteString("status"u8, outcome.Status.Word());
        ResultJson.WriteNumber(json, "violation", outcome.Violation);
        ResultJson.WriteNumber(json, "objective", outcome.Objective);
        ResultJson.WriteNumber(json, "violationBound", outcome.ViolationBound);
        Close(json, text);
    }

    public override bool TryRead(ReadOnlySpan<byte> line, out string name, out Outcome outcome)
    {
        (name, outcome) = ("", default);
        try
        {
            return TryReadObject(new Utf8JsonReader(line), ref name, ref outcome);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return false;
        }
    }

    private static bool TryReadObject(Utf8JsonReader json, ref string name, ref Outcome outcome)
    {
        Status? status = null;
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<byte> key = json.ValueSpan;
            json.Read();
            double number = json.TokenType == JsonTokenType.Number ? json.GetDouble() : double.NaN;
            name = key.SequenceEqual("scenario"u8) ? json.GetString() ?? "" : name;
            status = key.SequenceEqual("status"u8) ? StatusOf(json.ValueSpan) : status;
            outcome = key.SequenceEqual("violation"u8) ? outcome with { Violation = number }
                : key.SequenceEqual("violationBound"u8) ? outcome with { ViolationBound = number }
                : key.SequenceEqual("objective"u8) ? outcome with { Objective = number }
                : outcome;
            json.Skip();
        }
        outcome = outcome with { Status = status ?? Status.Limit };
        return status is not null && !json.Read();
    }

    private static Utf8JsonWriter Open(Arena<byte> text, ReadOnlySpan<char> name)
    {
        Utf8JsonWriter json = writer ??= new Utf8JsonWriter(text, ResultJson.WriterOptions(indented: false));
        json.Reset(text);
        json.WriteStartObject();
        json.WriteString("scenario"u8, name);
        return json;
    }

    private static void Close(Utf8JsonWriter json, Arena<byte> text)
    {
        json.WriteEndObject();
        json.Flush();
        text.Add((byte)'\n');
    }
}
