using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>A candidate in the making: it takes each stage's solution in turn, and asks the certifier for the next face.</summary>
internal sealed class StageWalk<T>(Answer answer) where T : unmanaged, ILane<T>
{
    public Answer Answer { get; } = answer;

    public Problem Problem => Answer.Instance.Problem;

    public Certifier Certifier { get; } = new Certifier<T>(answer.Instance.Problem);

    public Face Face => Certifier.Face;

    public double[] X => Answer.Candidate.X;

    public double[] Marked { get; } = new double[answer.Candidate.X.Length];

    /// <summary>Why the last stage taken was refused.</summary>
    public string? Fault { get; private set; }

    public void Begin()
    {
        Answer.Candidate.Claim = Claim.Optimal;
        Certifier.Begin(Answer.Instance);
    }

    /// <summary>Remembers the candidate's point as that of the stages proved so far.</summary>
    public void Mark() => X.CopyTo(Marked, 0);

    /// <summary>Takes how a stage ended. True if that is proved, with all stages before it; the face is then the next one's.</summary>
    public bool Take(StageForm<T> form, StageEnd end)
    {
        Candidate candidate = Answer.Candidate;
        candidate.Claim = end switch
        {
            StageEnd.Infeasible when form.Stage == 0 => Claim.Conflict,
            StageEnd.Unbounded when form.Kind == Stage.Objective => Claim.Unbounded,
            _ => Claim.Optimal,
        };
        form.ReadProof(form.Point.Y, candidate.Stages[form.Stage]);
        if (candidate.Claim == Claim.Unbounded)
        {
            // The point of the last level stays: it is proved, and any point of the face serves the ray.
            Marked.CopyTo(X, 0);
            form.ReadRay(candidate.Ray);
            candidate.Stages[form.Stage].Clear();
        }
        else
        {
            form.ReadPoint(candidate.X);
        }
        if (candidate.Claim == Claim.Conflict)
        {
            DropMovableRows(candidate.Stages[0].Rows);
        }

        return Review(form.Stage);
    }

    /// <summary>Judges the candidate as far as a stage, or whole if that stage completes it.</summary>
    public bool Review(int stage)
    {
        if (!IsOver(stage))
        {
            return Pass(stage);
        }
        Certifier.Judge(Answer);
        Fault = Answer.Reason;
        return Fault is null;
    }

    /// <summary>Whether the candidate is complete once this stage is taken.</summary>
    public bool IsOver(int stage) => stage + 1 == Problem.StageCount || Answer.Candidate.Claim != Claim.Optimal;

    /// <summary>Judges the stages up to one at the candidate's point, and leaves their face.</summary>
    public bool Pass(int last)
    {
        Certifier.Begin(Answer.Instance);
        Certifier.Measure(X);
        Fault = null;
        for (int stage = 0; stage <= last && Fault is null; stage++)
        {
            Fault = Certifier.Pass(stage, Answer);
        }
        return Fault is null;
    }

    // A ray has only round-off on the rows that can give way.
    private void DropMovableRows(double[] y)
    {
        for (int i = 0; i < Problem.RowCount; i++)
        {
            y[i] = Problem.RowLevels[i] == Problem.HardLevel ? y[i] : 0;
        }
    }
}
