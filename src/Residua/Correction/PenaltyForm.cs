using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Certificates;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>A solved penalty form: its basis, the objective's share, and the outputs that the objective alone gives there.</summary>
internal sealed record PenaltyBase(SharedBasis Basis, double Share, CostSplit Split);

/// <summary>
/// The violation and a linear objective in one solve: minimise violation + share·objective. For a small enough share the
/// basis is that of the lexicographic optimum, and it stays dual feasible for every right-hand side. Its solution is linear
/// in the share: the constant part is the point and the violation's multipliers, the slope is the objective's multipliers.
/// The certifier decides whether the share was small enough.
/// </summary>
internal sealed class PenaltyForm<T>(StageWalk<T> walk, PenaltyBase shared) where T : unmanaged, ILane<T>
{
    // How far the objective's multipliers start below the violation's. A larger share leaves them more digits. In the
    // Euclidean norm the share also displaces the point, so it must be smaller.
    private static readonly double LinearRatio = Math.ScaleB(1, -Tally.Knob("LR", 12));
    private static readonly double EuclideanRatio = Math.ScaleB(1, -Tally.Knob("ER", 20));
    private const double Reduction = 1.0 / (1 << 5);
    private const int MostTries = 4;

    private readonly Restarter<T> restarter = new(new StageForm<T>(walk.Answer.Instance, 0), shared.Basis, Tally.Knob("MT", 10));
    private readonly CostSplitter<T> splitter = new(shared.Basis.State.Size);

    public static bool Suits(Problem problem) => problem is { LevelCount: 1, Hessian: null, Options.Stage: not Stage.Violation };

    public static PenaltyBase? SolveBase(Answer solved, Deadline deadline)
    {
        var walk = new StageWalk<T>(new Answer(solved.Instance));
        var form = new StageForm<T>(solved.Instance, 0);
        Write(walk, form, 0);
        var system = new KktSystem(form.Program);
        double share = FirstShare(solved.Instance);
        for (int attempt = 0; attempt < MostTries; attempt++, share *= Reduction)
        {
            var solver = new ActiveSetSolver<T>(form.Program, system);
            Write(walk, form, share);
            form.Seed(solved.Candidate.X, solved.Outcome.Violation);
            form.SeedMultipliers(solved.Candidate.Stages[0].Rows, solved.Candidate.Stages[1].Rows, share);
            solver.StartFromPoint(form.Point, hasMultipliers: !system.IsLinear);
            if (solver.Solve(form.Point, form.Settings.Tightened(30) with { IsCareful = true, IsBounded = false }, deadline) != StageEnd.Optimal)
            {
                continue;
            }

            SharedBasis basis = solver.Share(keepColumns: !form.MatrixVaries);
            var candidate = new PenaltyBase(basis, share, CostSplitter<T>.OfBase(basis, solved.Instance.Problem.ColumnCount));
            if (new PenaltyForm<T>(walk, candidate).TrySolve(deadline, tries: 1))
            {
                Tally.Share = attempt;
                return candidate;
            }
        }
        Tally.Share = -1;
        return null;
    }

    /// <summary>True if the violation and the objective are proved. The face is then that of the normal stage.</summary>
    public bool TrySolve(Deadline deadline, int tries = MostTries)
    {
        double share = shared.Share;
        Write(walk, restarter.Form, share);
        for (StageEnd end = restarter.Solve(deadline); end is StageEnd.Optimal or StageEnd.Unbounded;)
        {
            if (end == StageEnd.Optimal && Take(share))
            {
                return true;
            }
            Tally.Note(walk.Answer.Reason, -tries);
            if (--tries == 0)
            {
                break;
            }

            // Where the violation is proved, the share was small enough and only digits are missing.
            if (end == StageEnd.Optimal && walk.Pass(0))
            {
                end = restarter.Polish(100, deadline);
                continue;
            }
            share *= Reduction;
            Write(walk, restarter.Form, share);
            end = restarter.Continue(deadline);
        }
        return false;
    }

    private static void Write(StageWalk<T> walk, StageForm<T> form, double share)
    {
        int columns = walk.Problem.ColumnCount;
        walk.Begin();
        form.Write(walk.Face, walk.X);
        TensorPrimitives.Multiply(walk.Answer.Instance.Cost.AsSpan(0, columns), share, form.Program.Cost.AsSpan(0, columns));
    }

    private static double FirstShare(Instance instance)
    {
        Problem problem = instance.Problem;
        bool euclidean = problem.Options.Norm == Norm.L2;
        double objective = DenseKernels.LargestProduct<T>(instance.Cost, problem.Scaling.Columns), logs = 0;
        int count = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            // A multiplier is the weight in the linear norms, and the weight squared times a shift in the Euclidean one.
            double weight = instance.Weights[i], bound = double.IsFinite(instance.RowUpper[i]) ? instance.RowUpper[i] : instance.RowLower[i];
            double multiplier = (euclidean ? weight * weight * Math.Abs(bound) : weight) / problem.Scaling.Rows[i];
            if (double.IsFinite(multiplier) && multiplier > 0)
            {
                logs += Math.Log2(multiplier);
                count++;
            }
        }
        double balance = Scaling.PowerOfTwo(double.Exp2(logs / Math.Max(1, count)) / (objective > 0 ? objective : 1));
        return balance * (euclidean ? EuclideanRatio : LinearRatio);
    }

    private bool Take(double share)
    {
        StageForm<T> form = restarter.Form;
        ActiveSetSolver<T> solver = restarter.Solver;
        Candidate candidate = walk.Answer.Candidate;
        double[] y = form.Point.Y;

        solver.WriteMultipliers(splitter.Costs(solver.Iterate, shared.Split), y, 1 / share);
        form.ReadProof(y, candidate.Stages[1]);
        double[] rest = splitter.Rest(solver.Iterate, shared.Split);
        solver.WriteMultipliers(rest, y);
        form.ReadProof(y, candidate.Stages[0]);
        if (!solver.Iterate.System.IsLinear)
        {
            solver.WriteValues(rest, form.Point.X);
        }
        form.ReadPoint(candidate.X);
        candidate.Claim = Claim.Optimal;
        return walk.Review(1);
    }
}
