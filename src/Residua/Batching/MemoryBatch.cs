using CommunityToolkit.HighPerformance;
using Residua.Elastic;
using Residua.Formats;
using Residua.Formats.Scenarios;

namespace Residua.Batching;

/// <summary>
/// A batch whose scenarios and results are the caller's arrays. Each result has its place, so none waits for another.
/// </summary>
internal sealed class MemoryBatch(
    Problem problem, ReadOnlyMemory2D<double> scenarios, Memory<Outcome> outcomes, Memory2D<double> x, Memory2D<double> prices)
    : ScenarioSource, IRecordSink
{
    public override IReadOnlyList<Parameter> Parameters => problem.Parameters;

    public override long? Count => outcomes.Length;

    public bool TakesCancelled => true;

    public bool NeedsPrices => !prices.IsEmpty;

    public override void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name)
    {
        scenarios.Span.GetRowSpan((int)index).CopyTo(values);
        problem.Edits.Check(values);
    }

    public void Format(in FinishedScenario scenario, Arena<byte> record)
    {
        outcomes.Span[(int)scenario.Index] = scenario.Answer.Outcome;
        if (!x.IsEmpty)
        {
            scenario.Answer.Candidate.X.AsSpan(0, problem.ColumnCount).CopyTo(x.Span.GetRowSpan((int)scenario.Index));
        }
        if (NeedsPrices)
        {
            scenario.Prices.CopyTo(prices.Span.GetRowSpan((int)scenario.Index));
        }
    }

    public void Append(ReadOnlySpan<byte> record)
    {
    }

    public void Flush()
    {
    }

    protected override bool Advance() => Index + 1 < outcomes.Length;
}
