using System.Globalization;
using Residua.Answers;
using Residua.Certificates;
using Residua.Correction;
using Residua.Elastic;
using Residua.Modeling;
using Residua.Results;

namespace Residua.Discrete;

/// <summary>
/// One scenario with its discrete choices made, as a continuous problem that the methods and the certifier take. It has the rows and
/// columns of the scenario's elastic form, in the same order, so points and multipliers pass between the two unchanged.
/// </summary>
internal sealed class Restriction(Instance instance)
{
    // Every processor has this width, so a search and a later check of its result take their sums in the same order.
    private const int LaneWidth = 2;

    // Each of two proved results may be ten tolerances from the truth.
    private const double TolerancesApart = 20;

    private readonly Problem whole = instance.Problem;

    public Norm Norm { get; init; } = instance.Problem.Options.Norm == Norm.Count ? Norm.L1 : instance.Problem.Options.Norm;

    public Stage Stage { get; init; } = instance.Problem.Options.Stage;

    /// <summary>Whether the priorities count. Without them, all rows that may move are on one level.</summary>
    public bool HasLevels { get; init; } = true;

    public double[] RowLower { get; } = instance.RowLower[..instance.Problem.RowCount];

    public double[] RowUpper { get; } = instance.RowUpper[..instance.Problem.RowCount];

    /// <summary><see cref="Rule.Hard"/> holds a row.</summary>
    public double[] Weights { get; } = instance.Weights[..instance.Problem.RowCount];

    public double[] ColumnLower { get; } = instance.ColumnLower[..instance.Problem.ColumnCount];

    public double[] ColumnUpper { get; } = instance.ColumnUpper[..instance.Problem.ColumnCount];

    /// <summary>The name of a row in the restricted model.</summary>
    public static string RowName(int row) => row.ToString(CultureInfo.InvariantCulture);

    /// <summary>Gives an answer for the scenario all that was found for a restriction of it.</summary>
    public static void Adopt(Answer restricted, Answer answer)
    {
        Problem part = restricted.Instance.Problem, whole = answer.Instance.Problem;
        Candidate found = restricted.Candidate;
        CopyEvidence(found, answer.Candidate, stage => (stage, StageInWhole(part, whole, stage, found)), part);
        restricted.Shifts.CopyTo(answer.Shifts, 0);
        answer.Levels.AsSpan().Fill(restricted.HasPoint ? (0, 0) : restricted.Levels[0]);
        for (int level = 0; level < part.LevelCount; level++)
        {
            answer.Levels[-part.Priorities[level]] = restricted.Levels[level];
        }
        (answer.Outcome, answer.ObjectiveBound, answer.Reason) = (restricted.Outcome, restricted.ObjectiveBound, restricted.Reason);
        answer.Choice = new Choice { Conflict = Array.ConvertAll(restricted.ConflictMembers(), InModel) };

        ConstraintSide InModel(ConstraintSide member) => member.Kind == ConstraintKind.Column ? member
            : whole.SideOf(int.Parse(member.Name, CultureInfo.InvariantCulture), member.Side == Side.Upper ? 1 : -1);
    }

    public static Certifier CertifierOf(Problem problem) => Certifier.Create(problem, LaneWidth);

    public Restriction HoldingAll()
    {
        Weights.AsSpan().Fill(Rule.Hard);
        return this;
    }

    public Problem ToProblem(params IReadOnlyList<Parameter> parameters)
    {
        string[] names = new string[whole.RowCount];
        var sides = new Side[names.Length];
        var rules = new List<Rule>();
        bool movesAny = Array.Exists(Weights, double.IsFinite);
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = RowName(i);
            sides[i] = double.IsFinite(RowLower[i]) || !whole.Sources[i].HasUpper ? Side.Lower : Side.Upper;
            int priority = HasLevels && double.IsFinite(Weights[i]) ? -(int)whole.RowLevels[i] : 0;
            if (movesAny && (Weights[i] != 1 || priority != 0))
            {
                rules.Add(new Rule(names[i]) { Kind = ConstraintKind.Row, Weight = Weights[i], Priority = priority });
            }
        }

