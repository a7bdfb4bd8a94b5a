using Residua.Kernels;

namespace Residua.Correction.Stages;

/// <summary>One thread's view of what a route derives from the base of a batch, for each stage.</summary>
/// <param name="derive">See <see cref="BatchBase{T}.TryGet"/>.</param>
internal sealed class Shared<T, TShared>(Func<Job<T>, int, TShared?> derive) where T : unmanaged, ILane<T> where TShared : class
{
    private (bool IsKnown, TShared? Value)[]? byStage;

    /// <summary>Null if the base gives none, or the job's time ran out first.</summary>
    public TShared? Get(Job<T> job)
    {
        ref (bool IsKnown, TShared? Value) entry = ref (byStage ??= new (bool, TShared?)[job.Problem.StageCount])[job.Stage];
        entry.IsKnown = entry.IsKnown || job.Base!.TryGet(job, derive, out entry.Value);
        return entry.Value;
    }
}
