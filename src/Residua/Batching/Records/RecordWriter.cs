using System.Buffers;
using Residua.Formats;

namespace Residua.Batching.Records;

/// <summary>
/// Writes records to an unbuffered stream, in large pieces that each end with a whole record. The header is the caller's.
/// </summary>
internal sealed class RecordWriter(Stream stream, RecordFormat format, bool isDetailed = false, KeptColumns? kept = null)
    : IRecordSink
{
    private const int PieceBytes = 1 << 16;

    private readonly Arena<byte> pending = new();

    /// <summary>Called once, before anything more is appended.</summary>
    public Action? BeforeNext { get; set; }

    public bool NeedsValues => isDetailed;

    public bool NeedsPrices => kept is { HasPrices: true };

    public void Format(in FinishedScenario scenario, Arena<byte> record)
    {
        double[] room = ArrayPool<double>.Shared.Rent(format.KeptNames.Length);
        Span<double> values = room.AsSpan(0, format.KeptNames.Length);
        kept?.Read(scenario, values);
        if (isDetailed)
        {
            ((JsonRecords)format).WriteDetail(record, scenario, values);
        }
        else
        {
            format.Write(record, scenario.Name, scenario.Answer.Outcome, values);
        }
        ArrayPool<double>.Shared.Return(room);
    }

    public void Append(ReadOnlySpan<byte> record)
    {
        BeforeNext?.Invoke();
        BeforeNext = null;
        pending.Add(record);
        if (pending.Count >= PieceBytes)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (pending.Count == 0)
        {
            return;
        }
        try
        {
            stream.Write(pending.Written);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how the runtime reports EFBIG.
            throw new IOException("the file has reached the largest size allowed", error);
        }
        pending.Clear();
    }
}
