using Residua.Answers;
using Residua.Elastic;
using Residua.Modeling.Scenarios;
using Residua.Results;
using static Residua.Verification.RejectionException;

namespace Residua.Verification;

/// <summary>
/// Rebuilds the problem and the evidence of a stored result, and rejects evidence that does not fit the model. It takes over none of
/// the result's conclusions.
/// </summary>
internal sealed class ResultJsonReader
{
    private readonly Dictionary<(ConstraintSide, bool IsCap), int> rows = [];
    private readonly Problem problem;

    public ResultJsonReader(ResultJsonField result, Model model, CorrectionOptions options)
    {
        List<ResultJsonField> changes = result.Has(ScenarioJson.Key) ? result[ScenarioJson.Key].Items() : [];
        model.RequireWholeFor(options.Stage);
        problem = new Problem(model, options, [.. changes.Select(ReadParameter)]);
        (Result, Scenario, Status) = (result, [.. changes.Select(change => change["value"].Number())], StatusOf(result));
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
        Answer = ReadEvidence();
        Levels = result["levels"].Items();
        Require(Levels.Count == problem.LevelCount, $"'levels' has {Levels.Count} entries, but the rules give {problem.LevelCount}");
    }

    public ResultJsonField Result { get; }

    /// <summary>The status that is claimed.</summary>
    public Status Status { get; }

    /// <summary>The values of a batch's scenario; none for a model that was corrected alone.</summary>
    public double[] Scenario { get; }

    /// <summary>The point and the multipliers, ready to be judged.</summary>
    public Answer Answer { get; }

    /// <summary>What is stated of each level of the problem.</summary>
    public List<ResultJsonField> Levels { get; }

    public static Status StatusOf(ResultJsonField result) => (Status)result["status"].Choice(Keywords.Statuses);

    public static CorrectionOptions OptionsOf(ResultJsonField result)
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

    /// <summary>The conflicts that bound a count.</summary>
    public RowConflict[] Obstacles() => [.. Result["proof"]["conflicts"].Items().Select(ReadObstacle)];

    /// <summary>The rows of the problem behind the stated shifts, where there are such.</summary>
    public int[] ShiftedRows() =>
        [.. Result["shifts"].Items().Select(shift => (shift.Constraint(), false)).Where(rows.ContainsKey).Select(key => rows[key])];

    private static Parameter ReadParameter(ResultJsonField change) => ParameterKeywords.Read(change["kind"].Text()) is var (kind, isFactor)
        ? new Parameter(kind, ReadName(change["row"]), ReadName(change["column"]), isFactor)
        : throw change["kind"].Refuse("the kind of a scenario's heading");

    private static string ReadName(ResultJsonField name) => name.IsNull ? "" : name.Text();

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

    private Answer ReadEvidence()
    {
        var answer = new Answer(new Instance(problem));
        answer.Instance.Load(Scenario);
        Candidate candidate = answer.Candidate;
        ResultJsonField proof = Result["proof"], x = Result["x"];
        candidate.Claim = Status == Status.Conflict ? Claim.Conflict : Status == Status.Unbounded ? Claim.Unbounded : Claim.Optimal;
        if (Status == Status.Conflict)
        {
            Require(x.IsNull, "'x' is given, but a conflict has no solution");
            ReadColumns(proof["tangentPoint"], candidate.X);
        }
        else
        {
            int named = ReadColumns(x, candidate.X);
            Require(named == problem.ColumnCount, $"'x' names {named} columns, but the model has {problem.ColumnCount}");
        }
        ReadColumns(proof["ray"], candidate.Ray);

        List<ResultJsonField> stages = proof["stages"].Items();
        Require(stages.Count == problem.StageCount, $"the proof has {stages.Count} stages instead of {problem.StageCount}");
        foreach ((int stage, ResultJsonField stated) in stages.Index())
        {
            Require(stated["stage"].Choice(Keywords.Stages) == (int)problem.StageKind(stage), $"'{stated.Path}' is out of order");
            ReadMultipliers(stated["multipliers"], candidate.Stages[stage].Rows);
            if (candidate.Stages[stage].Curvature is { Length: > 0 } curvature)
            {
                ReadColumns(stated["curvature"], curvature);
            }
        }
        return answer;
    }

    private RowConflict ReadObstacle(ResultJsonField stated)
    {
        double[] multipliers = new double[problem.RowCount], point = new double[problem.ColumnCount];
        ReadMultipliers(stated["multipliers"], multipliers);
        ReadColumns(stated["tangentPoint"], point);
        return RowConflict.Of(multipliers, stated["tangentPoint"].IsNull ? null : point);
    }

    private void ReadMultipliers(ResultJsonField field, double[] values)
    {
        foreach (ResultJsonField multiplier in field.Items())
        {
            ConstraintSide constraint = multiplier.Constraint();
            if (!rows.TryGetValue((constraint, multiplier.Has("cap") && multiplier["cap"].Flag()), out int row))
            {
                throw new RejectionException($"'{multiplier.Path}' is for {constraint.Phrase()}, which is no such constraint of the model");
            }
            values[row] += multiplier["value"].Present();
        }
    }

    private int ReadColumns(ResultJsonField field, double[] values)
    {
        List<(int Index, ResultJsonField Value)> members = field.IsNull ? [] : field.Named(problem.Model.Columns);
        members.ForEach(member => values[member.Index] = member.Value.Present());
        return members.Count;
    }
}
