using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Certificates;

/// <summary>What one stage's multipliers say about the constraints of the face, in the units of the multipliers.</summary>
internal struct Balance
{
    /// <summary>Σ |multiplier|·|distance from its bound|: nothing cancels, and a point slightly outside counts against the proof.</summary>
    public double Gap;

    /// <summary>The same terms with their signs. Rounding the point or the multipliers changes this only in second order.</summary>
    public double Dual;

    /// <summary>Σ dⱼxⱼ over the reduced costs that count as zero. <see cref="Dual"/> less this does not depend on the point.</summary>
    public double IgnoredWorth;

    /// <summary>Σ |multiplier|·|bound|: the size of the bound's own terms.</summary>
    public double DataSize;

    /// <summary>Σ |multiplier|·(size of its row): what the terms at the point are worth.</summary>
    public double PointSize;

    /// <summary>The largest reduced cost that counts as zero.</summary>
    public double Ignored;

    /// <summary>Whether the point is off the face.</summary>
    public bool IsOutside;

    /// <summary>Whether some constraint has a multiplier and is not active. The point may be nearly optimal, but gives no face.</summary>
    public bool IsLoose;

    public Doubts Doubts;

    /// <summary>
    /// What the multipliers prove without the point. Far from the optimum its terms cancel, and their round-off is taken off.
    /// </summary>
    public readonly double Bound => Dual - IgnoredWorth - (RoundOff.OfData * (Gap + (RoundOff.Faint * PointSize)));
}

/// <summary>Weighs the multipliers of one stage against the face, and fixes on it each constraint that has one.</summary>
internal sealed class Complementarity<T>(Problem problem, Evaluation<T> point, Face face) where T : unmanaged, ILane<T>
{
    public const int NoLevel = -2;

    private readonly RoundOff roundOff = new(problem);
    private readonly double[] inverseRowScales = Array.ConvertAll(problem.Scaling.Rows, scale => 1 / scale);
    private readonly double[] budgeted = problem.HasCallbacks && problem.Options.Norm == Norm.L1 ? Lanes.Padded(problem.RowCount) : [];

    /// <summary>The least and the largest row multiplier of the balanced matrix, zeros aside, as of the last <see cref="Tidy"/>.</summary>
    public (double Least, double Largest) Range { get; private set; }

    /// <summary>Zeroes the multipliers that point at a missing bound. Any multipliers give a valid bound, so this is safe.</summary>
    public void Tidy(StageProof proof, int level = NoLevel)
    {
        Span<T> y = Lanes.Of<T>(proof.Rows), perScale = Lanes.Of<T>(inverseRowScales), levels = Lanes.Of<T>(problem.RowLevels);
        Span<T> lower = Lanes.Of<T>(face.RowLower), upper = Lanes.Of<T>(face.RowUpper);
        Span<T> ownLower = Lanes.Of<T>(point.Instance.RowLower), ownUpper = Lanes.Of<T>(point.Instance.RowUpper);
        T moving = T.Broadcast(level), least = T.Broadcast(double.PositiveInfinity), largest = default;
        T freeBelow = T.Broadcast(budgeted.Length == 0 ? NoLevel : level == NoLevel ? problem.LevelCount : level);
        for (int i = 0; i < y.Length; i++)
        {
            T up = T.Less(default, y[i]), own = T.Equal(levels[i], moving);
            T bound = T.Select(own, T.Select(up, ownUpper[i], ownLower[i]), T.Select(up, upper[i], lower[i]));
            T size = T.Abs(y[i] &= Lanes.IsFinite(bound) | T.Less(levels[i], freeBelow)) * perScale[i];
            least = T.Min(least, T.Select(T.Equal(size, default), least, size));
            largest = T.Max(largest, size);
        }
        Range = (-T.Largest(-least), T.Largest(largest));
    }

    /// <param name="kind">What the stage minimises.</param>
    /// <param name="proof">Its multipliers.</param>
    /// <param name="level">The level whose rows may move, and so have no term here.</param>
    /// <param name="narrows">Whether to fix the active constraints that have a multiplier.</param>
    public Balance Weigh(Stage kind, StageProof proof, int level, bool narrows)
    {
        point.Differentiate(kind, proof, face);
        var balance = new Balance { Gap = point.CutGap, Dual = -point.CutGap };
        WeighRows(budgeted.Length > 0 ? LessBudget(proof.Rows) : proof.Rows, level, narrows, ref balance);
        WeighColumns(narrows, ref balance);
        return balance;
    }

