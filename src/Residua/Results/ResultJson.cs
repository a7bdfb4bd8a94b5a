using System.Text.Json;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;

namespace Residua.Results;

/// <summary>Writes an answer with all that is needed to judge it again. docs/cli.md describes the fields.</summary>
internal static class ResultJson
{
    public const int Format = 1;

    public static void Write(Stream stream, Answer answer) => JsonWriting.WriteDocument(stream, json => WriteFields(json, answer));

    /// <summary>Writes every field into an open object. Nothing written depends on threads, time or paths.</summary>
    public static void WriteFields(Utf8JsonWriter json, Answer answer)
    {
        Problem problem = answer.Instance.Problem;
        string[] rows = problem.Model.Data.RowNames;
        json.WriteNumber("format", Format);
        json.WriteString("status", answer.Outcome.Status.Word());
        json.WriteString("norm", problem.Options.Norm.Word());
        json.WriteFinite("violation", answer.Outcome.Violation);
        json.WriteFinite("violationBound", answer.Outcome.ViolationBound);
        json.WriteFinite("objective", answer.Outcome.Objective);
        json.WriteFinite("objectiveBound", answer.ObjectiveBound);
        if (problem.KeepsIntegers())
        {
            json.WriteString("boundsFrom", "HiGHS, not checked");
        }
        json.WriteString("reason", answer.Reason);
        json.WriteObjects("shifts", answer.MovedRows(), (_, row) => WriteShift(json, answer.ShiftOf(row)));
        json.WriteNamed("x", problem.Model.Data.ColumnNames, answer.HasPoint ? answer.Candidate.X : null, keepZeros: true);
        json.WriteNamed("prices", rows, ShadowPrices.Of(answer));
        json.WriteNamed("certificate", rows, Certificate(answer));
        json.WriteObjects("conflict", answer.ConflictMembers(), WriteConstraint);
        json.WriteValues("warnings", problem.Warnings.Concat(answer.Notes), json.WriteStringValue);
        double[]? errors = answer.ErrorBounds is { } bounds ? [bounds.Violation, bounds.Objective] : null;
        json.WriteNamed("errorBounds", ["violation", "objective"], errors, keepZeros: true);
        json.WriteObjects("levels", Enumerable.Range(0, problem.LevelCount), (_, level) =>
        {
            json.WriteNumber("priority", problem.Priorities[level]);
            json.WriteFinite("violation", answer.Levels[level].Violation);
            json.WriteFinite("violationBound", answer.Levels[level].Bound);
        });
        WriteOptions(json, problem.Options);
        WriteProof(json, answer);
    }

    public static void WriteConstraint(Utf8JsonWriter json, ConstraintSide constraint)
    {
        json.WriteString("kind", constraint.Kind.Word());
        json.WriteString("name", constraint.Name);
        json.WriteString("side", constraint.Side.Word());
    }

    public static void WriteShift(Utf8JsonWriter json, Shift shift)
    {
        WriteConstraint(json, new ConstraintSide(shift.Kind, shift.Name, shift.Side));
        json.WriteFinite("from", shift.From);
        json.WriteFinite("to", shift.To);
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
        json.WriteFinite("timeLimit", options.TimeLimit?.TotalSeconds ?? double.NaN);
        json.WriteObjects("rules", options.Rules, WriteRule);
        json.WriteEndObject();
    }

    // Null leaves a term as earlier rules set it, so an infinite weight or cap needs a word of its own.
    private static void WriteRule(Utf8JsonWriter json, Rule rule)
    {
        json.WriteString("pattern", rule.Pattern);
        json.WriteString("kind", rule.Kind?.Word());
        json.WriteString("side", rule.Side?.Word());
        WriteTerm(json, "weight", rule.Weight ?? double.NaN, infinite: "hard");
        WriteTerm(json, "cap", rule.Cap ?? double.NaN, infinite: "none");
        json.WriteFinite("priority", rule.Priority ?? double.NaN);
    }

    private static void WriteTerm(Utf8JsonWriter json, string name, double value, string infinite)
    {
        if (double.IsPositiveInfinity(value))
        {
            json.WriteString(name, infinite);
        }
        else
        {
            json.WriteFinite(name, value);
        }
    }

    private static void WriteProof(Utf8JsonWriter json, Answer answer)
    {
        (Problem problem, Candidate candidate) = (answer.Instance.Problem, answer.Candidate);
        string[] columns = problem.Model.Data.ColumnNames;
        json.WriteStartObject("proof");
        json.WriteNumber("roundOff", new RoundOff(problem).Share);
        json.WriteObjects("stages", Enumerable.Range(0, candidate.Stages.Length), (_, stage) =>
        {
            StageProof proof = candidate.Stages[stage];
            json.WriteString("stage", problem.StageKind(stage).Word());
            WriteMultipliers(json, problem, proof.Rows);
            json.WriteNamed("curvature", columns, proof.Curvature.Length == 0 ? null : proof.Curvature);
        });
        json.WriteNamed("ray", columns, candidate.Claim == Claim.Unbounded ? candidate.Ray : null);
        json.WriteNamed("tangentPoint", columns, answer.Outcome.Status == Status.Conflict ? candidate.X : null);
        if (problem.Options.Norm == Norm.Count)
        {
            json.WriteObjects("conflicts", answer.Choice?.Obstacles ?? [], (_, obstacle) =>
            {
                WriteMultipliers(json, problem, obstacle.ByRow(problem.RowCount));
                json.WriteNamed("tangentPoint", columns, obstacle.TangentPoint);
            });
        }
        json.WriteEndObject();
    }

    // A multiplier is keyed by the model's constraint, so a stored result does not depend on how sides are paired into rows.
    private static void WriteMultipliers(Utf8JsonWriter json, Problem problem, double[] multipliers) =>
        json.WriteObjects("multipliers", Enumerable.Range(0, problem.RowCount).Where(i => multipliers[i] != 0), (_, i) =>
        {
            RowSource source = problem.Sources[i];
            WriteConstraint(json, problem.SideOf(i, source.HasUpper && (multipliers[i] > 0 || !source.HasLower) ? 1 : -1));
            if (source.Margin > 0)
            {
                json.WriteBoolean("cap", true);
            }
            json.WriteFinite("value", multipliers[i]);
        });
}
