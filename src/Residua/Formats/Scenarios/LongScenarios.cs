using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Residua.Formats.Tables;

namespace Residua.Formats.Scenarios;

/// <summary>
/// A scenario file with one value a line. The lines of a scenario need not be together; scenarios come in the order in which
/// they first appear. One pass writes each run of lines with the same name to a temporary file, and the runs are then sorted.
/// </summary>
internal sealed class LongScenarios : ScenarioSource
{
    public static readonly string[] Headings = [ScenarioFile.NameHeading, "kind", "row", "column", "value"];

    private readonly LongLines lines;
    private readonly FileStream spool = Spool.Create();
    private readonly ExternalSort<Run> byScenario;
    private readonly IEnumerator<Run> runs;
    private readonly List<Run> current = [];
    private readonly long count;
    private bool hasRun;

    /// <summary>Reads the whole table. At most <paramref name="runsInMemory"/> runs are held at once by each sort.</summary>
    public LongScenarios(TableReader table, Model model, int runsInMemory = 1 << 18)
    {
        byScenario = new ExternalSort<Run>(runsInMemory);
        try
        {
            lines = new LongLines(table, model);
            using var byName = new ExternalSort<Run>(runsInMemory);
            WriteRuns(table, byName);
            Run first = default;
            foreach (Run run in byName.Sorted())
            {
                if (count == 0 || run.Key != first.Key)
                {
                    (first, count) = (run, count + 1);
                }
                byScenario.Add(run with { Key = (ulong)first.Start });
            }
        }
        catch
        {
            Dispose();
            throw;
        }
        runs = byScenario.Sorted().GetEnumerator();
        hasRun = runs.MoveNext();
    }

    public override IReadOnlyList<Parameter> Parameters => lines.Parameters;

    public override IEnumerable<string> Warnings => lines.Warnings;

    public override long? Count => count;

    /// <summary>Saves the length of the name, the name, and the entries of every run.</summary>
    public override void Save(Arena<byte> raw)
    {
        int nameBytes = current[0].NameBytes;
        raw.Add(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in nameBytes)));
        for (int k = 0; k < current.Count; k++)
        {
            int skipped = k == 0 ? 0 : current[k].NameBytes, length = current[k].Bytes - skipped;
            spool.Position = current[k].Start + skipped;
            spool.ReadExactly(raw.GetSpan(length)[..length]);
            raw.Advance(length);
        }
    }

    public override void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name)
    {
        int nameBytes = MemoryMarshal.Read<int>(raw);
        name.Add(MemoryMarshal.Cast<byte, char>(raw.Slice(sizeof(int), nameBytes)));
        values.Fill(double.NaN);
        for (raw = raw[(sizeof(int) + nameBytes)..]; !raw.IsEmpty; raw = raw[Unsafe.SizeOf<LongEntry>()..])
        {
            lines.Apply(MemoryMarshal.Read<LongEntry>(raw), values);
        }
    }

    protected override void Close()
    {
        byScenario.Dispose();
        spool.Dispose();
    }

    protected override bool Advance()
    {
        current.Clear();
        for (; hasRun && (current.Count == 0 || runs.Current.Key == current[0].Key); hasRun = runs.MoveNext())
        {
            current.Add(runs.Current);
        }
        return current.Count > 0;
    }

    /// <summary>128-bit FNV-1a, which is wide enough to stand for the name.</summary>
    private static UInt128 Hash(ReadOnlySpan<byte> name)
    {
        UInt128 hash = new(0x6C62272E07BB0142, 0x62B821756295C58D), prime = new(0x1000000, 0x13B);
        foreach (byte part in name)
        {
            hash = (hash ^ part) * prime;
        }
        return hash;
    }

    private void WriteRuns(TableReader table, ExternalSort<Run> byName)
    {
        var pending = new Arena<byte>();
        Run run = default;
        var name = new Arena<char>();
        long written = 0;
        while (table.MoveNext())
        {
            if (!lines.Name.SequenceEqual(name.Written))
            {
                EndRun(run);
                lines.CompareName();
                name.Clear();
                name.Add(lines.Name);
                ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(name.Written);
                run = new Run(Hash(bytes), written + pending.Count, bytes.Length, 0);
                pending.Add(bytes);
            }
            if (lines.Read() is { } entry)
            {
                pending.Add(MemoryMarshal.AsBytes(new ReadOnlySpan<LongEntry>(in entry)));
            }
            if (pending.Count > 1 << 16)
            {
                spool.Write(pending.Written);
                written += pending.Count;
                pending.Clear();
            }
        }
        EndRun(run);
        spool.Write(pending.Written);

        void EndRun(Run open)
        {
            if (open.NameBytes > 0)
            {
                byName.Add(open with { Bytes = checked((int)(written + pending.Count - open.Start)) });
            }
        }
    }

    /// <summary>
    /// A name and its entries in the temporary file. The key is the name's hash, and then the start of its first run.
    /// </summary>
    private readonly record struct Run(UInt128 Key, long Start, int NameBytes, int Bytes) : IComparable<Run>
    {
        public int CompareTo(Run other) => Key != other.Key ? Key.CompareTo(other.Key) : Start.CompareTo(other.Start);
    }
}
