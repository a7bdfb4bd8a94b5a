using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>
/// The callbacks' part in a proof. A tangent of a convex function never lies above it, wherever it was taken. The terms inside a
/// callback cannot be seen, so its value and each of its slopes count as sums of size <see cref="HiddenSize"/> at least.
/// </summary>
internal sealed class Tangents(Problem problem)
{
    private const double HiddenSize = 100;

    private readonly double[] subgradient = new double[problem.ColumnCount];
    private readonly double[] rowValues = new double[problem.CurvedRows.Length];
    private double objectiveValue;

    /// <summary>How far the cuts of the last stage lie below their callbacks at the point, times their multipliers.</summary>
    public double Gap { get; private set; }

    public void AddValues(double[] x, CompensatedSums rows, CompensatedSums objective)
    {
        for (int k = 0; k < rowValues.Length; k++)
        {
            rowValues[k] = AddValue(problem.CurvedRows[k].Function, x, rows, problem.CurvedRows[k].Row);
        }
        objectiveValue = AddValue(problem.ObjectiveFunction, x, objective, 0);
    }

    public void AddGradients(Stage kind, StageProof proof, Instance instance, double[] x, CompensatedSums costs)
    {
        Gap = 0;
        for (int k = 0; k < rowValues.Length; k++)
        {
            (int row, _, ConvexFunction? function) = problem.CurvedRows[k];
            AddTangent(function, row, rowValues[k], proof.Rows[row], proof.Cuts, x, costs);
        }

        // No Hessian describes the optimal set of a callback, so f(x') ≤ f(x) stands for it, with the cuts' weight as its multiplier.
        double multiplier = kind == Stage.Violation ? 0 : kind == Stage.Objective ? 1 : TotalWeight(proof.Cuts, -1);
        if (kind == Stage.Normal && multiplier > 0)
        {
            for (int j = 0; j < subgradient.Length; j++)
            {
                costs.Add(j, multiplier, instance.Cost[j]);
            }
            problem.Hessian?.AddProduct(multiplier, x, costs);
        }
        AddTangent(problem.ObjectiveFunction, -1, objectiveValue, multiplier, proof.Cuts, x, costs);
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

    private double AddValue(ConvexFunction? function, double[] x, CompensatedSums sums, int index)
    {
        if (function is null)
        {
            return 0;
        }
        double value = Call(function, x);
        sums.Add(index, value, 1);
        sums.Sizes[index] += HiddenSize;
        return value;
    }

    private void AddTangent(
        ConvexFunction? function, int row, double value, double multiplier, List<Cut> cuts, double[] x, CompensatedSums costs)
    {
        if (function is null || multiplier == 0)
        {
            return;
        }

        // A tangent bounds a callback from below only.
        Gap += multiplier < 0 ? double.PositiveInfinity : 0;
        double total = TotalWeight(cuts, row);
        if (total == 0)
        {
            AddCut(x, multiplier);
        }
        foreach (Cut cut in cuts)
        {
            if (cut.Row == row && cut.Weight > 0)
            {
                AddCut(cut.Point, multiplier * cut.Weight / total);
            }
        }

        void AddCut(double[] point, double weight)
        {
            double tangent = Call(function, point);
            for (int j = 0; j < subgradient.Length; j++)
            {
                tangent += subgradient[j] * (x[j] - point[j]);
                costs.Add(j, weight, subgradient[j]);
                costs.Sizes[j] += subgradient[j] == 0 ? 0 : HiddenSize * Math.Abs(weight);
            }
            Gap += Math.Abs(weight * (value - tangent));
        }
    }

    private double Call(ConvexFunction function, double[] point)
    {
        Array.Clear(subgradient);
        return function(point.AsSpan(0, subgradient.Length), subgradient);
    }
}
