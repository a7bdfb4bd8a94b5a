using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Methods.Residual.InnerSolvers;
using Residua.Methods.Residual.Lagrangian;
using Residua.Methods.Residual.NonSmooth;
using Residua.Modeling;

namespace Residua.Methods.Residual;

/// <summary>
/// Puts each round's point and multipliers before the certifier, and keeps the best that it has seen of the current stage.
/// </summary>
internal sealed class Incumbent
{
    private readonly Problem problem;
    private readonly Answer answer;
    private readonly Candidate candidate;
    private readonly Certifier certifier;
    private readonly MultiplierMethod method;
    private readonly Rounding rounding;
    private readonly CutPool[] cuts;
    private readonly CutPool keptCuts;
    private readonly StageProof[] keptProofs;
    private readonly double[] keptPoint;
    private double keptValue, keptBound;
    private Deadline deadline;
    private int attempt;
    private bool hasFinerRounding;

    public Incumbent(Answer answer, Certifier certifier, MultiplierMethod method)
    {
        (problem, this.answer, candidate, this.certifier, this.method) =
            (answer.Instance.Problem, answer, answer.Candidate, certifier, method);
        rounding = new Rounding(method);
        cuts = [.. candidate.Stages.Select(_ => new CutPool(problem.ColumnCount))];
        keptCuts = new CutPool(problem.ColumnCount);
        keptProofs = [.. candidate.Stages.Select(_ => new StageProof(problem))];
        keptPoint = new double[candidate.X.Length];
    }

    /// <summary>Whether the kept point and multipliers prove the current stage.</summary>
    public bool HasProof { get; private set; }

    /// <summary>Why the certifier refused the last submission, if it did.</summary>
    public string? Objection { get; private set; }

    /// <summary>What the current stage minimises, at the point of the last <see cref="Submit"/>.</summary>
    public double Value { get; private set; }

    /// <summary>Starts to keep the best of a stage, beginning with the candidate's point.</summary>
    public void Open(int stage)
    {
        (HasProof, keptValue, keptBound) = (false, double.PositiveInfinity, double.NegativeInfinity);
        candidate.X.CopyTo(keptPoint, 0);
        keptProofs[stage].Clear();
    }

    /// <summary>
    /// Confines the program to the face that the earlier stages leave at the candidate's point, and returns that face.
    /// </summary>
    public Face RestrictToFace(int stage)
    {
        PassStages(stage);
        method.Program.RestrictToFace(certifier.Face, candidate.X);
        if (stage > 0)
        {
            method.Program.FitHardRowsTo(certifier.Activity);
        }
        return certifier.Face;
    }

    /// <summary>
    /// Judges the last round as the solution of a stage. Where that is the only stage, the answer is then complete.
    /// </summary>
    public bool Submit(int stage, Deadline until)
    {
        bool proves = false;
        for (StartRounding(until); !proves && hasFinerRounding; attempt++)
        {
            proves = SubmitRounded(stage);
        }
        return proves;
    }

    /// <summary>Makes the kept point and multipliers the candidate's.</summary>
    public void Close(int stage)
    {
        if (stage > 0 || double.IsFinite(keptValue))
        {
            keptPoint.CopyTo(candidate.X, 0);
        }
        Copy(keptProofs[stage], candidate.Stages[stage], cuts[stage]);
    }

    /// <summary>Judges the last round's multipliers as a contradiction among the hard rows.</summary>
    public bool ProvesConflict(Deadline until)
    {
        bool proves = false;
        for (StartRounding(until); !proves && hasFinerRounding; attempt++)
        {
            Record(0);
            proves = Proves(Claim.Conflict, Status.Conflict);
        }
        return proves;
    }

