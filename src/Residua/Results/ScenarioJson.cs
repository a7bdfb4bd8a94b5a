using System.Text.Json;
using Residua.Elastic;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Results;

/// <summary>The key <c>changes</c> of a detailed record: the scenario's values, so that the record can be verified alone.</summary>
internal static class ScenarioJson
{
    public const string Key = "changes";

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
            json.WriteFinite("value", Math.Clamp(scenario[k], -Target.InfiniteBound, Target.InfiniteBound));
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
