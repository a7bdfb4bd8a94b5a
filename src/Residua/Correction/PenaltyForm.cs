using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction;

/// <summary>The solved penalty form of a model.</summary>
/// <param name="Basis">Its optimal basis.</param>
/// <param name="Share">The objective's share, which is zero if it has no optimum there.</param>
/// <param name="Guide">The objective's gradient at the model's solution.</param>
/// <param name="Split">The objective's part of the solution; null where the share is zero.</param>
internal sealed record PenaltyBase(SharedBasis Basis, double Share, double[] Guide, CostSplit? Split);

/// <summary>
/// The first stage of a scenario, solved as: minimise violation + share·objective. For a small enough share the basis is
/// that of the lexicographic optimum. Its solution is linear in the share: the constant part is the point and the
/// violation's multipliers, and the slope is the objective's multipliers, so one solve ends two stages. The certifier
/// decides whether the share was small enough. Where the objective is quadratic, or not the next stage, its gradient
/// still breaks the ties that make the first stage slow.
/// </summary>
internal sealed class PenaltyForm<T> where T : unmanaged, ILane<T>
{
    // How far the objective's multipliers start below the violation's. A larger share leaves them more digits. In the
    // Euclidean norm the share also displaces the point, so it must be smaller.
    private const double LinearRatio = 1.0 / (1 << 12);
    private const double EuclideanRatio = 1.0 / (1 << 25);
    private const double Reduction = 1.0 / (1 << 5);
    private const double LeastRatio = 1.0 / (1 << 30);
    private const double FinerMultipliers = 10;

    // What one attempt at the base may cost, in interior-point solves.
    private const int BaseBudget = 8;

    private readonly StageWalk<T> walk;
    private readonly PenaltyBase shared;
    private readonly CostSplitter<T> splitter;
    private readonly bool endsObjective;
    private readonly bool onlyRowsVary;
    private bool holdsSharedColumns;

    public PenaltyForm(StageWalk<T> walk, PenaltyBase shared)
    {
        (this.walk, this.shared) = (walk, shared);
        Restarter = new Restarter<T>(new StageForm<T>(walk.Answer.Instance, 0), shared.Basis, FinerMultipliers);
        splitter = new CostSplitter<T>(Restarter.Solver, shared.Basis.State.Size);
        endsObjective = walk.Problem is { LevelCount: 1, Hessian: null, Options.Stage: not Stage.Violation };
        onlyRowsVary = walk.Problem.Edits is { ChangesCosts: false, ChangesColumnBounds: false } && !Restarter.Form.MatrixVaries;
    }

    public Restarter<T> Restarter { get; }

    /// <summary>Null if the penalty form has no optimum.</summary>
    public static PenaltyBase? SolveBase(Answer solved, Deadline deadline)
    {
        Instance instance = solved.Instance;
        var walk = new StageWalk<T>(new Answer(instance));
        var form = new StageForm<T>(instance, 0);
        double[] guide = [.. instance.Cost];
        instance.Problem.Hessian?.AddProduct(1, solved.Candidate.X, guide);
        Write(walk, form, guide, 0);
        var system = new KktSystem(form.Program);

        PenaltyBase? found = null;
        double balance = Balance(instance, guide), first = instance.Problem.Options.Norm == Norm.L2 ? EuclideanRatio : LinearRatio;
        for (double ratio = first; ratio >= LeastRatio && !deadline.HasPassed; ratio *= Reduction)
        {
            double share = balance * ratio;
            var solver = new ActiveSetSolver<T>(form.Program, system);
            Write(walk, form, guide, share);
            form.Seed(solved.Candidate.X, solved.Levels[0].Violation);
            form.SeedMultipliers(solved.Candidate.Stages[0].Rows);
            solver.StartFromPoint(form.Point, hasMultipliers: !system.IsLinear);
            PivotSettings settings = form.Settings.Tightened(30) with
            {
                IsCareful = true,
                IsBounded = false,
                MostSteps = form.Settings.MostSteps / 5,
                MostWork = BaseBudget * form.InteriorWork,
            };
            if (solver.Solve(settings, deadline) != StageEnd.Optimal)
            {
                continue;
            }

            SharedBasis basis = solver.Share(keepColumns: !form.MatrixVaries);
            found = new PenaltyBase(basis, share, guide, CostSplitter<T>.OfBase(basis, instance.Problem.ColumnCount));
            var trial = new PenaltyForm<T>(walk, found);
            if (trial.Start(deadline) == StageEnd.Optimal && trial.Prove(share) > 0)
            {
                break;
            }
        }
        return found;
    }

