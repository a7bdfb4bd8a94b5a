using Residua.Answers;
using Residua.Elastic;
using Residua.Methods;
using Residua.Results;

namespace Residua.Correction;

/// <summary>Runs a worker on one scenario at a time, and keeps what the caller wants of the answer.</summary>
internal sealed class SingleFeed(Problem problem, IScenarioWorker worker) : IScenarioFeed
{
    private readonly double[] values = new double[problem.Parameters.Count];
    private readonly double[] point = new double[problem.ColumnCount];
    private bool waiting;
    private bool wantsResult;
    private Outcome outcome;
    private CorrectionResult? result;

    public CorrectionResult Result(ReadOnlySpan<double> scenario, CancellationToken cancellation)
    {
        Run(scenario, keepResult: true, cancellation);
        return result!;
    }

    public Outcome Outcome(ReadOnlySpan<double> scenario, Span<double> x, CancellationToken cancellation)
    {
        Run(scenario, keepResult: false, cancellation);
        point.AsSpan(0, x.Length).CopyTo(x);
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
        result = wantsResult ? new CorrectionResult(answer.Snapshot(values)) : null;
    }

    private void Run(ReadOnlySpan<double> scenario, bool keepResult, CancellationToken cancellation)
    {
        problem.Edits.Check(scenario);
        scenario.CopyTo(values);
        waiting = true;
        wantsResult = keepResult;
        worker.Run(this, cancellation);
    }
}
