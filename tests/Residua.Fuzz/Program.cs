using System.Globalization;
using System.Runtime.InteropServices;
using Residua.Fuzz;

if (args is not [string name, string minutes, .. var rest] || Target.Named(name) is not { } target || rest.Length > 1)
{
    Console.Error.WriteLine("usage: Residua.Fuzz mps|lp|rules|scenarios|parquet|xlsx CPU-MINUTES [SEED]");
    return 2;
}

int seed = rest is [string given] ? int.Parse(given, CultureInfo.InvariantCulture) : 1;
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = true;
    stop.Cancel();
});
var campaign = new Campaign(target, seed);
campaign.Run(TimeSpan.FromMinutes(double.Parse(minutes, CultureInfo.InvariantCulture)), stop.Token);
return campaign.FaultCount == 0 ? 0 : 1;
