using System.Numerics.Tensors;
using Residua.Certificates;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>A solved penalty form: its basis, the objective's share, and the outputs that the objective alone gives there.</summary>
internal sealed record PenaltyBase(SharedBasis Basis, double Share, CostSplit Split);

/// <summary>
/// The violation and the objective of a linear model in one solve: minimise violation + share·objective. For a small enough
/// share that is the lexicographic optimum, and its basis stays dual feasible for every right-hand side. The multipliers
/// split into one part for each stage, so the certifier decides whether the share was small enough.
/// </summary>
internal sealed class PenaltyForm<T>(StageWalk<T> walk, PenaltyBase shared) where T : unmanaged, ILane<T>
{
    // The objective's multipliers start this far below the violation's. A larger share leaves it more digits.
    private const double FirstRatio = 1.0 / (1 << 12);
    private const double Step = 1.0 / (1 << 4);
    private const int MostTries = 4;

    private readonly Restarter<T> restarter = new(new StageForm<T>(walk.Answer.Instance, 0), shared.Basis);
    private readonly CostSplitter<T> splitter = new(shared.Basis.State.Size);

    public static bool Suits(Problem problem) =>
        problem is { LevelCount: 1, Hessian: null, Options: { Norm: not Norm.L2, Stage: not Stage.Violation } };

    public static PenaltyBase? SolveBase(StageWalk<T> solved, bool isSolved, Deadline deadline)
    {
        Instance instance = solved.Answer.Instance;
        var walk = new StageWalk<T>(new Answer(instance));
        var form = new StageForm<T>(instance, 0);
        double share = FirstRatio * Scale(solved.Answer, form);
        for (int attempt = 0; isSolved && attempt < MostTries; attempt++, share *= Step)
        {
            Write(walk, form, 0);
            var solver = new ActiveSetSolver<T>(form.Program);
            Write(walk, form, share);
            form.Seed(solved.X, solved.Answer.Outcome.Violation);
            solver.StartFromPoint(form.Point, hasMultipliers: false);
            if (solver.Solve(form.Point, form.Settings.Tightened(100) with { IsCareful = true, IsBounded = false }, deadline) != StageEnd.Optimal)
            {
                continue;
            }

            SharedBasis basis = solver.Share(keepColumns: !form.MatrixVaries);
            var candidate = new PenaltyBase(basis, share, CostSplitter<T>.OfBase(basis, instance.Problem.ColumnCount));
            if (new PenaltyForm<T>(walk, candidate).TrySolve(deadline))
            {
                return candidate;
            }
        }
        return null;
    }

    /// <summary>True if the violation and the objective are proved. The face is then that of the normal stage.</summary>
    public bool TrySolve(Deadline deadline)
    {
        Write(walk, restarter.Form, shared.Share);
        return restarter.Solve(deadline) == StageEnd.Optimal
            && (Take() || (Note() && restarter.Polish(30, deadline) == StageEnd.Optimal && Take()));
    }

    private bool Note() { Tally.Note(walk.Answer.Reason, -1); return true; }

    private static void Write(StageWalk<T> walk, StageForm<T> form, double share)
    {
        int columns = walk.Problem.ColumnCount;
        walk.Begin();
        form.Write(walk.Face, walk.X);
        TensorPrimitives.Multiply(walk.Answer.Instance.Cost.AsSpan(0, columns), share, form.Program.Cost.AsSpan(0, columns));
    }

    /// <summary>The share that would make the multipliers of the two stages equally large, as a power of two.</summary>
    private static double Scale(Answer solved, StageForm<T> form)
    {
        Problem problem = solved.Instance.Problem;
        double objective = DenseKernels.LargestProduct<T>(solved.Instance.Cost, problem.Scaling.Columns), logs = 0;
        int count = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.RowLevels[i] == 0)
            {
                logs += Math.Log2(solved.Instance.Weights[i] / problem.Scaling.Rows[i]);
                count++;
            }
        }
        return objective > 0 && count > 0 ? Algebra.Scaling.PowerOfTwo(double.Exp2(logs / count) / objective) : 1;
    }

    private bool Take()
    {
        StageForm<T> form = restarter.Form;
        Candidate candidate = walk.Answer.Candidate;
        double[] y = form.Point.Y;
        form.ReadPoint(candidate.X);

        restarter.Solver.WriteMultipliers(splitter.Rest(restarter.Solver.Iterate, shared.Split), y);
        form.ReadProof(y, candidate.Stages[0]);
        restarter.Solver.WriteMultipliers(splitter.Costs(restarter.Solver.Iterate, shared.Split), y, 1 / shared.Share);
        form.ReadProof(y, candidate.Stages[1]);
        if (!walk.IsOver(1))
        {
            return walk.Pass(1);
        }
        walk.Certifier.Judge(walk.Answer);
        return walk.Answer.Outcome.IsProved;
    }
}
