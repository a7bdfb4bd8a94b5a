using Residua.Answers;
using Residua.Certificates;
using Residua.Correction;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Presolve;

namespace Residua.Tests.Presolve;

/// <summary>Solves on a reduced problem alone, so that no other route can hide a fault, and judges on the original.</summary>
internal sealed class ReducedRoute(Reduction reduction)
{
    private readonly StageLoop<Lane2> loop =
        new(reduction.Reduced, StageLoop<Lane2>.BaseOf(reduction.Reduced, isPresolved: true), isPresolved: true);

    private readonly Certifier certifier = Certifier.Create(reduction.Original, laneWidth: 2);
    private readonly Answer answer = new(new Instance(reduction.Original));

    public Translator Translator { get; } = new(reduction);

    /// <summary>The last answer of the reduced problem.</summary>
    public Answer Reduced => loop.Answer;

    public Answer Solve(ReadOnlySpan<double> scenario)
    {
        answer.Instance.Load(scenario);
        Translator.Load(answer.Instance, Reduced.Instance);
        loop.Solve(new Deadline(reduction.Original.Options.TimeLimit, default));
        Translator.Restore(Reduced.Candidate, answer.Candidate);
        certifier.Judge(answer);
        return answer;
    }
}
