using Residua.Algebra;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Methods.InteriorPoint;

/// <summary>The term ½x'Hx of one row, scaled, on the variables that it holds.</summary>
internal sealed class QuadraticRow
{
    private readonly Hessian hessian;
    private readonly int[] variables, starts, indices, gradientPlaces, hessianPlaces;
    private readonly double[] values, diagonal, local, product;

    public QuadraticRow(CurvedRow row, int columnCount, SparseMatrix edges)
    {
        hessian = row.Hessian!;
        Node = columnCount + row.Row;
        Sign = row.Sign;
        List<int> own = [], firsts = [], places = [];
        foreach ((int i, int j, _) in hessian.Entries)
        {
            if (i == j)
            {
                own.Add(j);
                firsts.Add(places.Count);
            }
            else
            {
                places.Add(edges.Find(i, j));
            }
        }
        variables = [.. own];
        starts = [.. firsts, places.Count];
        hessianPlaces = [.. places];
        indices = Array.ConvertAll(hessianPlaces, place => Array.BinarySearch(variables, edges.Indices[place]));
        gradientPlaces = Array.ConvertAll(variables, j => edges.Find(Node, j));
        values = new double[indices.Length];
        diagonal = new double[variables.Length];
        local = new double[variables.Length];
        product = new double[variables.Length];
    }

    public int Node { get; }

    /// <summary>+1 for a convex row, −1 for a concave one.</summary>
    public int Sign { get; }

    /// <summary>The largest entry of H once the columns are scaled, which is on its diagonal.</summary>
    public double Largest(double[] scales)
    {
        double largest = 0;
        for (int k = 0; k < variables.Length; k++)
        {
            largest =
                Math.Max(largest, Math.Abs(hessian.Entries[starts[k] + k].Value) * scales[variables[k]] * scales[variables[k]]);
        }
        return largest;
    }

    public void Load(double[] scales)
    {
        int onDiagonal = 0, offDiagonal = 0;
        foreach ((int i, int j, double value) in hessian.Entries)
        {
            (i == j ? ref diagonal[onDiagonal++] : ref values[offDiagonal++]) = value * scales[Node] * scales[i] * scales[j];
        }
    }

    /// <summary>Adds ½x'Hx to the row's entry of the result and y·Hx to the columns', where the point is (x, y).</summary>
    public void AddResponse(double[] point, double[] result)
    {
        Gather(point);
        SymmetricKernels.Multiply(starts, indices, values, diagonal, local, product);
        Spread(point[Node], result);
    }

    /// <summary>As <see cref="AddResponse"/>, with the absolute value of every term.</summary>
    public void AddSizes(double[] point, double[] result)
    {
        for (int k = 0; k < variables.Length; k++)
        {
            local[k] = Math.Abs(point[variables[k]]);
        }
        SymmetricKernels.MultiplySizes(starts, indices, values, diagonal, local, product);
        Spread(Math.Abs(point[Node]), result);
    }

    /// <summary>Adds Hx to the Jacobian and y·H to the Hessian. A multiplier of the wrong sign adds no curvature.</summary>
    public void AddDerivatives(double[] point, double[] entries, double[] curvature)
    {
        Gather(point);
        SymmetricKernels.Multiply(starts, indices, values, diagonal, local, product);
        double multiplier = Sign * Math.Max(0, Sign * point[Node]);
        for (int k = 0; k < variables.Length; k++)
        {
            entries[gradientPlaces[k]] += product[k];
            curvature[variables[k]] += multiplier * diagonal[k];
        }
        for (int p = 0; p < values.Length; p++)
        {
            entries[hessianPlaces[p]] += multiplier * values[p];
        }
    }

    private void Gather(double[] point)
    {
        for (int k = 0; k < variables.Length; k++)
        {
            local[k] = point[variables[k]];
        }
    }

    private void Spread(double multiplier, double[] result)
    {
        double twice = 0;
        for (int k = 0; k < variables.Length; k++)
        {
            twice += local[k] * product[k];
            result[variables[k]] += multiplier * product[k];
        }
        result[Node] += 0.5 * twice;
    }
}
