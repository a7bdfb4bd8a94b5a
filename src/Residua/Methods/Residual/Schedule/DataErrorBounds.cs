using System.Numerics.Tensors;
using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;

namespace Residua.Methods.Residual.Schedule;

/// <summary>What the paper's bounds need to know about a generalised solution x̄. Rows count with their weights.</summary>
/// <param name="SquaredLength">‖x̄‖².</param>
/// <param name="Objective">f̄.</param>
/// <param name="Shifts">Σ wᵢ²ξ̄ᵢ, the paper's ‖ξ̄‖₁.</param>
/// <param name="Errors">The violation of a shift of 1 in every row: √m, m or 1.</param>
/// <param name="Multipliers">‖λ̄/w‖ in the dual norm.</param>
/// <param name="MultiplierSum">‖λ̄‖₁.</param>
internal readonly record struct DataErrorBounds(
    double SquaredLength, double Objective, double Shifts, double Errors, double Multipliers, double MultiplierSum)
{
    /// <summary>Takes the solution for the given data in place of the unknown one, for the last level.</summary>
    public static DataErrorBounds Estimate(
        Instance instance, ReadOnlySpan<double> x, RowValues values, ReadOnlySpan<double> multipliers)
    {
        Problem problem = instance.Problem;
        double[] weights = new double[problem.RowCount + 1], prices = new double[problem.RowCount + 1];
        double shifts = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.RowLevels[i] == problem.LevelCount - 1)
            {
                weights[i] = instance.Weights[i];
                prices[i] = multipliers.IsEmpty ? 0 : Math.Abs(multipliers[i]) / weights[i];
                shifts += weights[i] * weights[i] * values.Shift(i);
            }
        }

        (double errors, double dualNorm) = problem.Options.Norm switch
        {
            Norm.L2 => (TensorPrimitives.Norm<double>(weights), TensorPrimitives.Norm<double>(prices)),
            Norm.L1 => (weights.Sum(), prices.Max()),
            _ => (weights.Max(), prices.Sum()),
        };
        return new(TensorPrimitives.SumOfSquares(x), values.Objective, shifts, errors, dualNorm,
            TensorPrimitives.SumOfMagnitudes(multipliers));
    }

    /// <summary>Theorem 3, for step k of (16): (23) for the shifts, (22) below the optimum and (19) above it.</summary>
    public ErrorBounds Euclidean(double rho, double objectiveRho, double epsilon)
    {
        double pull = objectiveRho * Multipliers / (2 * rho), noise = epsilon * ((4 * Shifts) + (Errors * Errors * epsilon));
        double b1 = (pull * pull) + (SquaredLength / rho) + noise + (objectiveRho / rho * epsilon * (2 + MultiplierSum));
        double excess = pull + Math.Sqrt(b1), above = ((SquaredLength + (rho * noise)) / objectiveRho) + epsilon;
        return new ErrorBounds(excess, Math.Max(Below(excess, epsilon), above));
    }

    /// <summary>
    /// Theorem 4, for a step of (34) whose f₀ lies a shortfall below f̄: (38) for the violation, (22) and (40) for the objective.
    /// </summary>
    public ErrorBounds Exact(double rho, double objectiveRho, double epsilon, double shortfall)
    {
        double excess = (SquaredLength / rho) + (Errors * epsilon) + (objectiveRho / rho * (Math.Max(0, shortfall) + epsilon));
        double above = (SquaredLength / objectiveRho) + (epsilon * (1 + (2 * Errors * rho / objectiveRho)));
        return new ErrorBounds(excess, Math.Max(Math.Max(Below(excess, epsilon), shortfall), above));
    }

    private double Below(double excess, double epsilon) => (Multipliers * excess) + (epsilon * (1 + MultiplierSum));
}
