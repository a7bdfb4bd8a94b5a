using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.InteriorPoint;

namespace Residua.Correction;

/// <summary>
/// Solves the scenarios of a model with quadratic rows: by Newton steps from the optimum of the model itself, and along the
/// central path where that fails. The rows that a face flattens decide the pattern of the next stage, so a form and its
/// solver are kept for each set of them. They hold storage and an ordering, and nothing of an earlier scenario.
/// </summary>
internal sealed class CurvedStages<T>(StageWalk<T> walk) where T : unmanaged, ILane<T>
{
    private const int MostKept = 32;

    private readonly List<Slot> kept = [];

    /// <summary>Solves the model itself, and then loads a scenario again. Null if that was cancelled.</summary>
    public static CurvedStages<T>? Prepare(StageWalk<T> walk, ReadOnlySpan<double> scenario, CancellationToken cancellation)
    {
        var stages = new CurvedStages<T>(walk);
        walk.Answer.Instance.Load(walk.Problem.Edits.ModelValues);
        stages.Solve(new Deadline(walk.Problem.Options.TimeLimit, cancellation), isBase: true);
        walk.Answer.Instance.Load(scenario);
        return cancellation.IsCancellationRequested ? null : stages;
    }

    /// <summary>True if the answer is proved.</summary>
    public bool TrySolve(Deadline deadline) => Solve(deadline, isBase: false);

    private bool Solve(Deadline deadline, bool isBase)
    {
        walk.Answer.Candidate.Clear();
        walk.Begin();
        for (int stage = 0; ; stage++)
        {
            Slot slot = Find(stage);
            (StageForm<T> form, InteriorPointSolver solver) = (slot.Form, slot.Solver);
            form.Write(walk.Face, walk.X);
            form.Seed(walk.X, 0);
            walk.Mark();
            bool restarted = slot.Base is { } known && solver.TryRestart(known, form.HasFlatRows, form.Point, deadline);
            StageEnd end = restarted ? StageEnd.Optimal : solver.Solve(form.Point, deadline);
            if (!walk.Take(form, end))
            {
                return false;
            }
            if (isBase && end == StageEnd.Optimal)
            {
                slot.Base = solver.Remember(form.Point);
            }
            if (walk.IsOver(stage))
            {
                return true;
            }
        }
    }

    private Slot Find(int stage)
    {
        foreach (Slot slot in kept)
        {
            if (slot.Form.Stage == stage && slot.Form.Suits(walk.Face))
            {
                return slot;
            }
        }
        if (kept.Count >= MostKept && kept[^1].Base is null)
        {
            kept.RemoveAt(kept.Count - 1);
        }
        kept.Add(new Slot(new StageForm<T>(walk.Answer.Instance, stage, walk.Face)));
        return kept[^1];
    }

    private sealed class Slot(StageForm<T> form)
    {
        public StageForm<T> Form { get; } = form;

        public InteriorPointSolver Solver { get; } = new(form.Program, threads: 1);

        public KnownOptimum? Base { get; set; }
    }
}
