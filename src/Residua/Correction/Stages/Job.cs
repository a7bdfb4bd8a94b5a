using Residua.Answers;
using Residua.Certificates;
using Residua.Correction.Routes;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.InteriorPoint;
using Residua.Methods.Precise;

namespace Residua.Correction.Stages;

/// <summary>One scenario on its way through the stages: what a route reads, and where it writes its candidate.</summary>
internal sealed class Job<T>(Problem problem, Expenses expenses, BatchBase<T>? batchBase = null) where T : unmanaged, ILane<T>
{
    // The quadratic rows that a face flattens decide the pattern of the next stage, so a stage can have many forms.
    private const int MostForms = 32;

    private readonly List<StageForm<T>> forms = [];
    private StageForm<T>? form;
    private KktPattern? pattern;

    public Answer Answer { get; } = new(new Instance(problem));

    public Instance Instance => Answer.Instance;

    public Problem Problem { get; } = problem;

    public Candidate Candidate => Answer.Candidate;

    public Certifier<T> Certifier { get; } = new(problem);

    /// <summary>The solved model that scenarios restart from; null for the model itself.</summary>
    public BatchBase<T>? Base { get; } = batchBase;

    /// <summary>Where the scenario can wait for a bundle; null if it cannot.</summary>
    public WaitingRoom? Room { get; set; }

    /// <summary>For one solve. The scenarios of a batch each get one.</summary>
    public int Threads => Base is null ? Problem.Options.Threads : 1;

    public Expenses Expenses { get; } = expenses;

    public Deadline Deadline => Expenses.Deadline;

    /// <summary>The number of the stage to solve. Those before it are proved.</summary>
    public int Stage { get; private set; }

    /// <summary>The point at which the earlier stages were proved.</summary>
    public double[] Start { get; } = Lanes.Padded(problem.ColumnCount);

    /// <summary>The face that they leave.</summary>
    public Face Face { get; } = new(problem);

    /// <summary>The stage as a program over that face, written when a route first asks for it.</summary>
    public StageForm<T> Form => form ??= WriteForm();

    /// <summary>How the method ended whose point <see cref="Form"/> holds; null if that point is of no use to another route.</summary>
    public StageEnd? InteriorEnd { get; set; }

    /// <summary>
    /// Of the best candidate that proves this stage: its <see cref="Doubts"/>, or with quadratic rows its drift. Infinite while there
    /// is no such candidate.
    /// </summary>
    public double Doubt { get; set; }

    /// <summary>Whether this stage has been tried from a basis of the base. A second basis would be no nearer.</summary>
    public bool HasRestarted { get; set; }

    /// <summary>The route of the last candidate that was kept.</summary>
    public Route<T>? ProvedBy { get; set; }

    /// <summary>The last point that was found in high precision.</summary>
    public BigFloat[]? PreciseStart { get; set; }

    /// <summary>Whether the stage is a linear program.</summary>
    public bool IsLinear => !Problem.HasCurvedRows
        && (Stage < Problem.LevelCount ? Problem.Options.Norm != Norm.L2 : Stage == Problem.LevelCount && Problem.Hessian is null);

    /// <summary>Why the last candidate was refused.</summary>
    public string? Fault { get; private set; }

    public bool IsProved => double.IsFinite(Doubt);

    /// <summary>Starts the scenario, or takes it up at the stage for which it has waited.</summary>
    public void Begin()
    {
        if (Room?.Current is not { } seat || seat.Problem != Problem)
        {
            Enter(0);
            return;
        }
        Candidate.CopyFrom(seat.Candidate);
        Candidate.Claim = Claim.Optimal;
        JudgeAsIs(seat.Stage);
        Enter(seat.Stage);
        (HasRestarted, ProvedBy) = (true, null);
    }

    /// <summary>The form of a stage: over its face if the job has entered it, else over the hard constraints alone.</summary>
    public StageForm<T> FormOf(int stage)
    {
        if (stage == Stage)
        {
            return Form;
        }
        var unreached = new StageForm<T>(Instance, stage);
        Face.Open<T>(Instance);
        unreached.Write(Face, Candidate.X);
        return unreached;
    }

    /// <summary>Starts the first stage, or a later one at the point and on the face that the certifier has just passed.</summary>
    public void Enter(int stage)
    {
        (Stage, form, InteriorEnd, Doubt) = (stage, null, null, double.PositiveInfinity);
        (HasRestarted, PreciseStart) = (false, stage == 0 ? null : PreciseStart);
        if (stage > 0)
        {
            Candidate.X.CopyTo(Start, 0);
            Face.CopyFrom(Certifier.Face);
        }
    }

