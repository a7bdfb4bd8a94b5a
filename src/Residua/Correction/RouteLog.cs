using System.Diagnostics;
using System.Globalization;
using Residua.Certificates;
using Residua.Correction.Routes;
using Residua.Correction.Stages;
using Residua.Kernels;

namespace Residua.Correction;

/// <summary>Tells the trace, the progress line and the metrics what each route did. With no listener it reads no clock.</summary>
internal sealed class RouteLog<T>(Job<T> job) where T : unmanaged, ILane<T>
{
    private readonly CorrectionOptions options = job.Problem.Options;
    private string route = "";
    private (double Violation, double Bound) known;
    private bool isTimed;
    private int attempt;
    private long started;

    public void Begin()
    {
        known = (double.NaN, double.NaN);
        isTimed = options.Trace is not null || Counters.TimesRoutes;
    }

    public void Start(Route<T> next, int number)
    {
        (route, attempt, started) = (next.Name, number, isTimed ? Stopwatch.GetTimestamp() : 0);
        if (job.Base is null)
        {
            options.Progress?.Invoke(new StageProgress(job.Problem.StageKind(job.Stage), route, known.Violation, known.Bound));
        }
    }

    /// <param name="stages">How many stages the route's candidate covers; 0 if it had none.</param>
    /// <param name="fault">Why the certifier refused it.</param>
    public void Note(int stages, string? fault)
    {
        bool proves = stages > 0 && job.Certifier.Passed > job.Stage;
        known = proves && job.Stage == 0 ? job.Answer.Levels[0] : known;
        if (!isTimed || (stages == 0 && attempt > 0))
        {
            return;
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (stages > 0 && job.Room?.Current is { } seat)
        {
            (seconds, seat.Spent) = (seconds + seat.Spent.TotalSeconds, default);
        }
        Counters.Time(route, proves, seconds);
        if (options.Trace is { } trace)
        {
            string end = stages == 0 ? "gave up"
                : fault ?? (job.Certifier.Doubts == Doubts.None ? "proved" : $"proved ({job.Certifier.Doubts})".ToLowerInvariant());
            string line = string.Create(CultureInfo.InvariantCulture, $"stage {job.Stage + 1}: {route}, {1e3 * seconds:0.000} ms: {end}");
            if (job.Base is null)
            {
                trace(line);
            }
            else
            {
                job.Expenses.Trace = job.Expenses.Trace is { } earlier ? $"{earlier}; {line}" : line;
            }
        }
    }

    public void End(bool hasEnded)
    {
        if (hasEnded && !job.Problem.IsPresolved)
        {
            Counters.CountRoute(job.Answer.Outcome.IsProved && job.ProvedBy is { } last ? last.Name : "none");
        }
    }
}
