using System.Runtime.CompilerServices;
using Residua.Algebra;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>
/// Every threshold of the certifier, as a function of the user's tolerance. docs/accuracy.md gives the reasons.
/// </summary>
internal sealed class Tolerances
{
    /// <summary>What a sum may lose to round-off, as a share of the size of its terms.</summary>
    public const double RoundOff = 1e-14;

    /// <summary>What one term loses to round-off, as a share of its size.</summary>
    public const double UnitRoundOff = 1e-16;

    /// <summary>A multiplier below this share of the largest pins no constraint.</summary>
    public const double LeastPin = 1e-10;

    /// <summary>The same for a proof that asks for it: on an ill-conditioned face, smaller multipliers are real.</summary>
    public const double LeastFinePin = 1e-13;

    /// <summary>A multiplier below this share of the largest is round-off, and is dropped.</summary>
    public const double LeastMultiplier = 1e-16;

    /// <summary>
    /// What <see cref="Drift{T}"/> may be worth to a stage, in that stage's gaps. The estimate errs on the high side.
    /// </summary>
    public const double DriftInGaps = 4;

    public Tolerances(Problem problem)
    {
        Relative = problem.Options.Tolerance;
        SparseMatrix matrix = problem.Base.ByColumn;
        Scaling scaling = problem.Scaling;
        RowUnits = Lanes.Padded(problem.RowCount);
        ColumnUnits = Lanes.Padded(problem.ColumnCount, 1);
        InverseRowScales = Array.ConvertAll(scaling.Rows, scale => 1 / scale);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            double squares = 0;
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                int i = matrix.Indices[p];
                double scaled = scaling.Rows[i] * matrix.Values[p] * scaling.Columns[j];
                squares += scaled * scaled;
                RowUnits[i] = Math.Max(RowUnits[i], Math.Abs(matrix.Values[p]));
            }
            ColumnUnits[j] = Math.Sqrt(Math.Max(1, squares)) / scaling.Columns[j];
        }
        InverseColumnUnits = Array.ConvertAll(ColumnUnits, unit => 1 / unit);
        foreach (CurvedRow row in problem.CurvedRows)
        {
            foreach ((_, _, double value) in row.Hessian is null ? [(0, 0, 1.0)] : row.Hessian.Entries)
            {
                RowUnits[row.Row] = Math.Max(RowUnits[row.Row], Math.Abs(value));
            }
        }
        foreach (ref double unit in RowUnits.AsSpan())
        {
            unit = unit == 0 ? 1 : Math.Min(1, unit);
        }
    }

    public double Relative { get; }

    /// <summary>The largest coefficient of each row, at most 1: a row in small units gets a small absolute tolerance.</summary>
    public double[] RowUnits { get; }

    /// <summary>The size of a column's multiplier when the row multipliers of the balanced matrix have size 1.</summary>
    public double[] ColumnUnits { get; }

    public double[] InverseColumnUnits { get; }

    public double[] InverseRowScales { get; }

    /// <summary>A column's multiplier counts as zero below this share of the largest multiplier.</summary>
    public double Dual => 1e-3 * Relative;

    /// <summary>How far a row, whose terms add up to <paramref name="size"/>, may lie outside what holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Slack<T>(T relative, T unit, T size) where T : unmanaged, ILane<T> =>
        relative * T.MultiplyAdd(T.Broadcast(1e-2), size, unit);

    /// <summary>A violation this small is round-off, whatever the multipliers say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dust<T>(T relative, T unit, T size) where T : unmanaged, ILane<T> =>
        relative * T.MultiplyAdd(T.Broadcast(1e-5), size, T.Broadcast(1e-2) * unit);

    /// <summary>The gap allowed between a violation and its bound.</summary>
    public double ViolationGap(double violation) => Relative * Math.Max(violation, 1e-2);

    /// <summary>The gap allowed between an objective, or a squared length, and its bound.</summary>
    public double ValueGap(double value) => Relative * Math.Max(Math.Abs(value), 1);
}
