using Residua.Answers;
using Residua.Correction.Routes;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>Makes the workers of a problem, in one lane width and with one shared base.</summary>
internal sealed class WorkerFactory(Problem problem) : ILaneFactory<Func<IScenarioWorker>>
{
    // One solve of a model with fewer entries is over before wide kernels could be compiled; two lanes are compiled ahead.
    private const int EntriesWorthCompiling = 20_000;

    private Func<IScenarioWorker>? exact;

    /// <summary>Corrects one scenario from cold, with no base.</summary>
    public static Answer SolveAlone(Problem problem, double[] scenario)
    {
        var loop = new StageLoop<Lane2>(new Job<Lane2>(problem, new Expenses()));
        loop.Answer.Instance.Load(scenario);
        loop.Solve();
        return loop.Answer;
    }

    public IScenarioWorker Create()
    {
        if (RouteTable.WorkerInPlace(problem) is { } worker)
        {
            return worker;
        }

        bool brief = !problem.IsBatch && problem.Base.ByColumn.EntryCount < EntriesWorthCompiling;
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
        BatchBase<T>? shared = BatchBase<T>.Of(problem);
        return () => new ExactWorker<T>(problem, shared);
    }
}
