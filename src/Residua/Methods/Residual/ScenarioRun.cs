using System.Globalization;
using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Methods.Residual.InnerSolvers;
using Residua.Methods.Residual.Lagrangian;
using Residua.Methods.Residual.NonSmooth;
using Residua.Methods.Residual.Schedule;

namespace Residua.Methods.Residual;

/// <summary>
/// Takes one scenario through the method, a subproblem at a time: the hard rows, each level, the paper's schedule, and then the
/// objective and the length on the face that the stage before has left. A call that returns true has written a subproblem, and
/// <see cref="Continue"/> takes its result; one that returns false has completed the answer.
/// </summary>
internal sealed class ScenarioRun
{
    /// <summary>The schedule gains one binary digit a step and the multipliers many, so they take over after this one.</summary>
    private const int HandOverStep = 5;

    private const int MostRestarts = 4;

    /// <summary>Rounds that fail to sharpen a stage that is already proved.</summary>
    private const int MostIdleRounds = 3;

    /// <summary>An objective that carries the point this many times as far from the origin may be unbounded.</summary>
    private const double RunAway = 100;

    private readonly Problem problem;
    private readonly CorrectionOptions options;
    private readonly Certifier certifier;
    private readonly MultiplierMethod method;
    private readonly Incumbent incumbent;
    private readonly ScheduleIteration schedule;
    private readonly PenaltyContinuation continuation;
    private readonly StoppedSchedule? stopped;
    private readonly long budget;
    private Phase phase;
    private int stage, idleRounds;
    private bool maySeekRay;
    private long phaseEnd;

    public ScenarioRun(Problem problem, Certifier certifier)
    {
        (this.problem, options, this.certifier) = (problem, problem.Options, certifier);
        Answer = new Answer(new Instance(problem));
        method = new MultiplierMethod(Answer.Instance);
        incumbent = new Incumbent(Answer, certifier, method);
        schedule = new ScheduleIteration(method);
        continuation = new PenaltyContinuation(method, Answer.Candidate);
        stopped = options.DataError > 0 ? new StoppedSchedule(Answer, method, schedule) : null;
        budget = Budget.Iterations(problem);
    }

    private enum Phase
    {
        HardRows,
        Schedule,
        Stage,
        Ray,
    }

    public Answer Answer { get; }

    public Subproblem Subproblem => method.Subproblem;

    public Deadline Deadline { get; private set; }

    /// <summary>The <see cref="MultiplierMethod.Error"/> at which the certifier is likely to agree.</summary>
    private double ProofPrecision => 1e-4 * options.Tolerance;

    private double StepPrecision => stopped is null ? 1e-6 : 1e-11;

    private bool IsSpent => method.IsSpent(phaseEnd) || Deadline.HasPassed;

    public bool Begin(ReadOnlySpan<double> scenario, CancellationToken cancellation)
    {
        Deadline = new Deadline(options.TimeLimit, cancellation);
        Answer.Notes.Clear();
        Answer.ErrorBounds = null;
        Answer.Candidate.Clear();
        Answer.Instance.Load(scenario);
        stopped?.Clear();
        maySeekRay = !problem.HasCallbacks;
        method.Reset();
        method.Point.CopyTo(Answer.Candidate.X);
        if (Answer.Instance.CrossedColumn() >= 0)
        {
            Answer.Candidate.Claim = Claim.Conflict;
            return Finish();
        }
        return Array.IndexOf(problem.RowLevels, Problem.HardLevel, 0, problem.RowCount) >= 0 ? BeginHardRows() : BeginStage(0);
    }

    public bool Continue()
    {
        method.EndRound();
        return phase switch
        {
            Phase.HardRows => ContinueHardRows(),
            Phase.Schedule => ContinueSchedule(),
            Phase.Ray => ContinueRay(),
            _ => ContinueStage(),
        };
    }

    private bool BeginHardRows()
    {
        Enter(Phase.HardRows, budget / 2);
        incumbent.RestrictToFace(0);
        method.Program.SoftenHardRows();
        method.Start();
        return BeginRound();
    }

    private bool ContinueHardRows() =>
        method.Values.HoldsHardRows(1e-3 * options.Tolerance) ? BeginStage(0)
        : !incumbent.ProvesConflict(Deadline) && (IsSpent ? BeginStage(0) : BeginRound());

    private bool BeginStage(int next)
    {
        Enter(Phase.Stage, budget);
        (stage, idleRounds) = (next, 0);
        incumbent.Open(stage);
        Face face = incumbent.RestrictToFace(stage);
        if (stage < problem.LevelCount)
        {
            method.Program.PenaliseLevel(stage, 1);
        }
        else if (stage == problem.LevelCount)
        {
            method.Program.PenaliseObjective(1);
        }
        else
        {
            method.Program.PenaliseLength();
        }
        method.Start();
        continuation.Start(stage, face);
        return BeginRound();
    }

    private bool ContinueStage()
    {
        bool proved = incumbent.Submit(stage, Deadline);
        options.Trace?.Invoke(DescribeRound());
        if (proved && problem.StageCount == 1 && stopped is null)
        {
            return false;
        }
        if (!incumbent.HasProof && method.Program.MayBeUnbounded && maySeekRay
            && Length(method.X) > RunAway * Length(method.Program.Anchor))
        {
            return BeginRay();
        }

        // The next stage magnifies the errors of this one, and a multiplier that is only noise would pin its constraint.
        double wanted = stage + 1 == problem.StageCount ? ProofPrecision : problem.HasCallbacks ? 1e-15 : 1e-13;
        bool sharp = proved && method.Error <= wanted;
        idleRounds += (continuation.IsActive ? proved : incumbent.HasProof) && !method.IsGaining ? 1 : 0;
        if (continuation.IsActive)
        {
            bool weightIsDone = sharp || idleRounds > 0 || method.Rounds >= PenaltyContinuation.MostRounds || method.Stalls > 1;
            idleRounds = 0;
            bool spent = Deadline.HasPassed || method.Iterations >= phaseEnd;
            return spent || (weightIsDone && !continuation.TryRaise(proved, incumbent.Value)) ? EndStage() : BeginRound();
        }
        phaseEnd = proved ? Math.Min(phaseEnd, (2 * method.Iterations) + 10_000) : phaseEnd;
        return IsSpent || sharp || idleRounds >= MostIdleRounds ? EndStage() : BeginRound();
    }