    /// <summary>Judges the current point as a ray from the kept one.</summary>
    public bool ProvesRay()
    {
        Close(problem.LevelCount);
        double longest = 0;
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            longest = Math.Max(longest, Math.Abs(method.X[j]) / problem.Scaling.Columns[j]);
        }
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            candidate.Ray[j] = Math.Abs(method.X[j]) > 1e-11 * longest * problem.Scaling.Columns[j] ? method.X[j] : 0;
        }
        if (Proves(Claim.Unbounded, Status.Unbounded))
        {
            return true;
        }
        Array.Clear(candidate.Ray);
        return false;
    }

    private static void Copy(StageProof source, StageProof target, CutPool storage)
    {
        target.CopyFrom(source);
        storage.Clear();
        foreach (Cut cut in source.Cuts)
        {
            storage.Add(cut.Row, cut.Point, cut.Weight);
        }
        target.Cuts.Clear();
        target.Cuts.AddRange(storage.Cuts);
    }

    private void StartRounding(Deadline until) => (attempt, hasFinerRounding, deadline) = (0, true, until);

    private bool SubmitRounded(int stage)
    {
        bool isLevel = stage < problem.LevelCount;
        Record(stage);
        int passed = problem.HasCallbacks && !isLevel ? PassedAtAnchor(stage) : 0;
        passed = passed > stage ? passed : Passed(stage);
        if (isLevel && answer.Levels[stage].Violation <= 2 * problem.Options.Tolerance)
        {
            passed = PassedAsFeasible(stage);
        }

        Value = isLevel ? method.Values.Violation(stage)
            : stage == problem.LevelCount ? method.Values.Objective
            : method.SquaredLength;
        double bound =
            isLevel ? answer.Levels[stage].Bound : stage == problem.LevelCount ? problem.Sense * answer.ObjectiveBound : 0;
        bool proves = passed > stage;
        bool competes = !HasProof && passed == stage;
        if (proves || (competes && Value < keptValue && (stage > 0 || method.Values.HoldsHardRows(problem.Options.Tolerance))))
        {
            candidate.X.CopyTo(keptPoint, 0);
            keptValue = Value;
        }
        if (proves || (competes && bound >= keptBound))
        {
            Copy(candidate.Stages[stage], keptProofs[stage], keptCuts);
            keptBound = bound;
        }
        HasProof |= proves;
        Restore(stage);
        return proves;
    }

    private bool Proves(Claim claim, Status status)
    {
        candidate.Claim = claim;
        certifier.Judge(answer);
        candidate.Claim = answer.Outcome.Status == status ? claim : Claim.Optimal;
        return candidate.Claim == claim;
    }

    // The certifier drops multipliers that have no bound on the face, and a point on the way may have left a wider face.
    private void Restore(int stages)
    {
        for (int stage = 0; stage < stages; stage++)
        {
            keptProofs[stage].Rows.CopyTo(candidate.Stages[stage].Rows, 0);
        }
    }

    // Multipliers of a feasible level are noise, which would both back its last specks of violation and pin its rows.
    private int PassedAsFeasible(int level)
    {
        candidate.Stages[level].Clear();
        int passed = Passed(level);
        if (passed <= level)
        {
            Record(level);
            passed = Passed(level);
        }
        return passed;
    }

    // A strictly convex callback leaves a face of one point. The cuts of a point close by may prove that very point optimal.
    private int PassedAtAnchor(int stage)
    {
        method.Program.Anchor.CopyTo(candidate.X, 0);
        int passed = Passed(stage);
        if (passed <= stage)
        {
            Record(stage);
        }
        return passed;
    }

    private int Passed(int stage)
    {
        if (problem.StageCount > 1)
        {
            return PassStages(stage + 1);
        }
        certifier.Judge(answer);
        Objection = answer.Reason;
        return answer.Outcome.IsProved ? 1 : 0;
    }

    // Returns how many of the first stages pass.
    private int PassStages(int stages)
    {
        answer.ObjectiveBound = double.NaN;
        Objection = certifier.PassStages(answer, stages);
        return certifier.Passed;
    }

    // A smooth callback gets a cut too, since its multiplier belongs to the tangent here, wherever a later stage takes the point.
    private void Record(int stage)
    {
        Subproblem round = method.Subproblem;
        StageProof proof = candidate.Stages[stage];
        method.Point.CopyTo(candidate.X);
        round.Multipliers.AsSpan(0, problem.RowCount).CopyTo(proof.Rows);
        method.HessianMultipliers.AsSpan(0, Math.Min(proof.Curvature.Length, problem.ColumnCount)).CopyTo(proof.Curvature);

        CutPool pool = cuts[stage];
        pool.Clear();
        bool objectiveIsCut = false;
        foreach (Cut cut in round.Cuts.Cuts)
        {
            objectiveIsCut |= cut.Row == problem.RowCount;
            pool.Add(cut.Row == problem.RowCount ? -1 : cut.Row, cut.Point, cut.Weight);
        }
        foreach (CurvedRow row in round.Cuts.Cuts.IsEmpty ? problem.CurvedRows : [])
        {
            if (row.Function is not null && proof.Rows[row.Row] > 0)
            {
                pool.Add(row.Row, candidate.X, proof.Rows[row.Row]);
            }
        }
        if (problem.HasCallbacks && !objectiveIsCut && round.Multipliers[problem.RowCount] > 0)
        {
            pool.Add(-1, candidate.X, round.Multipliers[problem.RowCount]);
        }
        proof.Cuts.Clear();
        proof.Cuts.AddRange(pool.Cuts);
        hasFinerRounding =
            rounding.Apply(attempt, problem.StageKind(stage), candidate.X, proof, deadline) && attempt + 1 < Rounding.Attempts;
    }
}
