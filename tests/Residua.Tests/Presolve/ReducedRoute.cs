using Residua.Answers;
using Residua.Certificates;
using Residua.Correction;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Presolve;

namespace Residua.Tests.Presolve;

/// <summary>Solves scenarios on a reduced problem alone, so that no other route can hide a fault, and judges them on the original.</summary>
internal sealed class ReducedRoute : IScenarioFeed
{
    private readonly IScenarioWorker worker;
    private readonly Certifier certifier;
    private readonly Answer answer;
    private bool waiting;

    public ReducedRoute(Reduction reduction)
    {
        worker = new WorkerFactory(reduction.Reduced).Create();
        certifier = Certifier.Create(reduction.Original, Lanes.Widest);
        answer = new Answer(new Instance(reduction.Original));
        Translator = new Translator(reduction);

        // A worker shows its instance only in an answer.
        RunWorker();
    }

    public Translator Translator { get; }

    /// <summary>The last answer of the reduced problem.</summary>
    public Answer Reduced { get; private set; } = null!;

    public Answer Solve(ReadOnlySpan<double> scenario)
    {
        answer.Instance.Load(scenario);
        Translator.Load(answer.Instance, Reduced.Instance);
        RunWorker();
        Translator.Restore(Reduced.Candidate, answer.Candidate);
        certifier.Judge(answer);
        return answer;
    }

    bool IScenarioFeed.TryTake(out int ticket, out ReadOnlySpan<double> scenario)
    {
        ticket = 0;
        scenario = answer.Instance.Problem.Edits.ModelValues;
        bool taken = waiting;
        waiting = false;
        return taken;
    }

    void IScenarioFeed.Finish(int ticket, Answer reduced) => Reduced = reduced;

    private void RunWorker()
    {
        waiting = true;
        worker.Run(this, CancellationToken.None);
    }
}