    private bool BeginRay()
    {
        Enter(Phase.Ray, method.Iterations + ((budget - method.Iterations) / 2));
        maySeekRay = false;
        method.Program.SeekRay(Math.Sqrt(method.Values.SquaredNorms[problem.RowCount]));
        method.MoveTo(method.Program.Anchor);
        method.Start();
        return BeginRound();
    }

    private bool ContinueRay()
    {
        options.Trace?.Invoke(FormattableString.Invariant(
            $"ray round {method.Rounds}: {method.Iterations} iterations, error {method.Error:G3}"));
        if (incumbent.ProvesRay())
        {
            return false;
        }
        if (!IsSpent && method.Error > 1e-14 && Length(method.X, 0) > 1e-9)
        {
            return BeginRound();
        }
        method.MoveTo(Answer.Candidate.X);
        return BeginStage(stage);
    }

    private double Length(double[] x, double least = 1) =>
        least + TensorPrimitives.Norm<double>(x.AsSpan(0, problem.ColumnCount));

    private bool EndStage()
    {
        incumbent.Close(stage);
        method.MoveTo(Answer.Candidate.X);
        if (!incumbent.HasProof || Deadline.HasPassed)
        {
            return Finish();
        }
        if (stage == problem.LevelCount - 1 && (stage + 1 < problem.StageCount || stopped is not null))
        {
            return BeginSchedule();
        }
        if (stopped is not null && stage == problem.LevelCount)
        {
            return stopped.HasOvershot && schedule.Restarts < MostRestarts ? RepeatSchedule() : Finish();
        }
        return stage + 1 < problem.StageCount ? BeginStage(stage + 1) : Finish();
    }

    private bool BeginSchedule()
    {
        bool feasible = Answer.Levels[stage].Violation == 0;
        OpenSchedule();
        ScheduleParameters parameters = schedule.Scaled();
        if (parameters.BrokenCondition() is not null)
        {
            // The numbers of the model are beyond the range of a double.
            return EndSchedule();
        }
        int first = stopped is null ? 0 : Math.Min(0, parameters.LastStep(options.DataError));
        schedule.Start(parameters, schedule.ObjectiveFloor() - (2 * parameters.Tau(first)), feasible, first);
        return BeginRound();
    }

    private bool RepeatSchedule()
    {
        OpenSchedule();
        return Restart();
    }

    private void OpenSchedule()
    {
        long share = stopped is null ? Math.Min(budget / 20, 10_000) : (budget - method.Iterations) / 2;
        Enter(Phase.Schedule, method.Iterations + share);
        incumbent.RestrictToFace(problem.LevelCount - 1);
    }

    private bool ContinueSchedule()
    {
        bool solved = method.Error <= StepPrecision;
        if (!solved && !IsSpent && method.Rounds < (stopped is null ? 10 : 40))
        {
            return BeginRound();
        }

        bool safe = schedule.UpdateDelta();
        options.Trace?.Invoke(schedule.Describe());
        stopped?.Record();
        bool mayGoOn = method.Iterations < phaseEnd && !Deadline.HasPassed;
        if (!safe && mayGoOn && schedule.Restarts < MostRestarts)
        {
            return Restart();
        }
        if (safe && mayGoOn && (stopped is null ? solved && schedule.Step < HandOverStep : stopped.SupportsNextStep))
        {
            schedule.Advance();
            return BeginRound();
        }
        if (!safe || !solved)
        {
            method.MoveTo(Answer.Candidate.X);
        }
        return EndSchedule();
    }

    private bool Restart()
    {
        options.Trace?.Invoke("delta may have overshot the optimum: restarting with larger penalties");
        schedule.Restart();
        return BeginRound();
    }

    private bool EndSchedule() =>
        problem.LevelCount < problem.StageCount && !Deadline.HasPassed ? BeginStage(problem.LevelCount) : Finish();

    private void Enter(Phase next, long lastIteration) => (phase, phaseEnd) = (next, lastIteration);

    private bool BeginRound()
    {
        method.BeginRound(phase == Phase.Schedule ? StepPrecision / 10 : ProofPrecision, phaseEnd - method.Iterations);
        return true;
    }

    private bool Finish()
    {
        stopped?.Report();
        certifier.Judge(Answer);
        if (!Answer.Outcome.IsProved)
        {
            Answer.Reason = Answer.ErrorBounds is not null ? "the data error stops the schedule short of a proof"
                : Deadline.HasPassed ? "the time limit passed, or the run was cancelled"
                : Answer.Reason;
        }
        return false;
    }

    private string DescribeRound() => string.Create(
        CultureInfo.InvariantCulture,
        $"stage {stage + 1} round {method.Rounds}: {method.Iterations} iterations, rho {method.Penalty:G3}, "
        + $"error {method.Error:G3}, {method.Values.Describe(Math.Min(stage, problem.LevelCount - 1))}; "
        + $"{incumbent.Objection ?? "proved"}");
}
