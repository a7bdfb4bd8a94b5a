using System.Numerics;
using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Results;

/// <summary>
/// The optimality conditions of the corrected model at an answer's point. The <em>lines</em> are the model's rows and then its
/// columns, and a multiplier of a line is positive on its upper side and negative on its lower. It allocates nothing.
/// </summary>
internal sealed class CorrectedOptimum(Problem problem)
{
    // What a line's value may lose to round-off, as a share of the size of its terms.
    private const double RoundOff = 1e-13;

    // In Qx a variable counts as at least this large, or the round-off left in a zero would have no term to be judged against.
    private const double LeastVariable = 1e-4;

    private readonly int rowCount = problem.Model.RowCount;
    private readonly double[] lower = Lines(problem), upper = Lines(problem), values = Lines(problem), sizes = Lines(problem);
    private readonly double[] gradient = Lanes.Padded(problem.ColumnCount), terms = Lanes.Padded(problem.ColumnCount);
    private readonly double[] subgradient = problem.HasCallbacks ? new double[problem.ColumnCount] : [];
    private Instance instance = problem.Base;
    private double[] x = [];
    private double objective;

    /// <summary>A number for each line. The padding has room for whole vectors of columns, and for the problem's rows.</summary>
    public static double[] Lines(Problem problem) =>
        Lanes.Padded(Math.Max(problem.Model.RowCount + Lanes.Pad(problem.ColumnCount), problem.RowCount));

    public static Span<Vector<double>> Vectors(Span<double> padded) => MemoryMarshal.Cast<double, Vector<double>>(padded);

    public void MoveTo(Answer answer)
    {
        (instance, x, objective) = (answer.Instance, answer.Candidate.X, answer.Outcome.Objective);

        // The problem's first rows are the model's, each with an infinite side where a later row stands for that side.
        Span<Vector<double>> shift = Vectors(answer.Shifts), from = Vectors(instance.RowLower), to = Vectors(instance.RowUpper);
        Span<Vector<double>> lowest = Vectors(lower), highest = Vectors(upper);
        for (int v = 0; v * Vector<double>.Count < rowCount; v++)
        {
            lowest[v] = from[v] + Vector.MinNative(shift[v], default);
            highest[v] = to[v] + Vector.MaxNative(shift[v], default);
        }
        instance.ColumnLower.CopyTo(lower, rowCount);
        instance.ColumnUpper.CopyTo(upper, rowCount);
        RowSource[] sources = problem.Sources;
        for (int i = rowCount; i < sources.Length; i++)
        {
            ref readonly RowSource source = ref sources[i];
            int line = source.Kind == ConstraintKind.Row ? source.Index : rowCount + source.Index;
            if (source is { HasLower: true, Margin: 0 })
            {
                lower[line] = instance.RowLower[i] + Math.Min(answer.Shifts[i], 0);
            }
            if (source is { HasUpper: true, Margin: 0 })
            {
                upper[line] = instance.RowUpper[i] + Math.Max(answer.Shifts[i], 0);
            }
        }
        foreach (int j in problem.KeepsIntegers() ? problem.Model.Data.IntegerColumns : [])
        {
            lower[rowCount + j] = upper[rowCount + j] = x[j];
        }
        Evaluate();
    }

    /// <summary>The sign of a valid multiplier: that of the nearer side, or 0 where the sides coincide and either will do.</summary>
    public int SignOf(int line) => lower[line] == upper[line] ? 0 : upper[line] - values[line] < values[line] - lower[line] ? 1 : -1;

    /// <summary>How far the point is from the side that a multiplier presses on, beyond round-off.</summary>
    public double Slack(int line, double multiplier) =>
        Math.Max(0, Math.Abs((multiplier > 0 ? upper : lower)[line] - values[line]) - (RoundOff * sizes[line]));

