using Residua.Algebra;
using Residua.Elastic;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>Checks that a direction never leaves a face, meets no curvature, and lowers the objective.</summary>
internal static class RayCheck
{
    public static bool Proves(Instance instance, Face face, double[] ray, Tolerances tolerances)
    {
        Problem problem = instance.Problem;
        Scaling scaling = problem.Scaling;
        double length = 0, slope = 0, slopeSize = 0;
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            if (Leaves(ray[j], 0, face.ColumnLower[j], face.ColumnUpper[j]))
            {
                return false;
            }
            length = Math.Max(length, Math.Abs(ray[j]) / scaling.Columns[j]);
            slope += instance.Cost[j] * ray[j];
            slopeSize += Math.Abs(instance.Cost[j] * ray[j]);
        }

        // A callback is known only where it has been called, so nothing proves its behaviour at infinity.
        if (problem.HasCallbacks || !(slope < -tolerances.Relative * slopeSize) || Bends(problem.Hessian, ray, length, scaling, tolerances))
        {
            return false;
        }

        SparseMatrix rows = instance.ByRow;
        for (int i = 0; i < problem.RowCount; i++)
        {
            double rate = 0, size = 0;
            for (int p = rows.Starts[i]; p < rows.Starts[i + 1]; p++)
            {
                rate += rows.Values[p] * ray[rows.Indices[p]];
                size += Math.Abs(rows.Values[p] * ray[rows.Indices[p]]);
            }
            double allowed = (tolerances.Dual * size) + (Tolerances.RoundOff * length / scaling.Rows[i]);
            if (Leaves(rate, allowed, face.RowLower[i], face.RowUpper[i]))
            {
                return false;
            }
        }
        foreach (CurvedRow row in problem.CurvedRows)
        {
            bool free = double.IsInfinity(face.RowLower[row.Row]) && double.IsInfinity(face.RowUpper[row.Row]);
            if (!free && Bends(row.Hessian, ray, length, scaling, tolerances))
            {
                return false;
            }
        }
        return true;
    }

    private static bool Leaves(double rate, double allowed, double lower, double upper) =>
        (!(rate <= allowed) && double.IsFinite(upper)) || (!(rate >= -allowed) && double.IsFinite(lower));

    private static bool Bends(Hessian? hessian, double[] ray, double length, Scaling scaling, Tolerances tolerances)
    {
        if (hessian is null)
        {
            return false;
        }

        double[] product = new double[ray.Length], size = new double[ray.Length];
        hessian.AddProduct(1, ray, product);
        hessian.AddMagnitude(tolerances.Dual, ray, size);
        hessian.AddMagnitude(Tolerances.RoundOff * length, scaling.Columns, size);
        return product.Zip(size).Any(entry => !(Math.Abs(entry.First) <= entry.Second));
    }
}
