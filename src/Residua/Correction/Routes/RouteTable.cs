using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.Residual;

namespace Residua.Correction.Routes;

/// <summary>The one place that says which method runs. A test holds docs/architecture.md to this table.</summary>
internal static class RouteTable
{
    /// <summary>Every route, in the order in which a stage tries them.</summary>
    public static Route<T>[] Create<T>() where T : unmanaged, ILane<T> =>
    [
        new CrossedBounds<T>(),
        new Presolved<T>(),
        new NoObjective<T>(),
        new PenaltyRestart<T>(),
        new BasisRestart<T>(),
        new NewtonRestart<T>(),
        new Bundle<T>(),
        new Crossover<T>(),
        new Simplex<T>(SimplexStart.Brief),
        new CentralPath<T>(inPlainUnits: false),
        new Crossover<T>(),
        new TangentCrossover<T>(inPlainUnits: false),
        new CentralPath<T>(inPlainUnits: true),
        new TangentCrossover<T>(inPlainUnits: true),
        new PricedRows<T>(),
        new Simplex<T>(SimplexStart.Patient),
        new Simplex<T>(SimplexStart.FromSlacks),
        new HighPrecision<T>(),
    ];

    /// <summary>The residual method, where callbacks or the user ask for it. It keeps a scenario in its lane through all stages.</summary>
    public static IScenarioWorker? WorkerInPlace(Problem problem) =>
        problem.Options.Method == Method.Residual || problem.HasCallbacks ? ResidualMethod.CreateWorker(problem) : null;

    /// <summary>A route may cost a few times what the cheapest later one would, and gets nothing if it expects to need more.</summary>
    public static long Budget<T>(Job<T> job, Route<T> route, ReadOnlySpan<Route<T>> later) where T : unmanaged, ILane<T>
    {
        if (route.Patience(job) is not { } patience)
        {
            return long.MaxValue;
        }
        double budget = long.MaxValue;
        foreach (Route<T> other in later)
        {
            budget = patience * other.Work(job) is { } allowed && allowed < budget && other.Applies(job) ? allowed : budget;
        }
        return route.Work(job) > budget ? 0 : (long)budget;
    }
}
