using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.NonSmooth;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>Minimises a <see cref="Subproblem"/> in each of its slots, all in step.</summary>
internal abstract class InnerSolver
{
    public abstract int Slots { get; }

    /// <summary>
    /// A batch gets a slot for each lane. A single model gets one slot that lies along the lanes, and so does a model with
    /// callbacks, since they take one point at a time.
    /// </summary>
    /// <param name="problem">The structure of every subproblem.</param>
    /// <param name="levelsOnly">Whether no subproblem charges the objective or the length, which saves their terms.</param>
    public static InnerSolver Create(Problem problem, bool levelsOnly) =>
        Lanes.Create(problem.Options.LaneWidth ?? Lanes.Widest, new Factory(problem, levelsOnly));

    public abstract void Load(int slot, Subproblem subproblem);

    /// <summary>Takes one step in every loaded slot, and returns a bit for each that must now be stored.</summary>
    public abstract uint Iterate();

    /// <summary>Gives a subproblem its result, and leaves the slot idle.</summary>
    public abstract void Store(int slot, Subproblem subproblem, Deadline deadline);

    /// <summary>Solves one subproblem by itself.</summary>
    public void Solve(Subproblem subproblem, Deadline deadline)
    {
        Load(0, subproblem);
        while (Iterate() == 0 && !deadline.HasPassed)
        {
        }
        Store(0, subproblem, deadline);
    }

    private sealed class Factory(Problem problem, bool levelsOnly) : ILaneFactory<InnerSolver>
    {
        public InnerSolver Create<T>() where T : unmanaged, ILane<T> =>
            problem.HasCallbacks ? new ForCallbacks<T>(problem, new(problem, levelsOnly))
            : !problem.IsBatch ? new BoundedLbfgs<T, Lane1>(problem, new(problem, levelsOnly))
            : new BoundedLbfgs<T, T>(problem, new(problem, levelsOnly));
    }

    private sealed class ForCallbacks<T> : BoundedLbfgs<T, Lane1> where T : unmanaged, ILane<T>
    {
        private readonly Lazy<SubgradientSolver<T>>? subgradients;

        public ForCallbacks(Problem problem, PenaltyFunction<T, Lane1> function) : base(problem, function) =>
            subgradients = problem.ColumnCount <= SubgradientSolver<T>.MostColumns ? new(() => new(problem, function)) : null;

        public override void Store(int slot, Subproblem subproblem, Deadline deadline)
        {
            base.Store(slot, subproblem, deadline);
            if (subproblem.End == InnerEnd.Stalled && double.IsFinite(subproblem.SquaredGradient) && !deadline.HasPassed)
            {
                subgradients?.Value.Solve(subproblem, deadline);
            }
        }
    }
}