    /// <summary>Returns how many stages are proved. The face is then that of the next.</summary>
    public int Solve(Deadline deadline)
    {
        StageEnd end = Start(deadline);
        double share = shared.Share;
        for (int reductions = 0; shared.Split is not null && end == StageEnd.Optimal; reductions++)
        {
            if (Prove(share) is > 0 and int proved)
            {
                return proved;
            }
            if (reductions > 0)
            {
                break;
            }
            end = Continue(share *= Reduction * Reduction, deadline);
        }
        if (share > 0 && end is StageEnd.Optimal or StageEnd.Unbounded)
        {
            end = Continue(0, deadline);
        }
        return Restarter.Prove(walk, end, deadline) ? 1 : 0;
    }

    /// <summary>Leaves the plain first stage in the form, for another method.</summary>
    public void DropObjective() => Write(0);

    private static void Write(StageWalk<T> walk, StageForm<T> form, double[] cost, double share)
    {
        int columns = walk.Problem.ColumnCount;
        walk.Begin();
        form.Write(walk.Face, walk.X);
        TensorPrimitives.Multiply(cost.AsSpan(0, columns), share, form.Program.Cost.AsSpan(0, columns));
    }

    private void Write(double share)
    {
        Write(walk, Restarter.Form, endsObjective ? walk.Answer.Instance.Cost : shared.Guide, share);
        holdsSharedColumns = false;
    }

    private StageEnd Start(Deadline deadline)
    {
        bool keepsColumns = holdsSharedColumns;
        if (keepsColumns)
        {
            Restarter.Form.WriteRows();
        }
        else
        {
            Write(shared.Share);
        }
        holdsSharedColumns = onlyRowsVary;
        return Restarter.Solve(deadline, keepsColumns);
    }

    private StageEnd Continue(double share, Deadline deadline)
    {
        Write(share);
        return Restarter.Continue(deadline);
    }

    /// <summary>The share at which the objective's multipliers would be about as large as the violation's.</summary>
    private static double Balance(Instance instance, double[] cost)
    {
        Problem problem = instance.Problem;
        bool euclidean = problem.Options.Norm == Norm.L2;
        double objective = DenseKernels.LargestProduct<T>(cost, problem.Scaling.Columns), logs = 0;
        int count = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            // A multiplier is the weight in the linear norms, and the weight squared times a shift in the Euclidean one.
            double weight = instance.Weights[i];
            double bound = double.IsFinite(instance.RowUpper[i]) ? instance.RowUpper[i] : instance.RowLower[i];
            double multiplier = (euclidean ? weight * weight * Math.Abs(bound) : weight) / problem.Scaling.Rows[i];
            if (double.IsFinite(multiplier) && multiplier > 0)
            {
                logs += Math.Log2(multiplier);
                count++;
            }
        }
        return Scaling.PowerOfTwo(double.Exp2(logs / Math.Max(1, count)) / (objective > 0 ? objective : 1));
    }

    // Ill-conditioned factors lose digits, which one step of refinement brings back.
    private int Prove(double share)
    {
        int proved = Take(share);
        if (proved == (endsObjective ? 2 : 1))
        {
            return proved;
        }
        Restarter.Solver.Iterate.Refine();
        return Take(share);
    }

    private int Take(double share)
    {
        StageForm<T> form = Restarter.Form;
        Candidate candidate = walk.Answer.Candidate;
        splitter.WriteCosts(shared.Split!, 1 / share, form.Point.Y);
        if (endsObjective)
        {
            form.ReadProof(form.Point.Y, candidate.Stages[1]);
        }
        splitter.WriteRest(shared.Split!, form.Point);
        form.ReadProof(form.Point.Y, candidate.Stages[0]);
        form.ReadPoint(candidate.X);
        candidate.Claim = Claim.Optimal;
        return endsObjective && walk.Review(1) ? 2 : walk.Review(0) ? 1 : 0;
    }
}
