using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Answers;
using Residua.Correction.Stages;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Correction.Routes;

/// <summary>The solved penalty form of a model.</summary>
/// <param name="Basis">Its optimal basis.</param>
/// <param name="Epsilon">The objective's factor.</param>
/// <param name="Gradient">The objective's gradient at the model's solution.</param>
/// <param name="Split">The objective's part of the solution.</param>
internal sealed record PenaltyBase(SharedBasis Basis, double Epsilon, double[] Gradient, CostSplit Split);

/// <summary>
/// The first stage of a scenario, solved as: minimise violation + ε·objective. For a small enough ε the basis is that of the
/// lexicographic optimum. Its solution is linear in ε: the constant part is the point and the violation's multipliers, and the
/// slope is the objective's multipliers, so one solve ends two stages. The certifier decides whether ε was small enough. Where the
/// objective is quadratic, or not the next stage, its gradient still breaks the ties that make the first stage slow.
/// </summary>
internal sealed class PenaltyForm<T> where T : unmanaged, ILane<T>
{
    public const double Reduction = 1.0 / (1 << 5);

    // How far the objective's multipliers start below the violation's. A larger ε leaves them more digits. In the Euclidean norm
    // it also displaces the point, so it must be smaller.
    private const double LinearRatio = 1.0 / (1 << 12), EuclideanRatio = 1.0 / (1 << 25), LeastRatio = 1.0 / (1 << 30);
    private const double FinerMultipliers = 10;

    private readonly Job<T> job;
    private readonly PenaltyBase shared;
    private readonly StageForm<T> form;
    private readonly Restart<T> restart;
    private readonly CostSplitter<T> splitter;
    private readonly bool onlyRowsVary;
    private PivotSettings settings;
    private bool holdsSharedColumns;
    private double epsilon;

    public PenaltyForm(Job<T> job, PenaltyBase shared)
    {
        (this.job, this.shared, form) = (job, shared, new StageForm<T>(job.Instance, 0));
        restart = new Restart<T>(form, shared.Basis);
        splitter = new CostSplitter<T>(Solver, shared.Basis.State.Size);
        Stages = job.Problem is { LevelCount: 1, Hessian: null, Options.Stage: not Stage.Violation } ? 2 : 1;
        onlyRowsVary = job.Problem.Edits is { ChangesCosts: false, ChangesColumnBounds: false } && !form.MatrixVaries;
    }

    public ActiveSetSolver<T> Solver => restart.Solver;

    /// <summary>How many stages a solution covers.</summary>
    public int Stages { get; }

    /// <summary>How the last solve ended.</summary>
    public StageEnd End { get; private set; }

    /// <summary>Whether <see cref="TakeObjective"/> can follow.</summary>
    public bool CanGoOn => Stages == 2 && job.Problem.Options.Norm == Norm.L1;

    /// <summary>Null if the model or its penalty form has no optimum.</summary>
    public static PenaltyBase? SolveBase(Job<T> model)
    {
        if (!model.Answer.Outcome.HasOptimum)
        {
            return null;
        }

        Problem problem = model.Problem;
        var solved = new Candidate(problem);
        solved.CopyFrom(model.Candidate);
        double[] gradient = [.. model.Instance.Cost];
        problem.Hessian?.AddProduct(1, solved.X, gradient);
        var form = new StageForm<T>(model.Instance, 0);
        Write(model, form, gradient, 0);
        var system = new KktSystem(form.Program);
        long budget = Restart<T>.BaseBudget(model);
        PivotSettings settings = form.Settings.Tightened(30) with
        {
            IsCareful = true,
            IsBounded = false,
            MostSteps = form.Settings.MostSteps / 5,
            MostWork = budget,
        };

        PenaltyBase? found = null;
        double balance = Balance(model.Instance, gradient), violation = model.Answer.Levels[0].Violation;
        for (double ratio = problem.Options.Norm == Norm.L2 ? EuclideanRatio : LinearRatio; ratio >= LeastRatio; ratio *= Reduction)
        {
            var solver = new ActiveSetSolver<T>(form.Program, system);
            Write(model, form, gradient, balance * ratio);
            form.Seed(solved.X, violation, solved.Stages[0].Rows);
            solver.StartFromPoint(form.Point, hasMultipliers: !system.IsLinear, model.Deadline);
            StageEnd end = solver.Solve(settings, model.Deadline);
            if (end == StageEnd.Stopped)
            {
                break;
            }
            if (end == StageEnd.Optimal && solver.Sharpen(settings, model.Deadline) == StageEnd.Optimal)
            {
                SharedBasis basis = solver.ToSharedBasis(keepColumns: !form.MatrixVaries);
                found = new PenaltyBase(basis, balance * ratio, gradient, CostSplitter<T>.OfBase(basis, problem.ColumnCount));
                var trial = new PenaltyForm<T>(model, found);
                if (trial.Start(budget) == StageEnd.Optimal && trial.Take(refines: true) > 0 && model.Judge(1) is null)
                {
                    break;
                }
            }
        }
        return found;
    }

