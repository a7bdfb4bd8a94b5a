using Residua.Algebra;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Methods.InteriorPoint;

/// <summary>The term ½x'Hx of one row, scaled, on the variables that it holds.</summary>
internal sealed class QuadraticRow<T> where T : unmanaged, ILane<T>
{
    private readonly Hessian hessian;
    private readonly int[] variables, numbers, starts, indices, gradientPlaces, hessianPlaces;
    private readonly LaneVector<T> values, diagonal, local, product, errors, sizes;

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
        numbers = [.. Enumerable.Range(0, own.Count)];
        starts = [.. firsts, places.Count];
        hessianPlaces = [.. places];
        indices = Array.ConvertAll(hessianPlaces, place => Array.BinarySearch(variables, edges.Indices[place]));
        gradientPlaces = Array.ConvertAll(variables, j => edges.Find(Node, j));
        values = new(indices.Length);
        (diagonal, local, product, errors, sizes) = (new(own.Count), new(own.Count), new(own.Count), new(own.Count), new(own.Count));
    }

    public int Node { get; }

    /// <summary>+1 for a convex row, −1 for a concave one.</summary>
    public double Sign { get; }

    /// <summary>The multiplier, moved to the row's own sign and to at least some size.</summary>
    public T AtLeast(T multiplier, T size) => Sign * T.Max(Sign * multiplier, size);

    public void Load(LaneVector<T> scales)
    {
        int onDiagonal = 0, offDiagonal = 0;
        foreach ((int i, int j, double value) in hessian.Entries)
        {
            (i == j ? ref diagonal[onDiagonal++] : ref values[offDiagonal++]) = value * scales[Node] * scales[i] * scales[j];
        }
    }

    /// <summary>Adds ½x'Hx to the row's entry of the image and y·Hx to the columns', where the point is (x, y).</summary>
    public void AddImage(LaneVector<T> point, LaneVector<T> image)
    {
        Gather(point);
        SymmetricKernels.Multiply(numbers, starts, indices, values, diagonal, local, product);
        Spread(product, point[Node], image);
    }

    /// <summary>Also adds the absolute value of every term to the sizes.</summary>
    public void AddImage(LaneVector<T> point, LaneVector<T> image, LaneVector<T> imageSizes)
    {
        Gather(point);
        SymmetricKernels.MultiplyFinely(numbers, starts, indices, values, diagonal, local, product, errors, sizes);
        for (int k = 0; k < variables.Length; k++)
        {
            product[k] += errors[k];
        }
        Spread(product, point[Node], image);
        for (int k = 0; k < variables.Length; k++)
        {
            local[k] = T.Abs(local[k]);
        }
        Spread(sizes, T.Abs(point[Node]), imageSizes);
    }

    /// <summary>Adds Hx to the Jacobian and y·H to the Hessian. A multiplier of the wrong sign adds no curvature.</summary>
    public void AddDerivatives(LaneVector<T> point, LaneVector<T> entries, LaneVector<T> curvature)
    {
        Gather(point);
        SymmetricKernels.Multiply(numbers, starts, indices, values, diagonal, local, product);
        T multiplier = AtLeast(point[Node], default);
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

    private void Gather(LaneVector<T> point)
    {
        for (int k = 0; k < variables.Length; k++)
        {
            local[k] = point[variables[k]];
        }
    }

    private void Spread(LaneVector<T> gradient, T multiplier, LaneVector<T> result)
    {
        T twice = default;
        for (int k = 0; k < variables.Length; k++)
        {
            twice += local[k] * gradient[k];
            result[variables[k]] += multiplier * gradient[k];
        }
        result[Node] += 0.5 * twice;
    }
}
