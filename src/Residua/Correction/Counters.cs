using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Residua.Results;

namespace Residua.Correction;

/// <summary>Counts finished scenarios, by status, on the meter <c>Residua</c>.</summary>
internal static class Counters
{
    // A meter loads the tracing stack. A host that sets MetricsSupport to false, as the command line does, is spared that.
    private static readonly bool IsSupported =
        !AppContext.TryGetSwitch("System.Diagnostics.Metrics.Meter.IsSupported", out bool isSupported) || isSupported;

    public static void Count(Status status)
    {
        if (IsSupported)
        {
            Instruments.Count(status);
        }
    }

    private static class Instruments
    {
        private static readonly Counter<long> Scenarios =
            new Meter("Residua").CreateCounter<long>("residua.scenarios", "{scenario}", "Scenarios finished, by status");

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void Count(Status status) => Scenarios.Add(1, new KeyValuePair<string, object?>("status", status.Word()));
    }
}
