using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>
/// The one judge of every result. It reads the original data, the point and the multipliers, and nothing a method believes, and
/// judges each sum by the rule of <see cref="RoundOff"/>. A stage passes when its multipliers bound it to the tolerance over the
/// face that the earlier stages left; the constraints that have a multiplier then narrow that face. One certifier serves one
/// thread, and allocates nothing.
/// </summary>
internal abstract class Certifier
{
    /// <summary>The face that the stages of the last candidate leave.</summary>
    public abstract Face Face { get; }

    /// <summary>The value of each row at its point.</summary>
    public abstract double[] Activity { get; }

    /// <summary>How many of its stages passed before any failed.</summary>
    public int Passed { get; protected set; }

    /// <summary>Those of the stages that have passed.</summary>
    public Doubts Doubts { get; protected set; }

    /// <summary>Whether the last verdict is worth a second opinion. A rough face matters only to a method.</summary>
    public bool IsDoubtful => (Doubts & ~Doubts.Rough) != Doubts.None;

    public static Certifier Create(Problem problem, int laneWidth) => Lanes.Create(laneWidth, new Factory(problem));

    /// <summary>The multipliers of the column bounds in the first stage of an answer, with round-off set to zero.</summary>
    public static double[] BoundMultipliers(Answer answer) => new Certifier<Lane2>(answer.Instance.Problem).FirstStageBounds(answer);

    /// <summary>The norm of two parts, given that of each.</summary>
    public static double Combine(Norm norm, double first, double second) => first == 0 ? second : norm switch
    {
        Norm.L1 => first + second,
        Norm.L2 => double.Hypot(first, second),
        _ => Math.Max(first, second),
    };

    /// <summary>Judges the whole candidate, and fills in the answer's outcome, shifts, bounds and reason.</summary>
    public abstract void Judge(Answer answer);

    /// <summary>Judges only the first stages, for a method that needs their face to set up the next.</summary>
    /// <returns>Null if they are proved, else why not.</returns>
    public abstract string? PassStages(Answer answer, int stages);

    private sealed class Factory(Problem problem) : ILaneFactory<Certifier>
    {
        public Certifier Create<T>() where T : unmanaged, ILane<T> => new Certifier<T>(problem);
    }
}

/// <inheritdoc/>
internal sealed class Certifier<T> : Certifier where T : unmanaged, ILane<T>
{
    // Where round-off explains it, a violation below this, or an objective below 1, gets the gap of that value.
    private const double ViolationUnit = 1e-2;

    // What drift may be worth to a stage, in that stage's gaps. The estimate errs on the high side.
    private const double DriftInGaps = 4;

    private readonly Problem problem;
    private readonly RoundOff roundOff;
    private readonly Evaluation<T> point;
    private readonly Complementarity<T> terms;
    private readonly LevelMeasure<T> levels;
    private readonly Drift<T>? drift;
    private readonly StageProof? noProof;
    private RayCheck<T>? rays;

    public Certifier(Problem problem)
    {
        (this.problem, roundOff) = (problem, new RoundOff(problem));
        Face = new Face(problem);
        point = new Evaluation<T>(problem);
        terms = new Complementarity<T>(problem, point, Face);
        levels = new LevelMeasure<T>(problem, point, Face);
        noProof = problem.LevelCount > 1 ? new StageProof(problem) : null;
        bool drifts = problem.HasCurvedRows && problem.StageCount > 1 && !problem.HasCallbacks;
        drift = drifts ? new Drift<T>(problem, point, Face) : null;
    }

    public override Face Face { get; }

    public override double[] Activity => point.Rows.Values;

    /// <summary>The minimised objective at the point.</summary>
    public double Objective => point.Objective;

    /// <summary>How far the point may lie off <see cref="Face"/> along quadratic rows; see <see cref="Drift{T}"/>.</summary>
    public double Drift => drift?.Distance ?? 0;

