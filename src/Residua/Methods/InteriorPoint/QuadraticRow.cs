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
        for (int k = 0; k < variables.Length; k++)
        {
            image[variables[k]] += point[Node] * product[k];
            image[Node] += 0.5 * local[k] * product[k];
        }
    }

    /// <summary>The same as compensated sums, with the absolute value of every term added to the sizes.</summary>
    public void AddImage(LaneVector<T> point, LaneVector<T> image, LaneVector<T> imageErrors, LaneVector<T> imageSizes)
    {
        Gather(point);
        SymmetricKernels.MultiplyFinely(numbers, starts, indices, values, diagonal, local, product, errors, sizes);
        T y = point[Node];
        for (int k = 0; k < variables.Length; k++)
        {
            Add(variables[k], y);
            Add(Node, 0.5 * local[k]);

            void Add(int node, T factor)
            {
                Lanes.AddProduct(factor, product[k], ref image[node], ref imageErrors[node]);
                imageErrors[node] += factor * errors[k];
                imageSizes[node] += T.Abs(factor) * sizes[k];
            }
        }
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
}
