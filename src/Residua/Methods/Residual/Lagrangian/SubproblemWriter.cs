using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual.Lagrangian;

/// <summary>The parameters of one round of the method of multipliers, for the rows and columns of the balanced matrix.</summary>
/// <param name="Penalty">What a row of unit norm pays for half its squared distance.</param>
/// <param name="Proximity">What a column pays for half its squared step.</param>
/// <param name="HessianPenalty">The factor of ½(x − Anchor)'H(x − Anchor).</param>
/// <param name="Range">
/// The longest step of a column. Without it round-off could carry the point any distance over flat ground.
/// </param>
internal readonly record struct RoundParameters(double Penalty, double Proximity, double HessianPenalty, double Range);

/// <summary>Writes the augmented Lagrangian of a program, about a point, as a <see cref="Subproblem"/>.</summary>
internal sealed class SubproblemWriter(PenaltyProgram program, RowValues values, Subproblem subproblem)
{
    /// <summary>A bound this far below keeps a multiplier at its price.</summary>
    private const double FarBelow = -1e200;

    /// <summary>
    /// A squared row this much stiffer than the penalty gets a multiplier, which evens out rows in very different units.
    /// </summary>
    private const double StiffRow = 10;

    /// <summary>
    /// The largest metric, against that of a column held by the penalty alone. A callback shows its slope but not its curvature,
    /// so a column in which that slope vanishes would otherwise seem to have none.
    /// </summary>
    private readonly double softest = program.Instance.Problem.HasCallbacks ? 100 : double.PositiveInfinity;

    private readonly int rows = program.Instance.Problem.RowCount, columns = program.Instance.Problem.ColumnCount;
    private readonly double[] scales = program.Instance.Problem.Scaling.Columns;
    private readonly double[] rowCurvature = new double[program.Instance.Problem.RowCount + 1];
    private readonly double[] pull = new double[program.Instance.Problem.ColumnCount];

    /// <param name="x">The centre, at which the row values were measured.</param>
    /// <param name="multipliers">Of the rows.</param>
    /// <param name="hessianMultipliers">The multipliers of H(x − Anchor) = 0.</param>
    /// <param name="round">The penalty parameters.</param>
    public void Write(double[] x, double[] multipliers, double[] hessianMultipliers, RoundParameters round)
    {
        WriteRows(x[columns], multipliers, round.Penalty);
        WriteColumns(x, round);
        WriteNonlinearTerms(x, multipliers, hessianMultipliers, round.HessianPenalty);
        Span<double> metric = subproblem.Metric;
        for (int j = 0; j < columns; j++)
        {
            double unit = scales[j] * scales[j] / round.Penalty;
            metric[j] = metric[j] > 0 ? double.MinNative(1 / metric[j], softest * unit) : unit;
        }
        metric[columns] = metric[columns] > 0 ? 1 / metric[columns] : 1;
    }

    // The multiplier y of the round before moves both bounds by y/ρ, and 1/ρ adds to the compliance.
    private void WriteRows(double radius, double[] multipliers, double penalty)
    {
        for (int i = 0; i <= rows; i++)
        {
            bool free = program.IsFree(i), forced = program.IsForced(i);
            double inversePenalty =
                free || forced ? 0 : Math.Max(0, (values.SquaredNorms[i] / penalty) - (StiffRow * program.Compliance[i]));
            double value = free ? 0 : values.Activity[i], shift = inversePenalty * multipliers[i], margin = radius * program.Widening[i];
            subproblem.RowLower[i] = forced ? FarBelow : program.RowLower[i] - value - margin - shift;
            subproblem.RowUpper[i] = forced ? FarBelow : program.RowUpper[i] - value + margin - shift;
            subproblem.Stiffness[i] = free ? 0 : forced ? 1 : 1 / (program.Compliance[i] + inversePenalty);
            subproblem.Price[i] = program.Price[i];
            subproblem.Widening[i] = program.Widening[i];
            subproblem.Prior[i] = multipliers[i];
            subproblem.InversePenalty[i] = inversePenalty;
            rowCurvature[i] = forced ? 0 : subproblem.Stiffness[i];
        }
    }

    // The metric holds the Hessian's diagonal until it is inverted.
    private void WriteColumns(double[] x, RoundParameters round)
    {
        SparseMatrix matrix = program.Instance.ByColumn;
        (int[] starts, int[] indices, double[] entries) = (matrix.Starts, matrix.Indices, matrix.Values);
        x.CopyTo(subproblem.Centre, 0);
        TensorPrimitives.Subtract<double>(program.ColumnLower, x, subproblem.StepLower);
        TensorPrimitives.Subtract<double>(program.ColumnUpper, x, subproblem.StepUpper);
        for (int j = 0; j < columns; j++)
        {
            double diagonal = subproblem.Ridge[j] = program.Ridge + (round.Proximity / (scales[j] * scales[j]));
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                diagonal += rowCurvature[indices[p]] * entries[p] * entries[p];
            }
            subproblem.StepLower[j] = double.MaxNative(subproblem.StepLower[j], -round.Range * scales[j]);
            subproblem.StepUpper[j] = double.MinNative(subproblem.StepUpper[j], round.Range * scales[j]);
            subproblem.Linear[j] = program.Ridge * x[j];
            subproblem.Metric[j] = diagonal;
        }

        subproblem.Linear[columns] = program.RadiusPrice;
        subproblem.Metric[columns] = 0;
        for (int i = 0; i < rows && program.RadiusPrice > 0; i++)
        {
            subproblem.Metric[columns] += rowCurvature[i] * program.Widening[i] * program.Widening[i];
        }
    }

    private void WriteNonlinearTerms(double[] x, double[] multipliers, double[] hessianMultipliers, double hessianPenalty)
    {
        for (int j = 0; j < columns && program.NonlinearTerms.Length > 0; j++)
        {
            pull[j] = hessianMultipliers[j] + (hessianPenalty * (x[j] - program.Anchor[j]));
        }
        for (int k = 0; k < program.NonlinearTerms.Length; k++)
        {
            NonlinearTerm term = program.NonlinearTerms[k];
            subproblem.HessianPenalty[k] = program.IsFlat[k] ? term.Sign * hessianPenalty : 0;
            if (term.Row < rows && rowCurvature[term.Row] > 0)
            {
                values.AddSquaredGradient(term, x, rowCurvature[term.Row], subproblem.Metric);
            }
            if (term.Hessian is { } hessian)
            {
                hessian.AddProduct(program.IsFlat[k] ? term.Sign : 0, pull, subproblem.Linear);
                AddDiagonal(hessian, Math.Abs(Force(term.Row, multipliers)) + Math.Abs(subproblem.HessianPenalty[k]));
            }
        }
    }

    private double Force(int row, double[] multipliers) =>
        program.IsFree(row) ? 0 : program.IsForced(row) ? program.Price[row] : multipliers[row];

    private void AddDiagonal(Hessian hessian, double factor)
    {
        foreach ((int row, int column, double value) in hessian.Entries)
        {
            subproblem.Metric[row] += row == column ? factor * Math.Abs(value) : 0;
        }
    }
}
