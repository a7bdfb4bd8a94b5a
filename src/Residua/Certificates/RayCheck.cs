using Residua.Algebra;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>Checks that a direction never leaves a face, meets no curvature, and lowers the objective.</summary>
internal sealed class RayCheck<T>(Problem problem) where T : unmanaged, ILane<T>
{
    private readonly double share = new RoundOff(problem).Share;
    private readonly CompensatedSums slope = new(1), rates = new(problem.RowCount), bends = new(problem.ColumnCount);

    /// <summary>Whether the last ray has a faint entry or a faint slope.</summary>
    public bool IsFaint { get; private set; }

    public bool Proves(Instance instance, Face face, double[] ray)
    {
        double least = double.PositiveInfinity, largest = 0;
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            if (Leaves(ray[j], 0, face.ColumnLower[j], face.ColumnUpper[j]))
            {
                return false;
            }
            double size = Math.Abs(ray[j]) / problem.Scaling.Columns[j];
            (least, largest) = size == 0 ? (least, largest) : (Math.Min(least, size), Math.Max(largest, size));
        }
        slope.Clear();
        slope.AddDot<T>(0, instance.Cost, ray);
        IsFaint = least < RoundOff.Faint * largest || -slope[0] < RoundOff.Faint * slope.Sizes[0];

        // A callback is known only where it has been called, so nothing proves its behaviour at infinity.
        if (problem.HasCallbacks || !(slope[0] < -share * slope.Sizes[0]) || Bends(problem.Hessian, ray))
        {
            return false;
        }

        SparseMatrix matrix = instance.ByColumn;
        rates.Clear();
        rates.AddByColumns<T>(matrix.Starts, matrix.Indices, matrix.Values, ray);
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (Leaves(rates[i], share * rates.Sizes[i], face.RowLower[i], face.RowUpper[i]))
            {
                return false;
            }
        }
        foreach (CurvedRow row in problem.CurvedRows)
        {
            if ((double.IsFinite(face.RowLower[row.Row]) || double.IsFinite(face.RowUpper[row.Row])) && Bends(row.Hessian, ray))
            {
                return false;
            }
        }
        return true;
    }

    private static bool Leaves(double rate, double allowed, double lower, double upper) =>
        (!(rate <= allowed) && double.IsFinite(upper)) || (!(rate >= -allowed) && double.IsFinite(lower));

    private bool Bends(Hessian? hessian, double[] ray)
    {
        bends.Clear();
        hessian?.AddProduct(1, ray, bends);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            if (!(Math.Abs(bends[j]) <= share * bends.Sizes[j]))
            {
                return true;
            }
        }
        return false;
    }
}
