using Residua.Kernels;

namespace Residua.Correction.Routes;

/// <summary>Every route, in the order in which a stage tries them. A test holds docs/architecture.md to this table.</summary>
internal static class RouteTable
{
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
}
