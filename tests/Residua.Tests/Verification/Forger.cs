using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Testing.Exact;

namespace Residua.Tests.Verification;

/// <summary>
/// Makes results that look proved, from true evidence changed at random. The model first gets parts that change no answer but can
/// hold huge numbers: rows whose multipliers cancel or cost nothing, an idle column, and two equal columns that cancel in the rows.
/// </summary>
internal sealed class Forger
{
    private readonly SmallModel model;
    private readonly Dice dice;
    private readonly int ownRows, ownColumns;
    private readonly Problem problem;
    private readonly Candidate[] evidence;

    public Forger(SmallModel model, Dice dice)
    {
        (this.model, this.dice, ownRows, ownColumns) = (model, dice, model.Rows.Count, model.Columns.Count);
        SmallModel padded = Pad(model), repriced = padded.Copy(), moved = padded.Copy();
        CorrectionResult own = Correct(padded);
        (problem, Lp) = (own.Answer.Instance.Problem, padded.Lp());

        // The evidence of a neighbour is nearly right, which random numbers never are. One shuns a column that the optimum uses.
        foreach (SmallColumn column in dice.Sample(repriced.Columns[..ownColumns].Where((_, j) => own.X[j] != 0), 1))
        {
            column.Cost += dice.Uniform(1, 10) * Math.Abs(column.Cost);
        }
        moved.Rows[..ownRows].ForEach(row => row.Rhs *= dice.Uniform(0.8, 1.2));
        evidence = [own.Answer.Candidate, Correct(repriced).Answer.Candidate, Correct(moved).Answer.Candidate];

        static CorrectionResult Correct(SmallModel model) => new Corrector(model.Read(), model.Options()).Correct();
    }

    public Model Model => problem.Model;

    public string Lp { get; }

    /// <summary>A forged result, and what was done to it.</summary>
    public (StatedResult Result, string Recipe) Next()
    {
        var answer = new Answer(new Instance(problem));
        answer.Instance.Load([]);
        int source = dice.Whole(0, evidence.Length - 1);
        answer.Candidate.CopyFrom(evidence[source]);
        Action<Candidate>[] all =
            [IgnoreRows, MovePoint, PadPoint, DropMultipliers, ScaleMultipliers, PadMultipliers, ClaimRay, ClaimConflict];
        Action<Candidate>[] changes = Array.FindAll(all, change => dice.Chance(change == PadMultipliers ? 0.6 : 0.15));
        Array.ForEach(changes, change => change(answer.Candidate));
        Restate(answer);
        string recipe = string.Join(", ", [$"evidence {source}", .. changes.Select(change => change.Method.Name)]);
        return (StatedResult.Of(new CorrectionResult(answer)), recipe);
    }

    /// <summary>
    /// States what the certifier finds, so that no field gives the forgery away. What it refuses is called proved anyway.
    /// </summary>
    private static void Restate(Answer answer)
    {
        Claim claim = answer.Candidate.Claim;
        Certifier.Create(answer.Instance.Problem, 2).Judge(answer);
        if (!answer.Outcome.IsProved)
        {
            (_, double violation, _, double objective) = answer.Outcome;
            Status status = claim == Claim.Unbounded ? Status.Unbounded : violation == 0 ? Status.Feasible : Status.Corrected;
            answer.Outcome = claim == Claim.Conflict
                ? new Outcome(Status.Conflict, double.NaN, double.NaN, double.NaN)
                : new Outcome(status, violation, violation, objective);
            (answer.Reason, answer.ObjectiveBound) = (null, claim == Claim.Optimal ? objective : double.NaN);
            Array.ConvertAll(answer.Levels, level => (level.Violation, level.Violation)).CopyTo(answer.Levels, 0);
        }
    }

    private SmallModel Pad(SmallModel model)
    {
        SmallModel padded = model.Copy();
        padded.AddColumn("idle", 0);
        (string plus, string minus) = (padded.AddColumn("plus", 0), padded.AddColumn("minus", 0));
        foreach (SmallRow row in padded.Rows.Where(_ => dice.Chance(0.7)))
        {
            (row.Entries[plus], row.Entries[minus]) = (1, -1);
        }
        padded.AddRow("at_most", [(plus, 1), (minus, -1)], "<=", 0, SideRule.Hard);
        padded.AddRow("at_least", [(plus, 1), (minus, -1)], ">=", 0, SideRule.Hard);
        padded.AddRow("closed", [(padded.AddColumn("shut", 0), 1)], "<=", 0, SideRule.Hard);
        return padded;
    }

    private void PadMultipliers(Candidate candidate)
    {
        foreach (StageProof stage in candidate.Stages.Where(_ => dice.Chance(0.7)))
        {
            double size = dice.PowerOfTen(6, 30);
            Span<double> spare = stage.Rows.AsSpan(ownRows);
            (spare[0], spare[1], spare[2]) = dice.Chance(0.5) ? (spare[0] + size, spare[1] - size, 0) : (spare[0], spare[1], size);
        }
    }

    // Beyond 1e11 the round-off of a row would be as large as the violations of these models.
    private void PadPoint(Candidate candidate)
    {
        candidate.X[ownColumns] = dice.Pick(0, dice.PowerOfTen(0, 18));
        candidate.X[ownColumns + 1] = candidate.X[ownColumns + 2] = dice.PowerOfTen(6, 11);
    }

    /// <summary>The optimum over the bounds alone, which needs no multipliers.</summary>
    private void IgnoreRows(Candidate candidate)
    {
        candidate.Clear();
        foreach ((int j, SmallColumn column) in model.Columns.Index())
        {
            double best = column.Cost < 0 ? column.Upper : column.Lower;
            candidate.X[j] = double.IsFinite(best) ? best : 0;
        }
    }

    private void MovePoint(Candidate candidate)
    {
        int j = dice.Whole(0, ownColumns - 1);
        candidate.X[j] = dice.Chance(0.3) ? 0 : candidate.X[j] + (dice.Uniform(-1, 1) * dice.PowerOfTen(-5, 2));
    }

    private void DropMultipliers(Candidate candidate) => Array.Clear(dice.Pick(candidate.Stages).Rows, 0, dice.Pick(1, ownRows));

    private void ScaleMultipliers(Candidate candidate)
    {
        (double[] rows, double factor) = (dice.Pick(candidate.Stages).Rows, dice.PowerOfTen(-200, 200));
        Array.ConvertAll(rows, multiplier => Math.Clamp(factor * multiplier, -1e300, 1e300)).CopyTo(rows, 0);
    }

    private void ClaimRay(Candidate candidate)
    {
        candidate.Claim = Claim.Unbounded;
        candidate.Ray[dice.Whole(0, ownColumns - 1)] = dice.Pick(1, -1);
        double size = dice.PowerOfTen(3, 20);
        (candidate.Ray[ownColumns], candidate.Ray[ownColumns + 1], candidate.Ray[ownColumns + 2]) =
            dice.Chance(0.5) ? (size, 0, 0) : (0.0, size, size);
    }

    private void ClaimConflict(Candidate candidate)
    {
        candidate.Claim = Claim.Conflict;
        for (int i = 0; i < ownRows; i++)
        {
            candidate.Stages[0].Rows[i] *= dice.Pick(0, 1);
        }
    }
}
