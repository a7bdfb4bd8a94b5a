using System.Text.Json;
using Residua.Results;

namespace Residua.Cli.Commands;

/// <summary>What <c>explain</c> found, as JSON.</summary>
internal static class ConflictJson
{
    public static void Write(Stream stream, List<Explanation> findings, bool listsAll, Fixes? fixes, IEnumerable<string> warnings) =>
        JsonWriting.WriteDocument(stream, json =>
        {
            json.WriteNumber("format", ResultJson.Format);
            json.WriteString("status", findings[0].Status.Word());
            WriteSet(json, findings[0]);
            if (listsAll)
            {
                json.WriteObjects("conflicts", findings[..^1], WriteSet);
                json.WriteBoolean("complete", findings[^1].Status == Status.Feasible);
            }
            if (fixes is not null)
            {
                json.WriteObjects("fixes", fixes.Shifts, ResultJson.WriteShift);
            }
            json.WriteString("reason", findings.Find(finding => finding.Reason is not null)?.Reason ?? fixes?.Reason);
            json.WriteValues("warnings", warnings, json.WriteStringValue);
        });

    private static void WriteSet(Utf8JsonWriter json, Explanation finding)
    {
        json.WriteObjects("conflict", finding.Conflict, ResultJson.WriteConstraint);
        json.WriteBoolean("irreducible", finding.IsIrreducible);
        if (finding.NeedsIntegers)
        {
            json.WriteBoolean("needsIntegers", true);
            json.WriteNull("multipliers");
            return;
        }
        json.WriteValues("multipliers", finding.Multipliers, json.WriteNumberValue);
    }
}
