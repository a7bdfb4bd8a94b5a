using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>The rows and the objective of an instance at a point, and a stage's reduced costs there, all as compensated sums.</summary>
internal sealed class Evaluation<T>(Problem problem) where T : unmanaged, ILane<T>
{
    private readonly CompensatedProduct byColumn = new(problem.Base.ByColumn), byRow = new(problem.Base.ByRow);
    private readonly CompensatedSums objective = new(1);
    private readonly double[] largestCoefficients = LargestCoefficients(problem);
    private readonly Tangents? tangents = problem.HasCallbacks ? new Tangents(problem) : null;

    public Instance Instance { get; private set; } = problem.Base;

    public double[] X { get; private set; } = [];

    public CompensatedSums Rows { get; } = new(problem.RowCount);

    /// <summary>The minimised objective, with its constant.</summary>
    public double Objective => objective[0];

    public double ObjectiveSize => objective.Sizes[0];

    /// <summary>g + J'y + Hv of the last <see cref="Differentiate"/>: minus the multipliers of the column bounds.</summary>
    public CompensatedSums ReducedCosts { get; } = new(problem.ColumnCount);

    /// <summary>The largest term of g in the columns of the balanced matrix.</summary>
    public double GradientScale { get; private set; }

    /// <summary>How far the cuts lie below their callbacks at the point, times their multipliers.</summary>
    public double CutGap => tangents?.Gap ?? 0;

    public void MoveTo(Instance instance, double[] x)
    {
        (Instance, X) = (instance, x);
        if (problem.Edits.ChangesMatrix)
        {
            byColumn.Load(instance.ByColumn);
            byRow.Load(instance.ByRow);
        }
        Rows.Clear();
        byColumn.AddTo<T>(x, Rows);
        foreach (CurvedRow row in problem.CurvedRows)
        {
            row.Hessian?.AddValue(x, Rows, row.Row);
        }

        objective.Clear();
        objective.AddDot<T>(0, instance.Cost, x);
        objective.Add(0, problem.Sense, problem.Model.Data.Constant);
        problem.Hessian?.AddValue(x, objective, 0);
        tangents?.AddValues(x, Rows, objective);

        Span<T> sizes = Lanes.Of<T>(Rows.Sizes), values = Lanes.Of<T>(Rows.Values), largest = Lanes.Of<T>(largestCoefficients);
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = T.Min(sizes[i], T.Broadcast(RoundOff.Reach) * T.Max(largest[i], T.Abs(values[i])));
        }
    }

    public void Differentiate(Stage kind, StageProof proof, Face face)
    {
        if (kind == Stage.Violation)
        {
            ReducedCosts.Clear();
        }
        else
        {
            ReducedCosts.Start<T>(kind == Stage.Normal ? X : Instance.Cost);
            problem.Hessian?.AddProduct(1, kind == Stage.Normal ? proof.Curvature : X, ReducedCosts);
        }
        GradientScale = kind == Stage.Violation ? 0 : DenseKernels.LargestProduct<T>(ReducedCosts.Sizes, problem.Scaling.Columns);

        byRow.AddTo<T>(proof.Rows, ReducedCosts);
        foreach (CurvedRow row in problem.CurvedRows)
        {
            if (proof.Rows[row.Row] != 0)
            {
                row.Hessian?.AddProduct(proof.Rows[row.Row], X, ReducedCosts);
            }
            if (face.IsFlat(row))
            {
                row.Hessian?.AddProduct(row.Sign, proof.Curvature, ReducedCosts);
            }
        }
        tangents?.AddGradients(kind, proof, Instance, X, ReducedCosts);
    }

    private static double[] LargestCoefficients(Problem problem)
    {
        double[] largest = Lanes.Padded(problem.RowCount);
        SparseMatrix matrix = problem.Base.ByColumn;
        for (int p = 0; p < matrix.EntryCount; p++)
        {
            largest[matrix.Indices[p]] = Math.Max(largest[matrix.Indices[p]], Math.Abs(matrix.Values[p]));
        }
        foreach (CurvedRow row in problem.CurvedRows)
        {
            largest[row.Row] = double.MaxValue / RoundOff.Reach;
        }
        return largest;
    }
}
