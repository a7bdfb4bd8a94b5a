using System.Text.Json;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>What <c>explain</c> found, as JSON.</summary>
internal static class ConflictJson
{
    public static void Write(Stream stream, List<Explanation> findings, bool listsAll, Fixes? fixes, IEnumerable<string> warnings)
    {
        using (var writer = new Utf8JsonWriter(stream, ResultJson.WriterOptions(indented: true)))
        {
            writer.WriteStartObject();
            writer.WriteNumber("format", ResultJson.Format);
            writer.WriteString("status", findings[0].Status.Word());
            WriteSet(writer, findings[0]);
            if (listsAll)
            {
                writer.WriteStartArray("conflicts");
                foreach (Explanation finding in findings[..^1])
                {
                    writer.WriteStartObject();
                    WriteSet(writer, finding);
                    writer.WriteEndObject();
                }
                writer.WriteEndArray();
                writer.WriteBoolean("complete", findings[^1].Status == Status.Feasible);
            }
            if (fixes is not null)
            {
                ResultJson.WriteShifts(writer, "fixes", fixes.Shifts);
            }
            writer.WriteString("reason", findings.Find(finding => finding.Reason is not null)?.Reason ?? fixes?.Reason);
            writer.WriteStartArray("warnings");
            Array.ForEach([.. warnings], writer.WriteStringValue);
            writer.WriteEndArray();
            writer.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    private static void WriteSet(Utf8JsonWriter writer, Explanation finding)
    {
        writer.WriteStartArray("conflict");
        foreach (ConstraintSide member in finding.Conflict)
        {
            writer.WriteStartObject();
            writer.WriteString("kind", member.Kind.Word());
            writer.WriteString("name", member.Name);
            writer.WriteString("side", member.Side.Word());
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
        writer.WriteBoolean("irreducible", finding.IsIrreducible);
        if (finding.NeedsIntegers)
        {
            writer.WriteBoolean("needsIntegers", true);
            writer.WriteNull("multipliers");
            return;
        }
        writer.WriteStartArray("multipliers");
        Array.ForEach(finding.Proof.Multipliers, writer.WriteNumberValue);
        writer.WriteEndArray();
    }
}
