using Residua.Algebra;
using Residua.Elastic;

namespace Residua.Discrete.Integers;

/// <summary>
/// Broken lines that lie below the square of each shift, and touch it at the shifts of the points met so far. A row of integer columns
/// with whole coefficients moves in whole steps. Its square is replaced by chords between them, which are exact and far tighter.
/// </summary>
internal sealed class ShiftSquares(Instance instance)
{
    // Two touches closer than this share of the longest shift differ by less than 1e-10 of its square.
    private const double Resolution = 1e-5;

    private const int FirstSteps = 8;

    // A shift is also touched this near on both sides, where the next is likely to fall.
    private static readonly double[] Neighbours = [1, 0.75, 1.25, 0.94, 1.06, 0.985, 1.015];

    private readonly Problem problem = instance.Problem;
    private readonly Dictionary<(int Row, int Sign), List<double>> touches = [];

    public void Add(double[] x)
    {
        double[] values = new double[problem.RowCount];
        instance.ByColumn.AddProduct(x, values);
        for (int i = 0; i < values.Length; i++)
        {
            double shift = values[i] - Math.Clamp(values[i], instance.RowLower[i], instance.RowUpper[i]);
            if (shift != 0)
            {
                touches.TryAdd((i, Math.Sign(shift)), []);
                touches[(i, Math.Sign(shift))].Add(Math.Abs(shift));
            }
        }
    }

    /// <summary>The pieces of one side's broken line from 0 to its longest shift, in the row's own units. Their slopes rise.</summary>
    /// <param name="row">The row.</param>
    /// <param name="sign">+1 for its upper side, −1 for its lower.</param>
    /// <param name="longest">No shift of interest is longer.</param>
    /// <param name="rowsOfLevel">The first touches reach down to a violation spread evenly over this many rows.</param>
    public List<(double Length, double Slope)> Pieces(int row, int sign, double longest, int rowsOfLevel)
    {
        List<double> met = touches.GetValueOrDefault((row, sign)) ?? [];
        List<double> shifts = [.. met, .. met.TakeLast(2).SelectMany(shift => Neighbours.Select(factor => factor * shift))];
        for (double share = 1; 4 * share * share * rowsOfLevel >= 1; share /= 2)
        {
            shifts.Add(share * longest);
        }

        // The line through the square at p and at q is (p + q)u − pq, and a tangent where they are equal.
        double step = StepOf(row), bound = sign * (sign > 0 ? instance.RowUpper : instance.RowLower)[row];
        double first = step > 0 ? (step * (Math.Floor(bound / step) + 1)) - bound : 0;
        IEnumerable<(double P, double Q)> lines = step > 0
            ? shifts.Concat(Enumerable.Range(0, FirstSteps).Select(k => k * step)).Select(Chord)
            : shifts.Select(shift => (shift, shift));

        var kept = new List<(double P, double Q)> { (0, 0) };
        foreach ((double p, double q) in lines.Where(line => line.P <= longest).Distinct().Order())
        {
            if (p + q - kept[^1].P - kept[^1].Q > (step > 0 ? 0 : Resolution * longest))
            {
                kept.Add((p, q));
            }
        }

        var pieces = new List<(double, double)>();
        for ((int k, double start) = (0, 0); k < kept.Count && start < longest; k++)
        {
            double end = k + 1 < kept.Count ? Math.Min(longest, Crossing(kept[k], kept[k + 1])) : longest;
            if (end > start)
            {
                pieces.Add((end - start, kept[k].P + kept[k].Q));
                start = end;
            }
        }
        return pieces;

        (double, double) Chord(double shift) =>
            shift < first ? (0, first) : first + (step * Math.Floor((shift - first) / step)) is var below ? (below, below + step) : default;
    }

    private static double Crossing((double P, double Q) a, (double P, double Q) b) =>
        a.Q == b.P ? a.Q
        : a.P == a.Q && b.P == b.Q ? (a.P + b.P) / 2
        : ((b.P * b.Q) - (a.P * a.Q)) / (b.P + b.Q - a.P - a.Q);

    /// <summary>The greatest number of which the row's value is always a whole multiple, or 0.</summary>
    private double StepOf(int row)
    {
        SparseMatrix rows = instance.ByRow;
        double step = 0;
        for (int p = rows.Starts[row]; p < rows.Starts[row + 1]; p++)
        {
            double value = Math.Abs(rows.Values[p]);
            if (value != 0 && (!double.IsInteger(value) || Array.BinarySearch(problem.Model.Data.IntegerColumns, rows.Indices[p]) < 0))
            {
                return 0;
            }
            while (value != 0)
            {
                (step, value) = (value, step % value);
            }
        }
        return step;
    }
}
