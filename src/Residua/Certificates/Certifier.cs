using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>
/// The one judge of every result. It reads the original data, the point and the multipliers, and nothing a method believes.
/// A stage passes when its multipliers bound it to the tolerance over the face that the earlier stages left; the
/// constraints that they pin then narrow that face. One certifier serves one thread, and allocates nothing.
/// </summary>
internal abstract class Certifier
{
    /// <summary>The face left by the stages passed since <see cref="Begin"/>.</summary>
    public abstract Face Face { get; }

    /// <summary>The value of each row at the point of the last <see cref="Measure"/>.</summary>
    public abstract double[] Activity { get; }

    /// <summary>How far the measured point may lie off <see cref="Face"/> along quadratic rows; see <see cref="Drift{T}"/>.</summary>
    public abstract double Drift { get; }

    public static Certifier Create(Problem problem, int laneWidth) => Lanes.Create(laneWidth, new Factory(problem));

    /// <summary>The multipliers of the column bounds in the first stage of an answer, with round-off set to zero.</summary>
    public static double[] BoundMultipliers(Answer answer) => new Certifier<Lane2>(answer.Instance.Problem).FirstStageBounds(answer);

    /// <summary>Judges the whole candidate, and fills in the answer's outcome, shifts, bounds and reason.</summary>
    public abstract void Judge(Answer answer);

    /// <summary>Starts a walk through the stages, for a method that needs each face to set up the next stage.</summary>
    public abstract void Begin(Instance instance);

    /// <summary>Evaluates the instance at a point, which must stay unchanged while stages are passed at it.</summary>
    public abstract void Measure(double[] x);

    /// <summary>Judges one stage at the measured point, and narrows the face whether or not it passes.</summary>
    /// <returns>Null if the stage is proved, else why not.</returns>
    public abstract string? Pass(int stage, Answer answer);

    private sealed class Factory(Problem problem) : ILaneFactory<Certifier>
    {
        public Certifier Create<T>() where T : unmanaged, ILane<T> => new Certifier<T>(problem);
    }
}

/// <inheritdoc/>
internal sealed class Certifier<T> : Certifier where T : unmanaged, ILane<T>
{
    private const string Outside = "the point breaks a hard constraint, or is not optimal in an earlier stage";
    private const string ViolationOpen = "the violation is not proved to be the least";
    private const string ShiftsInexact = "the shifts are not accurate enough for the later stages";
    private const string OffFace = "the point is nearly optimal, but too far from the optimal set for the later stages";
    private const string Hidden = "the point is so large that round-off hides its violation";
    private const string ObjectiveOpen = "the objective is not proved to be the best";
    private const string NormalOpen = "the point is not proved to be the shortest";
    private const string Adrift = "the point is not accurate enough along its quadratic rows for the later stages";
    private const string NoRay = "the objective seems unbounded, but the ray does not prove it";
    private const string NoConflict = "the hard constraints seem to conflict, but the multipliers do not prove it";

    private readonly Problem problem;
    private readonly Tolerances tolerances;
    private readonly Evaluation<T> point;
    private readonly Complementarity<T> terms;
    private readonly LevelMeasure<T> levels;
    private readonly Drift<T>? drift;
    private Instance instance;

    public Certifier(Problem problem)
    {
        this.problem = problem;
        instance = problem.Base;
        tolerances = new Tolerances(problem);
        Face = new Face(problem);
        point = new Evaluation<T>(problem);
        terms = new Complementarity<T>(problem, tolerances, point, Face);
        levels = new LevelMeasure<T>(problem, tolerances, point, Face);
        bool drifts = problem.CurvedRows.Length > 0 && problem.StageCount > 1 && !problem.HasCallbacks;
        drift = drifts ? new Drift<T>(problem, point, Face) : null;
    }

    public override Face Face { get; }

    public override double[] Activity => point.Activity;

    public override double Drift => drift?.Distance ?? 0;

