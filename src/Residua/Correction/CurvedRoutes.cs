using System.Diagnostics;
using Residua.Answers;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Methods.InteriorPoint;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>
/// The routes to one stage with quadratic rows: the central path, then steps on tangents from where it ends, and both
/// again in other units and with the rows priced. A proved point that drifts is kept while a sharper one is sought.
/// </summary>
/// <param name="walk">Holds the instance and receives the answer.</param>
/// <param name="form">The stage, which may be left with prices on its quadratic rows.</param>
/// <param name="offer">Takes how a route ended, its name and when it started, and tells whether the stage is then proved.</param>
internal sealed class CurvedRoutes<T>(StageWalk<T> walk, StageForm<T> form, Func<StageEnd, string, long, bool> offer)
    where T : unmanaged, ILane<T>
{
    // Steps halve the error where the rows nearly touch, so many may be needed. Sharpening takes one or two.
    private const int MostSteps = 30, MostSharpenings = 2;
    private const double SharpDrift = 1e-11, FairDrift = 1e-8;

    private readonly StageProgram program = form.Program;
    private KktPattern? pattern;
    private Candidate? sharpest;
    private double leastDrift = double.PositiveInfinity;

    public bool Solve(int threads, Deadline deadline)
    {
        if (Follow(threads, inPlainUnits: false, deadline)
            || (leastDrift > FairDrift && Follow(threads, inPlainUnits: true, deadline)))
        {
            return true;
        }

        CurvedRow[] hard = Array.FindAll(program.CurvedRows, IsHard);
        for (double price = 1e6; price <= 1e8 && hard.Length > 0 && sharpest is null; price *= 10)
        {
            Price(hard, price);
            if (Follow(threads, inPlainUnits: false, deadline))
            {
                return true;
            }
        }
        if (sharpest is null)
        {
            return false;
        }
        walk.Answer.Candidate.CopyFrom(sharpest);
        return walk.Review(form.Stage);
    }

    private bool Follow(int threads, bool inPlainUnits, Deadline deadline)
    {
        if (deadline.HasPassed || (pattern ??= KktPattern.Analyse(program, deadline)) is null)
        {
            return false;
        }

        long started = Stopwatch.GetTimestamp();
        StageEnd end = new InteriorPointSolver(program, threads, pattern, inPlainUnits).Solve(form.Point, deadline);
        bool proved = offer(end, "interior point", started);
        var steps = new TangentSteps<T>(program, form.Point, inPlainUnits);
        PivotSettings settings = form.Settings with { IsCareful = true, MostWork = 4 * form.InteriorWork };
        for (int count = 0, sharpenings = 0; !(proved && IsSharp()); count++)
        {
            started = Stopwatch.GetTimestamp();
            if (end is StageEnd.Infeasible or StageEnd.Unbounded || count == MostSteps
                || (proved && sharpenings++ == MostSharpenings)
                || !steps.Advance(withoutWeakRows: proved, settings, deadline))
            {
                return false;
            }
            proved = offer(StageEnd.Optimal, "active set on tangents", started);
        }
        return true;
    }

    private bool IsSharp()
    {
        double drift = walk.Certifier.Drift;
        if (walk.IsOver(form.Stage) || drift <= SharpDrift)
        {
            return true;
        }
        if (sharpest is null || drift < leastDrift)
        {
            leastDrift = drift;
            (sharpest ??= new Candidate(walk.Problem)).CopyFrom(walk.Answer.Candidate);
        }
        return false;
    }

    private bool IsHard(CurvedRow row) => walk.Problem.RowLevels[row.Row] < form.Stage;

    // A quadratic row that only touches the face has no finite multiplier. At a price M it gives way by about 1/M², at a
    // cost of 1/M, and round-off in the row costs M times itself: a proof lies between the two.
    private void Price(CurvedRow[] rows, double price)
    {
        double[] gradient = [.. program.Cost];
        program.Hessian?.AddProduct(1, walk.Marked, gradient);
        double force = Math.Max(1, gradient.Max(Math.Abs));
        foreach (CurvedRow row in rows)
        {
            program.Price[row.Row] = price * force / row.Hessian!.Entries.ToArray().Max(entry => Math.Abs(entry.Value));
        }
    }
}
