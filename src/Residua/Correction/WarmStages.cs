using Residua.Kernels;
using Residua.Methods;

namespace Residua.Correction;

/// <summary>Solves the stages of a scenario by restarting each from the base of the batch. It allocates nothing once warm.</summary>
internal sealed class WarmStages<T>(StageWalk<T> walk, BatchBase<T> shared) where T : unmanaged, ILane<T>
{
    private readonly Restarter<T>?[] later = new Restarter<T>?[walk.Problem.StageCount];
    private readonly PenaltyForm<T> first = new(walk, shared.First);

    /// <summary>True if the answer is proved.</summary>
    public bool TrySolve(Deadline deadline)
    {
        int proved = first.Solve(deadline);
        if (proved == 0)
        {
            first.DropObjective();
            if (!first.Restarter.ProveByInterior(walk, deadline))
            {
                return false;
            }
            proved = 1;
        }

        for (int stage = proved; !walk.IsOver(stage - 1); stage++)
        {
            Restarter<T> restarter = later[stage] ??= new Restarter<T>(new StageForm<T>(walk.Answer.Instance, stage), shared[stage]);
            restarter.Form.Write(walk.Face, walk.X);
            walk.Mark();
            if (!restarter.Prove(walk, restarter.Solve(deadline), deadline) && !restarter.ProveByInterior(walk, deadline))
            {
                return false;
            }
        }
        return true;
    }
}