    public override void Judge(Answer answer)
    {
        Candidate candidate = answer.Candidate;
        Begin(answer.Instance);
        Measure(candidate.X);
        answer.ObjectiveBound = double.NaN;
        if (candidate.Claim == Claim.Conflict && ProvesConflict(candidate.Stages[0]))
        {
            Array.Clear(answer.Shifts);
            answer.Levels.AsSpan().Fill((double.NaN, double.NaN));
            answer.Outcome = new Outcome(Status.Conflict, double.NaN, double.NaN, double.NaN);
            answer.Reason = null;
            return;
        }

        string? reason = candidate.Claim == Claim.Conflict ? NoConflict : null;
        for (int stage = 0; stage < problem.StageCount && (stage < problem.LevelCount || reason is null); stage++)
        {
            if (stage == problem.LevelCount && candidate.Claim == Claim.Unbounded)
            {
                reason = RayCheck.Proves(instance, Face, candidate.Ray, tolerances) ? null : NoRay;
                break;
            }

            string? fault = Pass(stage, answer, narrow: stage + 1 < problem.StageCount);
            if (reason is not null && stage > 0)
            {
                // This bound was taken over a face that is itself unproved.
                answer.Levels[stage].Bound = 0;
            }
            reason ??= fault;
        }
        Conclude(answer, reason);
    }