    public override void Judge(Answer answer)
    {
        Candidate candidate = answer.Candidate;
        Begin(answer);
        answer.ObjectiveBound = double.NaN;
        if (candidate.Claim == Claim.Conflict && (answer.Instance.CrossedColumn() >= 0 || Contradicts(candidate.Stages[0])))
        {
            Array.Clear(answer.Shifts);
            answer.Levels.AsSpan().Fill((double.NaN, double.NaN));
            answer.Outcome = new Outcome(Status.Conflict, double.NaN, double.NaN, double.NaN);
            (answer.Reason, Passed) = (null, problem.StageCount);
            return;
        }

        string? reason = candidate.Claim == Claim.Conflict ? Reasons.NoConflict : null;
        for (int stage = 0; stage < problem.StageCount && (stage < problem.LevelCount || reason is null); stage++)
        {
            if (stage == problem.LevelCount && candidate.Claim == Claim.Unbounded)
            {
                rays ??= new RayCheck<T>(problem);
                reason = rays.Proves(answer.Instance, Face, candidate.Ray) ? null : Reasons.NoRay;
                (Passed, Doubts) = reason is null ? (problem.StageCount, Doubts | If(rays.IsFaint, Doubts.Faint)) : (Passed, Doubts);
                break;
            }

            // Over a face that is itself unproved, a level is only measured.
            StageProof proof = reason is null || stage == 0 ? candidate.Stages[stage] : noProof!;
            string? fault = Pass(stage, proof, answer, narrows: stage + 1 < problem.StageCount);
            reason ??= fault;
        }
        Passed = candidate.Claim == Claim.Conflict ? 0 : Passed;
        Conclude(answer, reason);
    }

    public override string? PassStages(Answer answer, int stages)
    {
        Begin(answer, hasPoint: stages > 0);
        string? fault = null;
        for (int stage = 0; stage < stages && fault is null; stage++)
        {
            fault = Pass(stage, answer.Candidate.Stages[stage], answer, narrows: true);
        }
        return fault;
    }

    public double[] FirstStageBounds(Answer answer)
    {
        Begin(answer);
        terms.Tidy(answer.Candidate.Stages[0], level: 0);
        terms.Weigh(Stage.Violation, answer.Candidate.Stages[0], level: 0, narrows: false);
        return terms.BoundMultipliers();
    }

    private static Doubts If(bool holds, Doubts doubt) => holds ? doubt : Doubts.None;

    // Before the first stage there is no point yet, and a callback must not see one outside the bounds.
    private void Begin(Answer answer, bool hasPoint = true)
    {
        (Passed, Doubts) = (0, Doubts.None);
        drift?.Reset();
        Face.Open<T>(answer.Instance);
        if (hasPoint)
        {
            point.MoveTo(answer.Instance, answer.Candidate.X);
        }
    }

    /// <summary>Judges one stage, and narrows the face whether or not it passes.</summary>
    private string? Pass(int stage, StageProof proof, Answer answer, bool narrows)
    {
        Stage kind = problem.StageKind(stage);
        (string? fault, Doubts doubts) = kind == Stage.Violation
            ? PassLevel(stage, proof, answer, narrows)
            : PassValue(kind, proof, answer, narrows);
        if (fault is null && Passed == stage)
        {
            (Passed, Doubts) = (stage + 1, Doubts | doubts | If(HasFaintMultiplier(), narrows ? Doubts.FaintPin : Doubts.Faint));
        }
        return fault;
    }

    // For any x on the face, Σ |yᵢ|ξᵢ ≥ (the least y'Ax within the bounds) − y'b, and the left is at most ‖y/w‖* times the violation.
    private (string? Fault, Doubts Doubts) PassLevel(int level, StageProof proof, Answer answer, bool narrows)
    {
        terms.Tidy(proof, level);
        Balance balance = terms.Weigh(Stage.Violation, proof, level, narrows);
        levels.Measure(level, proof.Rows, answer.Shifts, ref balance);
        double violation = levels.Violation, scale = levels.DualNorm;
        double dual = balance.Bound;
        double bound = scale > 0 && dual > RoundOff.OfData * balance.DataSize ? dual / scale : 0;
        double gap = roundOff.Gap(violation, Math.Max(balance.PointSize / scale, levels.MovedSize), ViolationUnit);
        bool isHidden = violation == 0 ? dual > roundOff.Share * balance.DataSize : bound > violation + gap;
        answer.Levels[level] = (violation, isHidden ? bound : Math.Min(bound, violation));

        bool isProved = violation == 0 || (bound > 0 && violation - bound <= gap && balance.Gap <= gap * scale);
        bool isExact = !narrows || (levels.Narrow(level, proof.Rows, answer.Shifts, balance.Dual / scale) && !balance.IsLoose)
            || problem.HasCallbacks;
        string? fault = balance.IsOutside ? Reasons.Outside
            : isHidden ? Reasons.Hidden
            : !isProved ? Reasons.ViolationOpen
            : !isExact || (violation > 0 && IsAdrift(proof, gap * scale)) ? Reasons.TooSensitive
            : null;
        if (narrows)
        {
            drift?.Add(proof.Rows, level, violation > 0 ? scale : 0);
        }
        bool excuses = levels.Excused > roundOff.Visible || balance.Ignored > roundOff.Visible * scale;
        return (fault, balance.Doubts | If(excuses, Doubts.Visible) | If(narrows && levels.IsRough, Doubts.Rough));
    }

