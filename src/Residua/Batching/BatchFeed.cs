using System.Diagnostics;
using System.Runtime.InteropServices;
using Residua.Answers;
using Residua.Correction;
using Residua.Elastic;
using Residua.Formats;
using Residua.Methods;
using Residua.Results;

namespace Residua.Batching;

/// <summary>
/// One thread of a batch: takes blocks, decodes their scenarios for a worker, and formats its answers. It moves on to the next
/// block while scenarios of earlier ones are in flight, so a worker's lanes stay full.
/// </summary>
internal sealed class BatchFeed(Problem problem, Intake intake, ReorderBuffer buffer, IRecordSink sink, CancellationToken stop)
    : IScenarioFeed
{
    // A block should be about this much work: enough to hide the locks, and little enough to share out the end of a batch.
    private static readonly long BlockTicks = Stopwatch.Frequency / 1000;
    private const int BlockResultBytes = 128 << 10;

    private readonly double[] values = new double[problem.Parameters.Count];
    private readonly double[] finishedValues = new double[sink.NeedsValues ? problem.Parameters.Count : 0];
    private readonly ShadowPrices? prices = sink.NeedsPrices ? new(problem) : null;
    private readonly Arena<char> spareName = new();
    private readonly List<(Block? Block, int Slot)> tickets = [];
    private readonly Stack<int> freeTickets = new();
    private Block? current;
    private int next;
    private int blockSize = 1;
    private int resultBytes = 1;
    private long blockStarted;

    // While scenarios are run one by one to find which of them throws: the ticket to hand out next, or −1 once it is out.
    private int? retried;

    /// <summary>Corrects scenarios until the input ends or the batch stops. Gives back a worker that is fit for more.</summary>
    public IScenarioWorker Work(IScenarioWorker worker, Func<IScenarioWorker> createWorker)
    {
        while (!stop.IsCancellationRequested && (current is not null || !intake.HasEnded))
        {
            if (Attempt(worker) is not null)
            {
                worker = Recover(createWorker);
            }
            else if (current is null && !intake.HasEnded)
            {
                intake.Wait(stop);
            }
        }
        return worker;
    }

    public bool TryTake(out int ticket, out ReadOnlySpan<double> scenario)
    {
        scenario = values;
        ticket = retried ?? -1;
        if (retried is not null)
        {
            retried = -1;
            return ticket >= 0 && DecodeAgain(ticket, values);
        }

        while (!stop.IsCancellationRequested && (current is not null || TryOpenBlock()))
        {
            (Block block, int slot) = (current!, next++);
            current = next < block.Count ? block : null;
            if (TryDecode(block, slot))
            {
                ticket = Issue(block, slot);
                return true;
            }
        }
        return false;
    }

    public void Finish(int ticket, Answer answer)
    {
        if (!stop.IsCancellationRequested || sink.TakesCancelled)
        {
            Store(ticket, answer);
            Counters.Count(answer.Outcome.Status);
            Settle(tickets[ticket].Block!, 1);
        }
        tickets[ticket] = default;
        freeTickets.Push(ticket);
    }

    private Exception? Attempt(IScenarioWorker worker)
    {
        try
        {
            worker.Run(this, stop);
            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException && freeTickets.Count < tickets.Count)
        {
            return failure;
        }
    }

    /// <summary>After a worker has thrown, runs each scenario that it held alone, so that only the one at fault fails.</summary>
    private IScenarioWorker Recover(Func<IScenarioWorker> createWorker)
    {
        IScenarioWorker worker = createWorker();
        for (int ticket = 0; ticket < tickets.Count; ticket++)
        {
            retried = ticket;
            if (tickets[ticket].Block is not null && Attempt(worker) is { } failure)
            {
                worker = createWorker();
                var answer = new Answer(new Instance(problem));
                answer.Fail(failure.Message);
                Finish(ticket, answer);
            }
        }
        retried = null;
        return worker;
    }

    private bool TryOpenBlock()
    {
        long now = Stopwatch.GetTimestamp();
        long byTime = blockSize * BlockTicks / Math.Max(1, now - blockStarted);
        int most =
            (int)Math.Clamp(Math.Min(byTime, BlockResultBytes / resultBytes), 1, Math.Min(2 * blockSize, Block.MostScenarios));
        if (intake.TryRead(most) is not { } block)
        {
            return false;
        }

        (blockSize, blockStarted, next) = (Math.Max(1, block.Count), now, 0);
        current = block.Count > 0 ? block : null;
        block.Unfinished = block.Count;
        Settle(block, 0);
        return current is not null;
    }

    /// <summary>A malformed scenario ends its block and the input. Those before it are still finished and written.</summary>
    private bool TryDecode(Block block, int index)
    {
        try
        {
            ref Slot slot = ref block.Slots[index];
            int start = block.Names.Count;
            intake.Source.Decode(slot.Index, block.Raw.Slice(slot.Raw), values, block.Names);
            slot.Name = start..block.Names.Count;
            return true;
        }
        catch (InputException fault)
        {
            int dropped = block.Count - index;
            (block.Count, block.Fault, current) = (index, fault, null);
            intake.End();
            Settle(block, dropped);
            return false;
        }
    }

    private bool DecodeAgain(int ticket, Span<double> scenario)
    {
        (Block? block, int index) = tickets[ticket];
        spareName.Clear();
        intake.Source.Decode(block!.Slots[index].Index, block.Raw.Slice(block.Slots[index].Raw), scenario, spareName);
        return true;
    }

    private int Issue(Block block, int slot)
    {
        if (!freeTickets.TryPop(out int ticket))
        {
            ticket = tickets.Count;
            tickets.Add(default);
        }
        tickets[ticket] = (block, slot);
        return ticket;
    }

    private void Store(int ticket, Answer answer)
    {
        Block block = tickets[ticket].Block!;
        ref Slot slot = ref block.Slots[tickets[ticket].Slot];
        (int recordStart, int shiftStart) = (block.Records.Count, block.Shifts.Count);
        if (sink.NeedsValues)
        {
            DecodeAgain(ticket, finishedValues);
        }
        if (answer.Trace is { } trace)
        {
            ReadOnlySpan<char> name = block.Names.Slice(slot.Name);
            problem.Options.Trace?.Invoke(name.IsEmpty ? $"{slot.Index}: {trace}" : $"{name}: {trace}");
        }
        prices?.Find(answer);
        var finished = new FinishedScenario(slot.Index, block.Names.Slice(slot.Name), finishedValues, answer)
        {
            Prices = prices is null ? [] : prices.Values,
        };
        sink.Format(finished, block.Records);
        AddShifts(answer.Shifts, block.Shifts);

        (slot.Record, slot.Shifts) = (recordStart..block.Records.Count, shiftStart..block.Shifts.Count);
        (slot.Outcome, slot.Reason) = (answer.Outcome, answer.Reason);
        resultBytes = 1 + block.Records.Count - recordStart + (16 * (block.Shifts.Count - shiftStart));
        slot.IsFinished = true;
    }

    /// <summary>Most rows do not move, so whole vectors of zeros are passed over at once.</summary>
    private static void AddShifts(ReadOnlySpan<double> shifts, Arena<RowShift> moved)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(shifts);
        for (int row = 0; bits[row..].IndexOfAnyExcept(0) is >= 0 and int zeros;)
        {
            int end = Math.Min(row + zeros + 16, shifts.Length), count = 0;
            Span<RowShift> room = moved.GetSpan(16);
            for (row += zeros; row < end; row++)
            {
                room[count] = new RowShift(row, shifts[row]);
                count += shifts[row] != 0 ? 1 : 0;
            }
            moved.Advance(count);
        }
    }

    private void Settle(Block block, int scenarios)
    {
        block.Unfinished -= scenarios;
        if (block.Unfinished == 0)
        {
            buffer.Release(block);
        }
    }
}
