using System.Runtime.InteropServices;
using Residua.Answers;

namespace Residua.Presolve;

/// <summary>
/// Undoes the steps of presolve, the last first. A column that has not come back yet is zero, so a row may be summed whole.
/// The certifier judges each row against its own terms, so round-off is always left with the row whose terms are larger.
/// </summary>
internal sealed class Postsolve(History history, Norm norm, Sides[] slots, ShiftFactors factors)
{
    // A miss this small beside the terms of a row is the round-off of the reduced solution, and no reason to move a column.
    private const double RoundOff = 2e-15;

    // Multipliers give exact values, but only the point can be trusted in an answer that is not proved. They must agree this well.
    private const double Agreement = 1e-9;

    private double[] x = [];
    private StageProof[] stages = [];
    private bool isRay;

    /// <summary>Completes a point, and the multipliers of each stage.</summary>
    public void RestorePoint(double[] point, StageProof[] proofs)
    {
        (x, stages, isRay) = (point, proofs, false);
        UndoAll();
    }

    /// <summary>A ray is a point of the same problem with every finite side and bound at zero.</summary>
    public void RestoreRay(double[] ray)
    {
        (x, stages, isRay) = (ray, [], true);
        UndoAll();
    }

    private void UndoAll()
    {
        ReadOnlySpan<Step> steps = CollectionsMarshal.AsSpan(history.Steps);
        ReadOnlySpan<Link> links = CollectionsMarshal.AsSpan(history.Links);
        for (int k = steps.Length - 1; k >= 0; k--)
        {
            ref readonly Step step = ref steps[k];
            if (step.Kind == StepKind.Join)
            {
                Divide(links[step.FirstLink], links[step.FirstLink + 1]);
                continue;
            }
            Sides bounds = isRay ? new Sides(step.Lower, step.Upper).Cone() : new Sides(step.Lower, step.Upper);
            x[step.Column] = bounds.Nearest(step.Kind switch
            {
                StepKind.Fix => 0,
                StepKind.Slack => Slack(links[step.FirstLink], bounds),
                StepKind.Lift => Lift(links[step.FirstLink], step.Column),
                _ => Merge(links[step.FirstLink], links[step.FirstLink + 1], bounds),
            });
        }
    }

    private void Divide(in Link kept, in Link other)
    {
        foreach (StageProof stage in stages)
        {
            double joint = stage.Rows[kept.Row.Index];
            stage.Rows[kept.Row.Index] = (kept.Coefficient * joint) + 0.0;
            stage.Rows[other.Row.Index] = (other.Coefficient * joint) + 0.0;
        }
    }

    // A multiplier on the row is a reduced cost on its slack, which must then lie exactly on a bound.
    private double Slack(in Link link, Sides bounds) => Push(link) is not 0 and int push && bounds.Ends(push)
        ? WishOf(link).From(bounds.End(push), Agreement)
        : WishOf(link).From(bounds.Nearest(0), RoundOff);

    // A row with a multiplier lies on its other side, and the column may have a reduced cost that keeps it on its bound.
    private double Lift(in Link link, int column)
    {
        double value = x[column];
        x[column] = 0;
        return WishOf(link).From(value, Push(link) == 0 ? RoundOff : Agreement);
    }

    private double Merge(in Link kept, in Link folded, Sides bounds)
    {
        double factor = -kept.Coefficient / folded.Coefficient;
        foreach (StageProof stage in stages)
        {
            stage.Rows[folded.Row.Index] = (factor * stage.Rows[kept.Row.Index]) + 0.0;
        }

        Wish first = WishOf(kept), second = WishOf(folded);
        int push = Push(kept);
        if (push == 0 || !Meet(first, second, push, Agreement))
        {
            push = Meet(first, second, 1, 0) ? 1 : Meet(first, second, -1, 0) ? -1 : 0;
        }
        if (push == 0)
        {
            (Wish small, Wish large) = first.Size < second.Size ? (first, second) : (second, first);
            return small.From(large.From(bounds.Nearest(0), RoundOff), RoundOff);
        }

        // The kept row pushes the column towards one value, and the folded row pushes it back towards another.
        double own = first.Values.End(-push), other = second.Values.End(push), gap = push * (own - other);
        double ownSize = first.Size + Math.Abs(own), otherSize = second.Size + Math.Abs(other), size = ownSize + otherSize;
        gap = gap > RoundOff * size ? gap : 0;
        bool fromKept = norm == Norm.L1 && gap > 0 ? Series.IsFirm(norm, kept, folded) : ownSize <= otherSize;
        return fromKept ? own - (push * Yield(kept, folded, gap, size)) : other + (push * Yield(folded, kept, gap, size));
    }

    /// <summary>Whether one row asks for a value as far in a direction as the other allows, up to a share of their terms.</summary>
    private static bool Meet(in Wish pushing, in Wish resisting, int direction, double share)
    {
        double wanted = pushing.Values.End(-direction), gap = direction * (wanted - resisting.Values.End(direction));
        return double.IsFinite(gap) && gap >= -share * (pushing.Size + resisting.Size + Math.Abs(wanted));
    }

    /// <summary>How much of the gap between two rows the first gives way, in units of their column.</summary>
    private double Yield(in Link link, in Link other, double gap, double size)
    {
        if (isRay || norm == Norm.L1 || Series.IsFirm(norm, link, other))
        {
            return 0;
        }

        // The gap has only the digits of the larger row. The level's factor gives the shift to full precision.
        double stiffness = Series.Stiffness(link), ratio = Series.IsFirm(norm, other, link) ? 0 : stiffness / Series.Stiffness(other);
        double share = gap / (1 + (norm == Norm.L2 ? ratio * ratio : ratio));
        double exact = factors[link.Row.Level] / stiffness
            * (norm == Norm.L2 ? Math.Abs(stages[link.Row.Level].Rows[link.Row.Index]) / link.Row.Weight : 1);
        return Math.Abs(exact - share) <= Agreement * size ? exact : share;
    }

    /// <summary>The direction in which the first multiplier of a row that is not zero pushes the column, or 0.</summary>
    private int Push(in Link link)
    {
        foreach (StageProof stage in stages)
        {
            double multiplier = stage.Rows[link.Row.Index];
            if (multiplier != 0)
            {
                return (multiplier > 0) == (link.Coefficient > 0) ? -1 : 1;
            }
        }
        return 0;
    }

    private Wish WishOf(in Link link)
    {
        double sum = 0, error = 0, size = 0;
        double[] point = x;
        foreach ((int column, double value) in history.EntriesOf(link.Row))
        {
            if (point[column] != 0)
            {
                double term = value * point[column], next = sum + term, taken = next - sum;
                error += (sum - (next - taken)) + (term - taken);
                (sum, size) = (next, size + Math.Abs(term));
            }
        }

        Sides sides = SideFormulas.Value(link.Row.Sides, slots);
        sides = isRay ? sides.Cone() : sides;
        double coefficient = link.Coefficient;
        return new Wish(
            new Sides((sides.End(-coefficient) - sum - error) / coefficient, (sides.End(coefficient) - sum - error) / coefficient),
            size / Math.Abs(coefficient));
    }

    /// <summary>The values of a column at which a row holds, and the size of the row's other terms in units of that column.</summary>
    private readonly record struct Wish(Sides Values, double Size)
    {
        /// <summary>The nearest value at which the row holds, up to a share of its terms.</summary>
        public double From(double start, double share)
        {
            double nearest = Values.Nearest(start);
            return Math.Abs(nearest - start) <= share * (Size + Math.Abs(nearest)) ? start : nearest;
        }
    }
}
