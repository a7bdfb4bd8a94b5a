using Residua.Answers;
using Residua.Formats;

namespace Residua.Batching;

/// <summary>A scenario that a worker has just finished. All of it is valid during the call alone.</summary>
internal readonly ref struct FinishedScenario(long index, ReadOnlySpan<char> name, ReadOnlySpan<double> values, Answer answer)
{
    public long Index { get; } = index;

    public ReadOnlySpan<char> Name { get; } = name;

    /// <summary>Empty unless the sink asks for them.</summary>
    public ReadOnlySpan<double> Values { get; } = values;

    public Answer Answer { get; } = answer;

    /// <summary>The shadow price of each row of the model, or NaN. Empty unless the sink asks for them.</summary>
    public ReadOnlySpan<double> Prices { get; init; }
}

/// <summary>Where the results of a batch go.</summary>
internal interface IRecordSink
{
    bool NeedsValues => false;

    bool NeedsPrices => false;

    /// <summary>
    /// Whether a scenario cut short by cancellation is wanted. Its record is not one that another run would reproduce.
    /// </summary>
    bool TakesCancelled => false;

    /// <summary>Appends the scenario's record. Called on every worker's thread at once, in any order.</summary>
    void Format(in FinishedScenario scenario, Arena<byte> record);

    /// <summary>Takes the records one at a time, in input order.</summary>
    void Append(ReadOnlySpan<byte> record);

    /// <summary>Passes on what was appended. Never called during <see cref="Append"/>.</summary>
    void Flush();
}
