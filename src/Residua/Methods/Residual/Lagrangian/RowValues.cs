using System.Numerics.Tensors;
using Residua.Algebra;
using Residua.Elastic;

namespace Residua.Methods.Residual.Lagrangian;

/// <summary>
/// The rows of an instance at a point, with the objective as the row after the last, and the size of their gradients.
/// </summary>
internal sealed class RowValues(PenaltyProgram program)
{
    private readonly Instance instance = program.Instance;
    private readonly int rows = program.Instance.Problem.RowCount, columns = program.Instance.Problem.ColumnCount;
    private readonly double[] scales = program.Instance.Problem.Scaling.Columns;
    private readonly double[] linearNorms = new double[program.Instance.Problem.RowCount + 1];
    private readonly double[] gradient = new double[program.Instance.Problem.ColumnCount];
    private bool normsAreCurrent;

    public double[] Activity { get; } = new double[program.Instance.Problem.RowCount + 1];

    /// <summary>The squared length of each row's gradient in the columns of the balanced matrix; never zero.</summary>
    public double[] SquaredNorms { get; } = new double[program.Instance.Problem.RowCount + 1];

    /// <summary>The minimised objective.</summary>
    public double Objective => Activity[rows];

    /// <summary>False where a callback that the program needs has no finite value or subgradient.</summary>
    public bool IsDefined { get; private set; }

    /// <summary>Takes the numbers of a new scenario.</summary>
    public void Reset()
    {
        SparseMatrix matrix = instance.ByRow;
        for (int i = 0; i < rows && !normsAreCurrent; i++)
        {
            linearNorms[i] = 0;
            for (int p = matrix.Starts[i]; p < matrix.Starts[i + 1]; p++)
            {
                double scaled = matrix.Values[p] * scales[matrix.Indices[p]];
                linearNorms[i] += scaled * scaled;
            }
        }
        normsAreCurrent = !instance.Problem.Edits.ChangesMatrix;
        linearNorms[rows] = SquaredNorm(instance.Cost);
        for (int i = 0; i <= rows; i++)
        {
            SquaredNorms[i] = linearNorms[i] > 0 ? linearNorms[i] : 1;
        }
    }

    /// <param name="x">The point.</param>
    /// <param name="afresh">
    /// Takes the norms of curved rows as they are here. Otherwise they change slowly: a gradient may vanish at the very point
    /// that is sought, and one that grows on a stray step would weaken the penalty that must bring the point back.
    /// </param>
    public void Measure(ReadOnlySpan<double> x, bool afresh = false)
    {
        x = x[..columns];
        Array.Clear(Activity);
        instance.ByColumn.AddProduct(x, Activity);
        Activity[rows] = TensorPrimitives.Dot(instance.Cost.AsSpan(0, columns), x)
            + (instance.Problem.Sense * instance.Problem.Model.Data.Constant);
        IsDefined = true;
        foreach (NonlinearTerm term in program.NonlinearTerms)
        {
            Activity[term.Row] += Differentiate(term, x);
            double squares = linearNorms[term.Row] + SquaredNorm(gradient);
            bool finite = double.IsFinite(squares + Activity[term.Row]);
            IsDefined &= finite || program.IsFree(term.Row);
            double old = SquaredNorms[term.Row], least = afresh ? 1e-2 * Math.Min(old, 1) : old / 2;
            SquaredNorms[term.Row] =
                finite ? Math.Max(afresh ? squares : Math.Min(squares, 2 * old), Math.Max(least, 1e-20)) : 1;
        }
    }

    /// <summary>Whether every hard row lies within a share of its size from its bounds.</summary>
    public bool HoldsHardRows(double share)
    {
        bool holds = true;
        for (int i = 0; i < rows; i++)
        {
            holds &= instance.Problem.RowLevels[i] != Problem.HardLevel
                || Shift(i) <= share * (Math.Sqrt(SquaredNorms[i]) + Math.Abs(Activity[i]));
        }
        return holds;
    }

    public double Violation(int level) => Violation(level, level);

    /// <summary>The norm of the weighted shifts of a range of levels.</summary>
    public double Violation(int firstLevel, int lastLevel)
    {
        Norm norm = instance.Problem.Options.Norm;
        double total = 0;
        for (int i = 0; i < rows; i++)
        {
            double level = instance.Problem.RowLevels[i];
            double shift = level >= firstLevel && level <= lastLevel ? instance.Weights[i] * Shift(i) : 0;
            total = norm == Norm.LInfinity ? Math.Max(total, shift) : total + (norm == Norm.L2 ? shift * shift : shift);
        }
        return norm == Norm.L2 ? Math.Sqrt(total) : total;
    }

    /// <summary>The end of a line of the trace.</summary>
    public string Describe(int level) =>
        FormattableString.Invariant($"violation {Violation(level):G9}, objective {instance.Problem.Sense * Objective:G9}");

    /// <summary>How far a row lies from its own bounds.</summary>
    public double Shift(int row) =>
        Math.Max(0, Math.Max(Activity[row] - instance.RowUpper[row], instance.RowLower[row] - Activity[row]));

    /// <summary>diagonal += stiffness·g², for the gradient g of a term.</summary>
    public void AddSquaredGradient(NonlinearTerm term, ReadOnlySpan<double> x, double stiffness, Span<double> diagonal)
    {
        Differentiate(term, x[..columns]);
        for (int j = 0; j < columns; j++)
        {
            diagonal[j] += stiffness * gradient[j] * gradient[j];
        }
    }

    private double Differentiate(NonlinearTerm term, ReadOnlySpan<double> x)
    {
        Array.Clear(gradient);
        double value = term.Function is null ? 0 : term.Call(x, gradient);
        term.Hessian?.AddProduct(1, x, gradient);
        return value + (term.Hessian?.Value(x) ?? 0);
    }

    private double SquaredNorm(double[] row)
    {
        double sum = 0;
        for (int j = 0; j < columns; j++)
        {
            sum += row[j] * scales[j] * row[j] * scales[j];
        }
        return sum;
    }
}
