using System.Text.Json;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Results;

/// <summary>The key <c>changes</c> of a detailed record: the scenario's values, so that the record can be verified alone.</summary>
internal static class ScenarioJson
{
    private const string Key = "changes";

    public static void Write(Utf8JsonWriter json, IReadOnlyList<Parameter> parameters, ReadOnlySpan<double> scenario)
    {
        json.WriteStartArray(Key);
        for (int k = 0; k < scenario.Length; k++)
        {
            if (double.IsNaN(scenario[k]))
            {
                continue;
            }
            json.WriteStartObject();
            json.WriteString("kind", ParameterKeywords.Kinds[(int)parameters[k].Kind]);
            json.WriteString("row", parameters[k].Row);
            json.WriteString("column", parameters[k].Column);

            // JSON has no infinity, and a bound of this size means the same.
            json.WriteNumber("value", Math.Clamp(scenario[k], -Target.InfiniteBound, Target.InfiniteBound));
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
            return ([.. changes.EnumerateArray().Select(ReadParameter)],
                [.. changes.EnumerateArray().Select(change => change.GetProperty("value").GetDouble())]);
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new InputException($"each entry of '{Key}' needs a kind, a row or a column, and a value", inner: error);
        }
    }

    private static Parameter ReadParameter(JsonElement change) => ParameterKeywords.Create(
        ParameterKeywords.KindOf(change.GetProperty("kind").GetString()) ?? throw new FormatException(),
        change.GetProperty("row").GetString() ?? "",
        change.GetProperty("column").GetString() ?? "");
}
