using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Certificates;
using Residua.Correction.Routes;
using Residua.Correction.Stages;
using Residua.Kernels;

namespace Residua.Correction;

/// <summary>
/// The best candidate that a stage has seen: the one that proves the most stages, then with the least doubt, then with the least
/// violation.
/// </summary>
internal sealed class BestCandidate<T>(Job<T> job) where T : unmanaged, ILane<T>
{
    // Drift along quadratic rows up to this leaves a later stage all the digits that it can use.
    private const double NoDrift = 1e-11;

    private readonly Candidate kept = new(job.Problem);
    private (int Unproved, double Doubt, double Violation)? rank;
    private double keptValue;

    public void Reset() => rank = null;

    /// <summary>Keeps the candidate just judged if it is the best so far. True if it is beyond doubt, and so ends the search.</summary>
    public bool Offer(Route<T> route, int stages)
    {
        if (job.Fault is null && DoubtOf(stages) == 0)
        {
            job.ProvedBy = route;
            return true;
        }
        Rank(route);
        return false;
    }

    /// <summary>Makes the best the job's candidate again, and returns how many stages it proves.</summary>
    public int Accept()
    {
        if (rank is not { Unproved: int unproved })
        {
            job.TakeStart();
            return job.Stage;
        }
        job.Candidate.CopyFrom(kept);
        job.Judge(-unproved);
        return -unproved;
    }

    /// <summary>Reports the job's candidate, with whatever it does prove.</summary>
    public void GiveUp()
    {
        foreach (StageProof later in job.Candidate.Stages.AsSpan(job.Stage + 1))
        {
            later.Clear();
        }
        job.Judge(job.Problem.StageCount);
        if (!job.Answer.Outcome.IsProved && job.Deadline.HasPassed)
        {
            job.Answer.Reason = Reasons.OutOfTime;
        }
    }

    /// <summary>
    /// Has all stages solved again, and goes back to the present candidate unless that proves a stage or as good a bound.
    /// </summary>
    public void StartAgain(Func<int> solveStages)
    {
        var first = new Candidate(job.Problem);
        first.CopyFrom(job.Candidate);
        double bound = job.Answer.Outcome.ViolationBound;
        job.Enter(0);
        if (solveStages() == 0 && !(job.Answer.Outcome.ViolationBound >= bound))
        {
            job.Candidate.CopyFrom(first);
            job.Judge(job.Problem.StageCount);
        }
    }

    private void Rank(Route<T> route)
    {
        int passed = job.Certifier.Passed;
        double value = StageValue();

        // A level's bound holds even where the point is refused.
        double change = passed > job.Stage ? Math.Abs(value - keptValue)
            : passed == job.Stage && job.Stage < job.Problem.LevelCount && job.Candidate.Claim == Claim.Optimal ? value - keptValue : 0;
        if (route.Overrules && job.IsProved && change > job.Problem.Options.Tolerance * Math.Max(Math.Abs(keptValue), 1e-2))
        {
            (rank, job.Doubt) = (null, double.PositiveInfinity);
        }
        if (passed < job.Stage || (job.Candidate.Claim != Claim.Optimal && passed < job.Problem.StageCount))
        {
            return;
        }

        bool isProved = passed > job.Stage;
        double doubt = isProved ? DoubtOf(passed) : double.PositiveInfinity;
        double violation = job.Stage < job.Problem.LevelCount && !isProved ? job.Answer.Levels[job.Stage].Violation : 0;
        int order = rank is { } known ? (-passed, doubt, violation).CompareTo(known) : -1;
        if (!double.IsNaN(violation) && order <= 0)
        {
            (rank, job.Doubt, keptValue) = ((-passed, doubt, violation), doubt, value);
            kept.CopyFrom(job.Candidate);
            job.ProvedBy = route;
        }
    }

    /// <summary>The doubt about the first stages, which the certifier has just passed.</summary>
    private double DoubtOf(int stages)
    {
        Certifier<T> certifier = job.Certifier;

        // In a large model some row is large, and no route could do better than its round-off.
        Doubts doubts = certifier.Doubts & ~(HighPrecision<T>.Reviews(job.Problem) ? Doubts.Faint : Doubts.Faint | Doubts.Visible);
        bool leavesFace = stages < job.Problem.StageCount;
        return job.Problem.HasCurvedRows ? (leavesFace && certifier.Drift > NoDrift ? certifier.Drift : 0)
            : (int)(leavesFace && job.Stage < job.Problem.LevelCount ? doubts : doubts & ~Doubts.Rough);
    }

    /// <summary>What the candidate just judged says the stage's optimum is. A conflict and a ray get values beyond all others.</summary>
    private double StageValue() => job.Candidate.Claim != Claim.Optimal ? double.MaxValue
        : job.Stage < job.Problem.LevelCount ? job.Answer.Levels[job.Stage].Bound
        : job.Stage == job.Problem.LevelCount ? job.Certifier.Objective
        : TensorPrimitives.SumOfSquares<double>(job.Candidate.X);
}
