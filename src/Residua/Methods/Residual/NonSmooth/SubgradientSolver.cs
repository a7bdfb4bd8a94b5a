using System.Numerics.Tensors;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual.NonSmooth;

/// <summary>
/// Finishes a subproblem on which L-BFGS has met a kink of a callback. <see cref="SpaceDilation{T}"/> finds the minimum.
/// No single subgradient vanishes there, so a bundle is then gathered from points close by, until a convex combination of it
/// does. That combination gives the multipliers, and the cuts that the certifier checks.
/// </summary>
internal sealed class SubgradientSolver<T> where T : unmanaged, ILane<T>
{
    /// <summary>The method keeps dense square matrices of this order at most.</summary>
    public const int MostColumns = 1000;

    private readonly SubgradientOracle<T> oracle;
    private readonly SpaceDilation<T> descent;
    private readonly MinimumNormPoint shortest;
    private readonly Sample[] samples;
    private readonly NonlinearTerm[] terms;
    private readonly double[] vector, units;
    private readonly double iterationCost;
    private readonly int size;

    public SubgradientSolver(Problem problem, PenaltyFunction<T, Lane1> function)
    {
        size = problem.ColumnCount + 1;
        oracle = new SubgradientOracle<T>(function);
        descent = new SpaceDilation<T>(oracle, size);
        shortest = new MinimumNormPoint(size);
        terms = Array.FindAll(NonlinearTerm.Of(problem), term => term.Function is not null);
        (vector, units) = (new double[size], new double[size]);
        samples = [.. Enumerable.Range(0, size + 1)
            .Select(_ => new Sample(new double[size], new double[size - 1], new double[problem.RowCount + 1]))];
        iterationCost = (double)size * size / Budget.IterationCost(problem);
    }

    public void Solve(Subproblem subproblem, Deadline deadline)
    {
        long calls = oracle.Calls;
        oracle.Function.Load(0, subproblem);
        int iterations = descent.Minimise(subproblem, 500 + (100L * size), deadline);

        // The radius must reach across every kink that passes through the minimum, and it adds to the gap of the proof.
        bool balanced = false;
        for (double radius = 1e-13; !balanced && radius < 1e-8 && !deadline.HasPassed; radius *= 100)
        {
            balanced = Gather(subproblem, radius, deadline);
        }
        if (shortest.Count > 0 && !deadline.HasPassed)
        {
            Combine(subproblem);
        }
        subproblem.End = balanced ? InnerEnd.Converged : InnerEnd.Stalled;
        subproblem.Iterations += (int)Math.Min(oracle.Calls - calls + (iterations * iterationCost), int.MaxValue / 2);
    }

    // Wolfe's search for the shortest vector of a convex set: the subgradients within the radius, and normals of near bounds.
    private bool Gather(Subproblem subproblem, double radius, Deadline deadline)
    {
        shortest.Clear();
        double unit = ChooseUnits(subproblem);
        for (int offer = 0; offer < 50 + (10 * size) && !shortest.IsFull && !deadline.HasPassed; offer++)
        {
            if (!(OfferBound(subproblem, radius) || OfferSample(subproblem, radius))
                || TensorPrimitives.Norm(shortest.Descent) < 1e-15)
            {
                break;
            }
        }
        double share = shortest.Count > 0 ? TensorPrimitives.SumOfSquares(shortest.Descent) : double.PositiveInfinity;
        subproblem.SquaredGradient = share * unit * unit;
        return share < 1e-26 || subproblem.SquaredGradient <= subproblem.Floor;
    }

    // Subgradients are measured in the metric, against the largest at the step and on either side of it.
    private double ChooseUnits(Subproblem subproblem)
    {
        double largest = 1e-100;
        TensorPrimitives.Sqrt<double>(subproblem.Metric.AsSpan(0, size), units);
        for (int side = -1; side <= 1; side++)
        {
            for (int j = 0; j < size; j++)
            {
                double step = subproblem.Step[j] + (side * 1e-9 * SpaceDilation<T>.Size(subproblem, j) / (j + 1));
                vector[j] = subproblem.Project(j, step);
            }
            TensorPrimitives.Multiply(oracle.At(vector), units, vector);
            largest = Math.Max(largest, TensorPrimitives.Norm<double>(vector));
        }
        TensorPrimitives.Divide<double>(units, largest, units);
        return largest;
    }

    private bool OfferBound(Subproblem subproblem, double radius)
    {
        ReadOnlySpan<double> wish = shortest.Descent;
        int blocked = -1;
        double strongest = 1e-8 * TensorPrimitives.Norm(wish);
        for (int j = 0; j < size; j++)
        {
            double room =
                wish[j] > 0 ? subproblem.StepUpper[j] - subproblem.Step[j] : subproblem.Step[j] - subproblem.StepLower[j];
            if (room <= radius * SpaceDilation<T>.Size(subproblem, j) && Math.Abs(wish[j]) > strongest)
            {
                (blocked, strongest) = (j, Math.Abs(wish[j]));
            }
        }
        if (blocked < 0)
        {
            return false;
        }
        Array.Clear(vector);
        vector[blocked] = Math.Sign(wish[blocked]);
        return shortest.Offer(vector, isPoint: false);
    }

    private bool OfferSample(Subproblem subproblem, double radius)
    {
        Sample sample = samples[shortest.NextLabel];
        TensorPrimitives.Multiply(shortest.Descent, units, vector);
        double longest = double.Epsilon;
        for (int j = 0; j < size; j++)
        {
            longest = Math.Max(longest, Math.Abs(vector[j]) / SpaceDilation<T>.Size(subproblem, j));
        }
        for (int j = 0; j < size; j++)
        {
            double step = subproblem.Step[j] + (radius * (vector[j] / longest));
            sample.Step[j] = subproblem.Project(j, step);
        }
        TensorPrimitives.Multiply(oracle.At(sample.Step), units, vector);
        oracle.Function.Nonlinear!.Point.CopyTo(sample.Point);
        oracle.Function.Multipliers.Store(0, sample.Multipliers);
        return shortest.Offer(vector, isPoint: true);
    }

    private void Combine(Subproblem subproblem)
    {
        double total = 0;
        for (int k = 0; k < shortest.Count; k++)
        {
            total += shortest[k].IsPoint ? shortest[k].Weight : 0;
        }
        Array.Clear(subproblem.Step);
        Array.Clear(subproblem.Multipliers);
        for (int k = 0; k < shortest.Count; k++)
        {
            if (shortest[k].IsPoint)
            {
                Add(samples[shortest[k].Label], shortest[k].Weight / total, subproblem);
            }
        }
    }

    private void Add(Sample sample, double weight, Subproblem subproblem)
    {
        Span<double> step = subproblem.Step.AsSpan(0, size);
        Span<double> multipliers = subproblem.Multipliers.AsSpan(0, sample.Multipliers.Length);
        TensorPrimitives.MultiplyAdd<double>(sample.Step, weight, step, step);
        TensorPrimitives.MultiplyAdd<double>(sample.Multipliers, weight, multipliers, multipliers);
        foreach (NonlinearTerm term in terms)
        {
            if (sample.Multipliers[term.Row] > 0)
            {
                subproblem.Cuts.Add(term.Row, sample.Point, weight * sample.Multipliers[term.Row]);
            }
        }
    }

    private sealed record Sample(double[] Step, double[] Point, double[] Multipliers);
}
