using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;

namespace Residua.Methods.Residual;

/// <summary>
/// Corrects the nonzero multipliers of a linear stage until each reduced cost that must vanish does so beside its own terms. The
/// method of multipliers leaves all of them with about the same absolute error, which is too much for the small ones. The correction
/// is a least-squares solution by conjugate gradients (CGLS), with each equation divided by its size, so it needs only products.
/// </summary>
internal sealed class MultiplierPolish(Instance instance)
{
    private const int MostPasses = 8;

    /// <summary>A multiplier that one pass shrinks to this share of itself, or past zero, was noise.</summary>
    private const double Vanished = 1e-3;

    private readonly double target = new RoundOff(instance.Problem).Share / 4;

    // For each column: one over its size if it is an equation, else zero; what the equation lacks; and a product.
    private readonly double[] weights = new double[instance.Problem.ColumnCount], residual = new double[instance.Problem.ColumnCount];
    private readonly double[] image = new double[instance.Problem.ColumnCount];

    // For each row: one over the squared length of its column of the system, or zero if it stays; and the vectors of CGLS.
    private readonly double[] scales = new double[instance.Problem.RowCount], change = new double[instance.Problem.RowCount];
    private readonly double[] gradient = new double[instance.Problem.RowCount], direction = new double[instance.Problem.RowCount];

    /// <summary>Corrects the multipliers, and returns the iterations that it took.</summary>
    /// <param name="program">The stage, whose bounds say which reduced costs may stay.</param>
    /// <param name="x">The point.</param>
    /// <param name="y">The multipliers.</param>
    /// <param name="mostIterations">For all passes together.</param>
    /// <param name="deadline">Stops it.</param>
    public int Run(PenaltyProgram program, double[] x, double[] y, int mostIterations, Deadline deadline)
    {
        Array.Clear(weights);
        int iterations = 0;
        for (int pass = 0; pass < MostPasses && iterations < mostIterations && WriteEquations(program, x, y) > target; pass++)
        {
            ScaleUnknowns(program, y);
            iterations += Solve(mostIterations - iterations, deadline);
            for (int i = 0; i < change.Length; i++)
            {
                double corrected = y[i] + change[i];
                y[i] = corrected / y[i] > Vanished ? corrected : 0;
            }
        }
        return iterations;
    }

    // A reduced cost may stay where it holds its column at a bound. One that has been an equation remains so. Returns the worst.
    private double WriteEquations(PenaltyProgram program, double[] x, double[] y)
    {
        SparseMatrix matrix = instance.ByColumn;
        double worst = 0, costShare = program.IsForced(instance.Problem.RowCount) ? 1 : 0;
        for (int j = 0; j < weights.Length; j++)
        {
            double cost = costShare * instance.Cost[j], size = Math.Abs(cost);
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                double term = matrix.Values[p] * y[matrix.Indices[p]];
                (cost, size) = (cost + term, size + Math.Abs(term));
            }
            bool isHeld = x[j] == (cost > 0 ? program.ColumnLower : program.ColumnUpper)[j];
            weights[j] = size > 0 && (!isHeld || weights[j] > 0) ? 1 / size : 0;
            residual[j] = -weights[j] * cost;
            worst = isHeld ? worst : Math.Max(worst, Math.Abs(residual[j]));
        }
        return worst;
    }

    // A multiplier that has reached its price in the 1-norm is exact already.
    private void ScaleUnknowns(PenaltyProgram program, double[] y)
    {
        SparseMatrix matrix = instance.ByRow;
        for (int i = 0; i < scales.Length; i++)
        {
            double squares = 0;
            for (int p = matrix.Starts[i]; p < matrix.Starts[i + 1] && y[i] != 0 && Math.Abs(y[i]) < program.Price[i]; p++)
            {
                double entry = matrix.Values[p] * weights[matrix.Indices[p]];
                squares += entry * entry;
            }
            scales[i] = squares > 0 ? 1 / squares : 0;
        }
    }

    private int Solve(int mostIterations, Deadline deadline)
    {
        Array.Clear(change);
        Array.Clear(direction);
        double previous = double.PositiveInfinity, first = 0;
        int iteration = 0;
        while (iteration++ < mostIterations && !deadline.HasPassed
            && Math.Abs(TensorPrimitives.MaxMagnitude<double>(residual)) > target / 2)
        {
            TensorPrimitives.Multiply<double>(weights, residual, image);
            Array.Clear(gradient);
            instance.ByColumn.AddProduct(image, gradient);
            double squares = 0;
            for (int i = 0; i < gradient.Length; i++)
            {
                squares += gradient[i] * scales[i] * gradient[i];
            }

            // Equations that no change can meet leave a residual, but no gradient.
            first = Math.Max(first, squares);
            if (!(squares > 1e-28 * first))
            {
                break;
            }
            for (int i = 0; i < direction.Length; i++)
            {
                direction[i] = (scales[i] * gradient[i]) + (squares / previous * direction[i]);
            }

            Array.Clear(image);
            instance.ByRow.AddProduct(direction, image);
            TensorPrimitives.Multiply<double>(weights, image, image);
            double length = squares / TensorPrimitives.SumOfSquares<double>(image);
            TensorPrimitives.MultiplyAdd<double>(direction, length, change, change);
            TensorPrimitives.MultiplyAdd<double>(image, -length, residual, residual);
            previous = squares;
        }
        return iteration;
    }
}
