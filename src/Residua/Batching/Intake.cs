using Residua.Formats.Scenarios;

namespace Residua.Batching;

/// <summary>
/// Cuts the source into blocks, for one worker at a time. It never waits for input or for room while it holds its lock.
/// </summary>
internal sealed class Intake(ScenarioSource source, ReorderBuffer buffer)
{
    // Small enough that a block is still in the cache when it is parsed.
    private const int MostRawBytes = 128 << 10;

    private readonly Lock gate = new();
    private volatile bool hasEnded;

    public ScenarioSource Source => source;

    public bool HasEnded => hasEnded;

    /// <summary>
    /// A block of up to so many scenarios, perhaps of none; or null at the end, and while input or room is lacking.
    /// </summary>
    public Block? TryRead(int most)
    {
        lock (gate)
        {
            if (hasEnded || !source.IsReady || buffer.TryLend(most) is not { } block)
            {
                return null;
            }
            try
            {
                Fill(block, most);
            }
            catch (Exception fault)
            {
                (block.Fault, hasEnded) = (fault, true);
            }
            return block;
        }
    }

    /// <summary>Gives no more blocks.</summary>
    public void End() => hasEnded = true;

    /// <summary>Waits for what <see cref="TryRead"/> lacked. The caller must hold no unfinished scenario.</summary>
    public void Wait(CancellationToken cancellation)
    {
        if (!source.IsReady)
        {
            // The program that feeds this one may be waiting for the results.
            buffer.Flush();
            source.WaitUntilReady(cancellation);
        }
        buffer.WaitForRoom();
    }

    private void Fill(Block block, int most)
    {
        while (block.Count < most && block.Raw.Count < MostRawBytes && source.IsReady)
        {
            if (!source.MoveNext())
            {
                hasEnded = true;
                return;
            }

            int start = block.Raw.Count;
            source.Save(block.Raw);
            ref Slot slot = ref block.Slots[block.Count];
            (slot.Index, slot.Raw) = (source.Index, start..block.Raw.Count);
            block.Count++;
        }
    }
}
