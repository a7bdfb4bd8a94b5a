using System.Text;
using System.Text.Json.Nodes;

namespace Residua.Testing.Exact;

/// <summary>What the JSON of a result claims, read as an outsider would.</summary>
internal sealed class StatedResult(string json)
{
    private readonly JsonNode root = JsonNode.Parse(json)!;

    public string Json => json;

    public Status Status => Enum.Parse<Status>((string)root["status"]!, ignoreCase: true);

    public double? Violation => (double?)root["violation"];

    public double? ViolationBound => (double?)root["violationBound"];

    public double? Objective => (double?)root["objective"];

    public (double? Violation, double? Bound)[] Levels =>
        [.. root["levels"]!.AsArray().Select(level => ((double?)level!["violation"], (double?)level["violationBound"]))];

    public double SquaredLength => root["x"]!.AsObject().Sum(column => Math.Pow((double)column.Value!, 2));

    public static StatedResult Of(CorrectionResult result)
    {
        using var stream = new MemoryStream();
        result.WriteJson(stream);
        return new StatedResult(Encoding.UTF8.GetString(stream.ToArray()));
    }

    /// <summary>The multiplier of a row in the stated certificate.</summary>
    public double Multiplier(string row) => (double?)root["certificate"]![row] ?? 0;

    public override string ToString() =>
        $"{Status}, levels [{string.Join(", ", Levels.Select(l => l.Violation))}], objective {Objective:R} {root["reason"]}".TrimEnd();
}
