using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>What a run costs before any solving.</summary>
internal sealed class Overheads() : Section("overheads", "Reading and start-up")
{
    private const int Reads = 3, Starts = 15;

    public override string Notes => $"""
        Medians of {Reads} reads of the unpacked file in one process, and of {Starts} whole processes.
        """;

    public override Column[] Columns { get; } = ["Task", "Peer", "Peer ms", "Residua ms", "Residua's time / the peer's"];

    public override string Summary(Table table) =>
        string.Join(". ", table.Rows.Select(row => $"{row.Name}: {row.Cells[2]} ms, against {row.Cells[1]} ms for {row.Cells[0]}"));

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
