namespace Residua.Batching;

/// <summary>
/// Lends blocks to workers, and passes finished scenarios to the sink and the summary in input order. Its memory is bounded:
/// behind a slow scenario the other workers run ahead until the budget is spent, and then wait.
/// </summary>
internal sealed class ReorderBuffer(IRecordSink sink, BatchSummary? summary, int threads, CancellationTokenSource stop)
{
    private const long BudgetBytes = 24 << 20;
    private const int AssuredBlocksPerThread = 8;

    private readonly object gate = new();
    private readonly Queue<Block> lent = new();
    private readonly Stack<Block> idle = new();
    private long footprint;
    private int writtenOfHead;
    private bool sinkFailed;

    /// <summary>What ended the batch early: a malformed scenario, or an error of the sink.</summary>
    public Exception? Failure { get; private set; }

    public long Written { get; private set; }

    /// <summary>Whether every block lent so far has been written.</summary>
    public bool IsEmpty => lent.Count == 0;

    private bool IsOverBudget => footprint > BudgetBytes && lent.Count + idle.Count >= AssuredBlocksPerThread * threads;

    /// <summary>The block for the next scenarios of the input, or null while there is no room.</summary>
    public Block? TryLend(int room)
    {
        lock (gate)
        {
            if (!idle.TryPop(out Block? block) && IsOverBudget)
            {
                return null;
            }
            block ??= new Block();
            block.Reset(room);
            lent.Enqueue(block);
            return block;
        }
    }

    /// <summary>Returns when there may be room, or after a moment. The caller must hold no unfinished scenario.</summary>
    public void WaitForRoom()
    {
        lock (gate)
        {
            if (idle.Count == 0 && IsOverBudget)
            {
                Monitor.Wait(gate, millisecondsTimeout: 50);
            }
        }
    }

    public void Release(Block block)
    {
        lock (gate)
        {
            footprint += block.Footprint - block.Charged;
            block.Charged = block.Footprint;
            block.IsReleased = true;
            Write(flush: false);
        }
    }

    /// <summary>
    /// Writes and flushes every finished scenario that has no unfinished one before it, from part of a block too.
    /// </summary>
    public void Flush()
    {
        lock (gate)
        {
            Write(flush: true);
        }
    }

    /// <summary>Ends the batch, keeping the first cause.</summary>
    public void Fail(Exception failure)
    {
        lock (gate)
        {
            Failure ??= failure;
        }
        stop.Cancel();
    }

    private void Write(bool flush)
    {
        try
        {
            while (Failure is null && lent.TryPeek(out Block? head) && WriteFinished(head))
            {
                Retire(lent.Dequeue());
            }
            if (flush && !sinkFailed)
            {
                sink.Flush();
            }
        }
        catch (Exception failure)
        {
            (sinkFailed, Failure) = (true, failure);
            stop.Cancel();
        }
    }

    /// <summary>Writes on in the first block, and tells whether that is the end of it.</summary>
    private bool WriteFinished(Block block)
    {
        for (; writtenOfHead < block.Count && block.Slots[writtenOfHead].IsFinished; writtenOfHead++)
        {
            ref Slot slot = ref block.Slots[writtenOfHead];
            sink.Append(block.Records.Slice(slot.Record));
            summary?.Add(block.Names.Slice(slot.Name), slot.Outcome, block.Shifts.Slice(slot.Shifts), slot.Reason);
            slot.IsFinished = false;
            Written++;
        }
        return block.IsReleased && writtenOfHead == block.Count;
    }

    private void Retire(Block block)
    {
        writtenOfHead = 0;
        if (block.Fault is { } fault)
        {
            Fail(fault);
        }
        if (IsOverBudget)
        {
            footprint -= block.Charged;
        }
        else
        {
            idle.Push(block);
        }
        Monitor.PulseAll(gate);
    }
}
