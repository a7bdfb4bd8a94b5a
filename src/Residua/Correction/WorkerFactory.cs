using Residua.Methods;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>Chooses the method for a problem, and holds what its workers share.</summary>
internal sealed class WorkerFactory(Problem problem)
{
    public IScenarioWorker Create() => throw new NotSupportedException($"No method takes {problem.Model.Name} yet.");
}
