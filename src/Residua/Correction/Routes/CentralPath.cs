using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction.Routes;

/// <summary>The interior-point method from cold.</summary>
/// <param name="inPlainUnits">A second try for quadratic rows, of which the balanced matrix knows nothing.</param>
internal sealed class CentralPath<T>(bool inPlainUnits) : Route<T>(inPlainUnits ? "interior point in plain units" : "interior point")
    where T : unmanaged, ILane<T>
{
    private const double WorkPerEntry = 6000;

    // Drift that is not worth a second path.
    private const double FairDrift = 1e-8;

    private bool hasGuessed;

    public static double WorkOf(Job<T> job) =>
        WorkPerEntry * (job.Instance.ByColumn.EntryCount + job.Problem.Size + (job.Problem.Hessian?.Entries.Length ?? 0));

    public override bool Applies(Job<T> job) =>
        (!job.IsProved || HasDrift(job))
        && (!inPlainUnits || (job.Problem.HasCurvedRows && job.Form.Program.HasCurvedRows));

    public override double? Work(Job<T> job) => Math.Max(LeastWork, WorkOf(job));

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt > 0)
        {
            // Without a crossover to find them, numbers that looked like noise get their chance.
            bool retries = attempt == 1 && hasGuessed && !job.IsProved && job.Problem.HasCurvedRows;
            return retries ? job.Take(job.Form, StageEnd.Optimal) : 0;
        }
        if (job.InteriorSolver(inPlainUnits) is not { } solver)
        {
            return 0;
        }
        job.Expenses.Work += (long)WorkOf(job);
        job.InteriorEnd = solver.Solve(job.Form.Point, job.Deadline);
        int stages = job.Take(job.Form, job.InteriorEnd.Value);
        hasGuessed = !solver.IsExact && job.DropNoise();
        return stages;
    }

    private static bool HasDrift(Job<T> job) =>
        job.Problem.HasCurvedRows && job.Doubt > FairDrift && TangentCrossover<T>.IsWorthSharpening(job.Problem);
}
