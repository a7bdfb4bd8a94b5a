using Residua.Answers;
using Residua.Correction.Stages;
using Residua.Kernels;

namespace Residua.Correction.Routes;

/// <summary>Hard bounds of a column that cross are a conflict by themselves.</summary>
internal sealed class CrossedBounds<T>() : Route<T>("crossed bounds") where T : unmanaged, ILane<T>
{
    private bool? modelIsCrossed;

    public override bool Applies(Job<T> job) => job.Stage == 0 && (job.Problem.Edits.ChangesColumnBounds
        ? job.Instance.CrossedColumn() >= 0
        : modelIsCrossed ??= job.Instance.CrossedColumn() >= 0);

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        job.Candidate.Clear();
        job.Candidate.Claim = Claim.Conflict;
        return job.Problem.StageCount;
    }
}
