using System.Text.Json;
using Residua.Elastic;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Results;

/// <summary>The key <c>changes</c> of a detailed record: the scenario's values, so that the record can be verified alone.</summary>
internal static class ScenarioJson
{
    private const string Key = "changes";

    /// <summary>A parameter without a value is left out, unless the rows of the proof depend on it. Its value is then null.</summary>
    public static void Write(Utf8JsonWriter json, Problem problem, ReadOnlySpan<double> scenario)
    {
        IReadOnlyList<Parameter> parameters = problem.Parameters;
        json.WriteStartArray(Key);
        for (int k = 0; k < scenario.Length; k++)
        {
            if (double.IsNaN(scenario[k]) && !problem.Edits.ShapesRows[k])
            {
                continue;
            }
            json.WriteStartObject();
            json.WriteString("kind", parameters[k].Keyword());
            json.WriteString("row", parameters[k].Row);
            json.WriteString("column", parameters[k].Column);

            // JSON has no infinity, and a bound of this size means the same.
            ResultJson.WriteNumber(json, "value", Math.Clamp(scenario[k], -Target.InfiniteBound, Target.InfiniteBound));
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>The parameters and values of a result, which has none unless it comes from a batch.</summary>
    /// <exception cref="InputException">The key is malformed.</exception>
    public static (Parameter[] Parameters, double[] Values) Read(JsonElement result)
    {
        if (!result.TryGetProperty(Key, out JsonElement changes))
        {
            return ([], []);
        }
        try
        {
            return ([.. changes.EnumerateArray().Select(ReadParameter)], [.. changes.EnumerateArray().Select(ReadValue)]);
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new InputException($"each entry of '{Key}' needs a kind, a row or a column, and a value", inner: error);
        }
    }

    private static Parameter ReadParameter(JsonElement change) =>
        ParameterKeywords.Read(change.GetProperty("kind").GetString()) is var (kind, isFactor)
            ? new Parameter(kind, change.GetProperty("row").GetString() ?? "", change.GetProperty("column").GetString() ?? "", isFactor)
            : throw new FormatException();

    private static double ReadValue(JsonElement change) =>
        change.GetProperty("value") is { ValueKind: not JsonValueKind.Null } value ? value.GetDouble() : double.NaN;
}
