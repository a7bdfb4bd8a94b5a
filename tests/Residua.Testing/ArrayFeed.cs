using Residua.Answers;
using Residua.Methods;
using Residua.Modeling.Scenarios;

namespace Residua.Testing;

/// <summary>
/// Runs scenarios that are held in memory through one batch worker, on the calling thread and without allocating.
/// </summary>
internal sealed class ArrayFeed(Corrector corrector) : IScenarioFeed
{
    private readonly IScenarioWorker worker = corrector.CreateWorker();
    private double[][] scenarios = [];
    private Action<int, Answer>? finish;
    private int taken;

    /// <summary>The scenarios of a perturbation from number <paramref name="first"/> on.</summary>
    public static double[][] Draw(Perturbation perturbation, int count, long first = 0)
    {
        double[][] drawn = new double[count][];
        for (int k = 0; k < count; k++)
        {
            perturbation.Fill(first + k, drawn[k] = new double[perturbation.Parameters.Count]);
        }
        return drawn;
    }

    /// <summary>Calls <paramref name="onAnswer"/> with the place and the answer of each scenario, in any order.</summary>
    public void Run(double[][] batch, Action<int, Answer> onAnswer)
    {
        (scenarios, finish, taken) = (batch, onAnswer, 0);
        worker.Run(this, CancellationToken.None);
    }

    bool IScenarioFeed.TryTake(out int ticket, out ReadOnlySpan<double> scenario)
    {
        bool any = taken < scenarios.Length;
        ticket = any ? taken++ : -1;
        scenario = any ? scenarios[ticket] : default;
        return any;
    }

    void IScenarioFeed.Finish(int ticket, Answer answer) => finish!(ticket, answer);
}
