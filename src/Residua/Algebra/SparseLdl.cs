using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// The factorisation of one matrix, with the lanes along its rows. It gives the same bits for any number of threads.
/// </summary>
internal abstract class SparseLdl : IQuasiDefiniteFactor<Lane1>
{
    public static SparseLdl Create(LdlPattern pattern, int threads) =>
        Lanes.Create(pattern.LaneWidth, new Factory(pattern, threads));

    /// <inheritdoc cref="IQuasiDefiniteFactor{T}.Factor"/>
    /// <returns>The number of pivots replaced.</returns>
    public abstract int Factor(ReadOnlySpan<double> entries, ReadOnlySpan<double> diagonal, double leastPivot, Func<bool>? givesUp = null);

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public abstract void Solve(Span<double> vector);

    void IQuasiDefiniteFactor<Lane1>.Factor(LaneVector<Lane1> entries, LaneVector<Lane1> diagonal, Lane1 leastPivot, Func<bool>? givesUp) =>
        Factor(entries.Doubles, diagonal.Doubles, Lane1.Sum(leastPivot), givesUp);

    void IQuasiDefiniteFactor<Lane1>.Solve(LaneVector<Lane1> vector) => Solve(vector.Doubles);

    private sealed class Factory(LdlPattern pattern, int threads) : ILaneFactory<SparseLdl>
    {
        public SparseLdl Create<T>() where T : unmanaged, ILane<T> => new SparseLdl<T>(pattern, threads);
    }
}

/// <summary>
/// Left-looking: threads claim panels in order, and each applies a panel's updates in order, waiting for a source that
/// another thread still holds. The arithmetic is therefore the same whoever does it.
/// </summary>
internal sealed class SparseLdl<T> : SparseLdl where T : unmanaged, ILane<T>
{
    private const double WorkForEachThread = 5e6;

    private readonly LdlFactor factor;
    private readonly PanelFactoriser<T> own;
    private readonly Substitution<T> substitution;
    private readonly Helper[] helpers;
    private readonly int[] taskStarts;
    private Func<bool>? givesUp;
    private int nextTask, tasksDone, replaced;

    public SparseLdl(LdlPattern pattern, int threads)
    {
        factor = new LdlFactor(pattern);
        own = new PanelFactoriser<T>(factor);
        substitution = new Substitution<T>(factor);
        taskStarts = pattern.TaskStarts;
        helpers = new Helper[(int)Math.Clamp(pattern.Work / WorkForEachThread, 1, Math.Max(1, threads)) - 1];
        for (int k = 0; k < helpers.Length; k++)
        {
            helpers[k] = new Helper(this);
        }
    }

    public override unsafe int Factor(
        ReadOnlySpan<double> entries, ReadOnlySpan<double> diagonal, double leastPivot, Func<bool>? givesUp = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(entries.Length, factor.Pattern.EdgeCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(diagonal.Length, factor.Pattern.Size);
        fixed (double* offDiagonal = entries, onDiagonal = diagonal)
        {
            this.givesUp = givesUp;
            factor.Begin(offDiagonal, onDiagonal, leastPivot);
            return ShareTasks();
        }
    }

    public override void Solve(Span<double> vector) => substitution.Solve(vector);

    private int ShareTasks()
    {
        tasksDone = replaced = 0;
        Volatile.Write(ref nextTask, 0);
        foreach (Helper helper in helpers)
        {
            helper.Wake();
        }
        RunTasks(own);

        SpinWait wait = default;
        while (Volatile.Read(ref tasksDone) < taskStarts.Length - 1)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
        return replaced;
    }

    private void RunTasks(PanelFactoriser<T> factoriser)
    {
        for (int task; (task = Interlocked.Increment(ref nextTask)) < taskStarts.Length;)
        {
            if (givesUp?.Invoke() == true)
            {
                factor.Abandon(taskStarts[task - 1], taskStarts[task]);
            }
            else
            {
                Interlocked.Add(ref replaced, factoriser.Factor(taskStarts[task - 1], taskStarts[task]));
            }
            Interlocked.Increment(ref tasksDone);
        }
    }

    // Nothing waits for a helper to start, so a busy thread pool costs only the help.
    private sealed class Helper(SparseLdl<T> owner) : IThreadPoolWorkItem
    {
        private readonly PanelFactoriser<T> factoriser = new(owner.factor);
        private int queued;

        public void Wake()
        {
            if (Interlocked.Exchange(ref queued, 1) == 0)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }
        }

        public void Execute()
        {
            owner.RunTasks(factoriser);
            Volatile.Write(ref queued, 0);
        }
    }
}
