using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// LDL' of a quasi-definite matrix: positive definite on some nodes and negative definite on the rest, so that every
/// ordering has a factorisation and the sign of each pivot is known. Factoring and solving allocate nothing, and give the
/// same bits for any number of threads.
/// </summary>
internal abstract class SparseLdl
{
    public static SparseLdl Create(LdlPattern pattern, int threads) =>
        Lanes.Create(pattern.LaneWidth, new Factory(pattern, threads));

    /// <param name="entries">The off-diagonal values, in the order of the matrix that the pattern was made from.</param>
    /// <param name="diagonal">Its signs are those of the pivots. An infinite value takes a node out: its unknown is zero.</param>
    /// <param name="leastPivot">A pivot below this, or of the wrong sign, is replaced by a safely larger one.</param>
    /// <returns>The number of pivots replaced.</returns>
    public abstract int Factor(double[] entries, double[] diagonal, double leastPivot);

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public abstract void Solve(Span<double> vector);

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

    public override int Factor(double[] entries, double[] diagonal, double leastPivot)
    {
        factor.Begin(entries, diagonal, leastPivot);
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

    public override void Solve(Span<double> vector) => substitution.Solve(vector);

    private void RunTasks(PanelFactoriser<T> factoriser)
    {
        for (int task; (task = Interlocked.Increment(ref nextTask)) < taskStarts.Length;)
        {
            Interlocked.Add(ref replaced, factoriser.Factor(taskStarts[task - 1], taskStarts[task]));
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
