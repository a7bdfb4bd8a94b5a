using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>What a run costs before any solving.</summary>
internal sealed class Overheads() : Section("overheads", "The MPS reader against HiGHS's, and start-up against an empty program")
{
    private const int Reads = 5, Starts = 15;

    protected override Column[] Columns { get; } = ["Task", "Peer", "Peer ms", "Residua ms", "Residua's time / the peer's"];

    protected override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        [RowOf("Read Arts.mps", Read), RowOf("Start up and correct example1.mps", Start)];

    private Cell[] Read()
    {
        using var scratch = new Scratch();
        string file = scratch.Unpack(Places.ModelFile("Arts"));
        return Compare("HiGHS", Reads, () => Clock.Time(() => ReadWithHighs(file)), () => Clock.Time(() => ModelFile.Read(file)));

        static void ReadWithHighs(string file)
        {
            using var highs = new Highs();
            highs.Read(file);
        }
    }

    private Cell[] Start() => Compare(
        "an empty .NET program",
        Starts,
        () => Processes.Run(Places.Built("bench/EmptyProgram", "EmptyProgram"), null).Seconds,
        () => Processes.Residua("correct", Path.Combine(Places.Root, "datasets", "example1.mps")).Seconds);

    /// <summary>The two take turns, so that a change in the machine's speed touches both.</summary>
    private Cell[] Compare(string peerName, int runs, Func<double> peer, Func<double> ours)
    {
        (double Peer, double Ours)[] times = [.. Enumerable.Range(0, Settings.Scaled(runs)).Select(_ => (peer(), ours()))];
        double peerSeconds = Clock.Median(times.Select(time => time.Peer));
        double ourSeconds = Clock.Median(times.Select(time => time.Ours));
        return [peerName, 1e3 * peerSeconds, 1e3 * ourSeconds, ourSeconds / peerSeconds];
    }
}
