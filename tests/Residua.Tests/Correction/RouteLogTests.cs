using System.Diagnostics.Metrics;
using Residua.Tests.Batching;

namespace Residua.Tests.Correction;

public sealed class RouteLogTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void The_trace_names_the_route_of_each_stage()
    {
        List<string> lines = [];
        new Corrector(Plant.Model, new CorrectionOptions { Norm = Norm.L1, Trace = lines.Add }).Correct(cancellation: Token);

        Assert.Equal(2, lines.Count);
        Assert.All(lines.Index(), line => Assert.Matches($@"^stage {line.Index + 1}: simplex, [\d.]+ ms: proved$", line.Item));
    }

    [Fact]
    public void The_metrics_name_the_route_that_ends_each_scenario()
    {
        var corrector = new Corrector(Plant.Model, new CorrectionOptions { Norm = Norm.L1, Threads = 1 }, [Parameter.Rhs("DEMAND")]);
        corrector.CorrectInto([100], [], Token);

        int thread = Environment.CurrentManagedThreadId;
        List<object?> ends = [];
        List<(object? Route, object? Outcome)> times = [];
        using var listener = new MeterListener { InstrumentPublished = (instrument, self) => self.EnableMeasurementEvents(instrument) };
        listener.SetMeasurementEventCallback<long>((instrument, _, tags, _) =>
        {
            if (instrument.Name == "residua.route.ends" && Environment.CurrentManagedThreadId == thread)
            {
                ends.Add(tags[0].Value);
            }
        });
        listener.SetMeasurementEventCallback<double>((instrument, _, tags, _) =>
        {
            if (instrument.Name == "residua.route.time" && Environment.CurrentManagedThreadId == thread)
            {
                times.Add((tags[0].Value, tags[1].Value));
            }
        });
        listener.Start();

        corrector.CorrectMany(new double[] { 90, 130 }, new Outcome[2], cancellation: Token);
        Assert.Equal(["penalty restart", "penalty restart"], ends);
        Assert.Equal(2, times.Count(time => time is ("penalty restart", "proved")));
    }
}