    private (string? Fault, Doubts Doubts) PassValue(Stage kind, StageProof proof, Answer answer, bool narrows)
    {
        terms.Tidy(proof);
        Balance balance = terms.Weigh(kind, proof, Complementarity<T>.NoLevel, narrows);
        double value = kind == Stage.Objective ? point.Objective : TensorPrimitives.SumOfSquares<double>(point.X);
        double gap = roundOff.Gap(value, balance.PointSize + (kind == Stage.Objective ? point.ObjectiveSize : value), 1);
        if (kind == Stage.Objective && !balance.IsOutside && double.IsFinite(balance.Gap))
        {
            answer.ObjectiveBound = problem.Sense * (value - balance.Gap);
        }

        bool isProved = double.IsFinite(value) && balance.Gap <= gap;
        string open = kind == Stage.Objective ? Reasons.ObjectiveOpen : Reasons.NormalOpen;
        string? fault = balance.IsOutside ? Reasons.Outside
            : !isProved && (balance.IsLoose || !double.IsFinite(value)) ? open
            : !isProved || IsAdrift(proof, gap) || (narrows && balance.IsLoose && !problem.HasCallbacks) ? Reasons.TooSensitive
            : null;
        if (narrows)
        {
            drift?.Add(proof.Rows);
        }
        return (fault, balance.Doubts | If(balance.Ignored > roundOff.Visible, Doubts.Visible));
    }

    /// <summary>Whether the multipliers add the hard constraints up to 0 ≥ something positive.</summary>
    private bool Contradicts(StageProof proof)
    {
        terms.Tidy(proof);
        Balance balance = terms.Weigh(Stage.Violation, proof, Complementarity<T>.NoLevel, narrows: false);
        double excess = balance.Bound;
        bool contradicts = excess > RoundOff.Fine * balance.DataSize;
        Doubts = If(contradicts && (HasFaintMultiplier() || excess < RoundOff.Faint * balance.DataSize), Doubts.Faint);
        return contradicts;
    }

    private bool HasFaintMultiplier() =>
        Math.Min(terms.Range.Least, point.GradientScale > 0 ? point.GradientScale : double.PositiveInfinity)
            < RoundOff.Faint * terms.Range.Largest;

    private bool IsAdrift(StageProof proof, double gap) => drift is not null && !(drift.Worth(proof) <= DriftInGaps * gap);

    private void Conclude(Answer answer, string? reason)
    {
        double violation = 0, bound = 0;
        foreach ((double levelViolation, double levelBound) in answer.Levels)
        {
            violation = Combine(problem.Options.Norm, violation, levelViolation);
            bound = Combine(problem.Options.Norm, bound, levelBound);
        }

        bool unbounded = answer.Candidate.Claim == Claim.Unbounded && problem.Options.Stage != Stage.Violation;
        Status status = reason is not null ? Status.Limit
            : unbounded ? Status.Unbounded
            : violation > 0 ? Status.Corrected : Status.Feasible;
        double objective = status == Status.Unbounded ? double.NaN : (problem.Sense * point.Objective) + 0.0;
        answer.Outcome = new Outcome(status, violation, bound, objective);
        answer.Reason = reason;
    }
}
