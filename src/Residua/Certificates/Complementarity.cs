using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>
/// Weighs the multipliers of one stage against the face. The duality gap is summed term by term, as multiplier times the
/// distance from its bound, so nothing cancels and a point slightly outside counts against the proof too.
/// </summary>
internal sealed class Complementarity<T>(Problem problem, Tolerances tolerances, Evaluation<T> point, Face face)
    where T : unmanaged, ILane<T>
{
    private const int NoLevel = -2;

    private readonly double[] budgeted = problem.HasCallbacks && problem.Options.Norm == Norm.L1 ? Lanes.Padded(problem.RowCount) : [];
    private double negligible;

    /// <summary>Infinite where a multiplier points at a bound that does not exist.</summary>
    public double Gap { get; private set; }

    /// <summary>What round-off in the rows alone can add to <see cref="Gap"/>.</summary>
    public double RoundOff { get; private set; }

    /// <summary>Whether the point lies on the face, to the tolerance.</summary>
    public bool IsInside { get; private set; }

    /// <summary>A multiplier of the balanced matrix pins its constraint above this: clear of the noise that the same proof shows.</summary>
    public double PinThreshold { get; private set; }

    /// <summary>The largest row multiplier of the balanced matrix, as of the last <see cref="Tidy"/>.</summary>
    public double LargestMultiplier { get; private set; }

    /// <summary>
    /// Zeroes the multipliers that are round-off or that point at a missing bound. Any multipliers give a valid bound, so
    /// this can only weaken a proof.
    /// </summary>
    public void Tidy(StageProof proof, int level = NoLevel)
    {
        LargestMultiplier = DenseKernels.LargestProduct<T>(proof.Rows, tolerances.InverseRowScales);
        Span<T> y = Lanes.Of<T>(proof.Rows), scale = Lanes.Of<T>(problem.Scaling.Rows), levels = Lanes.Of<T>(problem.RowLevels);
        Span<T> lower = Lanes.Of<T>(face.RowLower), upper = Lanes.Of<T>(face.RowUpper);
        Span<T> ownLower = Lanes.Of<T>(point.Instance.RowLower), ownUpper = Lanes.Of<T>(point.Instance.RowUpper);
        T least = T.Broadcast(Tolerances.LeastMultiplier * LargestMultiplier), moving = T.Broadcast(level);
        T infinity = T.Broadcast(double.PositiveInfinity);
        T freeBelow = T.Broadcast(budgeted.Length == 0 ? NoLevel : level == NoLevel ? problem.LevelCount : level);
        for (int i = 0; i < y.Length; i++)
        {
            T up = T.Less(default, y[i]), own = T.Equal(levels[i], moving);
            T bound = T.Select(own, T.Select(up, ownUpper[i], ownLower[i]), T.Select(up, upper[i], lower[i]));
            T exists = T.Less(T.Abs(bound), infinity) | T.Less(levels[i], freeBelow);
            y[i] &= exists & T.Less(least * scale[i], T.Abs(y[i]));
        }
    }

    /// <param name="kind">What the stage minimises.</param>
    /// <param name="proof">Its multipliers.</param>
    /// <param name="allowedGap">In the units of the multipliers. No reduced cost is ignored that would gain more in one unit step.</param>
    /// <param name="level">The level whose rows may move, and so have no term here.</param>
    public void Weigh(Stage kind, StageProof proof, double allowedGap, int level = NoLevel)
    {
        point.Differentiate(kind, proof, face);
        double largest = Math.Max(LargestMultiplier, point.GradientScale);
        double floor = kind == Stage.Violation ? 0 : 1e-5 * tolerances.Relative;
        double ceiling = allowedGap + Math.Min(Tolerances.RoundOff * largest, 1e3 * allowedGap);
        negligible = floor + Math.Min(tolerances.Dual * largest, ceiling);

        (double rowGap, bool rowsInside) = WeighRows(budgeted.Length > 0 ? LessBudget(proof.Rows) : proof.Rows, level);
        (double columnGap, bool columnsInside, double noise) = WeighColumns();
        double gap = rowGap + columnGap + point.CutGap;
        Gap = double.IsNaN(gap) ? double.PositiveInfinity : gap;
        IsInside = rowsInside && columnsInside;
        PinThreshold = Math.Max((proof.PinsFinely ? Tolerances.LeastFinePin : Tolerances.LeastPin) * largest, 4 * noise);
    }

    /// <summary>Fixes each constraint of the face that has a clear multiplier and holds with equality at the point.</summary>
    /// <returns>False if one has a clear multiplier and does not: the point is then nearly optimal, but off the optimal face.</returns>
    public bool Pin(StageProof proof, double threshold)
    {
        T relative = T.Broadcast(tolerances.Relative), least = T.Broadcast(threshold), one = T.Broadcast(1), loose = default;
        T infinity = T.Broadcast(double.PositiveInfinity);
        Span<T> y = Lanes.Of<T>(proof.Rows), activity = Lanes.Of<T>(point.Activity), size = Lanes.Of<T>(point.Size);
        Span<T> lower = Lanes.Of<T>(face.RowLower), upper = Lanes.Of<T>(face.RowUpper);
        Span<T> unit = Lanes.Of<T>(tolerances.RowUnits), scale = Lanes.Of<T>(problem.Scaling.Rows);
        for (int i = 0; i < y.Length; i++)
        {
            T bound = T.Select(T.Less(default, y[i]), upper[i], lower[i]);
            T clear = T.Less(least * scale[i], T.Abs(y[i])) & T.Less(T.Abs(bound), infinity);
            T pinned = clear & T.LessOrEqual(T.Abs(bound - activity[i]), Tolerances.Slack(relative, unit[i], size[i]));
            loose |= clear & ~pinned;
            lower[i] = T.Select(pinned, bound, lower[i]);
            upper[i] = T.Select(pinned, bound, upper[i]);
        }

        Span<T> cost = Lanes.Of<T>(point.ReducedCost), x = Lanes.Of<T>(point.X);
        lower = Lanes.Of<T>(face.ColumnLower);
        upper = Lanes.Of<T>(face.ColumnUpper);
        unit = Lanes.Of<T>(tolerances.ColumnUnits);
        for (int j = 0; j < cost.Length; j++)
        {
            T bound = T.Select(T.Less(cost[j], default), upper[j], lower[j]);
            T clear = T.Less(least * unit[j], T.Abs(cost[j]));
            T pinned = clear & T.LessOrEqual(T.Abs(bound - x[j]), Tolerances.Slack(relative, one, T.Abs(x[j])));
            loose |= clear & ~pinned;
            lower[j] = T.Select(pinned, bound, lower[j]);
            upper[j] = T.Select(pinned, bound, upper[j]);
        }
        return !Lanes.Any(loose);
    }

    /// <summary>Whether the multipliers add the constraints of the face up to 0 ≥ something clearly positive.</summary>
    public bool Contradicts(StageProof proof)
    {
        Tidy(proof);
        Weigh(Stage.Violation, proof, double.PositiveInfinity);
        double excess = -WeighColumns().Gap - point.CutGap;
        for (int i = 0; i < problem.RowCount; i++)
        {
            double y = proof.Rows[i];
            if (y != 0)
            {
                Lane1 dust = Tolerances.Dust<Lane1>(new(tolerances.Relative), new(tolerances.RowUnits[i]), new(point.Size[i]));
                excess += (y * (point.Activity[i] - (y > 0 ? face.RowUpper : face.RowLower)[i])) - (Math.Abs(y) * Lane1.Sum(dust));
            }
        }
        return excess > 0;
    }

    /// <summary>
    /// What the multipliers of a level prove after <see cref="Weigh"/>, from the bounds alone: min y'Ax − y'b, less its errors.
    /// Unlike the gap, it keeps its digits at a point whose terms dwarf the bounds. The rows must be linear.
    /// </summary>
    public double BoundWithoutPoint(StageProof proof, int level)
    {
        double sum = 0, size = 0, ignored = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            double y = proof.Rows[i];
            (double[] lower, double[] upper) = problem.RowLevels[i] == level
                ? (point.Instance.RowLower, point.Instance.RowUpper)
                : (face.RowLower, face.RowUpper);
            Add(y == 0 ? 0 : -y * (y > 0 ? upper : lower)[i]);
        }
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            double cost = point.ReducedCost[j];
            bool counts = Math.Abs(cost) > negligible * tolerances.ColumnUnits[j];
            Add(counts ? cost * (cost < 0 ? face.ColumnUpper : face.ColumnLower)[j] : 0);
            ignored += counts ? 0 : Math.Abs(cost * point.X[j]);
        }
        return sum - (Tolerances.RoundOff * size) - Math.Min(ignored, 10 * tolerances.Relative * (LargestMultiplier + size));

        void Add(double term) => (sum, size) = (sum + term, size + Math.Abs(term));
    }

    public double[] SignificantBoundMultipliers()
    {
        double[] z = new double[problem.ColumnCount];
        for (int j = 0; j < z.Length; j++)
        {
            double cost = point.ReducedCost[j];
            bool bounded = double.IsFinite((cost < 0 ? face.ColumnUpper : face.ColumnLower)[j]);
            z[j] = bounded && Math.Abs(cost) > PinThreshold * tolerances.ColumnUnits[j] ? -cost : 0;
        }
        return z;
    }

    // In the 1-norm a violated row is open on the face, yet a callback can only take a multiplier that points that way.
    // Σ wᵢξᵢ over the open rows of a level is constant there, so any multiple of their weights comes free.
    private double[] LessBudget(double[] y)
    {
        Instance instance = point.Instance;
        y.CopyTo(budgeted, 0);
        for (int level = 0; level < problem.LevelCount; level++)
        {
            double multiple = 0;
            for (int i = 0; i < problem.RowCount; i++)
            {
                multiple = Math.Max(multiple, OpenSide(i, level) * y[i] / instance.Weights[i]);
            }
            for (int i = 0; i < problem.RowCount; i++)
            {
                if (OpenSide(i, level) is not 0 and int side)
                {
                    budgeted[i] = side * Math.Min(0, (side * y[i]) - (multiple * instance.Weights[i]));
                }
            }
        }
        return budgeted;
    }

    private int OpenSide(int row, int level) => problem.RowLevels[row] != level ? 0
        : double.IsInfinity(face.RowUpper[row]) && face.RowLower[row] == point.Instance.RowUpper[row] ? 1
        : double.IsInfinity(face.RowLower[row]) && face.RowUpper[row] == point.Instance.RowLower[row] ? -1 : 0;

    private (double Gap, bool Inside) WeighRows(double[] multipliers, int level)
    {
        Span<T> y = Lanes.Of<T>(multipliers), activity = Lanes.Of<T>(point.Activity), size = Lanes.Of<T>(point.Size);
        Span<T> lower = Lanes.Of<T>(face.RowLower), upper = Lanes.Of<T>(face.RowUpper);
        Span<T> unit = Lanes.Of<T>(tolerances.RowUnits), levels = Lanes.Of<T>(problem.RowLevels);
        T relative = T.Broadcast(tolerances.Relative), moving = T.Broadcast(level);
        T gap = default, terms = default, outside = default;
        for (int i = 0; i < y.Length; i++)
        {
            T r = activity[i], weight = T.Abs(y[i]);
            T distance = T.Abs(T.Select(T.Less(default, y[i]), upper[i], lower[i]) - r);
            gap += T.Select(T.Equal(weight, default) | T.Equal(levels[i], moving), default, weight * distance);
            terms = T.MultiplyAdd(weight, size[i], terms);
            outside |= ~T.LessOrEqual(T.Abs(r - Lanes.Clamp(r, lower[i], upper[i])), Tolerances.Slack(relative, unit[i], size[i]));
        }
        RoundOff = Tolerances.RoundOff * T.Sum(terms);
        return (T.Sum(gap), !Lanes.Any(outside));
    }

    // A negligible reduced cost counts as zero, so a far or missing bound does not multiply round-off. It is still charged
    // for the size of x, which is what a change of the data that removed it would be worth.
    private (double Gap, bool Inside, double Noise) WeighColumns()
    {
        Span<T> cost = Lanes.Of<T>(point.ReducedCost), x = Lanes.Of<T>(point.X), perUnit = Lanes.Of<T>(tolerances.InverseColumnUnits);
        Span<T> lower = Lanes.Of<T>(face.ColumnLower), upper = Lanes.Of<T>(face.ColumnUpper);
        T relative = T.Broadcast(tolerances.Relative), zeroBelow = T.Broadcast(negligible), one = T.Broadcast(1);
        T gap = default, noise = default, outside = default;
        for (int j = 0; j < cost.Length; j++)
        {
            T weight = T.Abs(cost[j]), size = T.Abs(x[j]), slack = Tolerances.Slack(relative, one, size), scaled = weight * perUnit[j];
            T distance = T.Abs(T.Select(T.Less(cost[j], default), upper[j], lower[j]) - x[j]);
            T ignored = T.LessOrEqual(scaled, zeroBelow);
            gap = T.MultiplyAdd(weight, T.Select(ignored, T.Min(distance, size), distance), gap);
            noise = T.Max(noise, ignored & T.Less(slack, distance) & scaled);
            outside |= ~(T.LessOrEqual(lower[j] - x[j], slack) & T.LessOrEqual(x[j] - upper[j], slack));
        }
        return (T.Sum(gap), !Lanes.Any(outside), T.Largest(noise));
    }
}