    /// <summary>The multipliers of the column bounds in the last stage weighed.</summary>
    public double[] BoundMultipliers()
    {
        double[] z = new double[problem.ColumnCount];
        for (int j = 0; j < z.Length; j++)
        {
            double cost = point.ReducedCosts[j];
            bool bounded = double.IsFinite((cost < 0 ? face.ColumnUpper : face.ColumnLower)[j]);
            z[j] = bounded && Math.Abs(cost) > roundOff.Share * point.ReducedCosts.Sizes[j] ? -cost : 0;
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

    private void WeighRows(double[] multipliers, int level, bool narrows, ref Balance balance)
    {
        Span<T> y = Lanes.Of<T>(multipliers), levels = Lanes.Of<T>(problem.RowLevels), faceErrors = Lanes.Of<T>(face.RowErrors);
        Span<T> values = Lanes.Of<T>(point.Rows.Values), errors = Lanes.Of<T>(point.Rows.Errors), sizes = Lanes.Of<T>(point.Rows.Sizes);
        Span<T> lower = Lanes.Of<T>(face.RowLower), upper = Lanes.Of<T>(face.RowUpper);
        T moving = T.Broadcast(level), gap = default, dual = default, data = default, terms = default;
        T perShare = T.Broadcast(2 / roundOff.Share), outside = default, loose = default, excused = default;
        for (int i = 0; i < y.Length; i++)
        {
            T above = (values[i] - upper[i]) + errors[i], below = (values[i] - lower[i]) + errors[i];
            T miss = T.Max(above, -below), allowed = roundOff.OfRow(sizes[i]), weight = T.Abs(y[i]);
            outside |= ~(T.LessOrEqual(above, allowed) & T.LessOrEqual(-allowed, below));
            excused = T.Max(excused, miss);

            T counts = ~(T.Equal(weight, default) | T.Equal(levels[i], moving));
            if (Lanes.Any(counts))
            {
                T up = T.Less(default, y[i]), bound = T.Select(up, upper[i], lower[i]), distance = counts & T.Select(up, above, below);
                gap = T.MultiplyAdd(weight, T.Abs(distance) + T.Abs(faceErrors[i]), gap);
                dual = T.MultiplyAdd(y[i], distance, dual);
                data = T.MultiplyAdd(weight, counts & T.Abs(bound), data);
                terms = T.MultiplyAdd(weight, counts & T.MultiplyAdd(T.Abs(faceErrors[i]), perShare, sizes[i]), terms);

                T active = T.LessOrEqual(T.Abs(distance), allowed);
                loose |= ~active;
                excused = T.Max(excused, active & T.Abs(distance));
                if (narrows)
                {
                    (lower[i], upper[i]) = (T.Select(counts & active, bound, lower[i]), T.Select(counts & active, bound, upper[i]));
                }
            }
        }
        balance.Gap += T.Sum(gap);
        balance.Dual += T.Sum(dual);
        (balance.DataSize, balance.PointSize) = (T.Sum(data), T.Sum(terms));
        (balance.IsOutside, balance.IsLoose) = (Lanes.Any(outside), Lanes.Any(loose));
        balance.Doubts = T.Largest(excused) > roundOff.Visible ? Doubts.Visible : Doubts.None;
    }

    private void WeighColumns(bool narrows, ref Balance balance)
    {
        CompensatedSums costs = point.ReducedCosts;
        Span<T> values = Lanes.Of<T>(costs.Values), errors = Lanes.Of<T>(costs.Errors), sizes = Lanes.Of<T>(costs.Sizes);
        Span<T> x = Lanes.Of<T>(point.X), lower = Lanes.Of<T>(face.ColumnLower), upper = Lanes.Of<T>(face.ColumnUpper);
        T share = T.Broadcast(roundOff.Share), faintShare = T.Broadcast(RoundOff.Faint);
        T gap = default, dual = default, data = default, worth = default;
        T ignored = default, outside = default, loose = default, faint = default;
        for (int j = 0; j < x.Length; j++)
        {
            outside |= ~(T.LessOrEqual(lower[j], x[j]) & T.LessOrEqual(x[j], upper[j]));
            if (!Lanes.Any(~T.Equal(sizes[j], default)))
            {
                continue;
            }

            T cost = values[j] + errors[j], weight = T.Abs(cost), counts = ~T.LessOrEqual(weight, share * sizes[j]);
            T bound = counts & T.Select(T.Less(cost, default), upper[j], lower[j]), distance = bound - x[j];
            T active = counts & T.Equal(distance, default), free = T.Less(lower[j], upper[j]);
            gap = T.MultiplyAdd(weight, counts & T.Abs(distance), gap);
            dual = T.MultiplyAdd(cost, counts & distance, dual);
            worth = T.MultiplyAdd(cost, ~counts & x[j], worth);
            data = T.MultiplyAdd(sizes[j], T.Abs(bound), data);
            ignored = T.Max(ignored, ~counts & free & weight);
            faint |= counts & free & T.Less(weight, faintShare * sizes[j]);
            loose |= counts & ~active;
            if (narrows)
            {
                (lower[j], upper[j]) = (T.Select(active, bound, lower[j]), T.Select(active, bound, upper[j]));
            }
        }
        balance.Gap += T.Sum(gap);
        balance.Dual += T.Sum(dual);
        balance.DataSize += T.Sum(data);
        (balance.Ignored, balance.IgnoredWorth) = (T.Largest(ignored), T.Sum(worth));
        balance.IsOutside |= Lanes.Any(outside);
        balance.IsLoose |= Lanes.Any(loose);
        balance.Doubts |= !Lanes.Any(faint) ? Doubts.None : narrows ? Doubts.FaintPin : Doubts.Faint;
    }
}
