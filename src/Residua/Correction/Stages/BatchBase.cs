using System.Diagnostics;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction.Stages;

/// <summary>
/// What the scenarios of a batch share: the answer for the model itself, and whatever each route derives from it. Each is computed
/// once, when a scenario first needs it, and depends on the model alone. Under a time limit that work has a thread of its own, so
/// that a scenario can end on time while it goes on.
/// </summary>
internal sealed class BatchBase<T>(Problem problem) where T : unmanaged, ILane<T>
{
    // Shared work serves many scenarios, so it gets this many times their time limit, and at least a second.
    private const int TimeLimits = 20;

    private readonly Dictionary<(Type, int), Task<object?>> tasks = [];

    /// <summary>Null where there is only the model itself.</summary>
    public static BatchBase<T>? Of(Problem problem) => problem.IsBatch ? new(problem) : null;

    /// <summary>Gets what a route shares for the job's stage.</summary>
    /// <returns>False if the job's time ran out first.</returns>
    public bool TryGet<TShared>(Job<T> job, Func<Deadline, TShared?> compute, out TShared? shared) where TShared : class
    {
        long started = Stopwatch.GetTimestamp();
        bool isDone = Wait((typeof(TShared), job.Stage), job.Expenses.WaitingDeadline, compute, out object? value);
        job.Expenses.Forgive(Stopwatch.GetElapsedTime(started));
        shared = (TShared?)value;
        return isDone;
    }

    /// <summary>
    /// A job for the model itself that holds its answer. It has entered a stage, or the first if those before are not proved.
    /// </summary>
    public Job<T> Model(int stage, Deadline deadline)
    {
        var job = new Job<T>(problem, new Expenses(deadline));
        job.Enter(0);
        job.TakeStart();
        if (Wait((typeof(Answer), 0), deadline, Solve, out object? solved))
        {
            job.Candidate.CopyFrom(((Answer)solved!).Candidate);
        }
        job.Judge(problem.StageCount);
        job.Enter(stage > 0 && job.Judge(stage) is null ? stage : 0);
        return job;
    }

    private Answer Solve(Deadline deadline)
    {
        var loop = new StageLoop<T>(new Job<T>(problem, new Expenses(deadline)));
        loop.Solve();
        return loop.Answer;
    }

    private bool Wait((Type, int) key, Deadline deadline, Func<Deadline, object?> compute, out object? value)
    {
        for (value = null; !deadline.HasPassed;)
        {
            Task<object?> task = Begin(key, compute, deadline.Cancellation);
            while (!task.IsCompleted && !deadline.HasPassed)
            {
                Task.WaitAny([task], millisecondsTimeout: 20, CancellationToken.None);
            }

            // Work that another caller cancelled is not kept, but begun again.
            if (task is { IsCompleted: true, IsCanceled: false })
            {
                value = task.GetAwaiter().GetResult();
                return true;
            }
        }
        return false;
    }

    private Task<object?> Begin((Type, int) key, Func<Deadline, object?> compute, CancellationToken cancellation)
    {
        var source = new TaskCompletionSource<object?>();
        lock (tasks)
        {
            if (tasks.TryGetValue(key, out Task<object?>? begun) && !begun.IsCanceled)
            {
                return begun;
            }
            tasks[key] = source.Task;
        }
        if (problem.Options.TimeLimit is { } each)
        {
            new Thread(() => Run(TimeSpan.FromSeconds(Math.Clamp(TimeLimits * each.TotalSeconds, 1, 1e9)))) { IsBackground = true }.Start();
        }
        else
        {
            Run(null);
        }
        return source.Task;

        void Run(TimeSpan? limit)
        {
            try
            {
                object? value = compute(new Deadline(limit, cancellation));
                _ = cancellation.IsCancellationRequested ? source.TrySetCanceled(cancellation) : source.TrySetResult(value);
            }
            catch (Exception error)
            {
                source.SetException(error);
            }
        }
    }
}
