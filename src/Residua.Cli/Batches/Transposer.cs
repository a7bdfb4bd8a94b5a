using System.Runtime.InteropServices;
using Residua.Formats;

namespace Residua.Cli.Batches;

/// <summary>
/// Takes a table line by line and gives it back across, in bounded memory: records in and columns out, or the reverse. What does
/// not fit waits on disk beside the output, in tiles that are already transposed.
/// </summary>
internal sealed class Transposer(string output, int mostCells = 1 << 19) : IDisposable
{
    private double[] tile = [];
    private double[] band = [];
    private FileStream? spilled;
    private int width;
    private int tileLines;
    private int bandStart;
    private int bandEnd;

    /// <summary>How many lines have been added.</summary>
    public int Count { get; private set; }

    /// <summary>Empties the table, for up to so many lines of so many numbers.</summary>
    public void Start(int mostLines, int lineWidth)
    {
        (width, Count, bandStart, bandEnd) = (lineWidth, 0, 0, 0);
        tileLines = Math.Clamp(mostCells / Math.Max(1, width), 1, Math.Max(1, mostLines));
        Reserve(ref tile, tileLines * width);
    }

    public void Add(ReadOnlySpan<double> line)
    {
        if (Count > 0 && Count % tileLines == 0)
        {
            spilled ??= AtomicFile.CreateScratch(output);
            spilled.Position = Offset((Count / tileLines) - 1, 0);
            spilled.Write(Bytes(tile, tileLines * width));
        }
        for (int k = 0, place = Count % tileLines; k < width; k++, place += tileLines)
        {
            tile[place] = line[k];
        }
        Count++;
    }

    /// <summary>Gives one number of every line. It is quickest with rising indices.</summary>
    public void Read(int index, Span<double> across)
    {
        int spilledTiles = Math.Max(0, Count - 1) / tileLines;
        if (spilledTiles > 0 && (index < bandStart || index >= bandEnd))
        {
            LoadBand(index, spilledTiles);
        }
        for (int t = 0; t < spilledTiles; t++)
        {
            band.AsSpan(((t * (bandEnd - bandStart)) + index - bandStart) * tileLines, tileLines).CopyTo(across[(t * tileLines)..]);
        }
        tile.AsSpan(index * tileLines, Count - (spilledTiles * tileLines)).CopyTo(across[(spilledTiles * tileLines)..]);
    }

    public void Dispose() => spilled?.Dispose();

    private static void Reserve(ref double[] cells, int count) =>
        cells = cells.Length >= count ? cells : GC.AllocateUninitializedArray<double>(count);

    private static Span<byte> Bytes(double[] cells, int count, int start = 0) => MemoryMarshal.AsBytes(cells.AsSpan(start, count));

    private long Offset(int tileNumber, int index) => (((long)tileNumber * width) + index) * tileLines * sizeof(double);

    /// <summary>Neighbouring indices lie together in a tile, so one read of each tile serves many.</summary>
    private void LoadBand(int index, int spilledTiles)
    {
        (bandStart, bandEnd) = (index, Math.Min(width, index + Math.Max(1, mostCells / Count)));
        int slab = (bandEnd - bandStart) * tileLines;
        Reserve(ref band, Math.Max(mostCells, spilledTiles * slab));
        for (int t = 0; t < spilledTiles; t++)
        {
            spilled!.Position = Offset(t, index);
            spilled.ReadExactly(Bytes(band, slab, t * slab));
        }
    }
}
