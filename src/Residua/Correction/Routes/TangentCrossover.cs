using Residua.Certificates;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

/// <summary>For quadratic rows: steps on their tangents from the end of the central path, to a proof or to less drift.</summary>
internal class TangentCrossover<T>(bool inPlainUnits, string? name = null)
    : Route<T>(name ?? (inPlainUnits ? "tangent steps in plain units" : "tangent steps")) where T : unmanaged, ILane<T>
{
    // Steps halve the error where the rows nearly touch, so many may be needed. Sharpening takes one or two.
    private const int MostSteps = 30, MostSharpenings = 2;

    // In rows and columns. Beyond, pivots with curvature cost many paths, and drift comes from multipliers that are really small.
    private const int LargestToSharpen = 2000;

    private TangentSteps<T>? steps;
    private int count, sharpenings;

    public override bool Applies(Job<T> job) => job.InteriorEnd is StageEnd.Optimal or StageEnd.Stopped
        && job.Form.Program.HasCurvedRows && (!job.IsProved || IsWorthSharpening(job.Problem));

    /// <summary>Whether a stage that is proved should still be tried for less drift.</summary>
    public static bool IsWorthSharpening(Problem problem) => problem.Size <= LargestToSharpen;

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        StageForm<T> form = job.Form;
        if (job.InteriorEnd is StageEnd.Optimal or StageEnd.Stopped)
        {
            (steps, count, sharpenings) = (new TangentSteps<T>(form.Program, form.Point, inPlainUnits), 0, 0);
        }
        else if (job.InteriorEnd is not null)
        {
            return 0;
        }

        job.InteriorEnd = null;
        bool isProved = job.Certifier.Passed > job.Stage;
        PivotSettings settings = form.Settings with { IsCareful = true, MostWork = (long)(4 * CentralPath<T>.WorkOf(job)) };
        bool withoutWeakRows = isProved || (job.Fault == Reasons.TooSensitive && count % 2 == 0);
        if (count++ == MostSteps || (isProved && sharpenings++ == MostSharpenings)
            || !steps!.Advance(withoutWeakRows, settings, job.Deadline))
        {
            return 0;
        }
        int stages = job.Take(form, StageEnd.Optimal);
        job.DropNoise();
        return stages;
    }
}
