using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// What the threads of a batch share to solve one stage by the interior-point method, a bundle of scenarios at a time: the ordering,
/// and a point on the central path of the model itself to start from. It never changes.
/// </summary>
internal sealed class BundlePlan : ILaneFactory<BundleSolver>
{
    // What one thread's solver may hold, and about how many numbers that is for each node beside the matrix and its factor.
    private const long MostBytes = 200 << 20;
    private const int NumbersPerNode = 32;

    // How far along its own path the model is left. Further on, the path has turned towards an active set that a scenario must
    // first undo; a model without violations turns early, and to none that scenarios share.
    private const double Depth = 0.5, DepthWithoutViolation = 0.3;

    // Steps of a usual path, those that a scenario takes beyond the model's own, and what a usual polish costs in steps.
    private const int UsualSteps = 25, LaterSteps = 6, PolishSteps = 6;

    private readonly StageProgram shape;
    private readonly OrderedGraph graph;
    private readonly int steps = UsualSteps;

    private BundlePlan(StageProgram model, KktPattern pattern, Deadline deadline)
    {
        (shape, Pattern, graph) = (model, pattern, new OrderedGraph(pattern.Edges, pattern.Factor.Order));
        long bytesPerLane = sizeof(double) * (Pattern.Factor.EntryCount + graph.EdgeCount + ((long)NumbersPerNode * graph.Size));
        Width = Lanes.Widest;
        while (Width > 1 && Width * bytesPerLane > MostBytes)
        {
            Width /= 2;
        }
        Width = Width > 2 || Width == Lanes.Widest ? Width : 1;

        // A level has no cost but that of the largest shift. With many costs, the path over one scenario's face is no help on another's.
        if (model.Hessian is null && model.Cost.AsSpan().Count(0.0) >= model.Cost.Length - 1)
        {
            OptimumSearch<Lane1> search = pattern.CreateSearch(model, threads: 1);
            (int all, bool isZero) = search.Survey(model, deadline);
            int taken = (int)(Math.Min(all, 2 * UsualSteps) * (isZero ? DepthWithoutViolation : Depth));
            Origin = taken > 0 ? search.PointAfter(taken, model, deadline) : null;
            steps = taken > 0 ? all - taken + LaterSteps : UsualSteps;
        }
    }

    /// <summary>The scenarios in a bundle.</summary>
    public int Width { get; }

    /// <summary>False where bundles would take too much memory. A solver then takes one scenario, with the lanes along its rows.</summary>
    public bool LanesPay => Width > 1;

    /// <summary>About what each scenario of a full bundle costs, in the multiply-adds of a sparse scalar loop.</summary>
    public long Work
    {
        get
        {
            double streamed = (8.0 * Pattern.Factor.EntryCount) + (4.0 * graph.EdgeCount) + (60.0 * graph.Size);
            return (long)((steps + PolishSteps) * ((Pattern.Factor.Work / 16) + (streamed / Math.Max(1, 0.5 * Width))));
        }
    }

    public KktPattern Pattern { get; }

    public PathPoint? Origin { get; }

    /// <summary>Plans a stage with linear rows. Null if the deadline passes first.</summary>
    /// <param name="model">The stage of the model itself. Only its pattern is used after this returns.</param>
    /// <param name="deadline">When to give up.</param>
    public static BundlePlan? Create(StageProgram model, Deadline deadline)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(model.CurvedRows.Length, 0);
        BundlePlan? plan = KktPattern.Analyse(model, deadline, forAnyBounds: true) is { } pattern ? new(model, pattern, deadline) : null;
        return deadline.HasPassed ? null : plan;
    }

    /// <summary>A solver for one thread.</summary>
    /// <param name="others">The thread's solvers for other stages. One of the same pattern shares its workspace.</param>
    public BundleSolver CreateSolver(params IEnumerable<BundleSolver> others) =>
        others.Select(other => other.TryShare(this, shape)).FirstOrDefault(solver => solver is not null)
        ?? (LanesPay ? Lanes.Create(Width, this) : new BundleSolver<Lane1>(this, Pattern.CreateSearch(shape, threads: 1)));

    BundleSolver ILaneFactory<BundleSolver>.Create<T>() =>
        new BundleSolver<T>(this, new(shape, Pattern, new LaneLdl<T>(graph, (int)Pattern.Factor.EntryCount)));
}