    /// <summary>Solves the job's scenario from the shared basis.</summary>
    public StageEnd Start(long budget)
    {
        bool keepsColumns = holdsSharedColumns;
        if (keepsColumns)
        {
            form.WriteLevel();
        }
        else
        {
            Write(shared.Epsilon);
        }
        (holdsSharedColumns, epsilon, settings) = (onlyRowsVary, shared.Epsilon, restart.Settings(budget));
        settings = settings with { MultiplierTolerance = settings.MultiplierTolerance / FinerMultipliers };
        return End = restart.TryStart(settings, job.Deadline, keepsColumns)
            ? Solver.Solve(settings, job.Deadline)
            : StageEnd.Stopped;
    }

    /// <summary>Multiplies ε, and goes on from the last basis to the last digit.</summary>
    public StageEnd Continue(double factor)
    {
        if (factor != 1)
        {
            Write(epsilon *= factor);
            Solver.StartFromCurrent();
            End = Solver.Solve(settings, job.Deadline);
        }
        return End = End == StageEnd.Optimal ? Solver.Sharpen(settings, job.Deadline) : End;
    }

    /// <summary>Makes the two parts of the solution the job's candidate, and returns how many stages that covers.</summary>
    public int Take(bool refines)
    {
        splitter.Split(shared.Split, refines);
        if (Stages == 2)
        {
            splitter.WriteCosts(1 / epsilon, form.Point.Y);
            form.ReadProof(form.Point.Y, job.Candidate.Stages[1]);
        }
        splitter.WriteRest(form.Point);
        job.Take(form, StageEnd.Optimal);
        return Stages;
    }

    /// <summary>Goes on from the last basis with ε = 0, which is the plain first stage.</summary>
    public int TakeWithoutObjective()
    {
        Solver.Write(form.Point, Continue(0));
        return job.Take(form, End);
    }

    /// <summary>Goes on from the last basis with the objective alone, over the job's face.</summary>
    public int TakeObjective()
    {
        double factor = shared.Epsilon / LinearRatio;
        form.Program.CopyFrom(job.Form.Program);
        TensorPrimitives.Multiply<double>(form.Program.Cost, factor, form.Program.Cost);
        holdsSharedColumns = false;

        Solver.StartFromCurrent();
        settings = settings with { IsBounded = false, IsFeasible = true };
        End = Solver.Solve(settings, job.Deadline);
        End = End == StageEnd.Optimal ? Solver.Sharpen(settings, job.Deadline) : End;
        Solver.Write(job.Form.Point, End);
        TensorPrimitives.Divide<double>(job.Form.Point.Y, factor, job.Form.Point.Y);
        return job.Take(job.Form, End);
    }

    private static void Write(Job<T> job, StageForm<T> form, double[] cost, double epsilon)
    {
        int columns = job.Problem.ColumnCount;
        job.Face.Open<T>(job.Instance);
        form.Write(job.Face, job.Start);
        TensorPrimitives.Multiply(cost.AsSpan(0, columns), epsilon, form.Program.Cost.AsSpan(0, columns));
    }

    /// <summary>The ε at which the objective's multipliers would be about as large as the violation's.</summary>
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

    private void Write(double factor)
    {
        Write(job, form, Stages == 2 ? job.Instance.Cost : shared.Gradient, factor);
        holdsSharedColumns = false;
    }
}
