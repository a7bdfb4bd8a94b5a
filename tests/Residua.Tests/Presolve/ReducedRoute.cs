using Residua.Answers;
using Residua.Certificates;
using Residua.Correction;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Presolve;

namespace Residua.Tests.Presolve;

/// <summary>Solves on a reduced problem alone, so that no other route can hide a fault, and judges on the original.</summary>
internal sealed class ReducedRoute(Reduction reduction)
{
    private readonly Job<Lane2> job = new(reduction.Reduced, new Expenses(), BatchBase<Lane2>.Of(reduction.Reduced));
    private readonly Certifier certifier = Certifier.Create(reduction.Original, laneWidth: 2);
    private readonly Answer answer = new(new Instance(reduction.Original));

    private StageLoop<Lane2> Loop => field ??= new(job);

    public Translator Translator { get; } = new(reduction);

    /// <summary>The last answer of the reduced problem.</summary>
    public Answer Reduced => job.Answer;

    public Answer Solve(ReadOnlySpan<double> scenario)
    {
        answer.Instance.Load(scenario);
        Translator.Load(answer.Instance, Reduced.Instance);
        job.Expenses.Begin(new Deadline(reduction.Original.Options.TimeLimit, default));
        Loop.Solve();
        Translator.Restore(Reduced.Candidate, answer.Candidate);
        certifier.Judge(answer);
        return answer;
    }
}
