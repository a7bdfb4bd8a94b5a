using Residua.Correction.Stages;
using Residua.Kernels;

namespace Residua.Correction.Routes;

/// <summary>
/// One way to a candidate for a stage. A route never calls the certifier or another route. It may keep storage between scenarios,
/// but nothing that changes a result. Work is counted in doubles streamed through a kernel, so it is the same in every run.
/// </summary>
internal abstract class Route<T>(string name) where T : unmanaged, ILane<T>
{
    /// <summary>What <see cref="Propose"/> returns for a scenario that has taken a seat in the waiting room.</summary>
    public const int Waits = -1;

    /// <summary>
    /// The least that a solve from cold counts as. Pivots that are over in a hundredth of a second are always worth a try.
    /// </summary>
    protected const double LeastWork = 5e7;

    public string Name => name;

    /// <summary>Whether it is believed where it proves another optimum than an earlier route did.</summary>
    public virtual bool Overrules => false;

    public abstract bool Applies(Job<T> job);

    /// <summary>What it expects to cost; null where that depends on the scenario or on another route's point.</summary>
    public virtual double? Work(Job<T> job) => null;

    /// <summary>How many times the work of the cheapest later route it is worth; null if it has no budget.</summary>
    public virtual double? Patience(Job<T> job) => null;

    /// <summary>Writes a candidate into the job. It is asked again, for a better one, while that is refused or doubtful.</summary>
    /// <param name="job">The scenario and its stage.</param>
    /// <param name="attempt">How many candidates it has proposed for this stage.</param>
    /// <param name="budget">The work after which it should give up.</param>
    /// <returns>How many stages the candidate covers, or 0 if there is none.</returns>
    public abstract int Propose(Job<T> job, int attempt, long budget);
}