    /// <summary>
    /// Completes the rows' multipliers y with the columns' z = −(∇f + J'y), or with z = −J'y for a stage of the violation.
    /// Each z is judged against its own terms, and is 0 where they cancel: to the tolerance, or for the violation to round-off.
    /// </summary>
    public void Balance(double[] multipliers, bool withObjective)
    {
        multipliers.AsSpan(rowCount).Clear();
        Span<Vector<double>> cost = Vectors(instance.Cost), sum = Vectors(gradient), size = Vectors(terms);
        for (int v = 0; v < sum.Length; v++)
        {
            sum[v] = withObjective ? cost[v] : default;
            size[v] = Vector.Abs(sum[v]);
        }
        if (withObjective)
        {
            AddGradient(problem.Hessian, problem.ObjectiveFunction, 1);
        }

        AddProduct(instance.ByRow, multipliers, gradient, terms);
        foreach (CurvedRow row in problem.Model.Data.CurvedRows)
        {
            if (multipliers[row.Row] != 0)
            {
                AddGradient(row.Hessian, row.Function, multipliers[row.Row]);
            }
        }

        double tolerance = withObjective ? problem.Options.Tolerance : RoundOff;
        Span<Vector<double>> z = Vectors(multipliers.AsSpan(rowCount));
        for (int v = 0; v < sum.Length; v++)
        {
            z[v] = Vector.ConditionalSelect(Vector.LessThanOrEqual(Vector.Abs(sum[v]), tolerance * size[v]), default, -sum[v]);
        }
    }

    /// <summary>What the multipliers, each times its slack, may add up to: the duality gap.</summary>
    public double AllowedGap => problem.Options.Tolerance * Math.Max(1, Math.Abs(objective));

    /// <summary>−1 if balanced multipliers are an optimal dual solution, else the line that adds most to their gap.</summary>
    public int WorstLine(double[] multipliers)
    {
        if (Gap(multipliers) <= AllowedGap)
        {
            return -1;
        }

        (double largest, int worst) = (0, -1);
        for (int line = 0; line < multipliers.Length; line++)
        {
            double term = multipliers[line] == 0 ? 0 : Math.Abs(multipliers[line]) * Slack(line, multipliers[line]);
            (largest, worst) = term <= largest ? (largest, worst) : (term, line);
        }
        return worst;
    }

    /// <summary>The sum of each multiplier's size times its <see cref="Slack"/>.</summary>
    private double Gap(double[] multipliers)
    {
        Span<Vector<double>> y = Vectors(multipliers), lowest = Vectors(lower), highest = Vectors(upper);
        Span<Vector<double>> value = Vectors(values), size = Vectors(sizes);
        Vector<double> gap = default;
        for (int v = 0; v < y.Length; v++)
        {
            Vector<double> side = Vector.ConditionalSelect(Vector.GreaterThan(y[v], default), highest[v], lowest[v]);
            Vector<double> slack = Vector.Max(default, Vector.Abs(side - value[v]) - (RoundOff * size[v]));
            gap += Vector.ConditionalSelect(Vector.Equals(y[v], default), default, Vector.Abs(y[v]) * slack);
        }
        return Vector.Sum(gap);
    }

    /// <summary>Adds Ax to the sums, and |A||x| to their sizes. Prices are judged to the tolerance, so plain sums will do.</summary>
    private static void AddProduct(SparseMatrix matrix, double[] x, double[] sums, double[] sizes)
    {
        (int[] starts, int[] indices, double[] entries) = (matrix.Starts, matrix.Indices, matrix.Values);
        for (int j = 0; j < starts.Length - 1; j++)
        {
            double factor = x[j];
            for (int p = starts[j], end = factor == 0 ? 0 : starts[j + 1]; p < end; p++)
            {
                (int i, double term) = (indices[p], factor * entries[p]);
                sums[i] += term;
                sizes[i] += Math.Abs(term);
            }
        }
    }

    private void Evaluate()
    {
        Array.Clear(values);
        Array.Clear(sizes);
        AddProduct(instance.ByColumn, x, values, sizes);
        foreach ((int row, Hessian? hessian, ConvexFunction? function) in problem.Model.Data.CurvedRows)
        {
            double value = hessian?.Value(x) ?? Call(function!);
            values[row] += value;
            sizes[row] += Math.Abs(value);
        }
        x.CopyTo(values, rowCount);
        Span<Vector<double>> point = Vectors(x), size = Vectors(sizes.AsSpan(rowCount));
        for (int v = 0; v < point.Length; v++)
        {
            size[v] = Vector.MaxNative(Vector.Abs(point[v]), new Vector<double>(LeastVariable));
        }
    }

    private void AddGradient(Hessian? hessian, ConvexFunction? function, double factor)
    {
        hessian?.AddProduct(factor, x, gradient);
        hessian?.AddMagnitude(factor, sizes.AsSpan(rowCount), terms);
        if (function is not null)
        {
            Call(function);
            for (int j = 0; j < subgradient.Length; j++)
            {
                gradient[j] += factor * subgradient[j];
                terms[j] += Math.Abs(factor * subgradient[j]);
            }
        }
    }

    private double Call(ConvexFunction function)
    {
        Array.Clear(subgradient);
        return function(x.AsSpan(0, subgradient.Length), subgradient);
    }
}
