using System.Runtime.CompilerServices;
using Residua.Formats;

namespace Residua.Batching;

/// <summary>One scenario of a block: where its parts lie in the block's arenas, and how it ended.</summary>
internal struct Slot
{
    public long Index;
    public Range Raw;
    public Range Name;
    public Range Record;
    public Range Shifts;
    public Outcome Outcome;
    public string? Reason;

    /// <summary>Set last, after which any thread may read the slot.</summary>
    public volatile bool IsFinished;
}

/// <summary>
/// Consecutive scenarios that one worker takes at once, so that locks are taken once for many. Blocks are reused.
/// </summary>
internal sealed class Block
{
    public const int MostScenarios = 256;

    public Slot[] Slots { get; private set; } = new Slot[1];

    public Arena<byte> Raw { get; } = new();

    public Arena<char> Names { get; } = new();

    public Arena<byte> Records { get; } = new();

    public Arena<RowShift> Shifts { get; } = new();

    public int Count { get; set; }

    /// <summary>Why the scenario after the last of <see cref="Count"/> could not be read. It ends the batch there.</summary>
    public Exception? Fault { get; set; }

    /// <summary>The scenarios that the worker has yet to finish.</summary>
    public int Unfinished { get; set; }

    /// <summary>Whether the worker is done with the block.</summary>
    public bool IsReleased { get; set; }

    /// <summary>The <see cref="Footprint"/> that the reorder buffer has counted.</summary>
    public long Charged { get; set; }

    public long Footprint => ((long)Slots.Length * Unsafe.SizeOf<Slot>()) + Raw.Capacity + (2L * Names.Capacity) + Records.Capacity
        + ((long)Shifts.Capacity * Unsafe.SizeOf<RowShift>()) + 512;

    public void Reset(int room)
    {
        if (Slots.Length < room)
        {
            Slots = new Slot[Math.Min(4 * room, MostScenarios)];
        }
        Raw.Clear();
        Names.Clear();
        Records.Clear();
        Shifts.Clear();
        (Count, Fault, IsReleased) = (0, null, false);
    }
}
