using System.Numerics.Tensors;

namespace Residua.Methods.Residual.NonSmooth;

/// <summary>
/// The shortest vector in the convex hull of some points plus the cone of some rays, kept up to date as they are offered.
/// It is the non-negative least-squares problem min ‖Aλ − e‖ of Lawson and Hanson, where a point's column ends in 1,
/// a ray's in 0, and e is the last unit vector; only the columns with a positive weight are kept, as a QR factorisation.
/// </summary>
internal sealed class MinimumNormPoint
{
    private readonly int dimension;
    private readonly double[][] columns, basis, triangle;
    private readonly double[] weights, trial, residual;
    private readonly int[] labels;

    public MinimumNormPoint(int dimension)
    {
        this.dimension = dimension;
        (columns, basis, triangle) = (Square(dimension + 1), Square(dimension + 1), Square(dimension + 1));
        (weights, trial, residual) = (new double[dimension + 1], new double[dimension + 1], new double[dimension + 1]);
        labels = [.. Enumerable.Range(0, dimension + 1)];
    }

    public int Count { get; private set; }

    /// <summary>Minus the shortest vector, times a factor that tends to 1 as it vanishes.</summary>
    public ReadOnlySpan<double> Descent => residual.AsSpan(0, dimension);

    /// <summary>The label of the next column: a number up to the dimension that no kept column has.</summary>
    public int NextLabel => labels[Count];

    public bool IsFull => Count > dimension;

    /// <summary>The weights of the points add up to a little less than 1.</summary>
    public (int Label, double Weight, bool IsPoint) this[int k] => (labels[k], weights[k], columns[k][dimension] != 0);

    public void Clear()
    {
        Count = 0;
        Solve();
    }

    /// <returns>Whether the vector became shorter.</returns>
    public bool Offer(ReadOnlySpan<double> vector, bool isPoint)
    {
        vector.CopyTo(columns[Count]);
        columns[Count][dimension] = isPoint ? 1 : 0;
        if (!(TensorPrimitives.Dot<double>(columns[Count], residual) > 0) || !Orthogonalise(Count))
        {
            return false;
        }

        weights[Count++] = 0;
        Solve();
        bool helps = trial[Count - 1] > 0;
        for (int blocking = Blocking(out double share); blocking >= 0; blocking = Blocking(out share))
        {
            for (int k = 0; k < Count; k++)
            {
                weights[k] = Math.Max(0, weights[k] + (share * (trial[k] - weights[k])));
            }
            Remove(blocking);
            Solve();
        }
        trial.AsSpan(0, Count).CopyTo(weights);
        return helps;
    }

    private static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    private static void MoveToEnd<TItem>(Span<TItem> items)
    {
        TItem first = items[0];
        items[1..].CopyTo(items);
        items[^1] = first;
    }

    // The column whose weight reaches zero first on the way to the trial weights, or −1.
    private int Blocking(out double share)
    {
        int blocking = -1;
        share = double.PositiveInfinity;
        for (int k = 0; k < Count; k++)
        {
            double reach = trial[k] > 0 ? double.PositiveInfinity : weights[k] > 0 ? weights[k] / (weights[k] - trial[k]) : 0;
            (blocking, share) = reach < share ? (k, reach) : (blocking, share);
        }
        return blocking;
    }

    private void Remove(int k)
    {
        MoveToEnd(columns.AsSpan(k..Count));
        MoveToEnd(weights.AsSpan(k..Count));
        MoveToEnd(labels.AsSpan(k..Count));
        for (Count--; k < Count; k++)
        {
            Orthogonalise(k);
        }
    }

    private bool Orthogonalise(int k)
    {
        columns[k].CopyTo(basis[k], 0);
        Project(basis[k], k, triangle[k]);
        double length = triangle[k][k] = TensorPrimitives.Norm<double>(basis[k]);
        TensorPrimitives.Divide<double>(basis[k], length, basis[k]);
        return length > 1e-15 * TensorPrimitives.Norm<double>(columns[k]);
    }

    private void Solve()
    {
        Array.Clear(residual);
        residual[dimension] = 1;
        Project(residual, Count, trial);
        for (int k = Count - 1; k >= 0; k--)
        {
            trial[k] /= triangle[k][k];
            TensorPrimitives.MultiplyAdd<double>(triangle[k].AsSpan(0, k), -trial[k], trial.AsSpan(0, k), trial.AsSpan(0, k));
        }
    }

    // Gram–Schmidt, twice, which keeps what is left orthogonal to working precision.
    private void Project(double[] vector, int count, double[] coefficients)
    {
        Array.Clear(coefficients);
        for (int k = 0; k < 2 * count; k++)
        {
            double along = TensorPrimitives.Dot<double>(basis[k % count], vector);
            TensorPrimitives.MultiplyAdd<double>(basis[k % count], -along, vector, vector);
            coefficients[k % count] += along;
        }
    }
}