    public override void Begin(Instance instance)
    {
        this.instance = instance;
        drift?.Reset();
        instance.ColumnLower.CopyTo(Face.ColumnLower, 0);
        instance.ColumnUpper.CopyTo(Face.ColumnUpper, 0);
        Span<T> level = Lanes.Of<T>(problem.RowLevels), lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper);
        Span<T> faceLower = Lanes.Of<T>(Face.RowLower), faceUpper = Lanes.Of<T>(Face.RowUpper);
        T infinity = T.Broadcast(double.PositiveInfinity);
        for (int i = 0; i < level.Length; i++)
        {
            T hard = T.Less(level[i], default);
            faceLower[i] = T.Select(hard, lower[i], -infinity);
            faceUpper[i] = T.Select(hard, upper[i], infinity);
        }
    }

    public override void Measure(double[] x) => point.MoveTo(instance, x);

    public override string? Pass(int stage, Answer answer) => Pass(stage, answer, narrow: true);

    public double[] FirstStageBounds(Answer answer)
    {
        Begin(answer.Instance);
        Measure(answer.Candidate.X);
        terms.Tidy(answer.Candidate.Stages[0], level: 0);
        terms.Weigh(Stage.Violation, answer.Candidate.Stages[0], double.PositiveInfinity);
        return terms.SignificantBoundMultipliers();
    }

    private string? Pass(int stage, Answer answer, bool narrow)
    {
        StageProof proof = answer.Candidate.Stages[stage];
        Stage kind = problem.StageKind(stage);
        return kind == Stage.Violation ? PassLevel(stage, proof, answer, narrow) : PassValue(kind, proof, answer, narrow);
    }

    // For any x' on the face, Σ yᵢ(rᵢ' − rᵢ) + Σ zⱼ(xⱼ' − xⱼ) ≥ 0. Bounding each term by its constraint leaves
    // Σ |yᵢ|ξᵢ' ≥ Σ yᵢ(rᵢ − bᵢ) − (the terms of what may not move), and the left is at most ‖y/w‖* times the violation.
    private string? PassLevel(int level, StageProof proof, Answer answer, bool narrow)
    {
        terms.Tidy(proof, level);
        levels.Measure(level, proof.Rows, answer.Shifts, dropsDust: true);
        if (!(levels.Dust <= tolerances.Relative * Math.Max(1, levels.Violation)))
        {
            // Too much to pass over. In the ∞-norm, rows of large terms often move this little, and need no multiplier.
            levels.Measure(level, proof.Rows, answer.Shifts, dropsDust: false);
        }
        double violation = levels.Violation, gap = tolerances.ViolationGap(violation);
        double scale = levels.DualNorm > 0 ? levels.DualNorm : terms.LargestMultiplier;
        terms.Weigh(Stage.Violation, proof, gap * scale, level);

        double bound = scale > 0 ? (levels.DualValue - terms.Gap) / scale : double.NegativeInfinity;
        bool tight = scale > 0 && violation - bound <= gap + Math.Min(terms.RoundOff / scale, 10 * gap);
        answer.Levels[level] = (violation, bound > 0 && levels.DualNorm > 0 ? Math.Min(bound, violation) : 0);

        string? fault = !terms.IsInside ? Outside : violation == 0 || (tight && bound > 0) ? null : ViolationOpen;
        fault ??= violation > 0 && IsAdrift(proof, gap * scale) ? Adrift : null;
        fault ??= HidesViolation(proof, level, violation * scale, gap * scale) ? Hidden : null;
        if (narrow)
        {
            // With no violation the multipliers are optional, so loose ones pin nothing.
            double threshold = tight || violation > 0 ? terms.PinThreshold : double.PositiveInfinity;
            bool isOnFace = terms.Pin(proof, threshold) || problem.HasCallbacks;
            bool exact = levels.Narrow(level, proof.Rows, answer.Shifts, threshold);
            fault ??= violation == 0 ? null : !isOnFace ? OffFace : !exact ? ShiftsInexact : null;
            drift?.Add(proof.Rows, level, violation > 0 ? levels.DualNorm : 0);
        }
        return fault;
    }

    private string? PassValue(Stage kind, StageProof proof, Answer answer, bool narrow)
    {
        double value = kind == Stage.Objective ? point.Objective : TensorPrimitives.SumOfSquares<double>(point.X);
        double gap = tolerances.ValueGap(value);
        terms.Tidy(proof);
        terms.Weigh(kind, proof, gap);
        if (kind == Stage.Objective && terms.IsInside && double.IsFinite(terms.Gap))
        {
            answer.ObjectiveBound = problem.Sense * (value - terms.Gap);
        }

        string? fault = !terms.IsInside ? Outside
            : double.IsFinite(value) && terms.Gap <= gap + Math.Min(terms.RoundOff, 5 * gap) ? null
            : kind == Stage.Objective ? ObjectiveOpen : NormalOpen;
        fault ??= IsAdrift(proof, gap) ? Adrift : null;
        if (narrow)
        {
            bool isOnFace = terms.Pin(proof, terms.PinThreshold) || problem.HasCallbacks;
            fault ??= isOnFace ? null : OffFace;
            drift?.Add(proof.Rows);
        }
        return fault;
    }

    // At a huge point, as a big-M bound gives, a real violation passes for dust. The multipliers then prove more than it shows.
    private bool HidesViolation(StageProof proof, int level, double shown, double gap) =>
        problem.CurvedRows.Length == 0 && levels.DualNorm > 0 && terms.RoundOff > gap / 10
        && terms.BoundWithoutPoint(proof, level) > shown + (100 * gap);

    private bool IsAdrift(StageProof proof, double gap) => drift is not null && !(drift.Worth(proof) <= Tolerances.DriftInGaps * gap);

    private bool ProvesConflict(StageProof proof) => instance.CrossedColumn() >= 0 || terms.Contradicts(proof);

    private void Conclude(Answer answer, string? reason)
    {
        double violation = 0, bound = 0;
        foreach ((double levelViolation, double levelBound) in answer.Levels)
        {
            violation = Combine(violation, levelViolation);
            bound = Combine(bound, levelBound);
        }

        bool unbounded = answer.Candidate.Claim == Claim.Unbounded && problem.Options.Stage != Stage.Violation;
        Status status = reason is not null ? Status.Limit
            : unbounded ? Status.Unbounded
            : violation > 0 ? Status.Corrected : Status.Feasible;
        double objective = status == Status.Unbounded ? double.NaN : (problem.Sense * point.Objective) + 0.0;
        answer.Outcome = new Outcome(status, violation, bound, objective);
        answer.Reason = reason;
    }

    private double Combine(double sum, double term) => sum == 0 ? term : problem.Options.Norm switch
    {
        Norm.L1 => sum + term,
        Norm.L2 => double.Hypot(sum, term),
        _ => Math.Max(sum, term),
    };
}
