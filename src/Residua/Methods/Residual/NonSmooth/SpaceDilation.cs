using System.Numerics.Tensors;
using Residua.Kernels;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual.NonSmooth;

/// <summary>
/// Shor's r-algorithm: subgradient descent in a space that is stretched along each difference of successive subgradients, which
/// opens out the kinks. A bound is a mirror, and so just one more kink, and no callback is called outside the box.
/// </summary>
internal sealed class SpaceDilation<T>(SubgradientOracle<T> oracle, int size) where T : unmanaged, ILane<T>
{
    private const double Dilation = 3;
    private const int MostStrides = 200;

    /// <summary>The search ends when no column moves by more than this share of its size.</summary>
    private const double Resolution = 1e-15;

    /// <summary>B, by rows: a step in the stretched space is B times as long in the model's.</summary>
    private readonly double[] space = new double[size * size];
    private readonly double[] subgradient = new double[size], previous = new double[size], direction = new double[size];
    private readonly double[] stretched = new double[size], before = new double[size];
    private double stride;

    /// <summary>Moves the subproblem's step to the minimum, and returns the number of iterations.</summary>
    public int Minimise(Subproblem subproblem, long mostIterations, Deadline deadline)
    {
        Span<double> step = subproblem.Step.AsSpan(0, size);
        oracle.At(step).CopyTo(subgradient);
        Begin(subproblem);
        int iteration = 0;
        for (int still = 0; still < 3 && iteration < mostIterations && !deadline.HasPassed && Stretch(subgradient); iteration++)
        {
            for (int j = 0; j < size; j++)
            {
                direction[j] = -TensorPrimitives.Dot<double>(Row(j), stretched);
            }
            subgradient.CopyTo(previous, 0);
            still = Descend(subproblem) ? 0 : still + 1;
            TensorPrimitives.Subtract<double>(subgradient, previous, previous);
            Dilate(previous);
        }
        return iteration;
    }

    /// <summary>The size against which a column's movement is measured.</summary>
    public static double Size(Subproblem subproblem, int column) =>
        Math.Abs(subproblem.Centre[column]) + Math.Abs(subproblem.Step[column]) + 1;

    private Span<double> Row(int j) => space.AsSpan(j * size, size);

    private void Begin(Subproblem subproblem)
    {
        Array.Clear(space);
        for (int j = 0; j < size; j++)
        {
            Row(j)[j] = Math.Min(Size(subproblem, j), subproblem.StepUpper[j] - subproblem.StepLower[j]);
        }
        stride = 1e-2;
    }

    // Strides on until the slope turns. Returns whether the way was longer than the resolution.
    private bool Descend(Subproblem subproblem)
    {
        Span<double> step = subproblem.Step.AsSpan(0, size);
        double way = 0;
        for (int count = 1; count <= MostStrides; count++)
        {
            step.CopyTo(before);
            TensorPrimitives.MultiplyAdd<double>(direction, stride, step, step);
            Reflect(subproblem);
            ReadOnlySpan<double> found = oracle.At(step);
            double slope = TensorPrimitives.Dot<double>(found, direction);
            if (!double.IsFinite(slope))
            {
                // Outside the domain of a callback: the function is loaded again, since its sums are spoilt.
                before.CopyTo(step);
                oracle.Function.Load(0, subproblem);
                stride /= 4;
                continue;
            }

            found.CopyTo(subgradient);
            way += stride;
            if (slope >= 0)
            {
                stride *= count == 1 ? 0.95 : 1;
                break;
            }
            stride *= count >= 3 ? 1.2 : 1;
        }

        bool moved = false;
        for (int j = 0; j < size; j++)
        {
            moved |= way * Math.Abs(direction[j]) > Resolution * Size(subproblem, j);
        }
        return moved;
    }

    private void Reflect(Subproblem subproblem)
    {
        for (int j = 0; j < size; j++)
        {
            double step = subproblem.Step[j], lower = subproblem.StepLower[j], upper = subproblem.StepUpper[j];
            if (step < lower || step > upper)
            {
                subproblem.Step[j] =
                    step < lower ? Math.Min(lower + (lower - step), upper) : Math.Max(upper - (step - upper), lower);
                (direction[j], previous[j]) = (-direction[j], -previous[j]);
                TensorPrimitives.Negate<double>(Row(j), Row(j));
            }
        }
    }

    // stretched = B'v / ‖B'v‖, unless that is zero.
    private bool Stretch(double[] vector)
    {
        Array.Clear(stretched);
        for (int j = 0; j < size; j++)
        {
            TensorPrimitives.MultiplyAdd<double>(Row(j), vector[j], stretched, stretched);
        }
        double length = TensorPrimitives.Norm<double>(stretched);
        TensorPrimitives.Divide<double>(stretched, length, stretched);
        return length > 0 && double.IsFinite(length);
    }

    private void Dilate(double[] difference)
    {
        for (int j = 0, rows = Stretch(difference) ? size : 0; j < rows; j++)
        {
            double along = TensorPrimitives.Dot<double>(Row(j), stretched);
            TensorPrimitives.MultiplyAdd<double>(stretched, ((1 / Dilation) - 1) * along, Row(j), Row(j));
        }
    }
}
