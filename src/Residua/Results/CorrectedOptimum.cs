using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;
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
    private readonly double[] terms = new double[problem.ColumnCount];
    private readonly double[] subgradient = problem.HasCallbacks ? new double[problem.ColumnCount] : [];
    private Instance instance = problem.Base;
    private double[] x = [];
    private double objective;

    public static double[] Lines(Problem problem) => new double[problem.Model.RowCount + problem.ColumnCount];

    public void MoveTo(Answer answer)
    {
        (instance, x, objective) = (answer.Instance, answer.Candidate.X, answer.Outcome.Objective);
        lower.AsSpan(0, rowCount).Fill(double.NegativeInfinity);
        upper.AsSpan(0, rowCount).Fill(double.PositiveInfinity);
        instance.ColumnLower.AsSpan(0, terms.Length).CopyTo(lower.AsSpan(rowCount));
        instance.ColumnUpper.AsSpan(0, terms.Length).CopyTo(upper.AsSpan(rowCount));
        RowSource[] sources = problem.Sources;
        for (int i = 0; i < sources.Length; i++)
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
        Span<double> z = multipliers.AsSpan(rowCount);
        z.Clear();
        Array.Clear(terms);
        for (int j = 0; withObjective && j < z.Length; j++)
        {
            (z[j], terms[j]) = (-instance.Cost[j], Math.Abs(instance.Cost[j]));
        }
        if (withObjective)
        {
            SubtractGradient(problem.Hessian, problem.ObjectiveFunction, 1, z);
        }

        SparseMatrix rows = instance.ByRow;
        (int[] starts, int[] columns, double[] entries) = (rows.Starts, rows.Indices, rows.Values);
        for (int i = 0; i < rowCount; i++)
        {
            double y = multipliers[i];
            for (int p = starts[i], end = y == 0 ? 0 : starts[i + 1]; p < end; p++)
            {
                z[columns[p]] -= y * entries[p];
                terms[columns[p]] += Math.Abs(y * entries[p]);
            }
        }
        foreach (CurvedRow row in problem.Model.Data.CurvedRows)
        {
            if (multipliers[row.Row] != 0)
            {
                SubtractGradient(row.Hessian, row.Function, multipliers[row.Row], z);
            }
        }

        double tolerance = withObjective ? problem.Options.Tolerance : RoundOff;
        for (int j = 0; j < z.Length; j++)
        {
            z[j] = Math.Abs(z[j]) <= tolerance * terms[j] ? 0 : z[j];
        }
    }

    /// <summary>What the multipliers, each times its slack, may add up to: the duality gap.</summary>
    public double AllowedGap => problem.Options.Tolerance * Math.Max(1, Math.Abs(objective));

    /// <summary>−1 if balanced multipliers are an optimal dual solution, else the line that adds most to their gap.</summary>
    public int WorstLine(double[] multipliers)
    {
        (double gap, double largest, int worst) = (0, 0, -1);
        for (int line = 0; line < multipliers.Length; line++)
        {
            if (multipliers[line] != 0)
            {
                double term = Math.Abs(multipliers[line]) * Slack(line, multipliers[line]);
                gap += term;
                (largest, worst) = term <= largest ? (largest, worst) : (term, line);
            }
        }
        return gap <= AllowedGap ? -1 : worst;
    }

    private void Evaluate()
    {
        SparseMatrix rows = instance.ByRow;
        (int[] starts, int[] columns, double[] entries) = (rows.Starts, rows.Indices, rows.Values);
        for (int i = 0; i < rowCount; i++)
        {
            double value = 0, size = 0;
            for (int p = starts[i], end = starts[i + 1]; p < end; p++)
            {
                double term = entries[p] * x[columns[p]];
                (value, size) = (value + term, size + Math.Abs(term));
            }
            (values[i], sizes[i]) = (value, size);
        }
        foreach ((int row, Hessian? hessian, ConvexFunction? function) in problem.Model.Data.CurvedRows)
        {
            double value = hessian?.Value(x) ?? Call(function!);
            values[row] += value;
            sizes[row] += Math.Abs(value);
        }
        for (int j = 0; j < terms.Length; j++)
        {
            (values[rowCount + j], sizes[rowCount + j]) = (x[j], Math.Max(Math.Abs(x[j]), LeastVariable));
        }
    }

    private void SubtractGradient(Hessian? hessian, ConvexFunction? function, double factor, Span<double> z)
    {
        hessian?.AddProduct(-factor, x, z);
        hessian?.AddMagnitude(factor, sizes.AsSpan(rowCount), terms);
        if (function is not null)
        {
            Call(function);
            for (int j = 0; j < z.Length; j++)
            {
                z[j] -= factor * subgradient[j];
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
