using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>
/// The functions of an instance at a point, and their tangents there. A tangent of a convex function never lies above it.
/// </summary>
internal sealed class Evaluation<T>(Problem problem) where T : unmanaged, ILane<T>
{
    private readonly double[] subgradient = problem.HasCallbacks ? new double[problem.ColumnCount] : [];
    private readonly double[] rowCallbackValues = new double[problem.CurvedRows.Length];
    private readonly double[] gradientSize = Lanes.Padded(problem.ColumnCount);
    private double objectiveCallbackValue;

    public Instance Instance { get; private set; } = problem.Base;

    public double[] X { get; private set; } = [];

    public double[] Activity { get; } = Lanes.Padded(problem.RowCount);

    /// <summary>The sum of the absolute terms of each row, which scales its round-off.</summary>
    public double[] Size { get; } = Lanes.Padded(problem.RowCount);

    /// <summary>The minimised objective, with its constant.</summary>
    public double Objective { get; private set; }

    /// <summary>g + J'y + Hv of the last <see cref="Differentiate"/>: minus the multipliers of the column bounds.</summary>
    public double[] ReducedCost { get; } = Lanes.Padded(problem.ColumnCount);

    /// <summary>The largest term of g in the columns of the balanced matrix.</summary>
    public double GradientScale { get; private set; }

    /// <summary>
    /// How far the cuts lie below their callbacks at the point, and in a model with curved rows the round-off in the value of
    /// each row, times their multipliers.
    /// </summary>
    public double CutGap { get; private set; }

    public void MoveTo(Instance instance, double[] x)
    {
        Instance = instance;
        X = x;
        Array.Clear(Activity);
        Array.Clear(Size);
        SparseMatrix matrix = instance.ByColumn;
        SparseKernels.AddProductAndSize<T>(matrix.Starts, matrix.Indices, matrix.Values, x, Activity, Size);
        for (int k = 0; k < problem.CurvedRows.Length; k++)
        {
            (int row, Hessian? hessian, ConvexFunction? function) = problem.CurvedRows[k];
            double value = hessian?.Value(x) ?? (rowCallbackValues[k] = Call(function!, x));
            Activity[row] += value;
            Size[row] += Math.Abs(value);
        }

        objectiveCallbackValue = problem.ObjectiveFunction is { } callback ? Call(callback, x) : 0;
        Objective = DenseKernels.Dot<T>(instance.Cost, x) + (problem.Hessian?.Value(x) ?? 0) + objectiveCallbackValue
            + (problem.Sense * problem.Model.Data.Constant);
    }

    public void Differentiate(Stage kind, StageProof proof, Face face)
    {
        CutGap = problem.CurvedRows.Length == 0 ? 0 : RoundOff(proof.Rows);
        StartFromGradient(kind, proof);
        SparseMatrix rows = Instance.ByRow;
        SparseKernels.AddProduct<T>(rows.Starts, rows.Indices, rows.Values, proof.Rows, ReducedCost);
        for (int k = 0; k < problem.CurvedRows.Length; k++)
        {
            CurvedRow row = problem.CurvedRows[k];
            double multiplier = proof.Rows[row.Row];
            if (multiplier != 0)
            {
                row.Hessian?.AddProduct(multiplier, X, ReducedCost);
                AddTangent(row.Function, row.Row, rowCallbackValues[k], multiplier, proof.Cuts);

                // A tangent bounds a callback from below only.
                CutGap += multiplier < 0 && row.Function is not null ? double.PositiveInfinity : 0;
            }
            if (face.IsFlat(row))
            {
                row.Hessian?.AddProduct(row.Sign, proof.Curvature, ReducedCost);
            }
        }
        if (kind == Stage.Normal)
        {
            problem.Hessian?.AddProduct(1, proof.Curvature, ReducedCost);
            AddObjectiveLevel(proof.Cuts);
        }
    }

    // Far along a direction in which the rows are constant, their terms cancel and what is left of the sum proves nothing.
    private double RoundOff(double[] y)
    {
        double sum = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            sum += y[i] == 0 ? 0 : Math.Abs(y[i]) * Size[i];
        }
        foreach (CurvedRow row in problem.CurvedRows)
        {
            foreach ((int i, int j, double value) in row.Hessian is null || y[row.Row] == 0 ? [] : row.Hessian.Entries)
            {
                sum += Math.Abs(y[row.Row] * value * X[i] * X[j]);
            }
        }
        return Tolerances.UnitRoundOff * sum;
    }

    private void StartFromGradient(Stage kind, StageProof proof)
    {
        if (kind == Stage.Violation)
        {
            Array.Clear(ReducedCost);
            GradientScale = 0;
            return;
        }

        (kind == Stage.Normal ? X : Instance.Cost).CopyTo(ReducedCost, 0);
        double[] sizes = ReducedCost;
        if (kind == Stage.Objective)
        {
            AddTangent(problem.ObjectiveFunction, -1, objectiveCallbackValue, 1, proof.Cuts);
            if (problem.Hessian is { } hessian)
            {
                sizes = gradientSize;
                TensorPrimitives.Abs<double>(ReducedCost, sizes);
                hessian.AddMagnitude(1, X, sizes);
                hessian.AddProduct(1, X, ReducedCost);
            }
        }
        GradientScale = DenseKernels.LargestProduct<T>(sizes, problem.Scaling.Columns);
    }

    // No Hessian describes the optimal set of a callback, so f(x') ≤ f(x) stands for it. The cuts' total weight is its
    // multiplier.
    private void AddObjectiveLevel(List<Cut> cuts)
    {
        if (TotalWeight(cuts, -1) is > 0 and double multiplier)
        {
            TensorPrimitives.MultiplyAdd<double>(Instance.Cost, multiplier, ReducedCost, ReducedCost);
            problem.Hessian?.AddProduct(multiplier, X, ReducedCost);
            AddTangent(problem.ObjectiveFunction, -1, objectiveCallbackValue, multiplier, cuts);
        }
    }

    private static double TotalWeight(List<Cut> cuts, int row)
    {
        double total = 0;
        foreach (Cut cut in cuts)
        {
            total += cut.Row == row && cut.Weight > 0 ? cut.Weight : 0;
        }
        return total;
    }

    private void AddTangent(ConvexFunction? function, int row, double valueAtX, double multiplier, List<Cut> cuts)
    {
        if (function is null)
        {
            return;
        }

        double total = TotalWeight(cuts, row);
        if (total == 0)
        {
            AddCut(function, X, valueAtX, multiplier);
        }
        foreach (Cut cut in cuts)
        {
            if (cut.Row == row && cut.Weight > 0)
            {
                AddCut(function, cut.Point, valueAtX, multiplier * cut.Weight / total);
            }
        }
    }

    private void AddCut(ConvexFunction function, double[] point, double valueAtX, double multiplier)
    {
        double tangentAtX = Call(function, point);
        for (int j = 0; j < subgradient.Length; j++)
        {
            tangentAtX += subgradient[j] * (X[j] - point[j]);
            ReducedCost[j] += multiplier * subgradient[j];
        }
        CutGap += Math.Abs(multiplier * (valueAtX - tangentAtX));
    }

    private double Call(ConvexFunction function, double[] point)
    {
        Array.Clear(subgradient);
        return function(point.AsSpan(0, subgradient.Length), subgradient);
    }
}
