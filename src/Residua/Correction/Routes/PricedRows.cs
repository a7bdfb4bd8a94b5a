using Residua.Correction.Stages;
using Residua.Kernels;
using Residua.Methods;
using Residua.Modeling;

namespace Residua.Correction.Routes;

/// <summary>
/// A quadratic row that only touches the face has no finite multiplier. At a price M it gives way by about 1/M², at a cost of 1/M,
/// and round-off in the row costs M times itself: a proof lies between the two. Each price gets a path, and steps on tangents.
/// </summary>
internal sealed class PricedRows<T>() : TangentCrossover<T>(inPlainUnits: false, "priced rows") where T : unmanaged, ILane<T>
{
    private const double FirstPrice = 1e6, LastPrice = 1e8;

    private double price;

    public override bool Applies(Job<T> job) => !job.IsProved && job.Problem.HasCurvedRows && HardRows(job).Length > 0;

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt > 0 && base.Propose(job, attempt, budget) is > 0 and int stages)
        {
            return stages;
        }
        price = attempt == 0 ? FirstPrice : 10 * price;
        if (price > LastPrice || job.IsProved || job.InteriorSolver(inPlainUnits: false) is not { } solver)
        {
            return 0;
        }

        StageProgram program = job.Form.Program;
        double[] gradient = [.. program.Cost];
        program.Hessian?.AddProduct(1, job.Start, gradient);
        double force = Math.Max(1, gradient.Max(Math.Abs));
        foreach (CurvedRow row in HardRows(job))
        {
            program.Price[row.Row] = price * force / row.Hessian!.Entries.ToArray().Max(entry => Math.Abs(entry.Value));
        }
        StageEnd end = solver.Solve(job.Form.Point, job.Deadline);
        job.InteriorEnd = end;
        return job.Take(job.Form, end);
    }

    private static CurvedRow[] HardRows(Job<T> job) =>
        Array.FindAll(job.Form.Program.CurvedRows, row => job.Problem.RowLevels[row.Row] < job.Stage);
}
