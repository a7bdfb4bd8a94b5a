using Residua.Kernels;

namespace Residua.Correction.Stages;

/// <summary>One thread's view of what a route derives from the base of a batch, for each stage.</summary>
/// <param name="derive">Receives <see cref="BatchBase{T}.Model"/> and the number of the stage.</param>
internal sealed class Shared<T, TShared>(Func<Job<T>, int, TShared?> derive) where T : unmanaged, ILane<T> where TShared : class
{
    private (bool IsKnown, TShared? Value)[]? byStage;

    /// <summary>Null if the base gives none, or the job's time ran out first.</summary>
    public TShared? Get(Job<T> job)
    {
        ref (bool IsKnown, TShared? Value) entry = ref (byStage ??= new (bool, TShared?)[job.Problem.StageCount])[job.Stage];
        entry.IsKnown = entry.IsKnown || TryGet(job, job.Base!, job.Stage, out entry.Value);
        return entry.Value;
    }

    private bool TryGet(Job<T> job, BatchBase<T> shared, int stage, out TShared? value) =>
        shared.TryGet(job, deadline => derive(shared.Model(stage, deadline), stage), out value);
}
