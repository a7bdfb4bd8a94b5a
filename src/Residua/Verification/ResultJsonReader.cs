using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Verification;

/// <summary>Rebuilds the options and the evidence of a stored result. It takes over none of the result's conclusions.</summary>
internal sealed class ResultJsonReader(ResultJsonField result)
{
    /// <summary>The first way in which the evidence does not fit the model, or null.</summary>
    public string? Misfit { get; private set; }

    public ResultJsonField Result => result;

    public CorrectionOptions Options()
    {
        ResultJsonField options = result["options"];
        return new CorrectionOptions
        {
            Norm = (Norm)result["norm"].Choice(Keywords.Norms),
            Stage = (Stage)options["stage"].Choice(Keywords.Stages),
            Relax = (Relax)options["relax"].Choice(Keywords.Relaxations),
            Weights = (Weighting)options["weights"].Choice(Keywords.Weightings),
            Method = (Method)options["method"].Choice(Keywords.Methods),
            Integers = options.Has("integers") ? (Integrality)options["integers"].Choice(Keywords.Integralities) : Integrality.Relax,
            Tolerance = options["tolerance"].Number(),
            DataError = options["dataError"].Number(),
            Rules = options["rules"].Items().ConvertAll(ReadRule),
        };
    }

    /// <summary>An answer that holds the scenario, the point and the multipliers, ready to be judged.</summary>
    public Answer Evidence(Model model, CorrectionOptions options)
    {
        (Parameter[] parameters, double[] scenario) = ScenarioJson.Read(result.Element);
        model.RequireWholeFor(options.Stage);
        var problem = new Problem(model, options, parameters);
        var answer = new Answer(new Instance(problem));
        answer.Instance.Load(scenario);

        Candidate candidate = answer.Candidate;
        ResultJsonField proof = result["proof"], x = result["x"];
        var status = (Status)result["status"].Choice(Keywords.Statuses);
        candidate.Claim = status == Status.Conflict ? Claim.Conflict : status == Status.Unbounded ? Claim.Unbounded : Claim.Optimal;
        if (status == Status.Conflict)
        {
            Check(x.IsNull, "'x' is given, but a conflict has no solution");
            ReadColumns(proof["tangentPoint"], model, candidate.X);
        }
        else
        {
            int named = ReadColumns(x, model, candidate.X);
            Check(named == problem.ColumnCount, $"'x' names {named} columns, but the model has {problem.ColumnCount}");
        }
        ReadColumns(proof["ray"], model, candidate.Ray);
        ReadStages(proof["stages"].Items(), problem, candidate);
        return answer;
    }

    /// <summary>The conflicts that bound a count.</summary>
    public RowConflict[] Obstacles(Problem problem)
    {
        Dictionary<(ConstraintSide, bool IsCap), int> rows = RowsByConstraint(problem);
        return [.. result["proof"]["conflicts"].Items().Select(Read)];

        RowConflict Read(ResultJsonField stated)
        {
            double[] multipliers = new double[problem.RowCount];
            double[]? point = stated["tangentPoint"].IsNull ? null : new double[problem.ColumnCount];
            ReadMultipliers(stated["multipliers"], rows, multipliers);
            ReadColumns(stated["tangentPoint"], problem.Model, point ?? []);
            return RowConflict.Of(multipliers, point);
        }
    }

    /// <summary>The rows of the problem behind the stated shifts, where there are such.</summary>
    public int[] ShiftedRows(Problem problem)
    {
        Dictionary<(ConstraintSide, bool IsCap), int> rows = RowsByConstraint(problem);
        return [.. result["shifts"].Items().Select(shift => (shift.Constraint(), false)).Where(rows.ContainsKey).Select(key => rows[key])];
    }

    private static Rule ReadRule(ResultJsonField rule) => new(rule["pattern"].Text())
    {
        Kind = rule["kind"].IsNull ? null : (ConstraintKind)rule["kind"].Choice(Keywords.Kinds),
        Side = rule["side"].IsNull ? null : (Side)rule["side"].Choice(Keywords.Sides),
        Weight = ReadTerm(rule["weight"], infinite: "hard"),
        Cap = ReadTerm(rule["cap"], infinite: "none"),
        Priority = rule["priority"].IsNull ? null : rule["priority"].Integer(),
    };

    private static double? ReadTerm(ResultJsonField term, string infinite) =>
        term.IsNull ? null : term.Is(infinite) ? double.PositiveInfinity : term.Number();

    private static Dictionary<(ConstraintSide, bool IsCap), int> RowsByConstraint(Problem problem)
    {
        var rows = new Dictionary<(ConstraintSide, bool), int>();
        for (int i = 0; i < problem.RowCount; i++)
        {
            RowSource source = problem.Sources[i];
            if (source.HasLower)
            {
                rows[(problem.SideOf(i, -1), source.Margin > 0)] = i;
            }
            if (source.HasUpper)
            {
                rows[(problem.SideOf(i, 1), source.Margin > 0)] = i;
            }
        }
        return rows;
    }

    private void ReadStages(List<ResultJsonField> stages, Problem problem, Candidate candidate)
    {
        Check(stages.Count == problem.StageCount, $"the proof has {stages.Count} stages instead of {problem.StageCount}");
        Dictionary<(ConstraintSide, bool IsCap), int> rows = RowsByConstraint(problem);
        for (int stage = 0; stage < Math.Min(stages.Count, problem.StageCount); stage++)
        {
            ResultJsonField stated = stages[stage];
            StageProof proof = candidate.Stages[stage];
            Check(stated["stage"].Choice(Keywords.Stages) == (int)problem.StageKind(stage), $"'{stated.Path}' is out of order");
            ReadMultipliers(stated["multipliers"], rows, proof.Rows);
            if (proof.Curvature.Length > 0)
            {
                ReadColumns(stated["curvature"], problem.Model, proof.Curvature);
            }
        }
    }

    private void ReadMultipliers(ResultJsonField field, Dictionary<(ConstraintSide, bool IsCap), int> rows, double[] values)
    {
        foreach (ResultJsonField multiplier in field.Items())
        {
            ConstraintSide constraint = multiplier.Constraint();
            if (rows.TryGetValue((constraint, multiplier.Has("cap") && multiplier["cap"].Flag()), out int row))
            {
                values[row] += Value(multiplier["value"]);
            }
            else
            {
                Misfit ??= $"'{multiplier.Path}' is for {constraint.Phrase()}, which is no such constraint of the model";
            }
        }
    }

    private int ReadColumns(ResultJsonField field, Model model, double[] values)
    {
        List<(string Key, ResultJsonField Value)> members = field.IsNull ? [] : field.Members();
        foreach ((string name, ResultJsonField value) in members)
        {
            if (model.Columns.TryFind(name, out int column))
            {
                values[column] = Value(value);
            }
            else
            {
                Misfit ??= $"'{field.Path}' does not fit: {model.Columns.Unknown(name)}";
            }
        }
        return members.Count;
    }

    private double Value(ResultJsonField field)
    {
        Misfit ??= field.IsNull ? $"'{field.Path}' is null" : null;
        return field.Number();
    }

    private void Check(bool holds, string cause) => Misfit ??= holds ? null : cause;
}