        ModelData data = whole.Model.Data with
        {
            RowNames = names,
            Matrix = instance.ByColumn,
            RowLower = [.. RowLower],
            RowUpper = [.. RowUpper],
            RhsSides = sides,
            ColumnLower = [.. ColumnLower],
            ColumnUpper = [.. ColumnUpper],
            Cost = Array.ConvertAll(instance.Cost[..whole.ColumnCount], cost => whole.Sense * cost),
            CurvedRows = whole.CurvedRows,
        };
        var options = new CorrectionOptions
        {
            Norm = Norm,
            Stage = Stage,
            Rules = movesAny ? rules : [new Rule("*") { Kind = ConstraintKind.Row, Weight = Rule.Hard }],
            Tolerance = whole.Options.Tolerance,
            Threads = whole.IsBatch ? 1 : whole.Options.Threads,
            LaneWidth = whole.Options.LaneWidth,
        };
        return new Problem(new Model(data), options, parameters);
    }

    public Answer Solve(SearchClock clock) => new ScenarioSolver(ToProblem()).Solve([], clock);

    /// <summary>A point without evidence as a limit, or null if it breaks what may not move.</summary>
    public Answer? Measure(double[] x, string reason)
    {
        var measured = new Answer(ToProblem().Base);
        x.CopyTo(measured.Candidate.X, 0);
        CertifierOf(measured.Instance.Problem).Judge(measured);
        bool isInside = measured.Reason != Reasons.Outside && double.IsFinite(measured.Outcome.Violation);
        (measured.Outcome, measured.Reason) = (measured.Outcome with { Status = Status.Limit }, reason);
        measured.ObjectiveBound = double.NaN;
        return isInside ? measured : null;
    }

    /// <summary>Judges the evidence of an answer for the scenario as evidence for this restriction.</summary>
    public Answer Judge(Answer answer)
    {
        Problem part = ToProblem();
        var restricted = new Answer(part.Base);
        CopyEvidence(answer.Candidate, restricted.Candidate, stage => (StageInWhole(part, whole, stage, answer.Candidate), stage), part);
        Certifier certifier = CertifierOf(part);
        certifier.Judge(restricted);
        if (restricted.Outcome.IsProved && certifier.IsDoubtful && WorkerFactory.SolveAlone(part, []) is var fresh
            && fresh.Outcome.IsProved && !Agree(restricted, fresh))
        {
            restricted.Outcome = restricted.Outcome with { Status = Status.Limit };
            restricted.Reason = "the evidence is doubtful, and a fresh proof gives another result";
        }
        return restricted;
    }

    private static bool Agree(Answer first, Answer second)
    {
        Problem problem = first.Instance.Problem;
        return first.Outcome.Status == second.Outcome.Status && ValuesOf(first).Zip(ValuesOf(second)).All(pair =>
            !(Math.Abs(pair.First - pair.Second) > TolerancesApart * problem.Options.Tolerance * Math.Max(Math.Abs(pair.Second), 1e-2)));

        IEnumerable<double> ValuesOf(Answer answer) => answer.Levels.Select(level => level.Violation)
            .Concat([answer.Outcome.Objective, answer.Candidate.X.Sum(value => value * value)])
            .Take(answer.Outcome.HasOptimum ? problem.StageCount : problem.LevelCount);
    }

    // A restriction lacks the levels whose rows it holds. The multipliers of a conflict are always in the first stage.
    private static int StageInWhole(Problem part, Problem whole, int stage, Candidate evidence) =>
        stage >= part.LevelCount ? whole.LevelCount + stage - part.LevelCount
        : evidence.Claim == Claim.Conflict ? stage
        : -part.Priorities[stage];

    private static void CopyEvidence(Candidate from, Candidate to, Func<int, (int From, int To)> places, Problem part)
    {
        to.Clear();
        to.Claim = from.Claim;
        from.X.CopyTo(to.X, 0);
        from.Ray.CopyTo(to.Ray, 0);
        for (int stage = 0; stage < part.StageCount; stage++)
        {
            to.Stages[places(stage).To].CopyFrom(from.Stages[places(stage).From]);
        }
    }
}
