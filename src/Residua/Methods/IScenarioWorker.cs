using Residua.Answers;

namespace Residua.Methods;

/// <summary>Corrects scenarios on one thread, in storage of its own. An answer depends on its scenario alone.</summary>
internal interface IScenarioWorker
{
    /// <summary>
    /// Takes scenarios until the feed is empty and finishes each one taken, in any order. A scenario that fails is finished
    /// as a limit. Once cancelled it finishes each at once with its best point; ending the feed is the feed's business.
    /// </summary>
    void Run(IScenarioFeed feed, CancellationToken cancellation);
}

/// <summary>Hands scenarios to one worker and takes its answers back, all on the worker's thread.</summary>
internal interface IScenarioFeed
{
    /// <summary>The values are valid until the next call.</summary>
    bool TryTake(out int ticket, out ReadOnlySpan<double> scenario);

    /// <summary>The answer is the worker's own storage, valid during the call alone.</summary>
    void Finish(int ticket, Answer answer);
}
