using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Residua.Results;

namespace Residua.Correction;

/// <summary>The instruments of the meter <c>Residua</c>.</summary>
internal static class Counters
{
    // A meter loads the tracing stack. A host that sets MetricsSupport to false, as the command line does, is spared that.
    private static readonly bool IsSupported =
        !AppContext.TryGetSwitch("System.Diagnostics.Metrics.Meter.IsSupported", out bool isSupported) || isSupported;

    public static bool TimesRoutes => IsSupported && Instruments.TimesRoutes();

    public static void Count(Status status)
    {
        if (IsSupported)
        {
            Instruments.Count(status);
        }
    }

    public static void CountRoute(string route)
    {
        if (IsSupported)
        {
            Instruments.CountRoute(route);
        }
    }

    public static void Time(string route, bool proves, double seconds)
    {
        if (IsSupported)
        {
            Instruments.Time(route, proves, seconds);
        }
    }

    private static class Instruments
    {
        private static readonly Meter Meter = new("Residua");

        private static readonly Counter<long> Scenarios =
            Meter.CreateCounter<long>("residua.scenarios", "{scenario}", "Scenarios finished, by status");

        private static readonly Counter<long> Routes =
            Meter.CreateCounter<long>("residua.route.ends", "{solve}", "Solves, by the route that ended them");

        private static readonly Counter<double> Seconds =
            Meter.CreateCounter<double>("residua.route.time", "s", "Time in each route, by whether its candidate was proved");

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static bool TimesRoutes() => Seconds.Enabled;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void Count(Status status) => Scenarios.Add(1, new KeyValuePair<string, object?>("status", status.Word()));

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void CountRoute(string route) => Routes.Add(1, new KeyValuePair<string, object?>("route", route));

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void Time(string route, bool proves, double seconds) =>
            Seconds.Add(seconds, new("route", route), new("outcome", proves ? "proved" : "failed"));
    }
}
