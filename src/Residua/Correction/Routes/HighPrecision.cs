using Residua.Certificates;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.Precise;

namespace Residua.Correction.Routes;

/// <summary>The finish for small models with linear rows: pivoting with so many digits that no tolerance is needed.</summary>
internal sealed class HighPrecision<T>() : Route<T>("high precision") where T : unmanaged, ILane<T>
{
    // In rows times columns: the models that get it where nothing else gives a proof, and where the proof is only doubtful.
    private const long LargestUnproved = 400_000, LargestDoubtful = 1_000;

    public override bool Overrules => true;

    /// <summary>Whether a problem is small enough to be solved again for a doubt alone.</summary>
    public static bool Reviews(Problem problem) => (long)problem.RowCount * problem.ColumnCount <= LargestDoubtful;

    public override bool Applies(Job<T> job) => !job.Problem.HasCurvedRows && job.Doubt >= (int)Doubts.Visible
        && (job.IsProved ? Reviews(job.Problem) : (long)job.Problem.RowCount * job.Problem.ColumnCount <= LargestUnproved);

    public override int Propose(Job<T> job, int attempt, long budget)
    {
        if (attempt > 0)
        {
            return 0;
        }

        // The digits of the last stage are kept if that stage's point was this route's.
        StageForm<T> form = job.Form;
        bool continues = job.Stage > 0 && job.PreciseStart is not null
            && job.PreciseStart.Zip(job.Start).All(x => x.First.ToDouble() == x.Second);
        BigFloat[]? start = job.Stage == 0 ? null
            : continues ? job.PreciseStart
            : [.. job.Start[..job.Problem.ColumnCount].Select(BigFloat.Of)];
        var solver = new PreciseSolver(form.Program, start);
        StageEnd end = solver.Solve(form.Point, job.Deadline);
        job.Expenses.Work += solver.Work;
        job.PreciseStart = solver.X[..job.Problem.ColumnCount];
        return end == StageEnd.Stopped ? 0 : job.Take(form, end);
    }
}
