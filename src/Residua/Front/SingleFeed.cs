using Residua.Answers;
using Residua.Correction;
using Residua.Elastic;
using Residua.Methods;
using Residua.Results;

namespace Residua.Front;

/// <summary>Runs a worker on one scenario at a time, and keeps what the caller wants of the answer.</summary>
internal sealed class SingleFeed(Problem problem, IScenarioWorker worker) : IScenarioFeed
{
    private readonly double[] values = new double[problem.Parameters.Count];
    private readonly double[] point = new double[problem.ColumnCount];
    private bool waiting;
    private Detail wanted;
    private ShadowPrices? shadowPrices;
    private Outcome outcome;
    private CorrectionResult? result;

    private enum Detail
    {
        Point,
        Prices,
        Result,
    }

    public CorrectionResult Result(ReadOnlySpan<double> scenario, CancellationToken cancellation)
    {
        Run(scenario, Detail.Result, cancellation);
        return result!;
    }

    public Outcome Outcome(ReadOnlySpan<double> scenario, Span<double> x, Span<double> prices, CancellationToken cancellation)
    {
        Run(scenario, prices.IsEmpty ? Detail.Point : Detail.Prices, cancellation);
        point.AsSpan(0, x.Length).CopyTo(x);
        shadowPrices?.Values[..prices.Length].CopyTo(prices);
        return outcome;
    }

    public bool TryTake(out int ticket, out ReadOnlySpan<double> scenario)
    {
        ticket = 0;
        scenario = values;
        bool taken = waiting;
        waiting = false;
        return taken;
    }

    public void Finish(int ticket, Answer answer)
    {
        outcome = answer.Outcome;
        Counters.Count(outcome.Status);
        answer.Candidate.X.AsSpan(0, point.Length).CopyTo(point);
        if (wanted == Detail.Prices)
        {
            (shadowPrices ??= new ShadowPrices(problem)).Find(answer);
        }
        result = wanted == Detail.Result ? new CorrectionResult(answer.Snapshot(values)) : null;
    }

    private void Run(ReadOnlySpan<double> scenario, Detail detail, CancellationToken cancellation)
    {
        problem.Edits.Check(scenario);
        scenario.CopyTo(values);
        waiting = true;
        wanted = detail;
        worker.Run(this, cancellation);
    }
}
