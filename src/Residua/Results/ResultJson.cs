using System.Text.Encodings.Web;
using System.Text.Json;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;

namespace Residua.Results;

/// <summary>Writes an answer with all that is needed to judge it again. docs/cli.md describes the fields.</summary>
internal static class ResultJson
{
    public const int Format = 1;

    /// <summary>Keeps names readable. Control characters are still escaped.</summary>
    public static JsonWriterOptions WriterOptions(bool indented) =>
        new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Writes one indented object and a line end.</summary>
    public static void Write(Stream stream, Answer answer)
    {
        using (var json = new Utf8JsonWriter(stream, WriterOptions(indented: true)))
        {
            json.WriteStartObject();
            WriteFields(json, answer);
            json.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes every field into an open object. Nothing written depends on threads, time or paths.</summary>
    public static void WriteFields(Utf8JsonWriter json, Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        json.WriteNumber("format", Format);
        json.WriteString("status", answer.Outcome.Status.Word());
        json.WriteString("norm", problem.Options.Norm.Word());
        WriteNumber(json, "violation", answer.Outcome.Violation);
        WriteNumber(json, "violationBound", answer.Outcome.ViolationBound);
        WriteNumber(json, "objective", answer.Outcome.Objective);
        WriteNumber(json, "objectiveBound", answer.ObjectiveBound);
        if (problem.KeepsIntegers())
        {
            json.WriteString("boundsFrom", "HiGHS, not checked");
        }
        json.WriteString("reason", answer.Reason);
        WriteShifts(json, "shifts", answer.MovedRows().Select(answer.ShiftOf));
        WriteColumns(json, "x", HasPoint(answer) ? answer.Candidate.X : null, problem.Model, keepZeros: true);
        WriteNamed(json, "prices", ShadowPrices.Of(answer), problem.Model.Data.RowNames, keepZeros: false);
        WriteCertificate(json, answer);
        WriteConstraints(json, "conflict", answer.ConflictMembers());
        WriteWarnings(json, answer);
        WriteErrorBounds(json, answer.ErrorBounds);
        WriteLevels(json, answer);
        WriteOptions(json, problem.Options);
        WriteProof(json, answer);
    }

    /// <summary>Writes a number that round-trips, or null where it is not finite.</summary>
    public static void WriteNumber(Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>Writes an array of objects with the keys kind, name and side.</summary>
    public static void WriteConstraints(Utf8JsonWriter json, string name, ReadOnlySpan<ConstraintSide> constraints)
    {
        json.WriteStartArray(name);
        foreach (ConstraintSide constraint in constraints)
        {
            StartConstraint(json, constraint.Kind, constraint.Name, constraint.Side);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>Writes an array of constraints with the keys from and to as well.</summary>
    public static void WriteShifts(Utf8JsonWriter json, string name, IEnumerable<Shift> shifts)
    {
        json.WriteStartArray(name);
        foreach (Shift shift in shifts)
        {
            StartConstraint(json, shift.Kind, shift.Name, shift.Side);
            WriteNumber(json, "from", shift.From);
            WriteNumber(json, "to", shift.To);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>The first stage's multiplier of each row of the model, with its sides and its cap added up.</summary>
    public static double[] Certificate(Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        double[] net = new double[problem.Model.RowCount];
        for (int i = 0; i < problem.RowCount && answer.Outcome.Violation != 0; i++)
        {
            if (problem.Sources[i].Kind == ConstraintKind.Row)
            {
                net[problem.Sources[i].Index] += answer.Candidate.Stages[0].Rows[i];
            }
        }
        return net;
    }

    /// <summary>A conflict has no point, and neither has a scenario that could not be attempted.</summary>
    public static bool HasPoint(Answer answer) => !double.IsNaN(answer.Outcome.Violation);

    private static void StartConstraint(Utf8JsonWriter json, ConstraintKind kind, string name, Side side)
    {
        json.WriteStartObject();
        json.WriteString("kind", kind.Word());
        json.WriteString("name", name);
        json.WriteString("side", side.Word());
    }

    private static void WriteCertificate(Utf8JsonWriter json, Answer answer) =>
        WriteNamed(json, "certificate", Certificate(answer), answer.Instance.Problem.Model.Data.RowNames, keepZeros: false);

    private static void WriteColumns(Utf8JsonWriter json, string name, double[]? values, Model model, bool keepZeros = false) =>
        WriteNamed(json, name, values, model.Data.ColumnNames, keepZeros);

    private static void WriteNamed(Utf8JsonWriter json, string name, double[]? values, string[] names, bool keepZeros)
    {
        if (values is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartObject(name);
        for (int k = 0; k < names.Length; k++)
        {
            if (keepZeros || values[k] != 0)
            {
                WriteNumber(json, names[k], values[k]);
            }
        }
        json.WriteEndObject();
    }

    private static void WriteWarnings(Utf8JsonWriter json, Answer answer)
    {
        json.WriteStartArray("warnings");
        foreach (string warning in answer.Instance.Problem.Warnings)
        {
            json.WriteStringValue(warning);
        }
        foreach (string note in answer.Notes)
        {
            json.WriteStringValue(note);
        }
        json.WriteEndArray();
    }

    private static void WriteErrorBounds(Utf8JsonWriter json, ErrorBounds? bounds)
    {
        if (bounds is not { } given)
        {
            json.WriteNull("errorBounds");
            return;
        }
        json.WriteStartObject("errorBounds");
        WriteNumber(json, "violation", given.Violation);
        WriteNumber(json, "objective", given.Objective);
        json.WriteEndObject();
    }

    private static void WriteLevels(Utf8JsonWriter json, Answer answer)
    {
        json.WriteStartArray("levels");
        for (int level = 0; level < answer.Levels.Length; level++)
        {
            json.WriteStartObject();
            json.WriteNumber("priority", answer.Instance.Problem.Priorities[level]);
            WriteNumber(json, "violation", answer.Levels[level].Violation);
            WriteNumber(json, "violationBound", answer.Levels[level].Bound);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteOptions(Utf8JsonWriter json, CorrectionOptions options)
    {
        json.WriteStartObject("options");
        json.WriteString("stage", options.Stage.Word());
        json.WriteString("relax", options.Relax.Word());
        json.WriteString("weights", options.Weights.Word());
        json.WriteString("method", options.Method.Word());
        json.WriteString("integers", options.Integers.Word());
        json.WriteNumber("tolerance", options.Tolerance);
        json.WriteNumber("dataError", options.DataError);
        WriteNumber(json, "timeLimit", options.TimeLimit?.TotalSeconds ?? double.NaN);
        json.WriteStartArray("rules");
        foreach (Rule rule in options.Rules)
        {
            WriteRule(json, rule);
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    // Null leaves a term as earlier rules set it, so an infinite weight or cap needs a word of its own.
    private static void WriteRule(Utf8JsonWriter json, Rule rule)
    {
        json.WriteStartObject();
        json.WriteString("pattern", rule.Pattern);
        json.WriteString("kind", rule.Kind?.Word());
        json.WriteString("side", rule.Side?.Word());
        WriteTerm(json, "weight", rule.Weight ?? double.NaN, infinite: "hard");
        WriteTerm(json, "cap", rule.Cap ?? double.NaN, infinite: "none");
        WriteNumber(json, "priority", rule.Priority ?? double.NaN);
        json.WriteEndObject();
    }

    private static void WriteTerm(Utf8JsonWriter json, string name, double value, string infinite)
    {
        if (double.IsPositiveInfinity(value))
        {
            json.WriteString(name, infinite);
        }
        else
        {
            WriteNumber(json, name, value);
        }
    }

    private static void WriteProof(Utf8JsonWriter json, Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        Candidate candidate = answer.Candidate;
        json.WriteStartObject("proof");
        json.WriteNumber("roundOff", new RoundOff(problem).Share);
        json.WriteStartArray("stages");
        for (int stage = 0; stage < candidate.Stages.Length; stage++)
        {
            StageProof proof = candidate.Stages[stage];
            json.WriteStartObject();
            json.WriteString("stage", problem.StageKind(stage).Word());
            WriteMultipliers(json, problem, proof.Rows);
            WriteColumns(json, "curvature", proof.Curvature.Length == 0 ? null : proof.Curvature, problem.Model);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        WriteColumns(json, "ray", candidate.Claim == Claim.Unbounded ? candidate.Ray : null, problem.Model);
        WriteColumns(json, "tangentPoint", answer.Outcome.Status == Status.Conflict ? candidate.X : null, problem.Model);
        if (problem.Options.Norm == Norm.Count)
        {
            WriteObstacles(json, problem, answer.Choice?.Obstacles ?? []);
        }
        json.WriteEndObject();
    }

    private static void WriteObstacles(Utf8JsonWriter json, Problem problem, RowConflict[] obstacles)
    {
        json.WriteStartArray("conflicts");
        foreach (RowConflict obstacle in obstacles)
        {
            json.WriteStartObject();
            WriteMultipliers(json, problem, obstacle.ByRow(problem.RowCount));
            WriteColumns(json, "tangentPoint", obstacle.TangentPoint, problem.Model);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    // A multiplier is keyed by the model's constraint, so a stored result does not depend on how sides are paired into rows.
    private static void WriteMultipliers(Utf8JsonWriter json, Problem problem, double[] multipliers)
    {
        json.WriteStartArray("multipliers");
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (multipliers[i] == 0)
            {
                continue;
            }

            RowSource source = problem.Sources[i];
            bool upper = source.HasUpper && (multipliers[i] > 0 || !source.HasLower);
            StartConstraint(json, source.Kind, problem.Model.NameOf(source.Kind, source.Index), upper ? Side.Upper : Side.Lower);
            if (source.Margin > 0)
            {
                json.WriteBoolean("cap", true);
            }
            WriteNumber(json, "value", multipliers[i]);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