    /// <summary>An interior-point solver for <see cref="Form"/>, kept with it. Null if the time ran out while ordering.</summary>
    public InteriorPointSolver? InteriorSolver(bool inPlainUnits)
    {
        StageForm<T> current = Form;
        if (current.Interior is { IsUsable: true } kept && !inPlainUnits)
        {
            return kept;
        }
        pattern = pattern is not null && pattern.Suits(current.Program) ? pattern
            : KktPattern.Analyse(current.Program, Deadline, forAnyBounds: Problem.IsBatch);
        InteriorPointSolver? solver = pattern is null ? null : new InteriorPointSolver(current.Program, pattern, Threads, inPlainUnits);
        return inPlainUnits ? solver : current.Interior = solver;
    }

    /// <summary>Makes the point of a form the candidate.</summary>
    /// <returns>How many stages the candidate covers.</returns>
    public int Take(StageForm<T> source, StageEnd end)
    {
        Claim claim = end == StageEnd.Infeasible && Stage == 0 ? Claim.Conflict
            : end == StageEnd.Unbounded && source.Kind == Residua.Stage.Objective ? Claim.Unbounded
            : Claim.Optimal;
        if (claim != Claim.Optimal)
        {
            Candidate.Clear(firstStage: Stage);
        }
        Candidate.Claim = claim;
        if (claim == Claim.Unbounded)
        {
            // The point of the last level stays: it is proved, and any point of the face serves the ray.
            Start.CopyTo(Candidate.X, 0);
            source.ReadRay(Candidate.Ray);
            return Problem.StageCount;
        }

        source.ReadPoint(Candidate.X);
        source.ReadProof(source.Point.Y, Candidate.Stages[Stage]);
        for (int i = 0; claim == Claim.Conflict && i < Problem.RowCount; i++)
        {
            // A ray has only round-off on the rows that can give way.
            Candidate.Stages[0].Rows[i] *= Problem.RowLevels[i] == Problem.HardLevel ? 1 : 0;
        }
        return claim == Claim.Conflict ? Problem.StageCount : Stage + 1;
    }

    /// <summary>Guesses the true zeros of an optimum that no basis gives. False if there is nothing to guess.</summary>
    public bool DropNoise() =>
        Candidate.Claim == Claim.Optimal && NoiseFloor.Drop(Instance, Candidate.X, Candidate.Stages[Stage].Rows, 1e-14, 1e-11);

    /// <summary>
    /// Makes the candidate the point of the earlier stages, or at first the one nearest the origin, with no further proof.
    /// </summary>
    public void TakeStart()
    {
        for (int j = 0; Stage == 0 && j < Problem.ColumnCount; j++)
        {
            Start[j] = Math.Min(Math.Max(0, Instance.ColumnLower[j]), Instance.ColumnUpper[j]);
        }
        Candidate.Clear(firstStage: Stage);
        Start.CopyTo(Candidate.X, 0);
    }

    /// <summary>Has the first stages of the candidate judged, or all of it, and returns why they are not proved, or null.</summary>
    public string? Judge(int stages)
    {
        // A level without a violation needs no multipliers, so those that spoil its face are better left out.
        if (JudgeAsIs(stages) == Reasons.TooSensitive && Certifier.Passed == Stage && Stage < Problem.LevelCount
            && Answer.Levels[Stage].Violation == 0)
        {
            Candidate.Stages[Stage].Clear();
            JudgeAsIs(stages);
        }
        return Fault;
    }

    private string? JudgeAsIs(int stages)
    {
        if (stages < Problem.StageCount)
        {
            return Fault = Certifier.PassStages(Answer, stages);
        }
        Certifier.Judge(Answer);
        return Fault = Answer.Reason;
    }

    private StageForm<T> WriteForm()
    {
        if (Stage == 0)
        {
            Face.Open<T>(Instance);
        }
        StageForm<T>? found = null;
        foreach (StageForm<T> kept in forms)
        {
            found ??= kept.Stage == Stage && kept.Suits(Face) ? kept : null;
        }
        if (found is null)
        {
            forms.RemoveRange(forms.Count - (forms.Count / MostForms), forms.Count / MostForms);
            forms.Add(found = new StageForm<T>(Instance, Stage, Face));
        }
        found.Write(Face, Start);
        return found;
    }
}
