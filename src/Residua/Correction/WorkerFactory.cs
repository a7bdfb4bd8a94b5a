using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.Residual;

namespace Residua.Correction;

/// <summary>Chooses the method for a problem, and holds what its workers share.</summary>
internal sealed class WorkerFactory(Problem problem) : ILaneFactory<Func<IScenarioWorker>>
{
    // One solve of a model with fewer entries is over before wide kernels could be compiled; two lanes are compiled ahead.
    private const int EntriesWorthCompiling = 20_000;

    private Func<IScenarioWorker>? exact;

    public IScenarioWorker Create()
    {
        if (problem.Options.Method == Method.Residual || problem.HasCallbacks)
        {
            return ResidualMethod.CreateWorker(problem);
        }

        bool brief = problem.Parameters.Count == 0 && problem.Base.ByColumn.EntryCount < EntriesWorthCompiling;
        if (exact is null)
        {
            // The ReadyToRun compiler finds a lane type only where it is named, not behind a generic interface call.
            int width = problem.Options.LaneWidth ?? (brief ? 2 : Lanes.Widest);
            Interlocked.CompareExchange(ref exact, width == 2 ? Create<Lane2>() : Lanes.Create(width, this), null);
        }
        return exact();
    }

    public Func<IScenarioWorker> Create<T>() where T : unmanaged, ILane<T>
    {
        var shared = new SharedBase<T>(problem);
        return () => new ExactWorker<T>(problem, shared.Get);
    }

    /// <summary>Solves the base when the first scenario needs it. A solve that was cancelled is not kept.</summary>
    private sealed class SharedBase<T>(Problem problem) where T : unmanaged, ILane<T>
    {
        // The base is worth many scenarios, so it gets this many times their time limit, and at least a second.
        private const int TimeLimits = 20;

        private readonly Lock gate = new();
        private BatchBase<T>? solved;

        public BatchBase<T>? Get(CancellationToken cancellation)
        {
            if (problem.Parameters.Count == 0 || problem.CurvedRows.Length > 0)
            {
                return null;
            }
            while (!gate.TryEnter(millisecondsTimeout: 20))
            {
                if (cancellation.IsCancellationRequested)
                {
                    return null;
                }
            }
            try
            {
                if (solved is null)
                {
                    TimeSpan? limit = problem.Options.TimeLimit is { } each
                        ? TimeSpan.FromSeconds(Math.Clamp(TimeLimits * each.TotalSeconds, 1, 1e9))
                        : null;
                    BatchBase<T> attempt = BatchBase<T>.Solve(problem, new Deadline(limit, cancellation));
                    solved = cancellation.IsCancellationRequested ? null : attempt;
                }
                return solved;
            }
            finally
            {
                gate.Exit();
            }
        }
    }
}
